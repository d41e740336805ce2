"""Finds which column holds which figure. A column is guessed only if every word of its heading fits."""

import re
from typing import Any, Literal, NamedTuple

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.prices import currency_code
from solvers.tables import Dataset, column, unit_columns
from solvers.tables.amounts import Kind, fits
from solvers.tables.units import unit_of, words
from solvers.text import listed, lower_first

NONE = "-"  # in place of a column that would be guessed
NEEDED = ("name", "police", "crimes", "prisoners")


class Role(NamedTuple):
    """A figure's name in a scenario, a pattern for headings that may be it, and the words that they may have."""

    parameter: str
    like: str
    known: str = ""
    kind: Kind | None = None


_ANY = "a an the of for and or to on by no num number n count est estimate estimated fy cy fiscal year prices"
_CRIME = "property crime crimes offense offenses offence offences robbery robberies theft thefts"
_MEAN = "average avg mean"
_HELD = f"prison prisons prisoner prisoners inmate inmates population pop people persons state adp {_MEAN}"
# The more particular come first.
ROLES = {
    "price_year": Role("price_year", r"price.*year|year.*price|^prices$", "price base level"),
    "currency": Role("currency", r"^currency", "currency code iso unit"),
    "prison_cost": Role(
        "prison_cost",
        r"(cost|rate).*(prison|inmate|bed)|(prison|inmate|bed).*cost|(bed|prison) rate|per ?diem|"
        r"\b(daily|day) (cost|rate)|^((average|avg|mean) )?(cost|rate)?( per| a)? ?day$",
        f"cost costs rate per one prison prisoner inmate bed place person operating {_MEAN}",
        "money",
    ),
    "all_prisoners": Role(
        "all_prisoners",
        r"\b(all|total)\b.*(prison|inmate)|(prison|inmate).*\b(all|total)\b",
        f"all total offenses offences crimes {_HELD}",
        "heads",
    ),
    "time_served": Role(
        "baseline_time_served",
        r"served|\bstay\b|\blos\b",
        f"time served length stay los prison sentence {_MEAN} {_CRIME}",
        "months",
    ),
    "sentence": Role(
        "baseline_sentence", r"sentence\b", f"sentence length baseline {_MEAN} {_CRIME}", "months"
    ),
    "police": Role(
        "baseline_police",
        r"polic(e|ing)|law enforcement",
        "police policing law enforcement protection department dept spending spend budget expenditure expenditures "
        f"expenses cost costs funding outlays total net gross operating baseline {_CRIME}",
        "money",
    ),
    "prisoners": Role("prisoners", r"prisoner|inmate|prison pop|in prison", f"{_HELD} {_CRIME}", "heads"),
    "crimes": Role(
        "crimes", r"crime|offen[cs]es|theft", f"total all reported recorded not {_CRIME}", "yearly"
    ),
    "income": Role(
        "income",
        r"income|earning|wage",
        "income earning earnings wage wages legal offender offenders at age aged old olds",
        "money",
    ),
    "residents": Role(
        "residents",
        r"resident|population|inhabitant|\bpop\b",
        "resident residents population pop inhabitants total county state city census mid",
        "heads",
    ),
    "name": Role("place_name", r"name|place|county|province|region|state|city|area|district|country"),
}


def _column(label: str, what: str) -> Any:
    return parameter("", label, help=f"The column of {what}. Left empty, it is guessed; {NONE} means none.")


class PlaceColumns(Parameters):
    """Which column holds which figure, for property crime and robbery."""

    name_column: str = _column("Name", "names, or several such as region,place")
    police_column: str = _column("Police spending", "police spending a year")
    crimes_column: str = _column("Crimes", "crimes a year, reported or not")
    prisoners_column: str = _column("Prisoners", "people in prison for them")
    time_served_column: str = _column("Time served", "months served by those who go to prison")
    sentence_column: str = _column("Average sentence", "months served over all who are caught")
    prison_cost_column: str = _column("Cost of a prisoner", "a prisoner's cost a year")
    income_column: str = _column("Income at 18", "an offender's legal income a year")
    residents_column: str = _column("Residents", "residents")
    all_prisoners_column: str = _column("All prisoners", "prisoners for all offenses")
    currency_column: str = _column("Currency", "currency codes")
    price_year_column: str = _column("Price year", "price years")
    police_unit: Literal["unstated", "units", "thousands", "millions", "billions"] = parameter(
        "unstated",
        "Police spending is in",
        help="Unstated means whole units, unless the heading or the cells say otherwise.",
    )
    prison_cost_per: Literal["unstated", "day", "month", "year"] = parameter(
        "unstated",
        "A prisoner's cost is by the",
        help="Unstated means a year, unless the table says otherwise.",
    )
    stay_unit: Literal["unstated", "days", "months", "years"] = parameter(
        "unstated", "Time served is in", help="Unstated means months, unless the table says otherwise."
    )
    currency: str = parameter(
        "",
        "Currency, where a row has none",
        help="A code, such as GBP. Left empty, it is the one that the table shows, or else USD.",
        parse=lambda text: text and currency_code(text),
    )
    price_year: int | None = parameter(None, "Price year, where a row has none", low=1960, high=2100)


