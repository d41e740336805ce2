"""Converts a column of figures to whole units, yearly amounts or months, whatever units it is written in."""

import math
import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.results import Array
from solvers.tables.columns import MISSING
from solvers.tables.dataset import Dataset
from solvers.tables.units import IN_A_YEAR, MONTHS_IN, SCALES, Unit, unit_of
from solvers.text import exact, listing, quoted

# People on one day; events a year; money a year; months.
Kind = Literal["heads", "yearly", "money", "months"]

_UNSTATED = Unit()
_CELL = re.compile(r"([^\d-]{0,8}?)(-?\d(?:[\d.,]*\d)?)(\D{0,30})")
_FACTORS = {"scale": SCALES, "per": IN_A_YEAR, "length": MONTHS_IN}


@dataclass(frozen=True, eq=False)
class Amounts:
    """A column's converted values. One is NaN if its cell is empty, or if `problems` says why it was not read."""

    values: Array
    problems: dict[int, str]
    currencies: frozenset[str]  # in its cells
    conversions: tuple[str, ...]
    questions: tuple[str, ...]

    def checked(self, field: str) -> Array:
        """Returns the values, or raises InputError for the first cell that could not be read."""
        for row, problem in self.problems.items():
            raise InputError(
                f"Data row {row + 1:,}: {problem} Correct or empty that cell, name it with --missing, "
                "or choose another column.",
                field,
            )
        return self.values


def amounts(data: Dataset, header: str, kind: Kind, field: str, told: Unit = _UNSTATED) -> Amounts:
    """Reads a column by the units in its heading and cells. Those that the user has `told` overrule the heading."""
    heading, signs = unit_of(header), set(data.signs.get(header, ()))
    if "%" in signs or (signs and kind != "money"):
        raise InputError(
            f"The cells of {quoted(header)} have {listing(sorted(signs))}, so they are not the figure that is needed. "
            f"Choose another column ({field}).",
            field,
        )
    named = {part: getattr(told, part) or getattr(heading, part) for part in _parts(kind)}
    if misfit := _misfit(heading, kind) or next((f"both {u}" for u in named.values() if " and " in u), ""):
        raise InputError(
            f"The heading {quoted(header)} names {misfit}, which cannot be converted. Correct it, or choose "
            f"another column ({field}).",
            field,
        )
    questions = [
        f"{quoted(header)} was read {_phrase(part, unit)}, against its heading. Is that right?"
        for part, unit in named.items()
        if getattr(heading, part) not in ("", unit)
    ]
    if heading.rate and not re.search("per capita", header, re.IGNORECASE):
        questions.append(f"{quoted(header)} was read as a whole figure. Is it a rate or a share?")
    cells = data.frame[header]
    problems: dict[int, str] = {}
    if cells.dtype.kind in "biuf":
        values = cells.to_numpy(dtype=float, na_value=np.nan) * _factor(named)
        used = [named]
    else:
        codes, texts = pd.factorize(cells)
        commas = any(re.search(r",(\d{1,2}|\d{4,})(?!\d)", text) for text in map(str, texts))
        read, used = np.full(len(texts) + 1, np.nan), []
        for at, text in enumerate(map(str, texts)):
            if text.strip().lower() in MISSING:
                continue
            try:
                number, own = _cell(text, commas, kind)
                units = _agreed(own, named)
            except ValueError as reason:
                problem = f"{quoted(text)} in {quoted(header)} {reason}."
                problems |= dict.fromkeys(np.flatnonzero(codes == at).tolist(), problem)
                if len(problems) > 1000:
                    break
                continue
            read[at], signs = number * _factor(units), signs | own.currencies
            used += [units] * (units not in used)
        values = read[codes]
        if len(used) > 1 and named in used:
            questions.append(
                f"Only some cells of {quoted(header)} name a unit. Are the others in the same one?"
            )
    conversions = tuple(_conversion(header, units) for units in used if _factor(units) != 1)
    return Amounts(values, problems, frozenset(signs), conversions, tuple(questions))


def fits(heading: Unit, kind: Kind) -> bool:
    """Returns whether a heading's units are those of such a figure."""
    return not heading.rate and not _misfit(heading, kind)


def _parts(kind: Kind) -> tuple[str, ...]:
    return {"heads": ("scale",), "months": ("length",)}.get(kind, ("scale", "per"))


def _misfit(unit: Unit, kind: Kind) -> str:
    if unit.currencies and kind != "money":
        return "a currency"
    if {"hour", "hourly", "hr", "hours", "lakh", "lakhs", "crore", "crores", "cents", "pence"} & {*unit.rest}:
        return "a unit"
    return unit.scale if kind == "months" else ""


def _cell(text: str, commas: bool, kind: Kind) -> tuple[float, Unit]:
    """Returns the number in a cell that the reader left as text, if it cannot be read in two ways, and its unit."""
    if found := _CELL.fullmatch(text.strip()):
        digits, unit = found[2], unit_of(f"{found[1]} {found[3]}")
        plain = re.fullmatch(r"-?\d+(\.(\d{1,2}|\d{4,}))?", digits)
        grouped = re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", digits) and not commas
        stray = (
            unit.rest or re.search(r"[<>≤≥+~(−–]", found[1] + found[3]) or (unit.length and kind != "months")
        )
        if (plain or grouped) and not stray and fits(unit, kind):
            return float(digits.replace(",", "")), unit
    raise ValueError("is not a plain number")


def _agreed(own: Unit, named: dict[str, str]) -> dict[str, str]:
    """Returns a cell's units, with those of its column where it names none."""
    for part, unit in named.items():
        if (its := getattr(own, part)) and (unit not in ("", its) or its not in _FACTORS[part]):
            raise ValueError(f"is not {_phrase(part, unit)}, as its column is" if unit else "names two units")
    return {part: getattr(own, part) or unit for part, unit in named.items()}


def _factor(units: dict[str, str]) -> float:
    return math.prod(_FACTORS[part].get(unit, 1.0) for part, unit in units.items())


def _phrase(part: str, unit: str) -> str:
    return f"by the {unit}" if part == "per" else f"in {unit.replace('units', 'whole units')}"


def _conversion(header: str, units: dict[str, str]) -> str:
    said = listing(_phrase(part, unit) for part, unit in units.items() if _factor({part: unit}) != 1)
    factor, goal = _factor(units), "months" if "length" in units else "a year" if units.get("per") else ""
    how = (
        f"multiplied by {exact(round(factor, 4))}"
        if factor > 1
        else f"divided by {exact(round(1 / factor, 4))}"
    )
    return f"{quoted(header)} is {said}, and was {how}{f' to give {goal}' if goal else ''}."
