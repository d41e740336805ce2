"""One table's side of a join: its keys, and the words for its rows that found no match."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables.cells.states import state_name
from solvers.tables.columns import Periods, column, labels, periods
from solvers.tables.dataset import Dataset
from solvers.text import counted, listed, quoted

# "person", ("person",), ("person", "year"), or with several columns for the unit (("region", "place"), "year").
Keys = str | Sequence[str | Sequence[str] | None]
_BETWEEN = "\x1f"


@dataclass(frozen=True)
class Columns:
    """A table's key columns in a join: those of the unit, and any period."""

    units: tuple[str, ...]
    period: str | None

    @property
    def names(self) -> list[str]:
        return [*self.units, *([self.period] if self.period else [])]


def named(table: Dataset, keys: Keys | None, field: str) -> Columns:
    """Returns the headers that the keys mean; without keys, the table's own guesses."""
    title = quoted(table.name)
    given = (
        [keys] if isinstance(keys, str) else list(keys or ((*table.within, table.unit or ""), table.period))
    )
    unit, period = [*given, None][:2]
    units = [unit] if isinstance(unit, str) else list(unit or [""])
    if len(given) > 2 or not all(units) or period == "" or not isinstance(period, str | None):
        raise InputError(f"To join {title}, say which of its columns hold the unit and the period.", field)
    found = Columns(
        tuple(column(table.frame, name, field) for name in units),
        column(table.frame, period, field) if period else None,
    )
    if len(set(found.names)) < len(found.names):
        raise InputError(f"The unit and the period of {title} must be different columns.", field)
    return found


@dataclass(frozen=True, eq=False)
class Side:
    """One table's keys in a join.

    Row i belongs to the unit `names[codes[i]]`, which has a part for each of the unit's columns.
    """

    title: str
    columns: Columns
    codes: NDArray[np.intp]
    names: list[tuple[str, ...]]
    time: Periods  # all 0 if there is no period
    placed: Mask  # rows with all their keys

    @classmethod
    def of(cls, table: Dataset, columns: Columns, field: str) -> "Side":
        title, period = quoted(table.name), columns.period
        time = periods(table.frame, period, field) if period else Periods(np.zeros(table.rows))
        parts = [labels(table.frame, unit, field) for unit in columns.units]
        codes, placed = np.zeros(table.rows, np.intp), np.isfinite(time.index)
        for part in parts:
            within, distinct = pd.factorize(part)
            codes, placed = pd.factorize(codes * len(distinct) + within)[0], placed & (part != "")
        if not placed.any():
            wanted = "both a unit and a period" if period else "a unit"
            raise InputError(f"No row of {title} has {wanted}. Check {listed(columns.names)}.", field)
        firsts = np.unique(codes, return_index=True)[1]
        names = list(zip(*(part[firsts].tolist() for part in parts), strict=True))
        return cls(title, columns, codes, names, time, placed)

    @property
    def states(self) -> list[bool]:
        return [holds_states(list(set(part))) for part in zip(*self.names, strict=True)]

    @property
    def summary(self) -> str:
        units = listed([", ".join(name) for name in self.names if all(name)], 3)
        return f"{self.title} has {units}" + (
            f" in {self._spans(self.placed)}" if self.columns.period else ""
        )

    def keys(self, states: list[bool]) -> pd.MultiIndex:
        units = [_BETWEEN.join(map(spelling, name, states)) for name in self.names]
        return pd.MultiIndex.from_arrays([pd.Categorical(units)[self.codes], self.time.index])

    def repeats(self, keys: pd.MultiIndex, among: Mask) -> str:
        repeated = np.flatnonzero(among & keys.duplicated())
        rows = repeated[~keys[repeated].duplicated()]
        return f"{self.title} has more than one row for {self._rows(rows)}." if len(rows) else ""

    def unmatched(self, lost: Mask, keys: pd.MultiIndex, others: pd.MultiIndex, outcome: str) -> str:
        """Returns a sentence on the rows that found no match.

        It names whole units and whole periods where it can, and single rows otherwise.
        """
        if not lost.any():
            return ""
        no_unit = self.placed & ~keys.isin(others.levels[0], level=0)
        no_period = self.placed & ~keys.isin(others.levels[1], level=1)
        single = np.flatnonzero(lost & self.placed & ~no_unit & ~no_period)
        parts = []
        if no_unit.any():
            parts.append("all of " + listed(", ".join(self.names[c]) for c in np.unique(self.codes[no_unit])))
        if no_period.any():
            parts.append("all of " + self._spans(no_period))
        if len(single):
            parts.append(self._rows(single))
        if not self.placed.all():
            parts.append(
                f"{np.sum(~self.placed):,} without a unit" + " or a period" * bool(self.columns.period)
            )
        return f"{counted(int(lost.sum()), 'row')} of {self.title} found {outcome}: {'; '.join(parts)}."

    def _rows(self, rows: NDArray[np.intp]) -> str:
        shown = [
            quoted(", ".join(self.names[self.codes[row]]))
            + (f" in {self.time.label(self.time.index[row])}" if self.columns.period else "")
            for row in rows[:5]
        ]
        return ", ".join(shown) + (f" and {len(rows) - 5:,} more" if len(rows) > 5 else "")

    def _spans(self, rows: Mask) -> str:
        distinct, label = np.unique(self.time.index[rows]), self.time.label
        runs = np.split(distinct, np.flatnonzero(np.diff(distinct) != 1) + 1)
        shown = [label(run[0]) + (f" to {label(run[-1])}" if len(run) > 1 else "") for run in runs[:5]]
        return ", ".join(shown) + (" and later periods" if len(runs) > 5 else "")


def holds_states(names: list[str]) -> bool:
    return 2 * sum(state_name(name) is not None for name in names) >= len(names)


def spelling(name: str, states: bool) -> str:
    """Returns a name without case, stray spaces, or the leading zeros that spreadsheets drop from codes."""
    text = " ".join(unicodedata.normalize("NFKC", (states and state_name(name)) or name).casefold().split())
    return text.lstrip("0") or "0" if text.isdigit() else text


def bare(header: str) -> str:
    """Returns a header without case or spacing, which is how columns are looked up."""
    return "".join(str(header).replace("_", " ").split()).casefold()