def chosen(data: Dataset, columns: PlaceColumns) -> tuple[dict[str, str], list[str]]:
    """Returns the heading for each role that has one, and a warning for each near match not taken."""
    given = {role: text for role in ROLES if (text := getattr(columns, f"{role}_column"))}
    found = {
        role: unit_columns(data.frame, text, "name_column")[-1]
        if role == "name"
        else column(data.frame, text, f"{role}_column")
        for role, text in given.items()
        if text != NONE
    }
    near: dict[str, list[str]] = {}
    for role in ROLES:
        if role in given or (ROLES[role].kind == "months" and found.keys() & {"sentence", "time_served"}):
            continue
        free = [h for h in data.columns if h not in found.values()]
        alike = [h for h in free if _is_like(h, role)]
        if role == "name":
            alike = sorted(alike, key=lambda h: (_is_numeric(data, h), -data.frame[h].nunique()))[:1]
            alike = alike or [h for h in free if not _is_numeric(data, h)][:1]
        else:
            near[role] = [
                h for h in alike if role == "currency" or data.frame[h].astype(str).str.contains(r"\d").any()
            ]
            alike = [h for h in near[role] if _is_exactly(h, role)]
        if len(alike) > 1:
            raise InputError(f"{label(role)} could be {listed(alike)}. {_choose(role)}", f"{role}_column")
        if alike:
            found[role] = alike[0]
    missed = {
        role: f"Not taken as {lower_first(label(role))}: {listed(left)}, which may be another figure."
        for role, headers in near.items()
        if role not in found and (left := [h for h in headers if h not in found.values()])
    }
    for role in (role for role in NEEDED if role not in found):
        none = f"No column for {lower_first(label(role))} was found among {listed(data.columns, 12)}."
        raise InputError(f"{missed.get(role, none)} {_choose(role)}", f"{role}_column")
    return found, [
        f"{text} To take it, choose it with --{role.replace('_', '-')}-column."
        for role, text in missed.items()
        # "Total prison cost" is no count of prisoners, and need not be named twice.
        if ROLES[role].kind != "heads" or not {*near[role]} <= {*near.get("prison_cost", ())}
    ]


def label(role: str) -> str:
    """Returns a role's label, as the form shows it."""
    return PlaceColumns.specs()[f"{role}_column"].label


def _is_like(header: str, role: str) -> bool:
    unit, like = unit_of(header), ROLES[role].like
    if role == "prison_cost" and unit.per == "day" and {*unit.rest} <= {"cost", "rate"}:
        return bool(unit.rest or unit.currencies or "diem" in header.lower())
    return any(re.search(like, " ".join(said)) for said in (words(header), unit.rest))


def _is_exactly(header: str, role: str) -> bool:
    unit, (_, _, known, kind) = unit_of(header), ROLES[role]
    allowed = {*known.split(), *_ANY.split()}
    # An average income is everybody's, unless the heading says whose.
    if role == "income" and re.search(r"(?<!\d)18(?![\d+]| ?(-|to|and) ?(\d|over))|offender", header.lower()):
        allowed |= {*_MEAN.split(), "median"}
    # "Prisoners a year" may be admissions.
    flow = kind == "heads" and unit.per not in ("", "day") and not {*unit.rest} & {*_MEAN.split()}
    spans = unit.length and kind in ("heads", "yearly", "money") and role != "income"
    return {*unit.rest} <= allowed and not flow and not spans and (kind is None or fits(unit, kind))


def _is_numeric(data: Dataset, header: str) -> bool:
    return data.frame[header].dtype.kind in "fiu"


def _choose(role: str) -> str:
    return f"Choose its column ({role}_column)."
