"""One climb of the likelihood by Newton's method, with ρ held inside its bounds.

Where the surface is not concave the Hessian's eigenvalues are taken in absolute value, so every step points
uphill (Nocedal and Wright, Numerical Optimization, section 3.4). SciPy's Newton methods take no bounds, bar
an interior-point one that never lands exactly on them.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from solvers.copula.estimation.likelihood import Likelihood, Point
from solvers.results import Array, Mask


class Climb(NamedTuple):
    """The point where one run of Newton's method ended, and whether it converged."""

    point: Point
    converged: bool
    iterations: int


def climb(
    likelihood: Likelihood,
    point: Point,
    free: Mask,
    heartbeat: Callable[[], None],
    *,
    tolerance: float = 1e-9,
    limit: int = 150,
    abandon: Callable[[Point], bool] | None = None,
) -> Climb:
    """Moves the `free` parameters until a step promises less than `tolerance` in log-likelihood."""
    for iteration in range(limit):
        heartbeat()
        if abandon and abandon(point):
            return Climb(point, False, iteration)
        step, concave = _step(likelihood, point, free)
        promised = point.gradient @ step / 2
        if promised < tolerance:
            return Climb(point, concave, iteration)
        better = _search(likelihood, point, step)
        if better is None:
            # Rounding in a long sum can hide the last sliver of gain.
            return Climb(point, bool(concave and promised < 1e-6), iteration)
        point = better
    return Climb(point, False, limit)


def polish(likelihood: Likelihood, point: Point, free: Mask) -> Point:
    """Returns the point one full step beyond a converged climb, so that the digits do not depend on the start.

    Rounding hides a gain this small, so the step is kept if it leaves less to gain.
    """
    step = _step(likelihood, point, free)[0]
    theta = point.theta + step
    theta[-1] = np.clip(theta[-1], *likelihood.family.bounds)
    trial = likelihood.at(theta)
    if trial is None or trial.value < point.value - 1e-9:
        return point
    further, concave = _step(likelihood, trial, free)
    return trial if concave and trial.gradient @ further < point.gradient @ step else point


def information(point: Point, free: Mask) -> tuple[Array, Array]:
    """Returns the eigenvalues of the information matrix scaled to a unit diagonal, and a matrix V.

    The inverse of the information is V diag(1 / eigenvalues) V'.
    """
    matrix = -point.hessian[np.ix_(free, free)]
    scale = 1 / np.sqrt(np.maximum(np.abs(np.diag(matrix)), 1e-12))
    values, vectors = np.linalg.eigh(matrix * np.outer(scale, scale))
    return values, vectors * scale[:, None]


def _step(likelihood: Likelihood, point: Point, free: Mask) -> tuple[Array, bool]:
    """Returns Newton's step, with ρ held where it would leave its bounds, and whether the surface is concave."""
    low, high = likelihood.family.bounds
    step, concave = _direction(point, free)
    rho = point.theta[-1]
    if (rho <= low and step[-1] < 0) or (rho >= high and step[-1] > 0):
        return _direction(point, np.append(free[:-1], False))
    return step, concave


def _direction(point: Point, free: Mask) -> tuple[Array, bool]:
    step, matrix = np.zeros(len(free)), -point.hessian[free][:, free]
    factor, solved, failed = lapack.dposv(matrix, point.gradient[free])
    if not failed and (np.diag(factor) ** 2 > 1e-6 * np.diag(matrix)).all():
        step[free] = solved  # clearly concave, so the eigenvalues are not needed
        return step, True
    values, vectors = information(point, free)
    step[free] = vectors @ (point.gradient[free] @ vectors / np.maximum(np.abs(values), 1e-12))
    return step, bool(values[0] > 1e-12)


def _search(likelihood: Likelihood, point: Point, step: Array) -> Point | None:
    """Backtracks from the full step, or from where it meets ρ's bound, to a sufficient rise."""
    rho, slope = point.theta[-1], point.gradient @ step
    edge = likelihood.family.bounds[int(step[-1] > 0)]
    reach = (edge - rho) / step[-1] if step[-1] else np.inf
    length = min(1.0, reach)
    for _ in range(30):
        theta = point.theta + length * step
        if length == reach:
            theta[-1] = edge
        trial = likelihood.at(theta)
        if trial is not None and trial.value > point.value + 1e-4 * length * slope:
            return trial
        length *= 0.4
    return None
