"""The stays in a table's rows, in months, with the cases that have each."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.bills.cases.cells import Span, span
from solvers.errors import InputError
from solvers.results import Array, Mask
from solvers.tables.rows.names import is_everyone
from solvers.tables.rows.select import flag, label, option
from solvers.tables.units import MONTHS_IN, length_named
from solvers.text import counted, quoted


@dataclass(frozen=True, eq=False)
class Stays:
    """A column of stays in months, with one entry for each distinct cell.

    Both ends are NaN for a blank or a total.
    """

    header: str
    cells: NDArray[np.object_]  # as written
    codes: NDArray[np.intp]  # each row's entry
    low: Array
    high: Array
    total: Mask
    unit: str  # of the cells that name none; empty if they all do
    written: frozenset[str] = frozenset()  # the units that its cells name

    def quote_cells(self, which: Mask) -> str:
        """Returns the start of a message about these entries, which names the column and quotes the first."""
        rows = which[self.codes]
        first = int(rows.argmax())
        more = int(rows.sum()) - 1
        return f"Column {quoted(self.header)} has {quoted(label(self.cells[self.codes[first]]))}" + (
            f", and {counted(more, 'more row')} like it" if more else ""
        )

    def leave_out(self, which: Mask) -> str:
        """Returns the option that leaves out the rows with the first few of these entries."""
        return flag("without", option(self.header, self.cells[which][:5]))


def read_stays(frame: pd.DataFrame, header: str, unit: str, field: str = "stay_column") -> Stays:
    """Returns the stays in one column. `unit` is that of cells that name none, or "auto"."""
    codes, distinct = pd.factorize(frame[header], use_na_sentinel=False)
    cells = np.asarray(distinct, dtype=object)
    total, unread = np.zeros(len(cells), bool), np.zeros(len(cells), bool)
    named: set[str] = set()
    written: frozenset[str] = frozenset()
    if frame[header].dtype.kind in "iuf":
        low = distinct.to_numpy(dtype=float, na_value=np.nan)
        high, bare = low, np.isfinite(low)
    else:
        read = [Span(np.nan, np.nan)] * len(cells)
        for at, text in enumerate(map(label, cells)):
            if found := span(text):
                read[at] = found
            elif is_everyone(text):
                total[at] = True
            elif text:
                unread[at] = True
                break
        low, high = np.array([(one.low, one.high) for one in read]).reshape(-1, 2).T
        bare = np.array([not one.units for one in read], bool) & np.isfinite(low)
        written = frozenset(unit for one in read for unit in one.units if unit in MONTHS_IN)
        # Among bands that are all in years, “20+” is too.
        if (low < high)[bare].all():
            named = set(written)
    if unit == "auto":
        unit = length_named(header) or (named.pop() if len(named) == 1 else "")
    scale = np.where(bare, MONTHS_IN.get(unit, 1), 1)
    stays = Stays(header, cells, codes, low * scale, high * scale, total, unit if bare.any() else "", written)
    if unread.any():
        raise InputError(
            f"{stays.quote_cells(unread)}, which is no stay. Write stays like 18, “2 years 6 months”, "
            "“1 to 2 years” or “under 6”. Correct it, choose another column, or leave it out with "
            f"{stays.leave_out(unread)}.",
            field,
        )
    if bare.any() and not unit:
        raise InputError(
            f"{stays.quote_cells(bare)}. Is that days, months or years? Say which with --stay-unit.",
            "stay_unit",
        )
    if (negative := stays.low < 0).any():
        raise InputError(
            f"{stays.quote_cells(negative)}, but no stay is negative. If that is a code, leave it out with "
            f"{stays.leave_out(negative)}.",
            field,
        )
    return stays


def between(lows: Stays, highs: Stays) -> Stays:
    """Returns the bands whose ends are in two columns.

    One with no upper end is open, and one with no lower starts at 0.
    """
    for ends, field in ((lows, "stay_column"), (highs, "stay_high_column")):
        if (banded := ends.low < ends.high).any():
            raise InputError(f"{ends.quote_cells(banded)}, which is a band and not one end of a band.", field)
    codes, pairs = pd.factorize(lows.codes * len(highs.cells) + highs.codes)
    first, last = np.divmod(pairs, len(highs.cells))
    low, high = lows.low[first], highs.low[last]
    total = lows.total[first] | highs.total[last]
    blank = total | (np.isnan(low) & np.isnan(high))
    low = np.where(blank, np.nan, np.where(np.isnan(low), 0, low))
    high = np.where(blank, np.nan, np.where(np.isnan(high), np.inf, high))
    bands = Stays(lows.header, lows.cells[first], codes, low, high, total, lows.unit)
    if (backward := low > high).any():
        raise InputError(
            f"{bands.quote_cells(backward)}, above its upper end in {quoted(highs.header)}. Are the columns swapped?",
            "stay_high_column",
        )
    return bands
