"""PANIC (Bai and Ng 2004): unit roots in the common and the unit-specific parts of a panel.

Principal components of the differences are cumulated back to levels. One factor gets an ADF test, several
get the MQ tests, and the remainders' ADF p-values are pooled: Z = (-2 Σ ln p - 2N)/sqrt(4N), right tail.
The variable may have a unit root if either part may. Bai and Ng's rule for the lags leaves a short panel's tests
with little power, so its statistics are kept for replication and the verdict goes by lags that the data choose.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from solvers.cointegration.components import principal_components
from solvers.cointegration.diagnostics import adf
from solvers.cointegration.diagnostics.criteria import LEVEL, MAX_FACTORS, ROUNDING, count_factors
from solvers.cointegration.diagnostics.trends import count_trends
from solvers.results import Array, Result

_CLIP = 1e-4


@dataclass(frozen=True, kw_only=True, eq=False)
class Panic(Result):
    """Bai and Ng's PANIC tests for unit roots in the common and the place-specific parts of one variable.

    A test that has nothing to work on gives None.

    Attributes
    ----------
    factors : int
        The number of common factors.
    criteria : dict of str to int
        The number that each of Bai and Ng's criteria would choose.
    lags : int
        The lags behind the statistics, other than the `chosen_` p-values.
    factor_statistic, factor_p_value : float or None
        The augmented Dickey-Fuller (ADF) test of the leading factor.
    trends : int
        The number of stochastic trends among the factors: by ADF with one factor, and by MQc with several.
    trends_filtered : int
        The same, by MQf where there are several factors.
    mq_c, mq_f : tuple of float
        The MQc and MQf statistics, from as many trends as factors downward. Empty with under two factors.
    pooled_statistic, pooled_p_value : float or None
        The pooled ADF test of the place-specific parts.
    unit_root : bool
        Whether a unit root is not rejected at 5% in one part or the other. That does not show that there is
        one.
    chosen_factor_p_value, chosen_pooled_p_value : float or None
        The two p-values with the user's lags, or else those that BIC chooses. `unit_root` and `trends` go by
        these.
    """

    factors: int
    criteria: dict[str, int]
    lags: int
    factor_statistic: float | None
    factor_p_value: float | None
    trends: int
    trends_filtered: int
    mq_c: tuple[float, ...]
    mq_f: tuple[float, ...]
    pooled_statistic: float | None
    pooled_p_value: float | None
    unit_root: bool
    chosen_factor_p_value: float | None = None
    chosen_pooled_p_value: float | None = None


def panic(
    levels: Array,
    factors: int | None = None,
    criterion: str = "bic3",
    *,
    kmax: int = MAX_FACTORS,
    lags: int | None = None,
) -> Panic:
    """Returns the PANIC tests of a (T, N) panel, with an intercept and no trend."""
    changes = np.diff(levels, axis=0)
    criteria = count_factors(changes, kmax)
    count = criteria[criterion] if factors is None else factors
    common, loadings = principal_components(changes, count)
    remainder = changes - common @ loadings.T
    # A series that is the same everywhere has one factor, however many are asked for.
    common = common[:, (loadings**2).sum(axis=0) > ROUNDING * (loadings**2).sum()].cumsum(axis=0)
    count = common.shape[1]
    bandwidth = adf.default_lags(*levels.shape)
    choose = lags is None
    lags = adf.affordable_lags(len(changes), bandwidth if lags is None else lags)

    statistic, p_value = _factor_test(common[:, :1], lags) if count else (None, None)
    chosen_factor = _chosen_factor_test(common[:, :1], lags) if count and choose else p_value
    trends = filtered = int(count == 1 and (chosen_factor is None or chosen_factor > LEVEL))
    mq_c: tuple[float, ...] = ()
    mq_f: tuple[float, ...] = ()
    if count > 1:
        trends, mq_c = count_trends(common, bandwidth)
        filtered, mq_f = count_trends(common, bandwidth, filtered=True)

    own = (remainder**2).sum(axis=0) > ROUNDING * (changes**2).sum(axis=0)
    parts = remainder[:, own].cumsum(axis=0)
    pooled = chosen = _pooled_test(parts, lags)
    if choose and own.any():
        chosen = _pooled_test(parts, adf.chosen_lags(parts, lags, intercept=False))
    pooled_p_value, chosen_pooled = (None if z is None else float(ndtr(-z)) for z in (pooled, chosen))
    return Panic(
        factors=count,
        criteria=criteria,
        lags=lags,
        factor_statistic=statistic,
        factor_p_value=p_value,
        trends=trends,
        trends_filtered=filtered,
        mq_c=mq_c,
        mq_f=mq_f,
        pooled_statistic=pooled,
        pooled_p_value=pooled_p_value,
        unit_root=trends > 0 or (chosen_pooled is not None and chosen_pooled > LEVEL),
        chosen_factor_p_value=chosen_factor,
        chosen_pooled_p_value=chosen_pooled,
    )


def may_trend(changes: Array, factors: int, lags: int | None) -> bool:
    """Returns whether a unit root cannot be rejected in the common factors of an (n, N) panel of differences."""
    if not factors:
        return False
    common = principal_components(changes, factors)[0].cumsum(axis=0)
    bandwidth = adf.default_lags(len(changes) + 1, changes.shape[1])
    if factors > 1:
        return count_trends(common, bandwidth)[0] > 0
    most = adf.affordable_lags(len(changes), bandwidth if lags is None else lags)
    p_value = _chosen_factor_test(common, most) if lags is None else _factor_test(common, most)[1]
    return p_value is None or p_value > LEVEL


def _chosen_factor_test(factor: Array, most: int) -> float | None:
    return _factor_test(factor, adf.chosen_lags(factor, most, intercept=True))[1]


def _factor_test(factor: Array, lags: int) -> tuple[float | None, float | None]:
    ratio = adf.t_ratios(factor, lags, intercept=True)
    if np.isnan(ratio[0]):
        return None, None
    return float(ratio[0]), float(adf.p_values(ratio, len(factor), lags, intercept=True)[0])


def _pooled_test(parts: Array, lags: int) -> float | None:
    p = adf.p_values(adf.t_ratios(parts, lags, intercept=False), len(parts), lags, intercept=False)
    p = p[~np.isnan(p)].clip(_CLIP, 1 - _CLIP)
    return float(-2 * np.log(p).sum() - 2 * len(p)) / math.sqrt(4 * len(p)) if len(p) else None
