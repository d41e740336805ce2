"""The log of the bivariate normal distribution function, with its derivatives, far into the tails.

Owen's (1956) T function is fast, but its error is absolute. Small probabilities are instead integrated in
logs, as ∫ φ(x) Φ((b - ρx) / √(1 - ρ²)) dx up to a, by a double-exponential rule.
"""

import numpy as np
from scipy import special

from solvers.copula.families.jet import COLUMNS, LOG_ROOT_TWO_PI, ROWS, Jet
from solvers.results import Array

_SMALL = 1e-6
_GRID, _SPACING = np.linspace(-3.2, 4.8, 81, retstep=True)
_NODES = np.exp(_GRID - np.exp(-_GRID))
_LOG_WEIGHTS = np.log(_SPACING * _NODES * (1 + np.exp(-_GRID)))


def conditional_score(v1: Jet, v2: Jet, correlation: Jet) -> Jet:
    """Returns (v1 - ρ v2) / √(1 - ρ²), written out for speed.

    The arguments must be the variables, in either order.
    """
    a, b, rho = v1.value, v2.value, float(correlation.value[0])
    one, two = (int(v.first[:, 0].argmax()) for v in (v1, v2))
    k = (1 - rho**2) ** -0.5
    first, second = np.empty((3, len(a))), np.zeros((6, len(a)))
    first[one], first[two], first[2] = k, -rho * k, (rho * a - b) * k**3
    second[2 + 2 * one], second[2 + 2 * two] = rho * k**3, -(k**3)
    second[5] = a * k**3 + 3 * rho * k**2 * first[2]
    return Jet((a - rho * b) * k, first, second)


def log_bivariate_normal(v1: Jet, v2: Jet, correlation: Jet) -> Jet:
    """Returns ln Φ2(v1, v2; ρ). The arguments must be the three variables themselves."""
    a, b, rho = v1.value, v2.value, float(correlation.value[0])
    spread = np.sqrt(1 - rho**2)
    value = _log_probability(a, b, rho, spread)
    za, zb = (a - rho * b) / spread, (b - rho * a) / spread
    # Each derivative of Φ2 is divided by Φ2; that in ρ is the density (Plackett 1954).
    da = np.exp(special.log_ndtr(zb) - a * a / 2 - LOG_ROOT_TWO_PI - value)
    db = np.exp(special.log_ndtr(za) - b * b / 2 - LOG_ROOT_TWO_PI - value)
    dr = np.exp(-(a * a + zb * zb) / 2 - 2 * LOG_ROOT_TWO_PI - value) / spread
    drr = dr * (rho + za * zb) / spread**2
    first = np.array([da, db, dr])
    second = np.array([-a * da - rho * dr, dr, -dr * za / spread, -b * db - rho * dr, -dr * zb / spread, drr])
    return Jet(value, first, second - first[ROWS] * first[COLUMNS])


def _log_probability(a: Array, b: Array, rho: float, spread: float) -> Array:
    # Owen's formula divides by each score.
    a, b = (np.where(np.abs(v) < 1e-100, 1e-100, v) for v in (a, b))
    probability = (
        (special.ndtr(a) + special.ndtr(b) - (a * b < 0)) / 2
        - special.owens_t(a, (b - rho * a) / (a * spread))
        - special.owens_t(b, (a - rho * b) / (b * spread))
    )
    value: Array = np.log(np.maximum(probability, _SMALL))
    tail = probability < _SMALL
    if tail.any():
        value[tail] = _log_tail(np.minimum(a, b)[tail, None], np.maximum(a, b)[tail, None], rho, spread)
    return value


def _log_tail(low: Array, high: Array, rho: float, spread: float) -> Array:
    mills = np.sqrt(2 / np.pi) / special.erfcx((rho * low - high) / (spread * np.sqrt(2)))
    # The nodes are spaced by how fast the integrand falls away from its upper limit.
    scale = 1 / (1 + np.abs(low + rho * mills / spread))
    x = low - scale * _NODES
    terms = special.log_ndtr((high - rho * x) / spread) - x * x / 2 + _LOG_WEIGHTS + np.log(scale)
    return np.asarray(np.logaddexp.reduce(terms, axis=1) - LOG_ROOT_TWO_PI)
