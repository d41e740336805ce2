"""One period of the model, as a map from today's histories to tomorrow's.

A full state is this period's violations with a history: last period's level of resources, violations and
catches. This period's catches are binomial given those, so they need no place in it. Histories are quadrature
nodes, numbered by level and then by coarse state; `histories[state, node]` is a node's chance in that state.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array, csr_array

from solvers.abm.chain.quadrature import BeliefGrid, Nodes
from solvers.abm.chain.states import States
from solvers.results import Array

_BLOCK = 12_000  # pairs of nodes worked on at once: few enough to stay in the processor's cache


class Step(ABC):
    """One period's transition.

    It is built from the belief grid, the coarse states, the nodes at each level of resources, and each
    count's level.
    """

    def __init__(self, grid: BeliefGrid, states: States, layers: list[Nodes], nodes: Nodes) -> None:
        self.layers, self.nodes, self._gains = layers, nodes, grid.gains
        members, ends = np.argsort(nodes.state, kind="stable"), np.cumsum(np.bincount(nodes.state + 1))
        self.by_state = csr_array((np.ones(len(members)), members, ends), shape=(len(ends) - 1, len(members)))
        self._rows = states.columns(grid.rows)
        self._repeats = [
            (np.flatnonzero(nodes.violations == states.counts[again]), once, again)
            for once, again in [(0, -2), (-3, -1)]
        ]

    def advance(self, histories: Array) -> tuple[Array, Array]:
        """Returns each node's joint chance with each next state, and its part of next period's gains.

        Both are conditional on the node's own state.
        """
        onward, gains = self._advance(histories)
        for nodes, count, again in self._repeats:
            onward[nodes, again], onward[nodes, count] = onward[nodes, count], 0
        return onward, gains

    @abstractmethod
    def _advance(self, histories: Array) -> tuple[Array, Array]:
        """Returns what `advance` does, before anything is moved into the two last states."""


class OnePeriod(Step):
    """The transition with a memory of 1.

    Beliefs forget last period's catches, so a history need not hold them.
    """

    def __init__(self, grid: BeliefGrid, states: States, layers: list[Nodes], bins: NDArray[np.intp]) -> None:
        counts, width = states.counts, len(grid.rows)
        state = np.tile(np.arange(len(counts)), len(layers))
        super().__init__(
            grid, states, layers, Nodes(state, counts[state], np.zeros(len(state)), np.ones(len(state)))
        )
        mix = np.empty((len(layers), len(counts) * width))
        for level, nodes in enumerate(layers):
            row, share = grid.locate(nodes.caught, nodes.violations.astype(float))
            place = nodes.state * width + row
            mix[level] = np.bincount(place, nodes.weight * (1 - share), mix.shape[1])
            mix[level] += np.bincount(place + 1, nodes.weight * share, mix.shape[1])
        self._onward = mix.reshape(-1, width) @ self._rows
        self._onward_gains = mix.reshape(-1, width) @ self._gains
        self._leads_to = np.eye(len(layers))[bins[counts[state]]]

    def _advance(self, histories: Array) -> tuple[Array, Array]:
        share = (histories @ self._leads_to).T.ravel()
        return self._onward * share[:, None], self._onward_gains * share


class TwoPeriods(Step):
    """The transition with a memory of 2.

    Each pair of an old node and a new one sends its mass to two rows of the belief grid.
    """

    def __init__(self, grid: BeliefGrid, states: States, layers: list[Nodes], bins: NDArray[np.intp]) -> None:
        super().__init__(grid, states, layers, Nodes(*map(np.concatenate, zip(*layers, strict=True))))
        state, violations, caught, _ = self.nodes
        size, each, width = len(state), len(layers[0].state), len(grid.rows)
        # Each pair has two entries, for the lower row and the upper. One block of memory is quicker to get.
        memory = np.empty((2, 2, size * each))
        shares, (rows, columns) = memory[0], memory[1].view(np.int32).reshape(2, 2, -1)
        totals, first_column, filled = violations + 0.0, (state * size).astype(np.int32), 0
        for level in range(len(layers)):
            old = np.flatnonzero(bins[violations] == level).astype(np.int32)
            old_caught, old_totals = caught[old], totals[old]
            outcomes = np.arange(level * each, (level + 1) * each, dtype=np.int32)[:, None]
            for new in np.array_split(outcomes, 1 + each * len(old) // _BLOCK):
                row, share = grid.locate(caught[new] + old_caught, totals[new] + old_totals)
                block = slice(filled, filled + row.size)
                np.add(row, new * width, out=rows[0, block].reshape(row.shape))
                np.add(first_column[new], old, out=columns[0, block].reshape(row.shape))
                shares[1, block] = share.ravel()
                filled += row.size
        shape = (size * width, (state[-1] + 1) * size)
        np.subtract(1, shares[1], out=shares[0])
        np.add(rows[0], 1, out=rows[1])
        columns[1] = columns[0]
        self._pairs = coo_array((shares.ravel(), (rows.ravel(), columns.ravel())), shape=shape)

    def _advance(self, histories: Array) -> tuple[Array, Array]:
        weight = self.nodes.weight
        mix = (self._pairs @ histories.ravel()).reshape(len(weight), -1)
        onward = mix @ self._rows
        onward *= weight[:, None]
        return onward, mix @ self._gains * weight
