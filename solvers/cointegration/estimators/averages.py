"""Estimators that use each period's means over places as proxies for the shared shocks.

`cs_dl` is a pooled form of Chudik, Mohaddes, Pesaran and Raissi's cross-sectionally augmented distributed lag;
`cce` is Pesaran's (2006) common correlated effects. Shuffling y among places leaves the means as they were, so
each does its work on x once, and a refit is a few products.
"""

import numpy as np

from solvers.cointegration.estimators.shared import Order, Refit, Solution, centred
from solvers.results import Array

_MOST_LAGS = 6
_SINGULAR = 1e-10  # of a column's sum of squares
_BATCH_CELLS = 1_000_000


def usual_lags(periods: int) -> int:
    """Returns the default number of lags in CS-DL: a sixth of the periods, up to 6."""
    return min(_MOST_LAGS, periods // 6)


def most_lags(periods: int, units: int, size: int) -> int:
    """Returns the most lags that leave a residual when any one place is left out.

    It is negative if the panel is too small for any.
    """
    # A place has T - L - 1 rows, less 2K + 2 for the means; the period effects use up one place's worth.
    return ((units - 2) * (periods - 2 * size - 3) - 2 * size - 1) // max(1, units - 2 + size)


def cs_dl(y: Array, x: Array, lags: int) -> Refit:
    """Prepares the regression of y on x and on Δx at lags 0 to `lags`.

    The errors are a jackknife over places.
    """
    periods, units, size = x.shape
    x, y = centred(x), centred(y)[lags + 1 :]
    changes = np.diff(x, axis=0)
    blocks = [x[lags + 1 :], *(changes[lags - j : periods - 1 - j] for j in range(lags + 1))]
    basis = _basis(np.column_stack([y.mean(axis=1), blocks[0].mean(axis=1), blocks[1].mean(axis=1)]))
    z = np.empty((units, basis.shape[1], size * len(blocks)))
    for j, block in enumerate(blocks):
        own = _projected(basis, block - block.mean(axis=1, keepdims=True))
        z[..., j * size : (j + 1) * size] = own
    outcome = (y - y.mean(axis=1, keepdims=True)).T @ basis
    flat = z.reshape(-1, z.shape[2])
    gram = flat.T @ flat
    raw = np.concatenate([np.square(block).sum(axis=(0, 1)) for block in blocks])
    weights = _inverse(gram, raw)[:size]
    batch = max(1, _BATCH_CELLS // gram.size)
    parts = (z[start : start + batch] for start in range(0, units, batch))
    without = np.concatenate([_inverse(gram - part.mT @ part, raw)[:, :size].copy() for part in parts])

    def refit(order: Order) -> Solution:
        moments = (outcome[order][:, None] @ z)[:, 0]
        total = moments.sum(axis=0)
        spread = centred((without @ (total - moments)[..., None])[..., 0])
        return Solution(weights @ total, (units - 1) / units * spread.T @ spread)

    return refit


def cce(y: Array, x: Array, *, pool: bool) -> Refit:
    """Prepares the CCE estimator: the mean of the places' own slopes, or with `pool` the pooled slopes.

    Both take their errors from the spread of the places' own slopes.
    """
    y, x, units = centred(y), centred(x), y.shape[1]
    basis = _basis(np.column_stack([y.mean(axis=1), x.mean(axis=1)]))
    z, outcome = _projected(basis, x), y.T @ basis
    grams = z.mT @ z
    inverses = _inverse(grams, np.square(x).sum(axis=0))
    shares = np.linalg.solve(grams.mean(axis=0), grams) if pool else np.eye(x.shape[2])

    def refit(order: Order) -> Solution:
        own = inverses @ (outcome[order][:, None] @ z).mT
        spread = (shares @ centred(own))[..., 0]
        return Solution((shares @ own).mean(axis=0)[:, 0], spread.T @ spread / (units * (units - 1)))

    return refit


def _basis(means: Array) -> Array:
    """Returns orthonormal directions in time that an intercept and the means leave free.

    The data have unit spread.
    """
    left, values, _ = np.linalg.svd(np.column_stack([np.ones(len(means)), means]))
    return np.asarray(left[:, (values > _SINGULAR * values[0]).sum() :])


def _projected(basis: Array, block: Array) -> Array:
    """Returns a (T, N, K) block in those directions, as (N, directions, K)."""
    return np.ascontiguousarray(np.tensordot(basis, block, (0, 0)).transpose(1, 0, 2))


def _inverse(grams: Array, raw: Array) -> Array:
    """Returns the inverses of Gram matrices.

    Raises LinAlgError if the means and the other columns leave next to nothing of a column's `raw` sum of
    squares.
    """
    inverse = np.linalg.inv(grams)
    inflation = inverse.diagonal(axis1=-2, axis2=-1) * raw
    if not ((inflation > 0) & (inflation < 1 / _SINGULAR)).all():
        raise np.linalg.LinAlgError
    return np.asarray(inverse)
