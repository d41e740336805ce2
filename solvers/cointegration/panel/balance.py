"""Finding the largest balanced panel: the units and unbroken run of periods with the most usable cells."""

import numpy as np

from solvers.results import Mask


def largest_block(usable: Mask, follows: Mask, min_periods: int, min_units: int) -> tuple[slice, Mask] | None:
    """Returns the periods and units of the largest full block of a (T, N) mask; on a tie, the latest.

    `follows[t]` says that period t comes straight after period t - 1 in the calendar.
    """
    counts = np.arange(1, usable.shape[1] + 1)
    runs = np.zeros(usable.shape[1], dtype=int)
    best, most = None, 1
    for end, row in enumerate(usable):
        # A block that ends here and holds k units is as long as the k-th longest run.
        runs = (runs * follows[end] + 1) * row
        lengths = np.sort(runs)[::-1]
        cells = lengths * counts * (lengths >= min_periods) * (counts >= min_units)
        if cells.max() >= most:
            most, length = cells.max(), int(lengths[cells.argmax()])
            best = slice(end + 1 - length, end + 1), runs >= length
    return best
