"""A user's table of places, one to a row, as figures for scenarios."""

import math
from collections import Counter
from typing import Any, NamedTuple

from dashboard.topics.places.results.table import plausibility
from dashboard.topics.places.results.table.columns import NEEDED, NONE, ROLES, PlaceColumns, chosen, label
from solvers.equilibrium.parameters import BILLION
from solvers.errors import InputError
from solvers.prices import currency_code
from solvers.tables import Dataset, labels, unit_labels
from solvers.tables.amounts import Amounts, amounts
from solvers.tables.columns import MISSING
from solvers.tables.units import Unit, may_mean, unit_of
from solvers.text import counted, listed, listing, lower_first, quoted

__all__ = ["MOST_ROWS", "NONE", "PlaceColumns", "Row", "rows"]

MOST_ROWS = 1000


class Row(NamedTuple):
    name: str
    figures: dict[str, Any]
    problem: str = ""
    questions: tuple[str, ...] = ()


def rows(data: Dataset, columns: PlaceColumns) -> tuple[list[Row], list[str], list[str]]:
    """Returns the table's places, notes on how they were read, and warnings about the whole table."""
    if data.rows > MOST_ROWS:
        raise InputError(f"The table has {data.rows:,} places, and the limit is {MOST_ROWS:,}. Split it.")
    found, warnings = chosen(data, columns)
    read = {
        role: amounts(
            data, header, ROLES[role].kind or "heads", f"{role}_column", _stated_unit(role, columns)
        )
        for role, header in found.items()
        if role not in ("name", "currency")
    }
    signs = _signs(found, read)
    currencies, notes = _currencies(data, found, signs, columns)
    names = unit_labels(data.frame, columns.name_column, "name_column") if columns.name_column else None
    places, asked = [], dict[str, list[str]]()
    for index, name in enumerate((labels(data.frame, found["name"]) if names is None else names).tolist()):
        name, currency = name or f"Row {index + 1}", currencies[index]
        given = {role: value for role, one in read.items() if not math.isnan(value := one.values[index])}
        problems = [one.problems[index] for one in read.values() if index in one.problems]
        problems += [
            f"Its cell in {quoted(found[role])} is empty." for role in NEEDED[1:] if role not in given
        ]
        problems += [
            f"Its currency is {currency}, but {quoted(header)} is in {listing(sorted(shown))}."
            for header, shown in signs.items()
            if currency and not any(may_mean(sign, currency) for sign in shown)
        ]
        figures: dict[str, Any] = {"currency": currency, "price_year": columns.price_year}
        figures = {key: value for key, value in figures.items() if value} | {"place_name": name}
        for role, value in given.items():
            figures[ROLES[role].parameter] = float(f"{value / (BILLION if role == 'police' else 1):.12g}")
        questions = plausibility.of_place(name, given, found, currency or "USD")
        for role, question in questions.items():
            asked.setdefault(role, []).append(question)
        places.append(Row(name, figures, next(iter(problems), ""), tuple(questions.values())))
    warnings += [question for one in read.values() for question in one.questions]
    warnings += plausibility.of_titles(data)
    warnings += [
        first + f" The same goes for {counted(len(more), 'more row')}." * bool(more)
        for first, *more in asked.values()
    ]
    return places, _reading_notes(data, found, read, places, notes), warnings


def _stated_unit(role: str, columns: PlaceColumns) -> Unit:
    stay = Unit(length=columns.stay_unit.replace("unstated", ""))
    return {
        "police": Unit(scale=columns.police_unit.replace("unstated", "")),
        "prison_cost": Unit(per=columns.prison_cost_per.replace("unstated", "")),
        "time_served": stay,
        "sentence": stay,
    }.get(role, Unit())


def _signs(found: dict[str, str], read: dict[str, Amounts]) -> dict[str, frozenset[str]]:
    """Returns the currencies that each column of money shows. A heading that contradicts its cells raises."""
    signs = {}
    for role in (role for role in read if ROLES[role].kind == "money"):
        header, cells = found[role], read[role].currencies
        heading = unit_of(header).currencies
        if heading and any(
            not may_mean(a, b) and not may_mean(b, a) and a != b for a in heading for b in cells
        ):
            raise InputError(
                f"The heading {quoted(header)} says {listing(sorted(heading))}, but its cells have "
                f"{listing(sorted(cells))}. Correct the one that is wrong.",
                f"{role}_column",
            )
        if shown := heading | cells:
            # In "CAD $", the code says which dollar.
            codes = {sign for sign in shown if sign.isupper()}
            signs[header] = frozenset(
                sign for sign in shown if sign in codes or not any(may_mean(sign, code) for code in codes)
            )
    return signs


def _currencies(
    data: Dataset, found: dict[str, str], signs: dict[str, frozenset[str]], columns: PlaceColumns
) -> tuple[list[str], list[str]]:
    """Returns each row's currency ("" if unknown), and a note if it was read from the currency symbols."""
    cells = labels(data.frame, found["currency"]).tolist() if "currency" in found else [""] * data.rows
    own = ["" if text.lower() in MISSING else _code(text) for text in cells]
    shown = sorted({sign for some in signs.values() for sign in some})
    if all(own) or not shown:
        return [code or columns.currency for code in own], []
    where = listing((f"{quoted(header)} has {listing(sorted(some))}" for header, some in signs.items()), 4)
    codes = [sign for sign in shown if sign.isupper()]
    code = columns.currency or next(iter(codes), "USD")
    if not all(may_mean(sign, code) for sign in shown):
        if len(shown) > 1:
            raise InputError(
                f"The table mixes currencies: {where}. Convert them to one, or give every row its own in a "
                "column of currencies (currency_column).",
                "currency_column",
            )
        against = f", but the currency given is {code}" * bool(columns.currency)
        raise InputError(f"{where}{against}. Say which currency it is in (currency).", "currency")
    if not (codes or columns.currency):
        return own, []
    return [one or code for one in own], [f"Sums are in {code}: {where}."]


def _code(text: str) -> str:
    try:
        return currency_code(text)
    except InputError:
        return text  # its row is refused when it is scored


def _reading_notes(
    data: Dataset, found: dict[str, str], read: dict[str, Amounts], places: list[Row], money: list[str]
) -> list[str]:
    """Returns notes on which columns were read, what was converted, and what was assumed."""
    taken = "; ".join(f"{lower_first(label(role))} from {quoted(found[role])}" for role in reversed(found))
    notes = [f"Read: {taken}.", *(line for one in read.values() for line in one.conversions), *money]
    if not read["police"].conversions:
        notes.append("Police spending is taken to be in whole units.")
    if (
        "crimes" in found
        and {"reported", "recorded"} & {*(said := unit_of(found["crimes"]).rest)}
        and "not" not in said
    ):
        notes.append(f"{quoted(found['crimes'])} is taken as all crimes, though many are never reported.")
    if not all("currency" in place.figures for place in places):
        notes.append("Where no currency is given, sums are taken to be US dollars.")
    if not all(place.figures.keys() & {"baseline_sentence", "baseline_time_served"} for place in places):
        notes.append("Where no time served is given, it is that of the US in 2004.")
    if unused := [header for header in data.columns if header not in found.values()]:
        notes.append(f"Not used: {listed(unused)}.")
    if twice := [name for name, times in Counter(place.name for place in places).items() if times > 1]:
        notes.append(f"Each row counts as a place, though some share a name: {listed(twice)}.")
    return notes
