"""A single Tobit, y = max(0, Xβ + u) with normal u, by Newton's method.

In Olsen's (1978) terms, v = σy - X(σβ) with σ the reciprocal of u's standard deviation, the likelihood of one
equation is concave, so one start is enough.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from solvers.copula.families.jet import LOG_ROOT_TWO_PI
from solvers.results import Array, Result


@dataclass(frozen=True, kw_only=True, eq=False)
class Tobit(Result):
    """A fitted Tobit: its coefficients, the standard deviation of its error, and its log-likelihood."""

    coefficients: Array
    sd: float
    loglik: float
    converged: bool


def fit_tobit(y: Array, X: Array) -> Tobit:
    """Fits a Tobit of y on X, which includes the constant.

    y must have both zeros and positive values, or at least vary.
    """
    seen = y > 0
    count = int(seen.sum())
    design = np.column_stack([-X, y])
    scales = np.sqrt(np.mean(design**2, axis=0))
    design = design / scales
    zeros = design[~seen]
    # The positive rows enter only through their cross-products.
    products = design[seen].T @ design[seen]

    def loglik(theta: Array) -> float:
        if theta[-1] <= 0:
            return -np.inf
        density = count * (np.log(theta[-1] / scales[-1]) - LOG_ROOT_TWO_PI) - theta @ products @ theta / 2
        return float(density + special.log_ndtr(zeros @ theta).sum())

    theta = np.append(np.zeros(X.shape[1]), 1.0)
    value, converged = loglik(theta), False
    for _ in range(100):
        z = zeros @ theta
        ratio = mills_ratio(z)
        gradient = zeros.T @ ratio - products @ theta
        curvature = products + (zeros.T * (ratio * (ratio + z))) @ zeros
        gradient[-1] += count / theta[-1]
        curvature[-1, -1] += count / theta[-1] ** 2
        step = np.linalg.lstsq(curvature, gradient, rcond=1e-13)[0]
        if converged := bool(gradient @ step < 1e-9):
            break
        for length in 0.5 ** np.arange(30):
            if (trial := loglik(theta + length * step)) >= value:
                theta, value = theta + length * step, trial
                break
        else:
            break
    theta = theta / scales
    return Tobit(
        coefficients=theta[:-1] / theta[-1], sd=float(1 / theta[-1]), loglik=value, converged=converged
    )


def mills_ratio(z: Array) -> Array:
    """Returns φ(z) / Φ(z), accurate in both tails."""
    return np.asarray(np.sqrt(2 / np.pi) / special.erfcx(-np.minimum(z, 35) / np.sqrt(2)))


def censored_mean(index: Array, sd: float) -> Array:
    """Returns E max(0, index + u), for normal u."""
    z = index / sd
    return np.asarray(index * special.ndtr(z) + sd * np.exp(-z * z / 2 - LOG_ROOT_TWO_PI))
