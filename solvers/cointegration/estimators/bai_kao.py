"""Fully modified slopes with stationary common factors (Bai and Kao 2006).

Given slopes, split the residuals into factors and a remainder, b = (F, u), and let d be the regressors'
differences. With two-sided (O) and one-sided (D) long-run covariances averaged over units,
G = O_bd O_dd^-1 and l_i = (loadings_i, 1), the next slopes are

    Q^-1 sum_i [ sum_t x_it (y_it - l_i' G d_it) - n (D_bd - G D_dd)' l_i ].

One update is the two-step FM estimator; the fixed point is CUP-FM. The published variant centers x over all
periods but sums from the second against an uncentered y, which lets the level of y into the slopes.
"""

import numpy as np

from solvers.cointegration.components import bandwidth, principal_components, weighted_past
from solvers.cointegration.estimators.shared import (
    MAX_UPDATES,
    Solution,
    by_unit,
    centred,
    iterate,
    least_squares,
    pooled,
    residuals,
)
from solvers.results import Array


def bai_kao(
    y: Array, x: Array, factors: int, *, tolerance: float, repeat: bool, published: bool = False
) -> Solution:
    """Returns the two-step FM estimates, or CUP-FM when `repeat`.

    The errors are a sandwich, or Bai and Kao's for the published variant.
    """
    model = BaiKao(y, x, factors, published=published)
    start = least_squares(model.y, model.x)
    slopes, updates, settled = iterate(model.update, start, MAX_UPDATES if repeat else 1, tolerance)
    covariance = model.asymptotic_covariance(slopes) if published else model.sandwich_covariance(slopes)
    return Solution(slopes, covariance, updates, settled or not repeat)


class BaiKao:
    """Bai and Kao's estimator on one panel. What does not depend on the slopes is computed once."""

    def __init__(self, y: Array, x: Array, factors: int, *, published: bool = False) -> None:
        periods, self.units = y.shape
        self.y, self.x, self.factors = centred(y), centred(x), factors
        self.rows, self.lags = periods - 1, bandwidth(periods)
        self.divisor = periods if published else self.rows
        d = np.diff(x, axis=0)
        if published:
            self.regressors = self.x[1:]
            self.q_inverse = np.linalg.inv(pooled(self.x, self.x))
            self.xy = np.tensordot(y[1:], self.regressors, 2)
        else:
            d, self.regressors = centred(d), centred(x[1:])
            self.q_inverse = np.linalg.inv(pooled(self.regressors, self.regressors))
            self.xy = np.tensordot(self.y[1:], self.regressors, 2)
        self.xd = by_unit(self.regressors, d).reshape(self.units, -1)

        one_sided, self.two_sided = self._smoothed(d)
        self.omega_by_unit = by_unit(d, self.two_sided)
        self.omega_inverse = np.linalg.inv(self.omega_by_unit.mean(axis=0))
        # G and D_bd - G D_dd are both linear in b: these are the weights, side by side.
        for_g = self.two_sided @ self.omega_inverse
        for_bias = one_sided - for_g @ pooled(d, one_sided) / self.units
        weights = np.concatenate([for_g, for_bias], axis=2) / self.units
        self.factor_weights = weights.sum(axis=1)
        self.remainder_weights = weights.reshape(self.rows * self.units, -1)

    def update(self, slopes: Array) -> Array:
        f, loadings, u = self._split(slopes)
        size = len(slopes)
        moments = np.vstack([f.T @ self.factor_weights, u.ravel() @ self.remainder_weights])
        per_unit = loadings @ moments[:-1] + moments[-1]
        feedback = (per_unit[:, :size].T @ self.xd).reshape(size, size, size).trace(axis1=0, axis2=2)
        bias = self.divisor * per_unit[:, size:].sum(axis=0)
        return np.asarray(self.q_inverse @ (self.xy - feedback - bias))

    def sandwich_covariance(self, slopes: Array) -> Array:
        """Returns a covariance that allows for regressors that drift, and that move together across units."""
        f, loadings, u = self._split(slopes)
        x = self.regressors
        cross = f.T @ self.two_sided.mean(axis=1)
        h_factors = f.T @ self._smoothed(f)[1] - cross @ self.omega_inverse @ cross.T
        exposure = loadings.T @ x
        own = pooled(x * self._conditional_variance(u)[:, None], x)
        return np.asarray(self.q_inverse @ (own + pooled(exposure, h_factors @ exposure)) @ self.q_inverse)

    def asymptotic_covariance(self, slopes: Array) -> Array:
        """Returns Bai and Kao's covariance, which assumes driftless regressors that are independent across units."""
        f, loadings, u = self._split(slopes)
        variance = self._conditional_variance(f @ loadings.T) + self._conditional_variance(u)
        middle = np.tensordot(variance, self.omega_by_unit, 1) / self.units
        scale = 6 / (self.units * (self.rows + 1) ** 2)
        return np.asarray(scale * self.omega_inverse @ middle @ self.omega_inverse)

    def _split(self, slopes: Array) -> tuple[Array, Array, Array]:
        """Returns factors, loadings and remainder of the level residuals, from the second period on."""
        errors = residuals(self.y, self.x, slopes)
        f, loadings = principal_components(errors, self.factors)
        return f[1:], loadings, errors[1:] - f[1:] @ loadings.T

    def _smoothed(self, b: Array) -> tuple[Array, Array]:
        """Returns series whose products with any `a`, summed over time, are D_ab and O_ab."""
        one_sided = b / self.divisor + weighted_past(b, self.lags) / self.rows
        return one_sided, one_sided + weighted_past(b[::-1], self.lags)[::-1] / self.rows

    def _conditional_variance(self, a: Array) -> Array:
        """Returns each unit's long-run variance of `a`, given that unit's regressor differences."""
        cross = by_unit(a[:, :, None], self.two_sided)
        # A pseudo-inverse, because a regressor may stand still in some units.
        inverse = np.linalg.pinv(self.omega_by_unit, hermitian=True, rtol=1e-13)
        explained = (cross @ inverse @ cross.transpose(0, 2, 1)).ravel()
        return np.asarray(np.maximum((a * self._smoothed(a)[1]).sum(axis=0) - explained, 0))
