"""The stationary distribution of a small Markov chain, accurate even when it almost falls into pieces.

Grassmann, Taksar and Heyman's elimination never subtracts, so each probability keeps its relative accuracy
however small it is. It is a slow loop, so it runs on a few anchor states only, after LAPACK has eliminated
the rest. That is as accurate provided that every state soon leads to an anchor: the one subtraction, on the
diagonal, then cancels nothing.
"""

import numpy as np
from scipy.linalg.lapack import dgesv

from solvers.results import Array, Mask

# No transition is given less chance than this, so every state is reachable and no division underflows.
FLOOR = 1e-280


def anchors(population: int) -> Mask:
    """Returns a mask of the anchor counts.

    They are about four standard deviations apart, so that any binomial draw often lands on one.
    """
    angles = np.linspace(0, np.pi / 2, int(0.7 * np.sqrt(population)) + 2)
    marked = np.zeros(population + 1, dtype=bool)
    marked[np.rint(population * np.sin(angles) ** 2).astype(int)] = True
    return marked


def stationary(transition: Array, anchor: Mask) -> Array:
    """Returns the stationary distribution of a matrix whose rows sum to one and whose entries are at least FLOOR."""
    censored, visits = _censor(transition, anchor)
    distribution = np.empty(len(transition))
    distribution[anchor] = _gth(censored)
    distribution[~anchor] = visits @ distribution[anchor]
    return distribution / distribution.sum()


def deepest_trap(transition: Array, anchor: Mask, distribution: Array) -> tuple[int, float]:
    """Returns the anchor from which the likeliest anchor is hardest to reach, and about how often it is left."""
    censored, visits = _censor(transition, anchor)
    order = np.argsort(-distribution[anchor], kind="stable")
    exits = _eliminate(censored[np.ix_(order, order)]) / (1 + visits.sum(axis=0)[order])
    worst = 1 + np.argmin(exits[1:])
    return int(np.flatnonzero(anchor)[order[worst]]), float(exits[worst])


def _censor(transition: Array, anchor: Mask) -> tuple[Array, Array]:
    """Returns the chain seen only at anchors, and the visits to each other state on a trip from each anchor."""
    other = ~anchor
    from_anchor, from_other = transition[anchor], transition[other]
    if not other.any():
        return from_anchor, np.zeros((0, len(transition)))
    # Transposed, the matrix is dominant by columns, so pivoting swaps no rows and signs never mix.
    leaving = -from_other.compress(other, axis=1)
    leaving.flat[:: len(leaving) + 1] += 1
    visits = dgesv(leaving.T, from_anchor[:, other].T, overwrite_a=True)[2]
    return from_anchor[:, anchor] + visits.T @ from_other[:, anchor], visits


def _eliminate(chain: Array) -> Array:
    """Eliminates states from the last to the second, in place, and returns each one's chance of moving lower."""
    exits = np.ones(len(chain))
    for k in range(len(chain) - 1, 0, -1):
        lower = chain[k, :k]
        exits[k] = total = sum(lower.tolist())
        chain[:k, :k] += chain[:k, k, None] * (lower / total)
    return exits


def _gth(chain: Array) -> Array:
    exits = _eliminate(chain)
    weights = np.ones(len(chain))
    for k in range(1, len(chain)):
        weights[k] = weights[:k] @ chain[:k, k] / exits[k]
    return weights / weights.sum()
