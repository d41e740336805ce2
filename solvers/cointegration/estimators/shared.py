"""What the slope estimators share: the within transformation, the iteration and its stopping rule."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.results import Array

# `estimate` scales every variable to unit spread, so the tolerance does not depend on the data's units.
TOLERANCE = 1e-8
MAX_UPDATES = 200
_RUNAWAY = 1e12


class Solution(NamedTuple):
    """An estimator's slopes and their covariance, for variables scaled to unit spread."""

    slopes: Array
    covariance: Array
    iterations: int = 0
    converged: bool = True


# An estimator made ready on one panel. It takes the place whose outcome each place is to be given.
Order = NDArray[np.intp] | slice
Refit = Callable[[Order], Solution]


def centred(a: Array) -> Array:
    """Returns each series less its mean over time."""
    return np.asarray(a - a.mean(axis=0))


def pooled(a: Array, b: Array) -> Array:
    """Returns the sum of a_it b_it' over periods and units, for (T, N, J) and (T, N, K) arrays."""
    cells = a.shape[0] * a.shape[1]
    return a.reshape(cells, a.shape[2]).T @ b.reshape(cells, b.shape[2])


def by_unit(a: Array, b: Array) -> Array:
    """Returns the sum of a_it b_it' over periods, as (N, J, K)."""
    return a.transpose(1, 2, 0) @ b.transpose(1, 0, 2)


def least_squares(y: Array, x: Array) -> Array:
    """Returns pooled slopes, without an intercept."""
    return np.asarray(np.linalg.solve(pooled(x, x), np.tensordot(y, x, 2)), dtype=float)


def residuals(y: Array, x: Array, slopes: Array) -> Array:
    return y - (x.reshape(y.size, -1) @ slopes).reshape(y.shape)


def iterate(
    update: Callable[[Array], Array], start: Array, limit: int, tolerance: float
) -> tuple[Array, int, bool]:
    """Repeats `update` until the slopes settle.

    Returns the slopes, the number of updates, and whether they settled.
    """
    slopes = start
    for count in range(1, limit + 1):
        previous, slopes = slopes, update(slopes)
        step = np.abs(slopes - previous).max()
        if step < tolerance:
            return slopes, count, True
        if not step < _RUNAWAY:
            return previous, count, False
    return slopes, limit, False
