"""A user's table of places, one to a row, as figures for scenarios."""

import re
from collections import Counter
from typing import Any, Literal, NamedTuple

from solvers.equilibrium.parameters import BILLION
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.prices import currency_code
from solvers.tables import Dataset, column, labels, unit_columns, unit_labels
from solvers.tables.columns import MISSING
from solvers.text import listed, lower_first, quoted

MOST_ROWS = 1000
NONE = "-"  # in place of a column that would be guessed

# Each role, with its name in a scenario and a pattern for its header. The more particular come first.
_ROLES = {
    "price_year": ("price_year", r"price.*year|year.*price|^prices$"),
    "currency": ("currency", r"^currency"),
    "prison_cost": ("prison_cost", r"cost.*(prison|inmate|bed)|(prison|inmate|bed).*cost"),
    "all_prisoners": ("all_prisoners", r"\b(all|total)\b.*(prison|inmate)|(prison|inmate).*\b(all|total)\b"),
    "time_served": ("baseline_time_served", r"served|length of stay"),
    "sentence": ("baseline_sentence", r"sentence\b"),
    "police": ("baseline_police", r"polic(e|ing)"),
    "prisoners": ("prisoners", r"prisoner|inmate|prison pop"),
    "crimes": ("crimes", r"crime|offen[cs]es|theft"),
    "income": ("income", r"income|earning|wage"),
    "residents": ("residents", r"resident|population|inhabitant|^pop$"),
    "name": ("place_name", r"name|place|county|province|region|state|city|area|district|country"),
}
_NEEDED = ("name", "police", "crimes", "prisoners")
_NEVER_GUESSED = r"\brate\b|%|per (capita|cent|head|resident|\d|day|month)|daily cost|officer|staff|violent"
_SCALED = r"thousand|million|billion|\b(k|m|mn|bn|000s?)\b"
_UNITS = {"units": 1, "thousands": 1e3, "millions": 1e6, "billions": BILLION}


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
        help="Unstated means whole units, unless the header says otherwise.",
    )
    currency: str = parameter(
        "",
        "Currency, where a row has none",
        help="A code, such as GBP. Left empty, it is USD.",
        parse=lambda text: text and currency_code(text),
    )
    price_year: int | None = parameter(None, "Price year, where a row has none", low=1960, high=2100)


class Row(NamedTuple):
    name: str
    figures: dict[str, Any]
    problem: str = ""


def chosen(data: Dataset, columns: PlaceColumns) -> dict[str, str]:
    """The header for each role that has one: as given, or else the only one that reads like it."""
    given = {role: text for role in _ROLES if (text := getattr(columns, f"{role}_column"))}
    found = {
        role: unit_columns(data.frame, text, "name_column")[-1]
        if role == "name"
        else column(data.frame, text, f"{role}_column")
        for role, text in given.items()
        if text != NONE
    }
    for role, (_, like) in _ROLES.items():
        if role in given or (
            role in ("sentence", "time_served") and found.keys() & {"sentence", "time_served"}
        ):
            continue
        free = [
            h for h in data.columns if h not in found.values() and not re.search(_NEVER_GUESSED, _words(h))
        ]
        alike = [h for h in free if re.search(like, _words(h))]
        if role == "name":
            alike = sorted(alike, key=lambda h: (_is_numeric(data, h), -data.frame[h].nunique()))[:1]
            alike = alike or [h for h in free if not _is_numeric(data, h)][:1]
        elif role != "currency":
            alike = [h for h in alike if data.frame[h].astype(str).str.contains(r"\d").any()]
        if len(alike) > 1:
            raise InputError(f"{_label(role)} could be {listed(alike)}. {_choose(role)}", f"{role}_column")
        if alike:
            found[role] = alike[0]
    return found


