"""The two other ways of treating missing income (García, Bennhoff, Leaf and Heckman, A3.4).

Both fill in only periods in which a person is known to be alive. Matching also forecasts past the trial's end.
"""

import numpy as np

from solvers.errors import InputError
from solvers.results import Array, Mask

_NEIGHBOURS = 5
_MOST_PAIRS = 500_000_000  # participants by donors by periods


def interpolate(income: Array, living: Mask, periods: Array) -> Array:
    """Returns (n, A) incomes with a straight line across each gap.

    Nothing is added before or after a person's record.
    """
    filled = income.copy()
    for row, alive in zip(filled, living, strict=True):
        seen = ~np.isnan(row) & alive
        if seen.any():
            row[alive] = np.interp(periods[alive], periods[seen], row[seen], np.nan, np.nan)
    return filled


def match(income: Array, living: Mask, donors: Array, donors_alive: Mask, end: int) -> Array:
    """Returns incomes with each gap filled by the mean of the nearest donors who were observed in that period.

    Nearness is the mean squared difference over shared periods. From period `end` on nobody in the trial is
    followed, so the donors' deaths count, as zeros.
    """
    if income.size * len(donors) > _MOST_PAIRS:
        raise InputError("There are too many donors to match. Use a random sample of them.", "donor")
    usable = ~np.isnan(donors) & (donors_alive | (np.arange(income.shape[1]) >= end))
    filled = income.copy()
    for row, alive in zip(filled, living, strict=True):
        seen, gaps = ~np.isnan(row) & alive, np.flatnonzero(np.isnan(row) & alive)
        shared = usable[:, seen]
        squares = np.where(shared, (donors[:, seen] - row[seen]) ** 2, 0).sum(axis=1)
        distance = np.where(shared.any(axis=1), squares / np.maximum(shared.sum(axis=1), 1), np.inf)
        for period in gaps:
            pool = np.flatnonzero(usable[:, period] & np.isfinite(distance))
            if len(pool):
                rank = min(_NEIGHBOURS, len(pool)) - 1
                # Ties all count, so that the order of the rows does not matter.
                near = pool[distance[pool] <= np.partition(distance[pool], rank)[rank]]
                row[period] = donors[near, period].mean()
    return filled
