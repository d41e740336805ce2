"""Intervals and p-values from bootstrap draws (appendix A3.2.1 to A3.2.4).

Efron's BCa interval reads the draws at the levels Φ(z₀ + (z₀ + z) / (1 − a(z₀ + z))), where z is the usual
normal quantile, z₀ measures median bias and the acceleration a measures skewness. Its p-value is the level
at which the lower end touches zero.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr, ndtri

from solvers.results import Array
from solvers.trials.findings import Inference

_TAIL = 0.025
_TRIM = 0.01


def infer(estimate: float, draws: Array, acceleration: float, error: float, errors: Array) -> Inference:
    """Returns every interval and p-value for one statistic.

    `error` is its analytic standard error, and `errors` that in each draw.
    """
    low, high = bca(np.array([estimate]), draws[:, None], np.array([acceleration]))[:, 0]
    cut = int(_TRIM * len(draws))
    simple = float(draws.std(ddof=1))
    trimmed = float(np.sort(draws)[cut : len(draws) - cut].std(ddof=1))
    # Variation that is only rounding error supports no test.
    floor = 1e-10 * abs(estimate)
    varies = simple > floor
    analytic = varies and error > floor
    return Inference(
        estimate=float(estimate),
        std_error=simple,
        interval=(float(low), float(high)),
        p_value=inverted(estimate, draws, acceleration) if varies else None,
        simple_p_value=float(ndtr(-estimate / simple)) if varies else None,
        trimmed_std_error=trimmed,
        trimmed_p_value=float(ndtr(-estimate / trimmed)) if trimmed > floor else None,
        studentized_p_value=_studentized(estimate, draws, error, errors) if analytic else None,
        analytic_std_error=float(error) if np.isfinite(error) else None,
        analytic_p_value=float(ndtr(-estimate / error)) if analytic else None,
    )


def bca(estimates: Array, draws: Array, accelerations: Array) -> Array:
    """Returns the 95% interval (2, K) of K statistics from their draws (B, K).

    Draws that are NaN are left out.
    """
    bias = ndtri(_share_below(draws, estimates))
    shifted = bias + ndtri([[_TAIL], [1 - _TAIL]])
    # Past the pole of the transformation the end of the interval is the most extreme draw.
    levels = ndtr(bias + shifted / np.maximum(1 - accelerations * shifted, 1e-12))
    ordered, last = np.sort(draws, axis=0), np.maximum(np.isfinite(draws).sum(axis=0) - 1, 0)
    position = levels * last
    below = position.astype(np.intp)
    lower, upper = (np.take_along_axis(ordered, at, axis=0) for at in (below, np.minimum(below + 1, last)))
    return np.where(np.isfinite(estimates), lower + (position - below) * (upper - lower), np.nan)


def acceleration(jackknife: Array, strata: NDArray[np.intp]) -> Array:
    """Returns Efron's a for K statistics from leave-one-out values (G, K), each arm being a sample of its own."""
    squares, cubes = np.zeros((2, jackknife.shape[1]))
    for stratum in np.unique(strata):
        values = jackknife[strata == stratum]
        known = np.isfinite(values)
        size = np.maximum(known.sum(axis=0), 1)
        mean = np.where(known, values, 0).sum(axis=0) / size
        influence = np.where(known, mean - values, 0) * (size - 1) / size
        squares += (influence**2).sum(axis=0)
        cubes += (influence**2 * influence).sum(axis=0)
    scale = 6 * squares**1.5
    return np.divide(cubes, scale, out=np.zeros_like(cubes), where=scale > 0)


def _share_below(draws: Array, value: Array | float) -> Array:
    """Returns the share of draws below `value`.

    Ties count half, and the share stays half a draw inside 0 and 1 so that its quantile is finite.
    """
    size = np.maximum(np.isfinite(draws).sum(axis=0), 1)
    below = ((draws < value).sum(axis=0) + (draws <= value).sum(axis=0)) / 2
    return np.clip(below, 0.5, size - 0.5) / size


def inverted(estimate: float, draws: Array, acceleration: float) -> float:
    """Returns the p-value for a statistic of zero or less, by inverting the BCa interval."""
    bias = ndtri(_share_below(draws, estimate))
    gap = ndtri(_share_below(draws, 0.0)) - bias
    level = ndtr(gap / max(1 + acceleration * gap, 1e-12) - bias)
    resolution = 1 / (len(draws) + 1)
    return float(np.clip(level, resolution, 1 - resolution))


def _studentized(estimate: float, draws: Array, error: float, errors: Array) -> float:
    # Cross-multiplied, so that a draw whose error is zero needs no special case.
    beyond = (draws - estimate) * error >= estimate * errors
    return float((beyond.sum() + 1) / (len(draws) + 1))
