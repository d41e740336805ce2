"""The 50 states in 2022, by 15 offenses, at 2025 prices. docs/datasets.md gives the method and the credits."""

from collections.abc import Sequence
from functools import cache

from solvers.places.bundled import NATION, PRICE_YEAR, Row, code_of, price_rise, rows
from solvers.places.offenses import OFFENSES, groups_of, offense_words, spread_of
from solvers.places.place import Offense, Place, Rate
from solvers.prices import Basis

YEAR = 2022  # of prisoners, admissions and police spending
MIX_YEAR = (
    2015  # about when each state's mix of offenses, their racial shares and its prison cost were counted
)
CRIME_YEAR = 2023  # of reported crimes and residents

_CRIMES = ("murder", "rape", "robbery", "assault", "burglary", "theft", "vehicle-theft")
_RACES = ("white", "black", "hispanic", "native", "asian", "other")
_FISCAL_YEAR_STARTS = {"NY": 4, "TX": 9, "AL": 10, "MI": 10}  # July elsewhere
_FEW = 200  # prisoners; below this the states' coding of an offense differs most
_ODD_ADMISSIONS = ("MT", "WA")
# No series covers the states, so one state's published rate serves all: its code, the year, and dollars a year.
_PUBLISHED_RATES = {
    "jail": ("TN", "Tennessee", 2025, 50.51 * 365.25),
    "parole": ("UT", "Utah", 2021, 4500.0),
    "probation": ("TX", "Texas", 2023, 1168.0),
}


def find(text: str) -> Place:
    """Returns a bundled place: a US state, or the 50 states together.

    Parameters
    ----------
    text : str
        A state's name or two-letter code in any case, or "US".

    Returns
    -------
    Place
        Its prisoners in 2022 by 15 offenses, its costs at 2025 prices, and its reported crime.

    Raises
    ------
    InputError
        If no bundled place has this name. The message suggests close ones.

    Examples
    --------
    >>> from beccaria.bills import find_place
    >>> ohio = find_place("oh")
    >>> ohio.name, ohio.all_prisoners, round(ohio.offenses["burglary"].months, 1)
    ('Ohio', 45313.0, 31.5)
    """
    code = code_of(text)
    return _nation() if code == NATION else _state(code)


@cache
def states() -> tuple[Place, ...]:
    """Returns the 50 states, by name."""
    return tuple(_state(row["code"]) for row in rows("states.csv"))


@cache
def _state(code: str) -> Place:
    row = next(row for row in rows("states.csv") if row["code"] == code)
    name, own = row["name"], [one for one in rows("offenses.csv") if one["code"] == code]
    pooled = all(one["mix"] == "pooled" for one in own)
    police = float(row["police_state"]) + float(row["police_local"])
    cost = round(float(row["prison_cost_2015"]) * price_rise(MIX_YEAR))
    return Place(
        code=code,
        basis=Basis(place=name, price_year=PRICE_YEAR),
        year=YEAR,
        offenses={one["offense"]: _offense(one, name, pooled) for one in own},
        all_prisoners=float(row["prisoners"]),
        rates=_rates(code, cost, f"{name}'s average cost of {MIX_YEAR}, raised by prices"),
        police=float(round(police * price_rise(YEAR))),
        police_state_share=float(row["police_state"]) / police,
        fiscal_year_start=_FISCAL_YEAR_STARTS.get(code, 7),
        residents=float(row["residents"]),
        reported_crimes={crime: float(row[crime]) for crime in _CRIMES},
        warnings=_warnings(row, pooled),
    )


@cache
def _nation() -> Place:
    every = states()
    prisoners = sum(one.all_prisoners for one in every)
    police = sum(one.police or 0 for one in every)
    cost = round(sum(one.rates["prison"].amount * one.all_prisoners for one in every) / prisoners)
    return Place(
        code=NATION,
        basis=Basis(place="the 50 states", price_year=PRICE_YEAR),
        year=YEAR,
        offenses={name: _summed(name, [one.offenses[name] for one in every]) for name in OFFENSES},
        all_prisoners=prisoners,
        rates=_rates(NATION, cost, f"the 50 states' average cost of {MIX_YEAR}, raised by prices"),
        police=police,
        police_state_share=sum((one.police or 0) * one.police_state_share for one in every) / police,
        residents=sum(one.residents or 0 for one in every),
        reported_crimes={crime: sum(one.reported_crimes[crime] for one in every) for crime in _CRIMES},
    )


def _offense(row: Row, state: str, all_pooled: bool) -> Offense:
    name, prisoners, cautions = row["offense"], float(row["prisoners"]), []
    if row["mix"] != "own" and not all_pooled:
        cautions.append(
            f"{state} does not report {offense_words(name)} cases apart, so they follow other states'."
        )
    if prisoners < _FEW:
        cautions.append(
            f"{state} has under {_FEW} prisoners for {offense_words(name)} cases by this estimate, and states "
            "code small groups differently. Check it against your own count."
        )
    race = {race: float(row[race]) for race in _RACES if row[race]}
    return _steady_state_offense(name, prisoners, float(row["admissions"]), race, " ".join(cautions))


def _summed(name: str, parts: Sequence[Offense]) -> Offense:
    # A state that does not record Hispanic origin counts those people as white or Black, so it is left out.
    known = [one for one in parts if "hispanic" in one.race]
    among = sum(one.prisoners for one in known)
    race = {race: round(sum(one.race[race] * one.prisoners for one in known) / among, 3) for race in _RACES}
    return _steady_state_offense(
        name, sum(one.prisoners for one in parts), sum(one.admissions for one in parts), race
    )


def _steady_state_offense(
    name: str, prisoners: float, admissions: float, race: dict[str, float], warning: str = ""
) -> Offense:
    return Offense(
        prisoners=prisoners,
        admissions=admissions,
        months=12 * prisoners / admissions,
        spread=spread_of(name),
        groups=groups_of(name),
        race=race,
        warning=warning,
    )


def _rates(code: str, prison: float, source: str) -> dict[str, Rate]:
    rates = {"prison": Rate(amount=float(prison), source=source)}
    for setting, (lender, name, year, amount) in _PUBLISHED_RATES.items():
        rates[setting] = Rate(
            amount=round(amount * price_rise(year), 2),
            source=f"{name}'s rate of {year}" + (", raised by prices" if year != PRICE_YEAR else ""),
            borrowed=lender != code,
        )
    return rates


def _warnings(row: Row, pooled: bool) -> tuple[str, ...]:
    name, found = row["name"], []
    if row["with_jails"] == "1":
        found.append(
            f"{name} runs jails and prisons as one, so only people sentenced to over a year count as its prisoners."
        )
    if pooled:
        found.append(f"{name} reports no prisoners by offense, so it is given the other states' mix.")
    if row["code"] in _ODD_ADMISSIONS:
        found.append(
            f"{name}'s admissions differ by half or more between the two sources, so its stays are uncertain."
        )
    return tuple(found)
