"""Least squares within places, with or without period effects. Errors are clustered by place."""

import numpy as np

from solvers.cointegration.estimators.shared import Order, Refit, Solution, centred, pooled, residuals
from solvers.results import Array

_SINGULAR = 1e-10  # of the regressors' sums of squares, which are scaled alike


def fixed_effects(y: Array, x: Array, *, two_way: bool) -> Refit:
    """Prepares the fixed-effects estimator.

    Its small-sample factor counts the period effects, but not those nested in the clusters.
    """
    y, x = centred(y), centred(x)
    periods, units, size = x.shape
    if two_way:
        y, x = y - y.mean(axis=1, keepdims=True), x - x.mean(axis=1, keepdims=True)
    gram = pooled(x, x)
    if two_way and np.linalg.eigvalsh(gram)[0] < _SINGULAR * y.size:
        raise np.linalg.LinAlgError
    inverse = np.linalg.inv(gram)
    factor = units / (units - 1) * (y.size - 1) / (y.size - size - two_way * (periods - 1))

    def refit(order: Order) -> Solution:
        outcome = y[:, order]
        slopes = np.asarray(np.linalg.solve(gram, np.tensordot(outcome, x, 2)), dtype=float)
        scores = np.einsum("tn,tnk->nk", residuals(outcome, x, slopes), x) @ inverse
        return Solution(slopes, factor * scores.T @ scores)

    return refit
