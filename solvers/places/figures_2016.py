"""The life-cycle model's inputs for 2016, kept so that a number quoted from them can be made again."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from solvers.places import bundled
from solvers.places.bundled import NATION, price_rise
from solvers.places.figure import (
    PAPER,
    PAPER_YEAR,
    POLICE_SHARE,
    Figure,
    Kind,
    Preset,
    figure,
    preset_of,
    raised,
)
from solvers.text import figures, money, percent, rough_percent

_Rows = Sequence[bundled.Row]

_YEAR, _INCOME_YEAR = 2016, 2013
_VICTIMISATIONS = {"property": 15_815_310, "robbery": 458_810}  # in 2016, reported or not
_PRISONER_SHARE = 0.248  # for property crime and robbery
_SENTENCE, _PRISON_COST, _LOOT, _VICTIM_HARM, _INCOME = 17.7, 25_000, 930, 600, 11_910  # the paper's
_PER_RESIDENT = ("police", "corrections", "income")
_BOARDED = ("KY", "LA")  # these hold many of their prisoners in local jails
_ODD_COST = 1.75  # times the national cost of a prisoner, or that many times less
_ODD_CHANGE = 0.1  # in prisoners, in one year

_SPENDING = "Bureau of Justice Statistics, Justice Expenditure and Employment Extracts"
_PRISONERS = "Bureau of Justice Statistics, National Prisoner Statistics"
_CRIMES = "National Crime Victimization Survey; FBI Uniform Crime Reports"
_CENSUS = "US Census Bureau"
_NATIONAL_HOW = {
    "police": "A quarter of state and local police spending in the states and DC; none of it is federal.",
    "crimes": "Property crimes and robberies in the victimization survey, reported or not.",
    "prisoners": f"{percent(_PRISONER_SHARE)} of the 50 states' prisoners; federal prisoners are left out.",
    "residents": "The population of the 50 states and DC.",
    "all_prisoners": "The 50 states' prisoners in custody, for all offenses; federal prisoners are left out.",
}


@cache
def preset(code: str) -> Preset:
    """Returns the inputs for the state with this code, or for the nation."""
    rows = bundled.rows("states-2016.csv")
    return _nation(rows) if code == NATION else _state(next(row for row in rows if row["code"] == code), rows)


def _nation(rows: _Rows) -> Preset:
    found = _figures(rows, rows)
    found |= {name: replace(found[name], how=how) for name, how in _NATIONAL_HOW.items()}
    found["crimes"] = replace(found["crimes"], kind="measured")
    found |= {"prison_cost": raised(_PRISON_COST), "income": raised(_INCOME)}
    return preset_of(NATION, "the United States", _YEAR, found)


def _state(row: dict[str, str], rows: _Rows) -> Preset:
    found = _figures([row], rows)
    count = _count_warning(row)
    cost = _cost_warning(row, found["prison_cost"].value / raised(_PRISON_COST).value)
    for name, warning in {"prisoners": count, "all_prisoners": count, "prison_cost": cost}.items():
        found[name] = replace(found[name], warning=warning)
    return preset_of(row["code"], row["name"], _YEAR, found)


def _figures(own: _Rows, every: _Rows) -> dict[str, Figure]:
    def share(column: str, among: _Rows = every) -> float:
        return _total(own, column) / _total(among, column)

    with_income = [row for row in every if row["income"] != "0"]
    prisoners = round(_total(own, "prisoners"))
    return {
        "police": _figure(
            POLICE_SHARE * _total(own, "police") * price_rise(_YEAR) / 1e9,
            "A quarter of state and local police spending, raised by consumer prices.",
            _SPENDING,
        ),
        "sentence": _figure(
            _SENTENCE,
            "The average over all who are caught, prison or no.",
            PAPER,
            "national figure",
            PAPER_YEAR,
        ),
        "crimes": _figure(
            round(sum(count * share(kind) for kind, count in _VICTIMISATIONS.items())),
            "The nation's property crimes and robberies, reported or not, times the state's share of reported ones.",
            _CRIMES,
        ),
        "prisoners": _figure(
            round(_PRISONER_SHARE * prisoners),
            f"{percent(_PRISONER_SHARE)} of state prisoners: the national share held for property crime or robbery.",
            _PRISONERS,
        ),
        "prison_cost": _figure(
            _PRISON_COST * price_rise(PAPER_YEAR) * share("corrections") / share("prisoners"),
            "The national cost, times the state's corrections spending a prisoner over that of all states.",
            f"{PAPER}; {_SPENDING}",
        ),
        "loot": raised(_LOOT),
        "victim_harm": raised(_VICTIM_HARM),
        "income": _figure(
            _INCOME * price_rise(PAPER_YEAR) * share("income", with_income) / share("residents", with_income),
            "The national income at 18, times the state's income a resident over that of all states.",
            f"{PAPER}; {_CENSUS}",
            year=_INCOME_YEAR,
        ),
        "residents": _figure(
            round(_total(own, "residents")), "The population at mid-year.", _CENSUS, "measured"
        ),
        "all_prisoners": _figure(
            prisoners, "State prisoners in custody, for all offenses.", _PRISONERS, "measured"
        ),
    }


def _count_warning(row: dict[str, str]) -> str:
    name, cautions = row["name"], []
    if row["code"] in _BOARDED:
        cautions.append(
            f"{name}'s count of prisoners is too low: it leaves out the many held in local jails."
        )
    if row["with_jails"] == "1":
        cautions.append(
            f"{name} runs jails and prisons as one, so its count of prisoners includes people in jail."
        )
    change = int(row["prisoners"]) / int(row["prisoners_year_before"]) - 1
    if abs(change) > _ODD_CHANGE:
        moved = f"{'rose' if change > 0 else 'fell'} {rough_percent(abs(change))}"
        cautions.append(f"{name}'s count of prisoners {moved} in {_YEAR}, so that year may not be typical.")
    return " ".join(cautions)


def _cost_warning(row: dict[str, str], ratio: float) -> str:
    cost = f"{row['name']}'s cost of a prisoner"
    if row["code"] in _BOARDED:
        return f"{cost} is too high, because spending is divided among too few prisoners."
    if 1 / _ODD_COST <= ratio <= _ODD_COST:
        return ""
    return (
        f"{cost} is {figures(ratio, 2)} times the national {money(raised(_PRISON_COST).value)}. It rests on all "
        "corrections spending, jails and probation included, so check it against the prison budget."
    )


def _figure(value: float, how: str, source: str, kind: Kind = "national share", year: int = _YEAR) -> Figure:
    return figure(value, how, source, kind, year)


def _total(rows: _Rows, column: str) -> float:
    return sum(float(row[column]) * (int(row["residents"]) if column in _PER_RESIDENT else 1) for row in rows)
