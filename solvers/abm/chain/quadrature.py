"""The two reductions that make the chain small. Both keep every weight positive, so tails stay meaningful.

The binomial number of catches is replaced by a few Gauss (Krawtchouk) nodes, which match its first moments.
The distribution of next period's violations is tabulated on a grid of beliefs and interpolated. One number,
the `order`, sets how fine both are.
"""

from itertools import permutations
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import bdtr, bdtrc, gammaln, xlog1py, xlogy

from solvers.abm import behaviour
from solvers.abm.chain.markov import FLOOR
from solvers.abm.model import Model
from solvers.results import Array


class Nodes(NamedTuple):
    """Quadrature nodes: a few outcomes of one period that represent all, in order of their coarse state."""

    state: NDArray[np.intp]
    violations: NDArray[np.intp]
    caught: Array
    weight: Array  # the chance of `caught`, given `violations`


def node_counts(model: Model, violations: NDArray[np.intp], order: int) -> NDArray[np.intp]:
    """Returns how many nodes each number of violations gets.

    Few violations get more, since one catch then moves beliefs further.
    """
    if model.memory == 1:
        return violations + 1  # there are no pairs of nodes to pay for, so every outcome can have its own
    return np.minimum(violations + 1, np.rint(order * (0.8 + 22 / (violations + 10))).astype(np.intp))


def catch_nodes(trials: NDArray[np.intp], chance: Array, counts: NDArray[np.intp]) -> Nodes:
    """Returns `counts` nodes a state for the catches among `trials` violators, each caught with `chance`."""
    state = np.repeat(np.arange(len(counts)), counts)
    first = np.cumsum(counts) - counts
    caught = (np.arange(len(state)) - first[state]).astype(float)
    violations, p = trials[state], chance[state]
    weight = np.exp(log_choose(violations, caught) + xlogy(caught, p) + xlog1py(violations - caught, -p))
    reduced = counts <= trials
    for count in np.unique(counts[reduced]):
        alike = np.flatnonzero(reduced & (counts == count))
        places = first[alike, None] + np.arange(count)
        caught[places], weight[places] = _krawtchouk(trials[alike], chance[alike], count)
    return Nodes(state, violations, caught, weight)


def beyond_nodes(nodes: Nodes, chance: Array) -> float:
    """Returns the largest chance, in any state, of catches outside the span of the nodes."""
    first = np.searchsorted(nodes.state, np.arange(len(chance)))
    trials, caught = nodes.violations[first], np.rint(nodes.caught)
    fewest, most = caught[first], caught[np.roll(first, -1) - 1]
    below = np.where(fewest > 0, bdtr(np.maximum(fewest - 1, 0), trials, chance), 0)
    return float(np.max(below + bdtrc(most, trials, chance)))


class BeliefGrid:
    """A table of next period's violations (`rows`) and gains (`gains`) at each of a set of beliefs.

    The last rows are exact, one for each history with at most `exact_up_to` violations. A quiet spell stays
    on those few beliefs, so their errors would not average out.
    """

    def __init__(self, model: Model, size: int, exact_up_to: int) -> None:
        self.model, self.exact_up_to, self._exact_from = model, exact_up_to, size
        halves = _spread_beliefs(model, 2 * size - 1)
        violations, caught = np.tril_indices(exact_up_to + 1)
        exact = _outcomes(model, behaviour.belief(model, caught.astype(float), violations.astype(float)))
        table = np.vstack([_unbiased(_outcomes(model, halves)), exact])
        self.gains = table[:, -1]
        self.rows = np.maximum(table[:, :-1] / table[:, :-1].sum(axis=1, keepdims=True), FLOOR)

        # Looking a belief up in evenly spaced cells is several times faster than searching for it.
        points = halves[::2]
        self._cells = int(min(50 / np.diff(points).min(), 2**20))
        place = np.interp((np.arange(self._cells) + 0.5) / self._cells, points, np.arange(size))
        self._row = np.minimum(place.astype(np.int32), size - 2)
        self._share = place - self._row

    def locate(self, caught: Array, violations: Array) -> tuple[NDArray[np.int32], Array]:
        """Returns the row at or below the belief that these totals give, and the share that goes to the next row."""
        cell = (behaviour.belief(self.model, caught, violations) * self._cells).astype(np.intp)
        row, share = self._row.take(cell), self._share.take(cell)
        few = np.flatnonzero(violations <= self.exact_up_to)
        total = violations.flat[few]
        row.flat[few] = self._exact_from + total * (total + 1) // 2 + caught.flat[few] - 1
        share.flat[few] = 1
        return row, share


def _krawtchouk(trials: NDArray[np.intp], chance: Array, count: int) -> tuple[Array, Array]:
    """Returns Golub and Welsch's nodes and weights for several binomials at once."""
    n, p, k = trials[:, None], chance[:, None], np.arange(count)
    jacobi = np.zeros((len(trials), count, count))
    jacobi[:, k, k] = p * (n - k) + k * (1 - p)
    jacobi[:, k[1:], k[:-1]] = np.sqrt(k * (n - k + 1) * p * (1 - p))[:, 1:]
    nodes, vectors = np.linalg.eigh(jacobi)
    return np.clip(nodes, 0, n), vectors[:, 0] ** 2


def _spread_beliefs(model: Model, size: int) -> Array:
    """Returns a grid of beliefs from 0 to 1, densest where the distribution of violations changes fastest."""
    beliefs = np.linspace(0, 1, 4001)
    violate, comply = behaviour.log_chances(model, beliefs)
    deviations = 2 * np.sqrt(model.population) * np.arcsin(np.exp(comply / 2))
    # Where almost nobody or almost everybody violates, it is the log odds that must be followed.
    distance = deviations + 3 * np.arcsinh((comply - violate) / 6) + beliefs
    return np.interp(np.linspace(distance[0], distance[-1], size), distance, beliefs)


def _outcomes(model: Model, beliefs: Array) -> Array:
    """Returns a row for each belief: the chances of 0 to N violations, then the violators' expected total gain."""
    n, v = model.population, np.arange(model.population + 1)
    violate, comply = behaviour.log_chances(model, beliefs[:, None])
    chances = np.exp(np.maximum(log_choose(n, v) + v * violate + (n - v) * comply, np.log(FLOOR)))
    return np.column_stack([chances, np.maximum(n * behaviour.expected_gain(model, beliefs), FLOOR)])


def _unbiased(halves: Array) -> Array:
    """Returns every other row, scaled so that straight lines between rows are right on average.

    Chords lie above a convex curve. Simpson's rule on the rows between measures by how much.
    """
    rows, middles = halves[::2], halves[1::2]
    curve, chords = np.zeros((2, *rows.shape))
    for near, far in permutations([slice(None, -1), slice(1, None)]):
        curve[near] += rows[near] + 2 * middles
        chords[near] += 2 * rows[near] + rows[far]
    return rows * (curve / chords)


def log_choose(n: NDArray[np.intp] | int, k: NDArray[np.intp] | Array) -> Array:
    """Returns the log of the binomial coefficient, n choose k."""
    return gammaln(n + 1) - gammaln(k + 1) - gammaln(n - k + 1)
