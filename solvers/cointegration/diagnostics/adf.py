"""Augmented Dickey-Fuller t-ratios for many series at once, with simulated p-values.

Δs_t is regressed on s_{t-1} and p lagged differences. The p-value is the share of Gaussian random walks of
the same length whose t-ratio is lower: asymptotic tables make the pooled test too cautious in short panels.
"""

import math
from functools import lru_cache

import numpy as np

from solvers.cointegration.diagnostics.criteria import ROUNDING
from solvers.results import Array

_WALKS = 100_000
_BATCH = 2_000
_LONGEST = 200  # beyond this length the distribution has settled
_SPARE = 5  # residual degrees of freedom that the lags must leave


def default_lags(periods: int, units: int) -> int:
    """Returns the number of lags by Bai and Ng's rule, 4 ceil((min(N, T)/100)^¼)."""
    return 4 * math.ceil((min(periods, units) / 100) ** 0.25)


def affordable_lags(length: int, wanted: int) -> int:
    """Returns `wanted`, or as many lags as a short series can support if that is fewer."""
    return max(0, min(wanted, (length - 3 - _SPARE) // 2))


def chosen_lags(series: Array, most: int, *, intercept: bool) -> int:
    """Returns the number of lags, up to `most`, chosen by the BIC of one regression that pools the columns."""
    terms = _terms(series, most, intercept)
    size = np.linalg.norm(terms[-1], axis=0)
    flat = (terms / np.where(size > 0, size, np.inf)).reshape(len(terms), -1)
    gram, cells = flat @ flat.T, flat.shape[1]
    scores = []
    for lags in range(most + 1):
        used = [*range(lags), most]
        explained = gram[-1, used] @ np.linalg.lstsq(gram[np.ix_(used, used)], gram[used, -1])[0]
        scores.append(cells * math.log(max(gram[-1, -1] - explained, ROUNDING)) + lags * math.log(cells))
    return int(np.argmin(scores))


def t_ratios(series: Array, lags: int, *, intercept: bool) -> Array:
    """Returns the t-ratio for each column of an (m, N) array; NaN where the regression is degenerate."""
    terms = _terms(series, lags, intercept)
    rows = terms.shape[1]
    gram = np.einsum("itn,jtn->ijn", terms, terms)
    floors = ROUNDING * np.einsum("iin->in", gram)
    # Eliminating the lags leaves a simple regression in every column at once.
    for floor in floors[:lags]:
        pivot = np.where(gram[0, 0] > floor, gram[0, 0], np.inf)
        gram = gram[1:, 1:] - gram[1:, :1] * (gram[:1, 1:] / pivot)
    level = np.where(gram[0, 0] > floors[-2], gram[0, 0], np.nan)
    residual = gram[1, 1] - gram[0, 1] ** 2 / level
    variance = np.where(residual > floors[-1], residual, np.nan) / (rows - lags - 1 - intercept)
    return gram[0, 1] / np.sqrt(level * variance)


def p_values(ratios: Array, length: int, lags: int, *, intercept: bool) -> Array:
    """Returns left-tail probabilities of t-ratios from series of this length, under a unit root."""
    null = _null_distribution(min(length, _LONGEST), lags, intercept)
    return np.where(np.isnan(ratios), np.nan, (1 + np.searchsorted(null, ratios)) / (1 + len(null)))


def _terms(series: Array, lags: int, intercept: bool) -> Array:
    """Returns the lagged changes, the lagged level and the change, as (lags + 2, rows, N)."""
    changes = np.diff(series, axis=0)
    lagged = [changes[lags - j : -j] for j in range(1, lags + 1)]
    terms = np.stack([*lagged, series[lags:-1], changes[lags:]])
    if intercept:
        terms -= terms.mean(axis=1, keepdims=True)
    return terms


@lru_cache(maxsize=32)
def _null_distribution(length: int, lags: int, intercept: bool) -> Array:
    # A statistical table, so it has its own seed and does not move with the user's.
    random = np.random.default_rng(0)
    walks = (random.standard_normal((length, _BATCH)).cumsum(axis=0) for _ in range(_WALKS // _BATCH))
    return np.sort(np.concatenate([t_ratios(batch, lags, intercept=intercept) for batch in walks]))
