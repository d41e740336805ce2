"""One period of the model, as a map from today's histories to tomorrow's.

A state is this period's violations v with a history: last period's level of resources, violations and
catches. This period's catches are binomial given those, so they need no place in it. Histories are quadrature
nodes, numbered by level, then violations, then catches; `histories[v, node]` is a node's chance given v.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array

from solvers.abm.quadrature import BeliefGrid, Nodes
from solvers.results import Array

_BLOCK = 12_000  # pairs of nodes worked on at once: few enough to stay in the processor's cache


class Step(ABC):
    """Built from the belief grid, the nodes under each level of resources, and the level that each v brings."""

    nodes: Nodes

    @abstractmethod
    def advance(self, histories: Array) -> tuple[Array, Array]:
        """Given a node's violations: the chance of that node with each next v, and its part of next gains."""


class OnePeriod(Step):
    """Memory 1. Beliefs forget last period's catches, so a history need not hold them."""

    def __init__(self, grid: BeliefGrid, layers: list[Nodes], bins: NDArray[np.intp]) -> None:
        count, width = len(bins), len(grid.rows)
        violations = np.tile(np.arange(count), len(layers))
        self.nodes = Nodes(violations, np.zeros(len(violations)), np.ones(len(violations)))
        mix = np.empty((len(layers), count * width))
        for level, nodes in enumerate(layers):
            row, share = grid.locate(nodes.caught, nodes.violations + 0.0)
            place = nodes.violations * width + row
            mix[level] = np.bincount(place, nodes.weight * (1 - share), count * width)
            mix[level] += np.bincount(place + 1, nodes.weight * share, count * width)
        self._onward = mix.reshape(-1, width) @ grid.rows
        self._gains = mix.reshape(-1, width) @ grid.gains
        self._leads_to = np.eye(len(layers))[bins[violations]]

    def advance(self, histories: Array) -> tuple[Array, Array]:
        share = (histories @ self._leads_to).T.ravel()
        return self._onward * share[:, None], self._gains * share


class TwoPeriods(Step):
    """Memory 2. Each pair of an old node and a new one sends its mass to two rows of the belief grid."""

    def __init__(self, grid: BeliefGrid, layers: list[Nodes], bins: NDArray[np.intp]) -> None:
        self._grid, self.nodes = grid, Nodes(*map(np.concatenate, zip(*layers, strict=True)))
        violations, caught, _ = self.nodes
        size, each, width = len(violations), len(layers[0].weight), len(grid.rows)
        rows, columns = np.empty(size * each, dtype=np.int32), np.empty(size * each, dtype=np.int32)
        shares = np.empty(size * each)
        totals, first_column, filled = violations + 0.0, (violations * size).astype(np.int32), 0
        for level in range(len(layers)):
            old = np.flatnonzero(bins[violations] == level).astype(np.int32)
            old_caught, old_totals = caught[old], totals[old]
            outcomes = np.arange(level * each, (level + 1) * each, dtype=np.int32)[:, None]
            for new in np.array_split(outcomes, 1 + each * len(old) // _BLOCK):
                row, share = grid.locate(caught[new] + old_caught, totals[new] + old_totals)
                block = slice(filled, filled + row.size)
                np.add(row, new * width, out=rows[block].reshape(row.shape))
                np.add(first_column[new], old, out=columns[block].reshape(row.shape))
                shares[block] = share.ravel()
                filled += row.size
        shape = (size * width, len(bins) * size)
        self._lower = coo_array((1 - shares, (rows, columns)), shape=shape)
        self._upper = coo_array((shares, (rows, columns)), shape=shape)

    def advance(self, histories: Array) -> tuple[Array, Array]:
        mix = self._lower @ histories.ravel()
        mix[1:] += (self._upper @ histories.ravel())[:-1]
        weight = self.nodes.weight
        mix = mix.reshape(len(weight), -1)
        onward = mix @ self._grid.rows
        onward *= weight[:, None]
        return onward, mix @ self._grid.gains * weight
