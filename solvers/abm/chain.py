"""The stationary distribution at one order of quadrature, by aggregation and disaggregation.

Each round takes the distribution of histories given this period's violations v, finds the chain from v to
next period's v that it implies, solves that small chain exactly, and updates the histories. The balance
between the quiet and the unruly attractor, which plain iteration might never find, comes from the exact solve.
"""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array

from solvers.abm import behaviour, markov
from solvers.abm.model import Model, Policy
from solvers.abm.quadrature import BeliefGrid, Nodes, beyond_nodes, catch_nodes, node_counts
from solvers.abm.step import OnePeriod, TwoPeriods
from solvers.results import Array

_MAX_ROUNDS = 200
_ACCELERATED_ROUNDS = 30
_TINY = 1e-300


@dataclass(frozen=True)
class Estimate:
    """The long run at one order."""

    distribution: Array
    transition: Array  # [v, w]: the chance of w violations next period after v in this one
    gains: float
    nodes: Nodes
    histories: Array  # [v, node]: the chance of each history given v
    unsettled: float  # how far further rounds might move expected violations
    unseen: float  # the chance of two periods' catches too extreme for the nodes to represent
    trap: int  # the violations from which the likeliest ones are hardest to reach
    escape: float  # about how often, a period, the trap is left

    @property
    def violations(self) -> float:
        return float(self.distribution @ np.arange(len(self.distribution)))


class Chain:
    """The model at one order. What does not depend on the policy is built once."""

    def __init__(self, model: Model, order: int) -> None:
        self.model, n = model, model.population
        self._counts = node_counts(model, order)
        self._anchor = markov.anchors(n)
        listed = int(np.sum(self._counts > np.arange(n + 1))) - 1
        self._grid = BeliefGrid(model, _grid_size(model, order), min(listed, 12))

    def solve(
        self, policy: Policy, start: Estimate | None, tolerance: float, pulse: Callable[[], None]
    ) -> Estimate:
        """Iterates until expected violations settle. `start` may be of any order, with as many bins."""
        v = np.arange(self.model.population + 1)
        chances = [behaviour.catch_chance(self.model, v, level) for level in policy.resources]
        layers = [catch_nodes(chance, self._counts) for chance in chances]
        step = (OnePeriod, TwoPeriods)[self.model.memory - 1](self._grid, layers, policy.bins(v[-1]))
        nodes, size = step.nodes, len(step.nodes.weight)
        by_violations = coo_array((np.ones(size), (nodes.violations, np.arange(size)))).tocsr()
        histories = _carried_over(start, nodes) if start else _like_today(nodes, len(v))
        mixer, logs = _Anderson(nodes), np.zeros(len(v))
        for done in range(_MAX_ROUNDS):
            pulse()
            onward, gains = step.advance(histories)
            transition = np.maximum(by_violations @ onward, markov.FLOOR)
            distribution = markov.stationary(transition, self._anchor)
            onward *= distribution[nodes.violations, None]
            updated = _normalised(onward.T)
            logs, before = np.log(distribution), logs
            # A period's step must leave the histories, as well as the distribution, where they were.
            drift = distribution @ np.abs((updated - histories) @ nodes.violations)
            unsettled = max(_unsettled(distribution, logs - before), drift) if done else np.inf
            if unsettled < tolerance:
                break
            if done < _ACCELERATED_ROUNDS:
                histories = mixer.mix(histories, updated, distribution)
            else:
                histories = (histories + updated) / 2  # slow, but it calms a chain that cycles
        trap, escape = markov.deepest_trap(transition, self._anchor, distribution)
        return Estimate(
            distribution=distribution,
            transition=transition,
            gains=float(distribution[nodes.violations] @ gains),
            nodes=nodes,
            histories=updated,
            unsettled=float(unsettled),
            unseen=max(map(beyond_nodes, layers, chances)) ** 2,
            trap=trap,
            escape=escape,
        )


def megabytes(model: Model, order: int, bins: int) -> float:
    """About how much memory `Chain.solve` needs."""
    nodes, grid, n = float(node_counts(model, order).sum()), _grid_size(model, order), model.population
    if model.memory == 1:
        return (100 * bins * nodes + (64 + 16 * bins) * grid * n) / 1e6
    return bins * nodes * (24 * nodes + 16 * grid + 100 * n) / 1e6


class _Anderson:
    """Anderson's acceleration: the blend of recent updates that leaves the mean history most nearly fixed."""

    def __init__(self, nodes: Nodes) -> None:
        self._features = np.column_stack([nodes.violations, nodes.caught])
        self._updates: deque[Array] = deque(maxlen=5)
        self._residuals: deque[Array] = deque(maxlen=5)

    def mix(self, histories: Array, updated: Array, distribution: Array) -> Array:
        self._updates.append(updated)
        self._residuals.append(updated @ self._features - histories @ self._features)
        if len(self._updates) == 1:
            return updated
        # The rare counts between two attractors set their balance, so they must keep some weight.
        residuals = (np.array(self._residuals) * distribution[:, None] ** 0.2).reshape(len(self._updates), -1)
        shares = np.linalg.lstsq((residuals[-1] - residuals[:-1]).T, residuals[-1], rcond=1e-8)[0]
        blend = updated * (1 - shares.sum())
        for share, earlier in zip(shares, self._updates, strict=False):
            blend += share * earlier
        # Unbounded, the blend could turn negative, or revive a rare history that has since died away.
        return _normalised(np.minimum(np.maximum(blend, updated / 3, out=blend), updated * 3, out=blend))


def _like_today(nodes: Nodes, count: int) -> Array:
    """A first guess: last period had about as many violations as this one."""
    closeness = np.exp(-((np.arange(count)[:, None] - np.arange(count)) ** 2) / count)
    return _normalised(closeness[:, nodes.violations] * nodes.weight)


def _carried_over(start: Estimate, nodes: Nodes) -> Array:
    """The histories of `start` on other nodes. Their ratio to the nodes' weights is log-linear in catches."""
    old = start.nodes
    if len(old.weight) == len(nodes.weight):
        return start.histories
    old_group, group = (np.cumsum(np.diff(each.violations, prepend=0) != 0) for each in (old, nodes))
    first, last = np.searchsorted(old_group, group), np.searchsorted(old_group, group, side="right") - 1
    span = len(start.distribution)
    found = np.searchsorted(old_group * span + old.caught, group * span + nodes.caught)
    high = np.minimum(np.maximum(found, first + 1), last)
    low = np.maximum(high - 1, first)
    share = (nodes.caught - old.caught[low]) / np.maximum(old.caught[high] - old.caught[low], 1)
    ratio = np.log((start.histories + _TINY) / (old.weight + _TINY))
    below, above = ratio[:, low], ratio[:, high]
    guess = np.minimum(below + share * (above - below), np.maximum(below, above) + 2)
    return _normalised(np.minimum(np.exp(guess) * nodes.weight, 1) + _TINY)


def _grid_size(model: Model, order: int) -> int:
    return int((order + 1) * (8 + 1.8 * np.sqrt(model.population)) * (1 if model.memory == 2 else 3))


def _normalised(histories: Array) -> Array:
    return np.multiply(histories, 1 / histories.sum(axis=1, keepdims=True), order="C")


def _unsettled(distribution: Array, log_change: Array) -> float:
    """The shift in expected violations if each probability moved as much again.

    Large changes count for far more, which keeps the iteration going while a tiny probability grows fast.
    """
    v = np.arange(len(distribution))
    growth = np.expm1(np.minimum(np.abs(log_change) * 10, 650)) / 10
    return float(np.abs(v - distribution @ v) @ (distribution * growth))
