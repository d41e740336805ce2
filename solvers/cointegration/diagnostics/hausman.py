"""Westerlund's (2008) Durbin-Hausman tests of no cointegration, allowing for common factors.

Each unit's Δy is regressed on its own Δx; common factors are removed and the remainder is cumulated. Its
autoregressive root is then estimated by least squares and by instrumental variables. The two agree under a
unit root and part otherwise, so large values reject. The panel test pools the root; the group test does not.

The normal limit needs N/T small and rejects too often otherwise. The bootstrap rebuilds the residuals with a
unit root, keeping the factors, each unit's own shocks and one pooled autoregression of the differences.

Neither test sees a unit root in the factors that were removed, so those are tested too.
"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import ndtr

from solvers.cointegration.components import bandwidth, bartlett_weights
from solvers.cointegration.diagnostics.criteria import LEVEL, ROUNDING, count_factors
from solvers.cointegration.diagnostics.unit_roots import may_trend
from solvers.cointegration.options import Options
from solvers.errors import InputError
from solvers.results import Array, Progress, Result, no_progress

# Means and variances of the limits, panel then group: Westerlund (2008).
_MEANS = np.array([[1 / 0.5005], [5.5464]])
_VARIANCES = np.array([[0.3348 / 0.5005**4], [36.7673]])
_BURN_IN = 20
_BATCH_CELLS = 100_000
_SIEVE_LAGS = 4
_PILOTS = 2
_PILOT_CELLS = 15_000
_LARGEST_ROOT = 0.99
# The changes' long-run variance over their variance. Without a floor, the null would mimic a stationary series.
_LEAST_LASTING = 0.22


@dataclass(frozen=True, kw_only=True, eq=False)
class DurbinHausman(Result):
    """One of Westerlund's Durbin-Hausman tests, whose null is that there is no cointegration.

    Attributes
    ----------
    statistic : float
        The standardized statistic. Large values reject.
    raw_statistic : float
        The statistic before standardizing.
    p_value : float
        The p-value from the normal limit, which rejects too often in short panels.
    bootstrap_p_value : float or None
        The p-value from the bootstrap, if one was run.
    factors : int
        The number of common factors removed from the residuals.
    cointegrated : bool
        Whether the null is rejected at 5%, by the bootstrap if one was run.
    common_trend : bool
        Whether the factors that were removed may have a unit root. Any link then holds only up to that trend.
    """

    statistic: float
    raw_statistic: float
    p_value: float
    bootstrap_p_value: float | None
    factors: int
    cointegrated: bool
    common_trend: bool = False


def durbin_hausman(
    y: Array, x: Array, options: Options, progress: Progress = no_progress
) -> tuple[DurbinHausman, DurbinHausman]:
    """Returns the panel test and the group test, for y of shape (T, N) and x of shape (T, N, K)."""
    basis = np.linalg.qr(np.diff(x, axis=0).transpose(1, 0, 2)).Q
    residuals = _residuals(np.diff(y, axis=0)[None], basis)
    factors = (
        count_factors(residuals[0], options.kmax)[options.criterion]
        if options.factors is None
        else options.factors
    )
    remainder = _without_factors(residuals, factors)
    if ((remainder**2).sum(axis=1) <= ROUNDING * (residuals**2).sum(axis=1)).any():
        raise InputError(
            f"With {factors} common factor(s), some places have no movement of their own left to test. Check "
            "that the outcome differs between places, or use fewer factors.",
            "factors",
        )
    units = y.shape[1]
    raw = _statistics(remainder)
    standard = (np.sqrt(units / _VARIANCES) * (raw / units - _MEANS))[:, 0]
    simulated: list[float | None] = [None, None]
    if options.bootstrap:
        draws = _bootstrap(residuals[0], remainder[0], basis, factors, options, progress)
        simulated = ((1 + (draws >= raw).sum(axis=1)) / (1 + options.bootstrap)).tolist()
    common_trend = may_trend(residuals[0], factors, options.lags)
    panel, group = (
        DurbinHausman(
            statistic=float(z),
            raw_statistic=float(value),
            p_value=float(ndtr(-z)),
            bootstrap_p_value=p,
            factors=factors,
            cointegrated=bool((ndtr(-z) if p is None else p) <= LEVEL),
            common_trend=common_trend,
        )
        for z, value, p in zip(standard, raw[:, 0], simulated, strict=True)
    )
    return panel, group


# Below, panels are stacked as (draws, n, N), so that the data and the bootstrap share one path.


def _residuals(changes: Array, basis: Array) -> Array:
    fitted = basis @ (basis.mT @ np.ascontiguousarray(changes.T))
    return changes - fitted.T


def _without_factors(panels: Array, factors: int) -> Array:
    if not factors:
        return panels
    if panels.shape[1] > panels.shape[2]:
        return _without_factors(panels.mT, factors).mT
    leading = np.linalg.eigh(panels @ panels.mT).eigenvectors[..., -factors:]
    return panels - leading @ (leading.mT @ panels)


def _statistics(changes: Array) -> Array:
    """Returns DHp and DHg before standardizing, as (2, draws)."""
    now = changes.cumsum(axis=1)
    before = now - changes
    a, b, c = _dot(before, before), _dot(before, now), _dot(now, now)
    variance, long_run = _variances(now - (b / a)[:, None] * before)
    with np.errstate(divide="ignore"):  # b = 0 is as far from a unit root as can be
        group = (long_run / variance**2 * (c / b - b / a) ** 2 * a).sum(axis=1)
    a, b, c = a.sum(axis=1), b.sum(axis=1), c.sum(axis=1)
    variance, long_run = _variances(now - (b / a)[:, None, None] * before)
    panel = long_run.mean(axis=1) / variance.mean(axis=1) ** 2 * (c / b - b / a) ** 2 * a
    return np.stack([panel, group])


def _variances(shocks: Array) -> tuple[Array, Array]:
    """Returns each unit's variance and Bartlett long-run variance."""
    rows = shocks.shape[1]
    weights = bartlett_weights(bandwidth(rows + 1))
    variance = _dot(shocks, shocks)
    serial = sum(weight * _dot(shocks[:, j:], shocks[:, :-j]) for j, weight in enumerate(weights, 1))
    return variance / rows, (variance + 2 * serial) / rows


