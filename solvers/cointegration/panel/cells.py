"""A long table laid out as periods by units, aligned on the calendar, with its unusable cells marked."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.results import Array, Mask
from solvers.tables.columns import numbers, periods
from solvers.tables.naming import unit_labels
from solvers.text import figures, listing, quoted

MAX_PERIODS = 2_000
MAX_CELLS = 5_000_000
_SIZES = (1e-30, 1e30)  # the tests take fourth powers of the data


@dataclass(frozen=True, eq=False)
class Cells:
    """A table's values in (T, N) arrays, for every period and unit that it mentions."""

    units: list[str]
    time: Array
    step: float
    label: Callable[[float], str]
    values: dict[str, Array]
    usable: Mask
    problems: list[str]  # each a sentence without its full stop

    @property
    def follows(self) -> Mask:
        return np.diff(self.time, prepend=self.time[0] - self.step) == self.step


def lay_out(frame: pd.DataFrame, unit: str, time: str, fields: Mapping[str, str], log: bool) -> Cells:
    """Returns the table as periods by units. `fields` maps each column wanted to the option that named it."""
    names, when = unit_labels(frame, unit, "unit"), periods(frame, time, "time")
    columns = {name: numbers(frame, name, field) for name, field in fields.items()}
    placed = (names != "") & np.isfinite(when.index)
    if not placed.any():
        raise InputError(f"No row has both {quoted(unit)} and {quoted(time)}. Check those columns.", "unit")
    unit_of, found = pd.factorize(names[placed], sort=True)
    times, period_of = np.unique(when.index[placed], return_inverse=True)
    units, shape = found.tolist(), (len(times), len(found))
    if len(times) > MAX_PERIODS or len(times) * len(units) > MAX_CELLS:
        raise InputError(
            f"{quoted(unit)} and {quoted(time)} give {len(units):,} places over {len(times):,} periods; the "
            f"most is {MAX_PERIODS:,} periods and {MAX_CELLS:,} place-periods. Check those columns.",
            "time",
        )
    cell = period_of * len(units) + unit_of
    rows = np.bincount(cell, minlength=shape[0] * shape[1]).reshape(shape)
    values, clash = {}, np.zeros(shape, dtype=bool)
    for name, column in columns.items():
        _check_size(name, column[placed], fields[name], log)
        values[name] = np.full(shape, np.nan)
        values[name].flat[cell] = column[placed]
        if rows.max() > 1:
            clash.flat[cell[values[name].flat[cell] != column[placed]]] = True

    def where(mask: Mask) -> str:
        places, moments = np.nonzero(mask.T)
        pairs = zip(places[:3], moments[:3], strict=True)
        shown = [f"{quoted(units[i])} in {when.label(times[t])}" for i, t in pairs]
        return listing([*shown, f"{len(places) - 3:,} more"] if len(places) > 3 else shown)

    problems = [f"There is more than one row for {where(rows > 1)}"] if rows.max() > 1 else []
    usable = ~clash
    for words, mask in _unusable(values, rows > 0, log):
        if mask.any():
            problems.append(f"{words} for {where(mask)}")
            usable &= ~mask
    gaps = np.diff(times)
    step = float(gaps.min()) if len(gaps) else 1.0
    for gap in np.flatnonzero(gaps > step)[:3]:
        problems.append(f"No place has a row for {when.label(times[gap] + step)}")
    stray = ~placed & np.isfinite(list(columns.values())).any(axis=0)
    if stray.any():
        numbered = listing((str(row + 1) for row in np.flatnonzero(stray)), 5)
        problems.append(f"{quoted(unit)} or {quoted(time)} is empty in data row {numbered}")
    return Cells(units, times, step, when.label, values, usable, problems)


def _unusable(values: Mapping[str, Array], present: Mask, log: bool) -> Iterator[tuple[str, Mask]]:
    yield "There is no row", ~present
    for name, table in values.items():
        yield f"{quoted(name)} is missing", present & ~np.isfinite(table)
        if log:
            yield f"{quoted(name)} is zero or negative, so has no logarithm,", table <= 0


def _check_size(name: str, column: Array, field: str, log: bool) -> None:
    sizes = np.abs(column[np.isfinite(column)])
    if not len(sizes):
        raise InputError(f"{quoted(name)} holds no numbers. Choose another column.", field)
    if not log and sizes.max() and not _SIZES[0] < sizes.max() < _SIZES[1]:
        raise InputError(
            f"The largest value of {quoted(name)} is {figures(sizes.max())} in size. Rescale the column.",
            field,
        )
