"""Bai and Ng's (2004) MQ tests: how many independent stochastic trends drive several factors?

Starting from q = r, the factors are projected on their q leading directions. If all q wander, the smallest
root ν of their first-order autoregression is near 1, and MQ = n (ν - 1) is near 0. Each rejection lowers q
by one. MQc corrects for serial correlation with a kernel; MQf filters it out with a VAR(1).
"""

import numpy as np

from solvers.results import Array

# 5% points for q = 1 to 6, with an intercept: Bai and Ng (2004).
CRITICAL = (-13.730, -23.535, -32.296, -40.442, -48.617, -57.040)


def count_trends(factors: Array, bandwidth: int, *, filtered: bool = False) -> tuple[int, tuple[float, ...]]:
    """Returns the number of trends in (n, r) cumulated factors, and the statistics for q = r, r - 1, ..."""
    centred = factors - factors.mean(axis=0)
    rotated = centred @ np.linalg.eigh(centred.T @ centred).eigenvectors[:, ::-1]
    statistics: list[float] = []
    for trends in range(factors.shape[1], 0, -1):
        leading = rotated[:, :trends]
        root = _smallest_root(_filter(leading), 0) if filtered else _smallest_root(leading, bandwidth)
        statistics.append(len(factors) * (root - 1))
        if statistics[-1] >= CRITICAL[trends - 1]:
            return trends, tuple(statistics)
    return 0, tuple(statistics)


def _filter(series: Array) -> Array:
    changes = np.diff(series, axis=0)
    return series[1:] - series[:-1] @ np.linalg.lstsq(changes[:-1], changes[1:])[0]


def _smallest_root(series: Array, bandwidth: int) -> float:
    now, before = series[1:], series[:-1]
    inverse = np.linalg.pinv(before.T @ before, hermitian=True)
    cross = now.T @ before
    shocks = now - before @ inverse @ cross.T
    for lag in range(1, bandwidth + 1):
        cross -= (1 - lag / (bandwidth + 1)) * shocks[:-lag].T @ shocks[lag:]
    return float(np.linalg.eigvals((cross + cross.T) / 2 @ inverse).real.min())