def rows(data: Dataset, columns: PlaceColumns) -> tuple[list[Row], list[str]]:
    """The places, and sentences on how they were read."""
    if data.rows > MOST_ROWS:
        raise InputError(f"The table has {data.rows:,} places, and the limit is {MOST_ROWS:,}. Split it.")
    found = chosen(data, columns)
    _check(data, found, columns)
    unit = "units" if columns.police_unit == "unstated" else columns.police_unit
    cells = {role: labels(data.frame, header, f"{role}_column").tolist() for role, header in found.items()}
    if columns.name_column:
        cells["name"] = unit_labels(data.frame, columns.name_column, "name_column").tolist()
    shared = {name: value for name in ("currency", "price_year") if (value := getattr(columns, name))}
    places = []
    for index, name in enumerate(cells["name"]):
        name = name or f"Row {index + 1}"
        figures, problem = shared | {"place_name": name}, ""
        for role in (role for role in found if role != "name"):
            if (text := cells[role][index]).lower() in MISSING:
                problem = problem or (
                    f"Its cell in {quoted(found[role])} is empty." if role in _NEEDED else ""
                )
            elif role == "currency":
                figures["currency"] = text
            elif (value := _number(text, _is_numeric(data, found[role]), cells[role])) is None:
                problem = problem or f"{quoted(text)} in {quoted(found[role])} is not a plain number."
            else:
                scale = _UNITS[unit] / BILLION if role == "police" else 1
                figures[_ROLES[role][0]] = float(f"{value * scale:.12g}")
        places.append(Row(name, figures, problem))
    read = "; ".join(f"{lower_first(_label(role))} from {quoted(found[role])}" for role in reversed(found))
    notes = [f"Read: {read}.", f"Police spending is taken to be in {unit.replace('units', 'whole units')}."]
    if not all("currency" in place.figures for place in places):
        notes.append("Where no currency is given, sums are taken to be US dollars.")
    if not all(place.figures.keys() & {"baseline_sentence", "baseline_time_served"} for place in places):
        notes.append("Where no time served is given, it is that of the US in 2004.")
    if unused := [header for header in data.columns if header not in found.values()]:
        notes.append(f"Not used: {listed(unused)}.")
    if twice := [name for name, times in Counter(place.name for place in places).items() if times > 1]:
        notes.append(f"Each row counts as a place, though some share a name: {listed(twice)}.")
    return places, notes


def _check(data: Dataset, found: dict[str, str], columns: PlaceColumns) -> None:
    """Refuses a table whose headers speak of other units than those that would be assumed."""
    for role in _NEEDED:
        if role not in found:
            raise InputError(
                f"No column for {lower_first(_label(role))} was found among {listed(data.columns, 12)}. "
                f"{_choose(role)}",
                f"{role}_column",
            )
    for role, header in found.items():
        scaled = role != "name" and re.search(_SCALED, _words(header))
        if scaled and role == "police" and columns.police_unit == "unstated":
            raise InputError(
                f"{quoted(header)} seems not to be in whole units. Say which (police_unit).", "police_unit"
            )
        if role in ("sentence", "time_served"):
            scaled = re.search(r"\b(years?|yrs|weeks|days)\b", _words(header))
        if scaled and role != "police":
            unit = "months" if role in ("sentence", "time_served") else "whole units"
            raise InputError(
                f"{quoted(header)} must be in {unit}. Convert it, and rename it.", f"{role}_column"
            )
    said = " ".join([*found.values(), *data.detected]).replace("_", " ")
    sign = re.search(r"[£€¥₹]|\b(GBP|EUR|CAD|AUD|JPY|INR|BRL)\b", said, re.IGNORECASE)
    if sign and not columns.currency and "currency" not in found:
        raise InputError(f"The table mentions {sign[0]}. Say which currency it is in (currency).", "currency")


def _number(text: str, numeric: bool, others: list[str]) -> float | None:
    """In a column that the reader left as text, only what cannot be read in two ways."""
    if numeric or re.fullmatch(r"[0-9]+(\.([0-9]{1,2}|[0-9]{4,}))?", text):
        return float(text)
    decimal_commas = any(re.search(r",(\d{1,2}|\d{4,})$", other) for other in others)
    grouped = re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?", text) and not decimal_commas
    return float(text.replace(",", "")) if grouped else None


def _is_numeric(data: Dataset, header: str) -> bool:
    return data.frame[header].dtype.kind in "fiu"


def _words(header: str) -> str:
    return " ".join(re.sub(r"(?<=[a-z])(?=[A-Z])|[_.-]", " ", header).lower().split())


def _label(role: str) -> str:
    return PlaceColumns.specs()[f"{role}_column"].label


def _choose(role: str) -> str:
    return f"Choose its column ({role}_column)."