def _dot(first: Array, second: Array) -> Array:
    return np.einsum("btn,btn->bn", first, second)


def _bootstrap(
    residuals: Array, remainder: Array, basis: Array, factors: int, options: Options, progress: Progress
) -> Array:
    rows, units = remainder.shape
    common, random = residuals - remainder, np.random.default_rng(options.seed)

    def rebuilt(sieve: Array, count: int) -> Array:
        shocks = sliding_window_view(remainder, len(sieve), axis=0) @ sieve[::-1]
        shocks -= shocks.mean(axis=0)
        picks = random.integers(len(shocks), size=(_BURN_IN + rows, count, units))
        own = shocks.take(picks * units + np.arange(units))
        for t in range(1, len(own)):
            for lag, weight in enumerate(sieve[1 : t + 1], 1):
                own[t] -= weight * own[t - lag]
        return _without_factors(_residuals(own[_BURN_IN:].swapaxes(0, 1) + common, basis), factors)

    # Taking out slopes and factors weakens the serial correlation. Pilot runs measure by how much.
    lags = max(1, min(_SIEVE_LAGS, rows // 8))
    seen = _autoregression(remainder[None], lags)
    sieve = _admissible(seen)
    for _ in range(_PILOTS):
        pilot = _autoregression(rebuilt(sieve, -(-_PILOT_CELLS // remainder.size)), lags)
        sieve = _admissible(sieve + seen - pilot)

    batch = max(1, _BATCH_CELLS // remainder.size)
    statistics = []
    for done in range(0, options.bootstrap, batch):
        progress(done / options.bootstrap)
        statistics.append(_statistics(rebuilt(sieve, min(batch, options.bootstrap - done))))
    return np.concatenate(statistics, axis=1)


def _autoregression(panels: Array, lags: int) -> Array:
    """Returns the lag polynomial (1, -a_1, ...) that fits every unit at once, each scaled alike."""
    rows, size = panels.shape[1], np.linalg.norm(panels, axis=1, keepdims=True)
    scaled = panels / np.where(size > 0, size, 1)
    terms = np.stack([scaled[:, lags - j : rows - j].ravel() for j in range(lags + 1)])
    gram = terms @ terms.T
    return np.append(1, -np.linalg.lstsq(gram[1:, 1:], gram[1:, 0])[0])


def _admissible(polynomial: Array) -> Array:
    """Returns the lag polynomial, damped until the changes are stationary and enough of each one lasts."""
    powers, circle = np.arange(len(polynomial)), np.exp(1j * np.linspace(0, np.pi, 64))
    largest = max(_LARGEST_ROOT, np.abs(np.roots(polynomial)).max())
    polynomial = polynomial * (_LARGEST_ROOT / largest) ** powers
    while True:
        spectrum = np.abs(np.polyval(polynomial, circle)) ** -2
        if not spectrum[0] < _LEAST_LASTING * spectrum.mean():
            return polynomial
        polynomial = polynomial * 0.98**powers
