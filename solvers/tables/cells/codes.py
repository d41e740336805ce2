"""Finds numbers that stand for a missing value, though nobody has named them.

A code has a telltale shape, such as -9, 999 or -666666666, and stands apart from the column's other values.
A true extreme seldom has the shape, and the other values run up to a top-code.
"""

import re
import shlex
from collections import defaultdict
from typing import Any

import numpy as np

from solvers.results import Array
from solvers.tables.cells.gaps import as_option
from solvers.tables.dataset import Notes, Reading
from solvers.tables.layout.grid import written
from solvers.text import counted, listed, listing

_SHAPE = re.compile(
    r"-[1-9]|-?9+[5-9](\.9+)?|-?9{3,}[0-4]|-?9\.99+|-?([678])\2+(\.\2+)?|-([1-5])\4+|-?([1-5])\5{4,}|[89]|"
    r"-9+0+|-?(32767|2147483647)|-32768|-2147483648|-?[0-9.]+e\+(3\d|99|30\d)"
)
_FEWEST = 5  # other values, to judge by
_MOST_WARNINGS = 5


def find_codes(columns: dict[str, Any], reading: Reading, notes: Notes) -> None:
    """Warns of likely codes. One that can be nothing else is emptied, unless the user names the codes."""
    numeric = {name: values for name, values in columns.items() if isinstance(values, np.ndarray)}
    found: dict[tuple[float, bool], dict[str, int]] = defaultdict(dict)
    for name, values in numeric.items():
        for code, count, reach in _codes(values):
            certain = not reading.missing and code <= -99_999 and -code > 100 * reach
            found[code, certain][name] = count
            if certain:
                columns[name] = np.where(columns[name] == code, np.nan, columns[name])
    groups: dict[tuple[bool, tuple[str, ...]], list[float]] = defaultdict(list)
    for (code, certain), counts in found.items():
        groups[certain, tuple(counts)].append(code)
    for place, ((certain, names), codes) in enumerate(
        sorted(groups.items(), key=lambda item: not item[0][0])
    ):
        if place >= _MOST_WARNINGS and not certain:
            rest = dict.fromkeys(n for (sure, ns) in groups if not sure for n in ns)
            notes.warnings.append(f"More codes for --missing may be in {listed(rest)}.")
            break
        texts = [written(code) for code in codes]
        # The same number may be a real value in another column.
        shared = any(np.isin(values, codes).any() for name, values in numeric.items() if name not in names)
        entries = [f"{name}={text}" for name in names for text in texts] if shared else texts
        option, cells = as_option(entries), sum(sum(found[code, certain].values()) for code in codes)
        flag = f"--missing={shlex.quote(option if len(option) < 100 else ','.join(texts))}"
        advice = (
            f"Such a number is a code, and was read as missing. Confirm it with {flag}."
            if certain
            else f"It was kept as a number. If it is a code for a missing value, use {flag}."
        )
        notes.warn(
            f"In {listed(names, 4)}, {listing(texts)} {'stands' if len(texts) == 1 else 'stand'} apart from the "
            f"other values, in {counted(cells, 'cell')}. {advice}",
            {f"Read {listing(texts)} as missing": {"missing": option}},
        )


def _codes(values: Array) -> list[tuple[float, int, float]]:
    """Returns each code, how often it comes, and the largest size of the other values."""
    if not any(_shaped(end.reduce(values)) for end in (np.fmin, np.fmax)):
        return []
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    # The low end is judged without what may be codes at the high end, and the other way round.
    top = len(distinct) - _run(distinct[::-1], 99)
    low = _apart(-distinct[:top][::-1], counts[:top][::-1], -1)
    high = _apart(distinct[low:], counts[low:], 1)
    real = distinct[low : len(distinct) - high]
    ends = [*range(low), *range(len(distinct) - high, len(distinct))]
    return [(float(distinct[i]), int(counts[i]), float(np.abs(real[[0, -1]]).max())) for i in ends]


def _shaped(value: float) -> bool:
    return bool(_SHAPE.fullmatch(written(value)))


def _run(ordered: Array, least: float) -> int:
    """Returns how many of the first values have a code's shape, and are at least `least`."""
    return next((i for i, value in enumerate(ordered[:12]) if value < least or not _shaped(value)), 0)


def _apart(distinct: Array, counts: Any, sign: int) -> int:
    """Returns how many of the highest values are codes.

    For the lowest, the values come negated and `sign` is -1.
    """
    run = next((i for i, v in enumerate(distinct[:-13:-1]) if v <= 0 or not _shaped(sign * v)), 0)
    for size in range(run, 0, -1):
        real, weights, cells = distinct[:-size], counts[:-size], int(counts[-size:].max())
        if weights.sum() < _FEWEST:
            continue
        code = distinct[-size]
        if (
            sign < 0 and real[-1] <= 0 and _alone_below_zero(code, cells, -real[::-1], weights[::-1])
        ) or _far(code, cells, real, weights):
            return size
    return 0


def _far(code: float, cells: int, real: Array, weights: Any) -> bool:
    gap, span = code - real[-1], max(real[-1] - real[0], abs(real[-1]) / 10)
    if code < 10:  # beside answers on a short scale
        return cells >= 3 and gap >= 3 and 1 < len(real) == span + 1 <= 5 and weights.min() >= 3
    if cells == 1:
        return gap > (3 if code >= 999 else 6) * span and code >= 98
    tail = real[-1] - real[-5:][0]
    return len(real) > 1 and (gap > 2 * span or (cells >= 3 and gap > span / 2 and gap > 4 * tail))


def _alone_below_zero(size: float, cells: int, real: Array, weights: Any) -> bool:
    """Returns whether -size is a code in a column that is otherwise never negative."""
    if size >= 66:
        return size >= 97 or cells > 1
    if cells == 1:
        return real[0] >= 20 * size and weights.sum() >= 20
    fractions = len(real) >= 10 and (real % 1 != 0).mean() > 0.7
    sparse = len(real) >= 10 and weights[(real > 0) & (real <= 20 * size)].sum() < cells
    return sparse or (cells >= 3 and (fractions or real[0] + size >= 5))
