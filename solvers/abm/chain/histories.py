"""Starting values for the distribution of histories in each coarse state, and Anderson's acceleration."""

from collections import deque

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from solvers.abm.chain.quadrature import Nodes
from solvers.abm.chain.states import States
from solvers.results import Array

# Added to chances so that they have logs. It is far below the floor on transitions, so it changes nothing.
_TINY = 1e-300


def normalised(weights: Array) -> Array:
    """Returns the weights as strictly positive rows that each sum to one."""
    rows = np.add(weights, _TINY, order="C")
    rows *= 1 / rows.sum(axis=1, keepdims=True)
    return rows


def initial_histories(nodes: Nodes, states: States, bins: NDArray[np.intp]) -> Array:
    """Returns a first guess at each state's histories, in which last period resembled this one.

    In the two last states it had exactly as many violations. The period before was much the same, so last
    period's resources were mostly those of its own bin.
    """
    counts = states.counts
    gaps = counts[:, None] - counts
    closeness = np.exp(-(gaps**2) / counts[-1])
    closeness[-2:] = gaps[-2:] == 0
    closeness *= states.width
    level = np.cumsum(np.diff(nodes.state, prepend=0) < 0)
    in_bin = closeness @ np.eye(level[-1] + 1)[bins[counts]] + 1e-6
    return normalised(closeness[:, nodes.state] * (nodes.weight * in_bin[nodes.state, level]))


def histories_on_states(
    histories: Array, old: Nodes, old_states: States, new: Nodes, states: States
) -> Array:
    """Returns a passive policy's histories on other states at the same order, each copied from the nearest."""
    nearest = np.abs(states.counts[:, None] - old_states.counts).argmin(axis=1)
    nearest[-2:] = len(old_states.counts) - 2, len(old_states.counts) - 1
    old_sizes, sizes = np.bincount(old.state), np.bincount(new.state)
    place = (np.arange(len(new.state)) - (np.cumsum(sizes) - sizes)[new.state] + 0.5) / sizes[new.state]
    source = nearest[new.state]
    node = (np.cumsum(old_sizes) - old_sizes)[source] + (place * old_sizes[source]).astype(np.intp)
    share = (states.width / sizes / (old_states.width / old_sizes)[nearest])[new.state]
    return normalised(histories[nearest][:, node] * share)


def histories_on_nodes(histories: Array, old: Nodes, new: Nodes) -> Array:
    """Returns the histories interpolated onto other nodes.

    Their ratio to the weights is taken to be log-quadratic in catches.
    """
    if len(old.state) == len(new.state):
        return histories
    old_group, group = (np.cumsum(np.diff(nodes.state, prepend=0) != 0) for nodes in (old, new))
    first, last = np.searchsorted(old_group, group), np.searchsorted(old_group, group, side="right") - 1
    stride = old.violations[-1] + 1
    found = np.searchsorted(old_group * stride + old.caught, group * stride + new.caught)
    # Three old nodes near each new one, with repeats where its state has fewer.
    near = np.minimum(np.maximum(np.minimum(found - 1, last - 2), first) + np.arange(3)[:, None], last)
    x0, x1, x2 = old.caught[near]
    # Newton's form of the parabola through them, as a weight on each.
    line = (new.caught - x0) / _apart(x1 - x0)
    bend = (new.caught - x0) * (new.caught - x1) / _apart(x2 - x0)
    second, third = line - bend / _apart(x1 - x0), bend / _apart(x2 - x1)
    shares = np.array([1 - second, second - third, third])
    parabola = csr_array((shares.T.ravel(), near.T.ravel(), 3 * np.arange(len(group) + 1)))
    ratio = np.log(np.divide(histories.T, old.weight[:, None] + _TINY, order="C") + _TINY)
    guess = np.minimum(parabola @ ratio, ratio[near[1]] + 12)  # a parabola through an underflow can soar
    return normalised(np.minimum(np.exp(guess, out=guess) * new.weight[:, None], 1).T)


class Anderson:
    """Anderson's acceleration: the blend of recent updates that leaves the mean history most nearly fixed."""

    def __init__(self, nodes: Nodes) -> None:
        self._features = np.column_stack([nodes.violations, nodes.caught])
        self._last: Array | None = None
        self._steps: deque[NDArray[np.float32]] = deque(
            maxlen=4
        )  # changes in the logs, from update to update
        self._residuals: deque[Array] = deque(maxlen=5)

    def mix(self, histories: Array, updated: Array, distribution: Array) -> Array:
        self._residuals.append(updated @ self._features - histories @ self._features)
        last, self._last = self._last, updated
        if last is None:
            return updated
        # The steps shrink to nothing, so single precision, whose logs are far quicker, loses no accuracy.
        self._steps.append(np.log((updated / last).clip(1e-30, 1e30).astype(np.float32)))
        # The rare counts between two attractors set their balance, so they must keep some weight.
        residuals = (np.array(self._residuals) * distribution[:, None] ** 0.2).reshape(
            len(self._residuals), -1
        )
        shares = np.linalg.lstsq((residuals[-1] - residuals[:-1]).T, residuals[-1], rcond=1e-8)[0]
        # Blending logs keeps chances positive, and treats the rare like the common.
        shift = np.zeros(updated.shape, np.float32)
        for share, step in zip(np.cumsum(shares).tolist(), self._steps, strict=True):
            shift -= share * step
        return normalised(updated * np.exp(shift.clip(-1, 1, out=shift), out=shift))


def _apart(gap: Array) -> Array:
    return np.maximum(gap, 0.5)
