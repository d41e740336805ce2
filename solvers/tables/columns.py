"""Reads one column of any DataFrame as numbers, names or periods.

Messages count rows from 1, below the header.
"""

import re
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Array
from solvers.tables.cells.dates import calendar_index, calendar_of, date_of, year_of
from solvers.text import listed, quoted

MISSING = frozenset(
    {"", ".", "..", "...", "…", "-", "--", "---", "–", "—", "−", ":", "?", "/", "*", "**", "~"}
    | {
        "na",
        "n/a",
        "n.a.",
        "n.a",
        "nan",
        "null",
        "none",
        "missing",
        "<na>",
        "\\n",
        "(na)",
        "(x)",
        "(d)",
        "(s)",
    }
    | {"#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#null!", "#name?"}
)

_SHORT_UNIT = re.compile(r"(\([a-z]\)|\[\w{1,2}\]|/[a-z])$")


@dataclass(frozen=True, eq=False)
class Periods:
    """Each row's period, such that consecutive periods differ by 1. NaN where it is missing."""

    index: Array
    per_year: int = 1

    def label(self, index: float) -> str:
        if not np.isfinite(index):
            return "no period"
        year, part = divmod(int(index), self.per_year)
        return {1: f"{year}", 4: f"{year}Q{part + 1}", 12: f"{year}-{part + 1:02}"}[self.per_year]


def column(frame: pd.DataFrame, name: str, field: str | None = None) -> str:
    """Returns the header that `name` means, whatever its case and spacing."""
    headers = list(frame.columns)
    found = [h for h in headers if h == name] or [h for h in headers if _key(h) == _key(name)]
    # "Police" is enough for "Police (m)".
    found = found or [h for h in headers if _key(_SHORT_UNIT.sub("", str(h))) == _key(name)]
    if len(found) == 1:
        return found[0]
    if found:
        raise InputError(f"{quoted(name)} could be any of the columns {listed(found)}. Rename one.", field)
    known = {_key(header): header for header in headers}
    close = [quoted(known[key]) for key in get_close_matches(_key(name)[:200], list(known), n=3)]
    hint = f"Did you mean {' or '.join(close)}?" if close else f"The columns are {listed(headers, 12)}."
    raise InputError(f"There is no column {quoted(name)}. {hint}", field)


def numbers(frame: pd.DataFrame, name: str, field: str | None = None) -> Array:
    """Returns the column as floats, with NaN for missing cells."""
    header = column(frame, name, field)
    cells = frame[header]
    if cells.dtype.kind in "biuf":
        values = cells.to_numpy(dtype=float, na_value=np.nan, copy=True)
        bad = np.isinf(values)
    else:
        codes, texts = _distinct(cells)
        read = np.asarray(pd.to_numeric(np.array(texts, dtype=object), errors="coerce"), dtype=float)
        values = read[codes]
        bad = ~np.isfinite(values) & np.array([text.lower() not in MISSING for text in texts])[codes]
    if bad.any():
        row = int(bad.argmax())
        raise InputError(
            f"Column {quoted(header)} must hold numbers, but data row {row + 1:,} has "
            f"{quoted(cells.iloc[row])}. Correct or empty that cell, name it with --missing, "
            "or choose another column.",
            field,
        )
    return values


def labels(frame: pd.DataFrame, name: str, field: str | None = None) -> NDArray[np.str_]:
    """Returns the column as names of units, with "" for missing cells."""
    header = column(frame, name, field)
    codes, texts = _distinct(frame[header])
    # NumPy pads every name to the longest.
    if len(longest := max(texts, key=len)) > 200:
        raise InputError(f"Column {quoted(header)} has text too long for a name: {quoted(longest)}.", field)
    return np.array(texts, dtype=str)[codes]


def periods(frame: pd.DataFrame, name: str, field: str | None = None) -> Periods:
    """Returns the column as whole numbers (years stay years), or as yearly, quarterly or monthly dates."""
    header = column(frame, name, field)
    codes, texts = _distinct(frame[header])
    present = np.array([text.lower() not in MISSING for text in texts])
    given = [text for text, keep in zip(texts, present, strict=True) if keep]
    try:
        found, per_year = _index(given)
    except ValueError as reason:
        odd = next(
            (t for t in given if not (_whole(t) or year_of(t) or date_of(t) or date_of(t, True))), None
        )
        why = f"data row {(codes == texts.index(odd)).argmax() + 1:,} has {quoted(odd)}" if odd else reason
        raise InputError(
            f"Column {quoted(header)} cannot be the period: {why}. "
            "Write periods like 1990, 1990Q1, 1990-03 or 1990-03-01, or choose another column.",
            field,
        ) from None
    index = np.full(len(texts), np.nan)
    index[present] = found
    return Periods(index[codes], per_year)


def _index(texts: list[str]) -> tuple[list[int], int]:
    if not all(map(_whole, texts)):
        return calendar_index(texts)
    if texts and all(re.fullmatch(r"(19|20)\d\d(0[1-9]|1[0-2])([0-3]\d)?", text) for text in texts):
        return calendar_index(texts)
    # 20101 to 20104, then 20111.
    if all(len(text) == 5 for text in texts) and (quarters := calendar_of(texts)):
        return quarters
    return [int(float(text)) for text in texts], 1


def _whole(text: str) -> bool:
    return bool(re.fullmatch(r"-?[0-9]{1,9}(\.0+)?", text))


def _distinct(cells: pd.Series) -> tuple[NDArray[np.intp], list[str]]:
    """Returns each row's position among the distinct values as text. Missing cells point at a final ""."""
    codes, values = pd.factorize(cells)
    texts = [
        str(int(value)) if isinstance(value, float) and value.is_integer() else str(value).strip()
        for value in values.tolist()
    ]
    return np.where(codes < 0, len(texts), codes), [*texts, ""]


def _key(name: object) -> str:
    return re.sub(r"[\s_]+", "", str(name)).casefold()
