"""Pesaran's CD test of correlation between units.

With ρ̄ the mean of the N(N-1)/2 pairwise correlations, CD = ρ̄ sqrt(T N (N-1)/2) is standard normal when the
units are independent. For centered columns z_i of unit length, the correlations add up to (|Σ z_i|² - N)/2,
so no N x N matrix is needed.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr

from solvers.results import Array, Result


@dataclass(frozen=True, kw_only=True, eq=False)
class Dependence(Result):
    """Pesaran's CD test that places are uncorrelated, on one variable's levels and on its differences.

    The differences say more when the series trend.

    Attributes
    ----------
    statistic, differences_statistic : float
        The statistic, which is standard normal if places are independent.
    mean_correlation, differences_correlation : float
        The mean correlation over all pairs of places.
    p_value, differences_p_value : float
        The two-sided p-value.
    """

    statistic: float
    mean_correlation: float
    p_value: float
    differences_statistic: float
    differences_correlation: float
    differences_p_value: float


def cross_dependence(levels: Array) -> Dependence:
    """Returns the CD test of a (T, N) panel in which no unit is constant or a straight line."""
    statistic, correlation = _cd(levels)
    changes_statistic, changes_correlation = _cd(np.diff(levels, axis=0))
    return Dependence(
        statistic=statistic,
        mean_correlation=correlation,
        p_value=float(2 * ndtr(-abs(statistic))),
        differences_statistic=changes_statistic,
        differences_correlation=changes_correlation,
        differences_p_value=float(2 * ndtr(-abs(changes_statistic))),
    )


def _cd(series: Array) -> tuple[float, float]:
    periods, units = series.shape
    centred = series - series.mean(axis=0)
    total = centred @ (1 / np.linalg.norm(centred, axis=0))
    correlation = float(total @ total - units) / (units * (units - 1))
    return correlation * (periods * units * (units - 1) / 2) ** 0.5, correlation
