"""Guessing which columns tell the rows apart: the unit, the period and any others."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables.cells.convert import whole_if_possible
from solvers.tables.columns import periods
from solvers.tables.dataset import Notes
from solvers.tables.layout import words
from solvers.tables.layout.words import names_unit
from solvers.text import quoted

Codes = NDArray[np.intp]
_MOST_CANDIDATES, _MOST_PARTS, _MOST_LABELS, _SAMPLE = 16, 4, 50_000, 20_000


class Table:
    """A frame whose columns are numbered on demand, so that comparing rows is arithmetic."""

    def __init__(self, frame: pd.DataFrame) -> None:
        self.frame = frame
        self.texts = [name for name, kind in frame.dtypes.items() if kind == "str"]
        self._numbered: dict[str, tuple[Codes, pd.Index]] = {}
        self._keys: dict[tuple[str, ...], Codes] = {(): np.zeros(len(frame), np.intp)}
        self._repeats: dict[tuple[str, ...], float] = {}

    def codes(self, name: str) -> Codes:
        """Returns a column's values numbered from 1, in order of first appearance. An empty cell is 0."""
        if name not in self._numbered:
            codes, values = pd.factorize(self.frame[name])
            self._numbered[name] = codes + 1, values
        return self._numbered[name][0]

    def values(self, name: str) -> pd.Index:
        """Returns what the codes from 1 stand for."""
        self.codes(name)
        return self._numbered[name][1]

    def distinct(self, name: str) -> int:
        return len(self.values(name))

    def key(self, names: Iterable[str | None]) -> Codes:
        """Returns one number, from 0, for each combination of these columns' values."""
        given = tuple(filter(None, names))
        if given not in self._keys:
            codes = self.codes(given[-1])
            alone = len(given) == 1 and codes.all()
            self._keys[given] = codes - 1 if alone else paired(self.key(given[:-1]), codes)
        return self._keys[given]

    def is_constant_within(self, name: str, key: Codes) -> bool:
        """Returns whether rows with the same key agree in this column."""
        values = self.frame[name]
        cells = values.to_numpy() if values.dtype.kind == "i" else self.codes(name)
        return bool((cells[first_rows(key)][key] == cells).all())

    def rows_matching(self, name: str, test: Callable[[str], bool]) -> Mask:
        """Returns the rows whose text passes a test.

        A column of countless different texts holds no labels.
        """
        if name not in self.texts or self.distinct(name) > _MOST_LABELS:
            return np.zeros(len(self.frame), bool)
        return np.array([False, *map(test, self.values(name))])[self.codes(name)]

    def repeats(self, names: Iterable[str | None]) -> float:
        """Returns the share of rows that repeat an earlier one in these columns, among those with all of them."""
        given = tuple(filter(None, names))
        if given not in self._repeats:
            key = self.key(given)[np.all([self.codes(name) > 0 for name in given], axis=0)]
            self._repeats[given] = 1 - np.count_nonzero(np.bincount(key)) / len(key) if len(key) else 1.0
        return self._repeats[given]


def paired(first: Codes, second: Codes) -> Codes:
    """Returns a number for each pair, in order of first appearance.

    A lookup table beats hashing where it is small.
    """
    pairs = first * (second.max(initial=0) + 1) + second
    if pairs.max(initial=0) > 4 * len(pairs):
        return pd.factorize(pairs)[0]
    earliest = first_rows(pairs)[pairs]
    return (earliest == np.arange(len(pairs))).cumsum()[earliest] - 1


def first_rows(key: Codes) -> Codes:
    """Returns the first row in which each value of the key occurs."""
    rows = np.zeros(key.max(initial=-1) + 1, np.intp)
    rows[key[::-1]] = np.arange(len(key))[::-1]
    return rows


@dataclass(frozen=True)
class Keys:
    """The columns that identify a table's rows.

    `within` tells apart places of one name, and `parts` divide a place's figures, by measure or subgroup.
    """

    unit: str | None
    period: str | None
    within: tuple[str, ...] = ()
    parts: tuple[str, ...] = ()


