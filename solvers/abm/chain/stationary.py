"""The stationary distribution at one order of quadrature, by aggregation and disaggregation.

Each round takes the distribution of histories in each coarse state, finds the small chain between coarse
states that it implies, solves that exactly, and updates the histories. The balance between the quiet and the
unruly attractor, which plain iteration might never find, comes from the exact solve.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solvers.abm import behaviour
from solvers.abm.chain import markov
from solvers.abm.chain.histories import (
    Anderson,
    histories_on_nodes,
    histories_on_states,
    initial_histories,
    normalised,
)
from solvers.abm.chain.quadrature import BeliefGrid, Nodes, beyond_nodes, catch_nodes, log_choose, node_counts
from solvers.abm.chain.states import States, every_count
from solvers.abm.chain.step import OnePeriod, Step, TwoPeriods
from solvers.abm.model import Model, Policy
from solvers.results import Array

_MAX_ROUNDS = 150
_ACCELERATED_ROUNDS = 25
# In a trap this deep, or a population this small, a sudden leap may be the likeliest way out.
_DEEP, _FEW = 1e-10, 30


@dataclass(frozen=True)
class Estimate:
    """The long run at one order. Arrays run over coarse states."""

    states: States
    distribution: Array
    transition: Array
    next_gains: Array  # violators' expected total gain in the period after each state
    nodes: Nodes
    histories: Array
    unsettled: float  # how far further rounds might move expected violations
    unseen: float  # the chance of two periods' catches too extreme for the nodes to represent
    trap: int  # the state from which the likeliest one is hardest to reach
    escape: float  # about how often, a period, the trap is left

    @property
    def counts(self) -> NDArray[np.intp]:
        return self.states.counts

    @property
    def gains(self) -> float:
        return float(self.distribution @ self.next_gains)

    def filled(self) -> "Estimate":
        """Returns the chain interpolated to every count and solved again. The histories stay as they were."""
        spread, width = self.states.spread, self.states.width
        if spread is None:
            return self
        states = every_count(self.counts[-1])
        # Less the binomial coefficient, the log of a binomial chance is a straight line in the count.
        ways, kept_ways = (log_choose(self.counts[-1], each.counts) for each in (states, self.states))
        logs = np.minimum(spread @ (np.log(self.transition / width) - kept_ways) @ spread.T + ways, 0)
        transition = np.maximum(normalised(np.exp(logs)), markov.FLOOR)
        return replace(
            self,
            states=states,
            distribution=markov.stationary(transition, states.anchor),
            transition=transition,
            next_gains=spread @ self.next_gains,
            trap=int(np.argmax(spread[:, self.trap] == 1)),
        )

    @property
    def violations(self) -> float:
        return float(self.distribution @ self.counts)

    @property
    def joint(self) -> Array:
        """Returns the chance of u violations in one period and v in the next, indexed [u, v]."""
        size = self.counts[-1] + 1
        cells = (self.counts[:, None] * size + self.counts).ravel()
        flows = np.bincount(cells, (self.distribution[:, None] * self.transition).ravel())
        return np.asarray(flows, float).reshape(size, size)


class Chain:
    """The model's Markov chain at one order of quadrature.

    What does not depend on the policy is built once.
    """

    def __init__(self, model: Model, order: int) -> None:
        self.model, self._order, self._all = model, order, every_count(model.population)
        counts = self._all.counts
        exact_up_to = counts[node_counts(model, counts, order) > counts].max()
        self._grid = BeliefGrid(model, _grid_size(model, order), min(exact_up_to, 12))

    def solve(
        self,
        policy: Policy,
        start: Estimate | None,
        tolerance: float,
        heartbeat: Callable[[], None],
        states: States | None = None,
    ) -> Estimate:
        """Returns the long run under `policy`, iterating until expected violations settle.

        `start` may be of any order, with as many bins. If its states differ, it must be passive and of this
        order.
        """
        model, states = self.model, states or self._all
        step, counts = self.step(policy, states), states.counts
        nodes = step.nodes
        if start is None:
            histories = initial_histories(nodes, states, policy.bins(model.population))
        elif np.array_equal(start.counts, counts):
            histories = histories_on_nodes(start.histories, start.nodes, nodes)
        else:
            histories = histories_on_states(start.histories, start.nodes, start.states, nodes, states)
        mixer, logs, leaps = Anderson(nodes), np.zeros(len(counts)), model.population < _FEW
        for done in range(_MAX_ROUNDS):
            heartbeat()
            if leaps:
                histories = _rebalanced(states, step, histories)
            onward, gains = step.advance(histories)
            transition = np.maximum(step.by_state @ onward, markov.FLOOR)
            distribution = markov.stationary(transition, states.anchor)
            onward *= distribution[nodes.state, None]
            updated = normalised(onward.T)
            logs, before = np.log(distribution), logs
            # A period's step must leave the histories, as well as the distribution, where they were.
            drift = distribution @ np.abs(updated @ nodes.violations - histories @ nodes.violations)
            unsettled = max(_unsettled(counts, distribution, logs - before), float(drift)) if done else np.inf
            if unsettled < tolerance:
                trap, escape = markov.deepest_trap(transition, states.anchor, distribution)
                if leaps or escape > _DEEP:
                    break
                leaps, mixer = True, Anderson(nodes)
            if done < _ACCELERATED_ROUNDS:
                histories = mixer.mix(histories, updated, distribution)
            else:
                histories = 0.2 * histories + 0.8 * updated  # slower, but it calms a chain that cycles
        else:
            trap, escape = markov.deepest_trap(transition, states.anchor, distribution)
        return Estimate(
            states=states,
            distribution=distribution,
            transition=transition,
            next_gains=step.by_state @ gains,
            nodes=nodes,
            histories=updated,
            unsettled=float(unsettled),
            unseen=max(map(beyond_nodes, step.layers, self._catch_chances(policy, counts))) ** 2,
            trap=trap,
            escape=escape,
        )

    def step(self, policy: Policy, states: States) -> Step:
        """Returns the map from one period to the next under `policy`."""
        counts = states.counts
        sizes = node_counts(self.model, counts, self._order)
        layers = [catch_nodes(counts, chance, sizes) for chance in self._catch_chances(policy, counts)]
        kind = TwoPeriods if self.model.memory == 2 else OnePeriod
        return kind(self._grid, states, layers, policy.bins(self.model.population))

    def _catch_chances(self, policy: Policy, counts: NDArray[np.intp]) -> list[Array]:
        return [behaviour.catch_chance(self.model, counts, level) for level in policy.resources]


def _rebalanced(states: States, step: Step, histories: Array) -> Array:
    """Returns the histories, with each state's shares of arrivals from low and high counts solved exactly.

    Both attractors may leap to one count and fall straight back. Lumped, that passes for traffic between
    them, and stalls the iteration far from the answer. So here the coarse chain is twice the size.
    """
    high, size = states.counts > states.counts[-1] / 2, len(states.counts)
    parts = [normalised(histories * side[step.nodes.state]) for side in (~high, high)]
    onward = np.vstack([step.by_state @ step.advance(part)[0] for part in parts])
    from_high = np.tile(high, 2)[:, None]
    transition = np.maximum(np.hstack([onward * ~from_high, onward * from_high]), markov.FLOOR)
    shares = markov.stationary(transition, np.tile(states.anchor, 2)).reshape(2, size, 1)
    return normalised((parts * (shares / shares.sum(axis=0))).sum(axis=0))


def megabytes(model: Model, order: int, bins: int) -> float:
    """Returns about how much memory `Chain.solve` needs."""
    n, grid = model.population, _grid_size(model, order)
    nodes = float(node_counts(model, every_count(n).counts, order).sum())
    if model.memory == 1:
        return (40 * bins * nodes + (64 + 16 * bins) * grid * n) / 1e6
    return bins * nodes * (24 * nodes + 16 * grid + 100 * n) / 1e6


def _grid_size(model: Model, order: int) -> int:
    return int((order + 1) * (8 + 1.8 * np.sqrt(model.population)) * (1 if model.memory == 2 else 2))


def _unsettled(counts: NDArray[np.intp], distribution: Array, log_change: Array) -> float:
    """Returns the shift in expected violations if each probability moved as much again.

    Large changes count for far more, which keeps the iteration going while a tiny probability grows fast.
    """
    change = np.abs(log_change)
    growth = change * np.exp(np.minimum(15 * change, 650))
    return float(min(np.abs(counts - distribution @ counts) @ (distribution * growth), counts[-1]))
