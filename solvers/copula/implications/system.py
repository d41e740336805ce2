"""The two censored equations solved together: c = max(0, a + γ1 s) and s = max(0, b + γ2 c).

When γ1γ2 < 1 there is exactly one solution for every a and b (Amemiya, 1974).
"""

import numpy as np

from solvers.results import Array


def solve_outcomes(a: Array, b: Array, gamma1: float, gamma2: float) -> tuple[Array, Array]:
    """Returns crime and security, where `a` and `b` are each equation's Xβ plus its error."""
    unguarded = np.maximum(a, 0)
    guarded = np.maximum((a + gamma1 * b) / (1 - gamma1 * gamma2), 0)
    crime = np.where(b + gamma2 * unguarded > 0, guarded, unguarded)
    return crime, np.maximum(b + gamma2 * crime, 0)