def find_keys(table: Table, period: str | None) -> Keys:
    """Returns the columns that seem to identify the rows, given the period's."""
    unit = _guess_unit(table, period)
    if unit is None or not table.repeats([unit, period]):
        return Keys(unit, period)
    further = _further(table, unit, period)
    within = tuple(name for name in further if _locates(table, name, unit))
    return Keys(unit, period, within, tuple(name for name in further if name not in within))


def guess_period(frame: pd.DataFrame) -> str | None:
    """Returns a column that reads as periods and is named like one, or else one of dates or of a run of years."""
    found = []
    for name in frame.columns:
        named, sample = words.names_period(name), frame[name].iloc[:2000].dropna()
        if sample.dtype.kind in "if":
            years = not sample.empty and sample.min() >= 1800 and sample.max() <= 2100
            run = years and 2 < sample.nunique() == sample.max() - sample.min() + 1
            likely = named or (run and not re.search("birth|born|cohort|id$", name.lower()))
        else:
            likely = named or (not sample.empty and sample.iloc[:20].str.contains(r"[12]\d{3}").all())
        if likely and not sample.empty:
            try:
                periods(frame.iloc[:2000], name)
                per_year = periods(frame, name).per_year
            except InputError:
                continue
            yearly = bool(re.search("year|jahr|ano|ann[eo]|jaar", words.plain(name)))
            found.append((named, per_year, yearly, name))
    return max(found, key=lambda rank: rank[:3])[-1] if found else None


def rewrite_periods(frame: pd.DataFrame, period: str | None, notes: Notes) -> pd.DataFrame:
    """Writes periods that came as text in one way."""
    if period is None or frame[period].dtype != "str":
        return frame
    found, first = periods(frame, period), frame[period].dropna().iloc[0]
    frame = frame.copy(deep=False)
    if found.per_year == 1:
        frame[period] = whole_if_possible(found.index)
    else:
        index = pd.Series(found.index)
        frame[period] = index.map({i: found.label(i) for i in index.dropna().unique()}).astype("str")
    kind = {1: "years", 4: "quarters", 12: "months"}[found.per_year]
    label = found.label(found.index[~np.isnan(found.index)][0]) if np.isfinite(found.index).any() else ""
    notes.detected.append(f"Column {quoted(period)} holds {kind}: {quoted(first)} is {label}.")
    return frame


def _guess_unit(table: Table, period: str | None) -> str | None:
    """Returns the column that best identifies the rows, among those of text and those named like a unit."""
    texts = set(table.texts)
    named = {name for name in table.frame.columns if names_unit(name)}
    names = [name for name in table.frame.columns if name != period and (name in named or name in texts)]
    names = sorted(names, key=lambda name: name not in named)[:_MOST_CANDIDATES]
    names = [name for name in names if table.distinct(name)]
    places = [n for n in names if (n in named or words.names_place(n)) and not words.names_breakdown(n)]
    places = [name for name in places if period or name in texts]
    # The finest place: a county, not its state, even in a table with more states than names of counties.
    finest = max(
        places,
        key=lambda n: (
            table.distinct(n) * (1 if words.names_region(n) or words.plain(n) == "area" else 4),
            n in texts,
        ),
        default=None,
    )
    unique = [
        name
        for name in names[:8]
        if table.repeats([name, period]) < 0.02 and (name in named or not words.names_note(name))
    ]
    if unique:
        # A region that is named only on its own rows is unique too.
        unique = [name for name in unique if (table.codes(name) > 0).mean() > 0.5] or unique
        best = max(unique, key=lambda name: (name in places and name in named, name in texts))
        return (
            finest if finest and best not in places and _names_series(table, best, finest, period) else best
        )
    if finest and (_further(table, finest, period) or (period and table.repeats([finest, period]) < 0.6)):
        return finest
    others = [name for name in names if not words.names_breakdown(name) and not words.names_note(name)]
    # With no telling header, a column is the unit only if some other column explains its repeats.
    divided = period or any(map(words.names_measure, names))
    best_other = max(others, key=table.distinct, default=None)
    further = _further(table, best_other, period) if divided and best_other and not finest else []
    if further and (
        any(map(words.names_breakdown, further)) or any(map(words.names_value, table.frame.columns))
    ):
        return best_other
    # A few names come twice if a region is called after one of its places.
    leading = [n for n in others[:1] if n in texts and (period or n == "column 1")]
    leading = [name for name in leading if table.repeats([name, period]) < 0.3]
    return max([name for name in names if name in named] or leading, key=texts.__contains__, default=None)


