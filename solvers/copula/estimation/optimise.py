"""Full-information maximum likelihood, from several starts.

The likelihood is not concave: dependence between the errors and the cross effects can explain the same
pattern, and each explanation may have its own peak. So each start holds γ1, γ2 and ρ at different values until
the other parameters have settled, then lets them go. Standard errors come from the observed information.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from solvers.copula.estimation.likelihood import Likelihood, Point
from solvers.copula.estimation.newton import Climb, climb, information, polish
from solvers.copula.families.copulas import FAMILIES, Family
from solvers.errors import InputError
from solvers.results import Array, Mask, Progress, Result, no_progress

_BINDING = 1e-3  # 1 - γ1γ2 below this counts as on the edge of coherence


@dataclass(frozen=True, kw_only=True, eq=False)
class Solution(Result):
    """The highest peak found. `theta` is [σ1, σ1γ1, σ1β1..., σ2, σ2γ2, σ2β2..., ρ].

    `covariance` is NaN for parameters that are fixed or on a boundary, and throughout when errors were not
    asked for or the peak is flat. `gradient_norm` is the largest slope among the parameters free to move.
    """

    theta: Array
    covariance: Array
    loglik: float
    converged: bool
    gradient_norm: float
    iterations: int
    start_logliks: tuple[float, ...]
    on_boundary: bool
    coherence_binding: bool
    ends: tuple[Array, ...] = ()  # θ at each of `start_logliks`


def maximise(
    c: Array,
    s: Array,
    X1: Array,
    X2: Array,
    family: Family | str,
    *,
    structural: bool = True,
    starts: int | None = None,
    warm: Solution | None = None,
    abandon: Callable[[Point], bool] | None = None,
    errors: bool = True,
    progress: Progress = no_progress,
) -> Solution:
    """Fits both equations. X1 and X2 include the constant; c and s should be of order 1.

    `starts` is the number of fresh starts: by default five (three in the reduced form), or none beside a
    usable `warm`, whose `theta` must follow the columns of this X1 and X2. `abandon` sees each point of
    the climb from `warm`, and may end it.
    """
    family = FAMILIES[family] if isinstance(family, str) else family
    likelihood = Likelihood(c, s, X1, X2, family)
    free = np.ones(likelihood.size, dtype=bool)
    free[likelihood.cross] = structural
    resumed = _resume(likelihood, warm, free)
    count = (starts or 0) if resumed is not None else (starts or None)
    fresh = _starts(family, structural)[:count]

    climbs = (
        [] if resumed is None else [climb(likelihood, resumed, free, partial(progress, 0.0), abandon=abandon)]
    )
    guess = np.concatenate([_least_squares(c, X1), _least_squares(s, X2)]) if fresh else np.empty(0)
    settling = np.append(free[:-1], False)
    settling[likelihood.cross] = False
    for number, (gamma1, gamma2, rho) in enumerate(fresh):
        heartbeat = partial(progress, number / len(fresh))
        theta = np.append(guess, rho)
        theta[likelihood.cross] = gamma1 * theta[0], gamma2 * theta[likelihood.split]
        point = likelihood.at(theta)
        if point is not None:
            held = climb(likelihood, point, settling, heartbeat, tolerance=5.0, limit=25)
            freed = climb(likelihood, held.point, free, heartbeat)
            climbs.append(freed._replace(iterations=held.iterations + freed.iterations))
    if not climbs:
        raise InputError("The likelihood cannot be computed for these data. Check them for extreme values.")
    progress(1.0)
    return _solution(likelihood, climbs, free, errors)


def _starts(family: Family, structural: bool) -> list[tuple[float, float, float]]:
    """Returns (γ1, γ2, ρ) for each start: no link, cross effects of opposite signs, then dependent errors."""
    weak, *strong = family.starts
    opposed = [(1.0, -1.0, weak), (-1.0, 1.0, weak)] if structural else []
    return [(0.0, 0.0, weak), *opposed, *((0.0, 0.0, rho) for rho in strong)]


def _resume(likelihood: Likelihood, warm: Solution | None, free: Mask) -> Point | None:
    if warm is None or len(warm.theta) != likelihood.size:
        return None
    theta = np.where(free, warm.theta, 0.0)
    theta[-1] = np.clip(theta[-1], *likelihood.family.bounds)
    return likelihood.at(theta)


def _least_squares(y: Array, X: Array) -> Array:
    """Returns one equation's rough starting values: least squares, adjusted for the share of zeros."""
    beta = np.linalg.lstsq(X.T @ X, X.T @ y)[0]
    share = max(float(np.mean(y > 0)), 0.02)
    spread = max(float(np.std(y - X @ beta)), 1e-6)
    # The index is centered so that it implies about the observed share of zeros.
    level = np.log(share / max(1 - share, 0.02)) / 1.7
    sigma = np.sqrt(share) / spread
    constant = np.linalg.lstsq(X.T @ X, X.sum(axis=0))[0]
    slopes = sigma * (beta - y.mean() * constant) / np.sqrt(share)
    return np.concatenate([[sigma, 0.0], slopes + level * constant])


def _solution(likelihood: Likelihood, climbs: list[Climb], free: Mask, errors: bool) -> Solution:
    # Among starts that reach the same height, one that converged is preferred.
    best = max(climbs, key=lambda each: each.point.value + 1e-6 * each.converged)
    point = polish(likelihood, best.point, free) if best.converged and len(climbs) > 1 else best.point
    on_boundary = bool(point.theta[-1] in likelihood.family.bounds)
    binding = likelihood.slack(point.theta) < _BINDING
    moving = np.append(free[:-1], not on_boundary)
    covariance = np.full((likelihood.size, likelihood.size), np.nan)
    if errors and best.converged:
        interior = moving.copy()
        interior[likelihood.cross] &= not binding
        values, vectors = information(point, interior)
        if values[0] > 0:
            covariance[np.ix_(interior, interior)] = (vectors / values) @ vectors.T
    return Solution(
        theta=point.theta,
        covariance=covariance,
        loglik=likelihood.loglik(point),
        converged=best.converged,
        gradient_norm=float(np.abs(point.gradient[moving]).max()),
        iterations=best.iterations,
        start_logliks=tuple(likelihood.loglik(each.point) for each in climbs),
        on_boundary=on_boundary,
        coherence_binding=binding,
        ends=tuple(each.point.theta for each in climbs),
    )
