"""Finds values that jump implausibly from one period to the next.

A step is the log ratio of a unit's values in consecutive periods. Shifted columns and changed units show as
a large step in most units at once; a slipped decimal point as a huge step in one. Both are judged against
the column's usual step, so a series that is always erratic raises no alarm.
"""

from collections import defaultdict
from collections.abc import Callable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Array, Mask
from solvers.tables.columns import column, labels, periods
from solvers.text import exact, figures, listing, quoted

SHARED_FACTOR = 2.5  # unemployment in the typical US state doubled in 2020, and that was real
LONE_FACTOR = 7.0  # below ten, so that a slipped decimal point shows through a real change
_UNUSUAL = 10  # times the usual step
_SMALL_COUNT = 50  # counts below this multiply by chance, as do rates of so few tenths
_ERRATIC = 0.02  # with a greater share of huge steps, they are the column's nature
_FEWEST_UNITS, _FEWEST_STEPS, _MOST_WARNINGS = 3, 4, 5

Indices = NDArray[np.intp]


def jumps(frame: pd.DataFrame, unit: str, period: str) -> tuple[str, ...]:
    """Returns warnings that name the columns and periods with implausible jumps.

    A table that is no panel gets none.
    """
    try:
        unit, period = column(frame, unit), column(frame, period)
        names, time = labels(frame, unit), periods(frame, period)
    except InputError:
        return ()
    codes = pd.factorize(names)[0]
    before, after = _consecutive(codes, time.index, names != "")
    shared: dict[tuple[float, ...], list[str]] = defaultdict(list)
    lone = []
    for name in frame.select_dtypes("number").columns.drop([unit, period], errors="ignore"):
        values = frame[name].to_numpy(dtype=float, na_value=np.nan)
        start, end, steps = _steps(values, before, after)
        if len(steps) < _FEWEST_STEPS or np.abs(steps).max() < np.log(SHARED_FACTOR):
            continue
        when = time.index[end]
        breaks = _shared_breaks(steps, when)
        if breaks:
            shared[breaks].append(name)
        rest = np.flatnonzero(~np.isin(when, breaks))
        odd = rest[_lone_jumps(steps[rest], codes[end[rest]])]
        if len(odd):
            first, last = start[odd[0]], end[odd[0]]
            others = [f"{quoted(names[row])} in {time.label(time.index[row])}" for row in end[odd[1:4]]]
            lone.append(
                f"{quoted(name)} jumps from {_figure(values[first])} to {_figure(values[last])} for "
                f"{quoted(names[last])} between {time.label(time.index[first])} and "
                f"{time.label(time.index[last])}"
                + (f", and also for {_listed(others, len(odd) - 1)}" if others else "")
                + ". Check for a slipped decimal point or a gap in reporting."
            )
    found = [_shared_warning(columns, breaks, time.label) for breaks, columns in shared.items()] + lone
    if len(found) > _MOST_WARNINGS + 1:
        found[_MOST_WARNINGS:] = [f"At least {len(found) - _MOST_WARNINGS:,} more columns jump implausibly."]
    return tuple(found)


def _consecutive(codes: Indices, time: Array, named: Mask) -> tuple[Indices, Indices]:
    """Returns pairs of rows for one unit in consecutive periods.

    Repeated keys have no one value, so are left out.
    """
    rows = np.flatnonzero(named & np.isfinite(time))
    distinct, rank = np.unique(time[rows], return_inverse=True)
    keys, first, count = np.unique(
        codes[rows] * (len(distinct) + 1) + rank, return_index=True, return_counts=True
    )
    keys, rows = keys[count == 1], rows[first[count == 1]]
    adjacent = np.diff(keys) == 1
    return rows[:-1][adjacent], rows[1:][adjacent]


def _steps(values: Array, before: Indices, after: Indices) -> tuple[Indices, Indices, Array]:
    """Returns the pairs of rows whose ratio means something, and its log.

    None does in a series that crosses zero.
    """
    known = values[np.isfinite(values)]
    old, new = values[before], values[after]
    usable = (old > 0) & (new > 0) & np.isfinite(old) & np.isfinite(new) & ~np.any(known < 0)
    fractions = known % 1
    for scale in (1, 10):
        if np.allclose(fractions * scale, np.round(fractions * scale), rtol=0, atol=1e-9):
            usable &= np.maximum(old, new) >= _SMALL_COUNT / scale
            break
    return before[usable], after[usable], np.log(new[usable]) - np.log(old[usable])


def _shared_breaks(steps: Array, when: Array) -> tuple[float, ...]:
    """Returns the periods in which the typical unit jumps."""
    by_period = pd.Series(steps).groupby(when).agg(["median", "size"])
    size = by_period["median"].abs()
    large = (size >= np.log(SHARED_FACTOR)) & (by_period["size"] >= _FEWEST_UNITS)
    # A period with few of the units says little about most of them.
    large &= by_period["size"] >= by_period["size"].max() / 2
    calm = np.abs(steps[~np.isin(when, size.index[large])])
    if not len(calm) or large.sum() > max(2, len(size) / 10):  # seasons, not breaks
        return ()
    return tuple(size.index[large & (size > _UNUSUAL * np.median(calm))])


def _lone_jumps(steps: Array, codes: Indices) -> Indices:
    size = np.abs(steps)
    huge = size >= np.log(LONE_FACTOR)
    if not huge.any() or huge.sum() > max(2, _ERRATIC * len(size)):
        return np.empty(0, dtype=np.intp)
    own = pd.Series(size).groupby(codes).transform("median").to_numpy()
    return np.flatnonzero(huge & (size > _UNUSUAL * np.maximum(own, np.median(size))))


def _shared_warning(columns: list[str], breaks: tuple[float, ...], label: Callable[[float], str]) -> str:
    names = _listed([quoted(name) for name in columns[:20]], len(columns))
    when = _listed([label(index) for index in breaks[:6]], len(breaks))
    advice = "Columns may be shifted, or the unit of measurement changed"
    if len(breaks) == 2:
        first, last = label(breaks[0]), label(breaks[1] - 1)
        advice += f": check {first}" if first == last else f": check {first} to {last}"
    else:
        advice += ": check them"
    return (
        f"For most units, {names} {'jumps' if len(columns) == 1 else 'jump'} by a factor of "
        f"{SHARED_FACTOR} or more in {when}. {advice} against the source."
    )


def _listed(shown: list[str], total: int) -> str:
    return listing(shown + [f"{total - len(shown):,} more"] * (total > len(shown)))


def _figure(value: float) -> str:
    return figures(value, 4) if abs(value) >= 1000 else exact(float(f"{value:.4g}"))