def _names_series(table: Table, name: str, place: str, period: str | None) -> bool:
    """Returns whether a column that identifies the rows is a measure, or an agency's code for a place's measure."""
    if words.names_person(name) or words.names_place(name) or not table.repeats([place, period]):
        return False
    if words.names_breakdown(name):
        return period is not None or table.distinct(place) == 1
    # Beside a column of values, any label that comes again from place to place may name the measure.
    valued = any(map(words.names_value, table.frame.columns))
    parts = [
        other
        for other in table.texts[:_MOST_CANDIDATES]
        if other not in (name, place, period)
        and (words.names_breakdown(other) or (valued and 2 * table.distinct(other) <= table.distinct(name)))
    ]
    return (
        period is not None
        and (valued or any(map(words.names_measure, parts)))
        and not table.repeats([place, period, *parts])
    )


def _further(table: Table, unit: str, period: str | None) -> list[str]:
    """Returns the fewest columns that, with the unit and period, identify every row. Empty if none do."""
    frame, texts = table.frame, set(table.texts)

    def telling(name: str) -> bool:
        if name in texts:
            return words.names_breakdown(name) or words.names_place(name)
        coded = words.names_subgroup(name) or words.names_region(name) or words.names_measure(name)
        return coded and frame[name].dtype.kind == "i" and 4 * table.distinct(name) <= len(frame)

    others = [name for name in frame.columns if name not in (unit, period) and not words.names_value(name)]
    told = {name for name in others if telling(name)}
    names = [name for name in others if name in told or (name in texts and not words.names_note(name))]
    names = sorted(names, key=lambda name: (name not in told, name not in texts))[:_MOST_CANDIDATES]
    key = table.key([unit, period])
    rows = np.flatnonzero((np.bincount(key)[key] > 1) & (table.codes(unit) > 0))
    if period:
        rows = rows[table.codes(period)[rows] > 0]
    if len(rows) > _SAMPLE:
        rows = rows[key[rows] <= np.partition(key[rows], _SAMPLE)[_SAMPLE]]
    # A label comes again and again; free text and a series' own code do not.
    names = [n for n in names if n in told or table.distinct(n) <= len(frame) / 2]
    if period and table.repeats([unit, period]) > 0.4:
        whole = [n for n in others[:_MOST_CANDIDATES] if frame[n].dtype.kind == "i" and n not in names]
        names += [n for n in whole if frame[n].iloc[:_SAMPLE].nunique() <= min(12, len(frame) / 8)]

    def told_apart(columns: Iterable[str]) -> int:
        combined = key[rows]
        for name in columns:
            combined = paired(combined, table.codes(name)[rows])
        return len(np.unique(combined))

    enough = told_apart(names)
    if not len(rows) or enough < 0.98 * len(rows):
        return []
    # A series' own code goes first: it tells the rows apart, but names nothing that places share.
    serial = [n for n in names if 1 < table.distinct(unit) < table.distinct(n)]
    serial = [name for name in serial if table.is_constant_within(unit, table.key([name]))]
    for name in sorted(names, key=serial.__contains__)[::-1]:
        if told_apart(other for other in names if other != name) == enough:
            names.remove(name)
    return names if len(names) <= _MOST_PARTS else []


def _locates(table: Table, name: str, unit: str) -> bool:
    """Returns whether a column locates the unit, as a region does, and is not a subgroup of it.

    Most places lie in one region, whereas each has every subgroup.
    """
    # No state lies in an “area” or a “location”: these divide it.
    inverted = words.names_region(unit) and not words.names_region(name)
    if (words.names_place(name) and not inverted) or words.names_breakdown(name):
        return words.names_place(name)
    return bool(table.key([unit, name]).max() + 1 < 1.5 * table.distinct(unit))
