"""Detects when a few households dominate a result, as when one murder outweighs everything else.

The bootstrap can only redraw the rare events that happened, so its intervals are then too narrow.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.results import Array

_MOST = 10  # and no more than a fifth of the households
_TIMES = 40  # their mean square over the others': about six standard deviations out

FEW_CARRY = "When a few people carry the result, its interval is too narrow and its p-values are unreliable."


def dominant_households(influence: Array, estimate: float) -> NDArray[np.intp]:
    """Returns the fewest households that make half of the estimate's variance and dwarf the rest; usually none."""
    squares = influence**2
    total = squares.sum()
    order = np.argsort(-squares, kind="stable")[: min(_MOST, len(squares) // 5)]
    theirs, count = np.cumsum(squares[order]), np.arange(1, len(order) + 1)
    dwarf = theirs / count > _TIMES * (total - theirs) / (len(squares) - count)
    enough = count[dwarf & (theirs >= total / 2) & (np.sqrt(total) > 1e-10 * abs(estimate))]
    return order[: enough[0] if len(enough) else 0]
