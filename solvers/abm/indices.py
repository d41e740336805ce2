"""The height of a cliff and the persistence of spells, read off results however they were found."""

import numpy as np

from solvers.results import Array

# What follows a state that is rarer than this hangs on tails that the solver does not control.
RARE = 1e-9


def largest_fall(violations: Array) -> tuple[float, int, int]:
    """Returns DROP, the largest fall as a share of the population, and the resources at the ends of its window."""
    n = len(violations) - 1
    window = max(1, n // 20)
    falls = violations[:-window] - violations[window:]
    start = int(np.argmax(falls))
    return max(0.0, float(falls[start]) / n), start, start + window


def exit_chances(joint: Array, least: float = 0) -> tuple[float, float]:
    """Returns the chances of leaving the quiet bin (v < N/2) and the unruly one.

    A bin that is no likelier than `least` gets NaN.
    """
    half = len(joint) // 2
    quiet, unruly = (
        float(rows[:, other].sum() / rows.sum()) if rows.sum() > least else np.nan
        for rows, other in [(joint[:half], slice(half, None)), (joint[half:], slice(half))]
    )
    return quiet, unruly
