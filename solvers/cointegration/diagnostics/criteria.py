"""Bai and Ng's (2002) criteria for the number of common factors.

Each adds a penalty per factor to V(k), the mean squared remainder after k principal components, or to its
logarithm. V(k) is the sum of the eigenvalues after the k largest, so one decomposition serves them all.
"""

import numpy as np

from solvers.results import Array

LEVEL = 0.05  # of every test in the package
MAX_FACTORS = 4
ROUNDING = 1e-12  # a share of the variance this small is rounding error


def factor_limit(periods: int, units: int, kmax: int = MAX_FACTORS) -> int:
    """Returns the most factors that the criteria consider."""
    return min(kmax, periods - 1, units - 1)


def count_factors(panel: Array, kmax: int = MAX_FACTORS) -> dict[str, int]:
    """Returns the number of factors that each criterion finds in an (m, N) panel."""
    periods, units = panel.shape
    cells, smaller = panel.size, min(panel.shape)
    gram = panel @ panel.T if periods <= units else panel.T @ panel
    k = np.arange(factor_limit(periods, units, kmax) + 1)
    left = np.cumsum(np.linalg.eigvalsh(gram))[::-1][k]
    left = np.maximum(left / left[0], ROUNDING)
    rate = (units + periods) / cells
    penalties = (-rate * np.log(rate), rate * np.log(smaller), np.log(smaller) / smaller)
    parameters = k * left[-1] * (units + periods - k) / cells
    scores = {"bic3": left + parameters * np.log(cells), "aic3": left + 2 * parameters}
    scores |= {f"icp{j}": np.log(left) + k * penalty for j, penalty in enumerate(penalties, 1)}
    scores |= {f"pcp{j}": left + k * left[-1] * penalty for j, penalty in enumerate(penalties, 1)}
    return {name: int(score.argmin()) for name, score in scores.items()}
