"""The rows that `where` and `without` choose, and how to write such an option."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.numerals import numeral
from solvers.results import Mask
from solvers.tables.cells.dates import date_of, year_of
from solvers.tables.columns import column
from solvers.tables.dataset import Notes, Reading
from solvers.tables.layout.grid import written
from solvers.tables.layout.words import plain
from solvers.tables.rows.names import is_total
from solvers.text import counted, listed, listing, quoted

_MOST_COMMAS = 8


@dataclass(frozen=True, eq=False)
class Selection:
    """The rows that the user chose. `named` are the columns in which the user asked for values."""

    rows: Mask
    named: frozenset[str]


def select(frame: pd.DataFrame, reading: Reading, notes: Notes) -> Selection:
    """Returns the rows that `reading.where` and `reading.without` keep, and notes those left out."""
    rows = np.ones(len(frame), bool)
    wanted = _conditions(frame, reading.where, "where")
    for keep, conditions in ((True, wanted), (False, _conditions(frame, reading.without, "without"))):
        for name, values in conditions.items():
            matches = frame[name].isin(values).to_numpy() | (frame[name].isna().to_numpy() & (None in values))
            shown = listing([quoted(label(value)) for value in values], 6).replace("” and “", "” or “")
            if gone := int((rows & (matches != keep)).sum()):
                notes.dropped.append(
                    f"Left out {counted(gone, 'row')} where {quoted(name)} is {'not ' * keep}{shown}."
                )
            rows &= matches == keep
            if not rows.any():
                raise InputError(
                    f"No rows are left once those where {quoted(name)} is {'not ' * keep}{shown} are left out. "
                    "Check --where and --without.",
                    "where" if keep else "without",
                )
    return Selection(rows, frozenset(wanted))


def label(value: object) -> str:
    """Returns a cell's value as text, which is empty if it is missing."""
    if value is None or value != value:
        return ""
    return written(value) if isinstance(value, float) else str(value)


def option(name: str, values: Iterable[object]) -> str:
    """Returns the text of `where` or `without` that names these values."""
    items = (f"{name}={label(value)}" for value in values)
    return ",".join('"' + item.replace('"', '""') + '"' if set(item) & set(',"') else item for item in items)


def flag(name: str, text: str) -> str:
    """Returns an option as it is typed in a shell."""
    bare = all(letter.isalnum() or letter in "=,._-" for letter in text)
    return f"--{name} {text}" if bare else f"--{name} '" + text.replace("'", "'\\''") + "'"


def _conditions(frame: pd.DataFrame, items: Sequence[str], field: str) -> dict[str, list[object]]:
    """Returns the values that COLUMN=VALUE items ask for, by column.

    Lists are cut at commas, so “place=Korea” and “Rep.” are tried as one item first.
    """
    found: dict[str, list[object]] = {}
    known: dict[str, _Values] = {}
    items, start, last = [item for item in items if item.strip()], 0, None

    def readings(text: str) -> list[tuple[str, str]]:
        cuts = [(text[:at], text[at + 1 :]) for at, letter in enumerate(text) if letter == "="][:4]
        pairs = [(name, value) for head, value in cuts if (name := _header(frame, head))]
        return pairs or ([(last, text)] if last else [])

    while start < len(items):
        ends = range(min(len(items), start + _MOST_COMMAS), start, -1)
        tried = [(end, *pair) for end in ends for pair in readings(",".join(items[start:end]))]
        for end, name, text in tried:
            if name not in known:
                known[name] = _Values(frame[name])
            if values := known[name].matching(text):
                found.setdefault(name, []).extend(values)
                start, last = end, name
                break
        else:
            head, equals, text = items[start].partition("=")
            if not tried and not equals:
                raise InputError(
                    f"Write {quoted(head)} as COLUMN=VALUE, such as --{field} sex=Female.", field
                )
            if equals and not _header(frame, head):
                column(frame, head.strip(), field)
            _, name, text = tried[-1]
            # Rows of totals over the periods are gone before this.
            if field == "where" or not is_total(text):
                raise InputError(
                    f"No row has {quoted(text)} in {quoted(name)}. {known[name].hint(text)}", field
                )
            start += 1
    return found


def _header(frame: pd.DataFrame, name: str) -> str | None:
    try:
        return column(frame, name.strip())
    except InputError:
        return None


class _Values:
    """A column's distinct values, found by what a user might type for them."""

    def __init__(self, cells: pd.Series) -> None:
        self.values = cells.dropna().unique().tolist()
        self.gaps, self.numeric = bool(cells.isna().any()), cells.dtype.kind in "if"
        self._exact = set(self.values)
        self._loose: dict[str, list[object]] = {}

    def matching(self, typed: str) -> Sequence[object]:
        text = " ".join(typed.split())
        if not text:
            return [None] * self.gaps
        if self.numeric:
            text = text.strip("\"'“”")
            return [value for value in (*numeral(text)[:2], year_of(text)) if value in self._exact][:1]
        if text in self._exact:
            return [text]
        if not self._loose:
            for value in self.values:
                self._loose.setdefault(_loose(value), []).append(value)
        if found := self._loose.get(_loose(text)):
            return found
        # Periods are written one way by now, whatever the file had.
        year, month, _ = date_of(text) or date_of(f"{text[:4]}-{text[4:]}") or (0, 0, 0)
        return [form for form in (f"{year}-{month:02}", f"{year}Q{(month + 2) // 3}") if form in self._exact]

    def hint(self, text: str) -> str:
        names = {label(value).casefold(): label(value) for value in self.values[:20_000]}
        typed = text.strip().casefold()[:200]
        close = [] if self.numeric else get_close_matches(typed, list(names), n=3)
        close = close or [name for name in names if typed and typed in name and not self.numeric][:3]
        if close:
            return f"Did you mean {' or '.join(quoted(names[name]) for name in close)}?"
        return f"It holds {listed(map(label, self.values), 12)}." if names else "It is empty."


def _loose(text: str) -> str:
    """Returns the text without case, accents or spaces.

    Signs stay, since “<18” and “18+” are different groups.
    """
    return "".join(plain(letter) or letter for letter in text.strip("\"'“”") if not letter.isspace())
