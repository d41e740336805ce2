"""Slopes when the common factors may have unit roots (Bai, Kao and Ng 2009), in a first-order form.

Least squares with the factors projected out gives b_LS. With v = (regressor differences net of their
projection on the loadings, factor differences), g = O_vv^-1 O_vu and D+ = D_uv - g' D_vv, the correction is

    b = b_LS - (sum_i Z_i'Z_i)^-1 sum_i [ Z_i' v_i g + n (D+_x - delta_i' D+_F) ],

where Z_i and delta_i are the residuals and coefficients of unit i's net regressors on the factors.
One pass is CupBC; the fixed point is CupFM.
"""

import numpy as np

from solvers.cointegration.components import bandwidth, principal_components, weighted_past
from solvers.cointegration.estimators.shared import (
    MAX_UPDATES,
    Solution,
    centred,
    iterate,
    least_squares,
    pooled,
    residuals,
)
from solvers.results import Array

# Alternating least squares converges slowly when the regressors share the factor's trend.
_MAX_ALTERNATIONS = 1000


def bai_kao_ng(y: Array, x: Array, factors: int, *, tolerance: float, repeat: bool) -> Solution:
    """Returns the CupBC estimates, or CupFM when `repeat`."""
    y, x = centred(y), centred(x)
    start, found = _factor_least_squares(y, x, factors, tolerance)
    # Regressor first, (K, n, N): both projections are then plain matrix products.
    levels = np.ascontiguousarray(centred(x[1:]).transpose(2, 0, 1))
    changes = np.ascontiguousarray(centred(np.diff(x, axis=0)).transpose(2, 0, 1))

    def correction(slopes: Array) -> tuple[Array, Array]:
        return _correction(residuals(y, x, slopes), levels, changes, factors)

    slopes, updates, settled = iterate(
        lambda b: start - correction(b)[0], start, MAX_UPDATES if repeat else 1, tolerance
    )
    return Solution(slopes, correction(slopes)[1], updates, found and (settled or not repeat))


def _factor_least_squares(y: Array, x: Array, factors: int, tolerance: float) -> tuple[Array, bool]:
    """Returns least-squares slopes with the factors projected out, and whether they converged.

    The sum of squares can have several minima, so the better of two starts is kept.
    """
    periods, units, size = x.shape
    xx, xy, wide = pooled(x, x), np.tensordot(y, x, 2), x.reshape(periods, -1)

    def update(slopes: Array) -> Array:
        basis = principal_components(residuals(y, x, slopes), factors)[0].T / periods**0.5
        fx, fy = (basis @ wide).reshape(factors * units, size), (basis @ y).ravel()
        return np.asarray(np.linalg.solve(xx - fx.T @ fx, xy - fy @ fx), dtype=float)

    def squares(slopes: Array) -> float:
        errors = residuals(y, x, slopes)
        f, loadings = principal_components(errors, factors)
        return float(np.square(errors - f @ loadings.T).sum())

    starts = least_squares(y, x), least_squares(np.diff(y, axis=0), np.diff(x, axis=0))
    first, second = (iterate(update, start, _MAX_ALTERNATIONS, tolerance) for start in starts)
    # A tie goes to the first, so that rounding cannot choose between two copies of one minimum.
    slopes, _, settled = second if squares(second[0]) < squares(first[0]) * (1 - 1e-10) else first
    return slopes, settled


def _correction(errors: Array, levels: Array, changes: Array, factors: int) -> tuple[Array, Array]:
    """Returns the estimated bias of least squares, and the covariance of the corrected slopes."""
    size, rows, units = levels.shape
    lags, cells = bandwidth(rows + 1), rows * units
    f, loadings = principal_components(errors, factors)
    u = (errors - f @ loadings.T)[1:]
    f, f_changes = centred(f[1:]), centred(np.diff(f, axis=0))

    basis = np.linalg.qr(loadings)[0]
    net = levels - levels @ basis @ basis.T
    delta = np.linalg.pinv(f) @ net
    z = (net - f @ delta).reshape(size, cells)

    common = np.broadcast_to(f_changes.T[:, :, None], (factors, rows, units))
    stack = np.concatenate([u[None], changes - changes @ basis @ basis.T, common])
    flat = stack.reshape(-1, cells)
    past = weighted_past(stack.swapaxes(0, 1), lags).swapaxes(0, 1).reshape(-1, cells)
    lagged = flat @ past.T / cells
    one_sided = flat @ flat.T / cells + lagged
    omega = one_sided + lagged.T

    g = np.linalg.solve(omega[1:, 1:], omega[1:, 0])
    plus = one_sided[0, 1:] - g @ one_sided[1:, 1:]
    serial = rows * (units * plus[:size] - delta.sum(axis=2) @ plus[size:])
    inverse = np.linalg.inv(z @ z.T)
    return inverse @ (z @ (g @ flat[1:]) + serial), (omega[0, 0] - g @ omega[1:, 0]) * inverse
