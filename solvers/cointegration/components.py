"""Building blocks shared by the panel tests and estimators. Time is always the first axis.

Principal components of an m x N matrix Z: F is sqrt(m) times the leading eigenvectors of ZZ', and the
loadings are L = Z'F/m. Long-run covariances use Bartlett weights w_j = 1 - j/(M+1) on uncentered
autocovariances C_j = sum_t a_t a_{t-j}'/m: one-sided D = C_0 + sum_j w_j C_j, two-sided D + D' - C_0.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dsyevr

from solvers.results import Array, Result


@dataclass(frozen=True, kw_only=True, eq=False)
class Test(Result):
    """The result of a statistical test.

    Attributes
    ----------
    statistic : float
        The test statistic.
    p_value : float
        Its p-value.
    """

    __test__ = False  # pytest would collect the class by its name

    statistic: float
    p_value: float


def principal_components(z: Array, count: int) -> tuple[Array, Array]:
    """Returns the factors (m, count), strongest first, and their loadings (N, count).

    `z` is neither centered nor scaled.
    """
    rows, columns = z.shape
    if count == 0:
        return np.zeros((rows, 0)), np.zeros((columns, 0))
    vectors = _leading_eigenvectors(z @ z.T, count) if rows <= 2 * columns else None
    if vectors is None:
        vectors = np.linalg.svd(z, full_matrices=False)[0][:, :count]
    factors = rows**0.5 * vectors
    return factors, z.T @ factors / rows


def bandwidth(periods: int) -> int:
    """Returns the number of lags M by Newey and West's rule: 3 at 36 periods."""
    return int(4 * (periods / 100) ** (2 / 9))


def bartlett_weights(lags: int) -> Array:
    """Returns the Bartlett weights of lags 1 to M."""
    return 1 - np.arange(1.0, lags + 1) / (lags + 1)


def weighted_past(a: Array, lags: int) -> Array:
    """Returns sum_j w_j a_{t-j} over j = 1..M. One product with it gives all the lagged covariances."""
    past = np.zeros(a.shape)
    for lag, weight in enumerate(bartlett_weights(lags), start=1):
        past[lag:] += weight * a[:-lag]
    return past


def _leading_eigenvectors(gram: Array, count: int) -> Array | None:
    # LAPACK directly: at 36 x 36 the checks in scipy.linalg.eigh cost as much as the solve.
    size = len(gram)
    _, vectors, found, _, failed = dsyevr(gram, range="I", il=size - count + 1, iu=size)
    return None if failed or found != count else vectors[:, ::-1]
