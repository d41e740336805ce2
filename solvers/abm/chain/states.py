"""The coarse states: counts of violations, and two more for "none again" and "everyone again".

One period with no violations may be fleeting while two in a row last for ages, so they must not be lumped.

Violations are binomial, so whatever is summed over them is smooth on the scale of their standard deviation.
Every second or third count can then stand for its neighbors. That fails only where the policy bends or jumps,
so the counts are thinned piece by piece between those places.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.abm import behaviour
from solvers.abm.chain import markov
from solvers.abm.model import Model, Policy
from solvers.results import Array, Mask

_SPACING = 0.8  # the widest gap between kept counts, in standard deviations
_SWAY = 2.0  # the most that a gap may move the risk, in units of σ/(F√N)
_FEW = 10  # in a quiet spell with fewer violations, single catches matter, and low counts are all kept
_STENCIL = 6  # the kept counts from which each other one is interpolated


@dataclass(frozen=True)
class States:
    """A set of coarse states.

    `counts` is the violations in each. `spread` interpolates from these states to every count, and is None if
    they are every count.
    """

    counts: NDArray[np.intp]
    spread: Array | None = None

    @cached_property
    def width(self) -> Array:
        """Returns how many counts each state stands for."""
        return np.ones(len(self.counts)) if self.spread is None else self.spread.sum(axis=0)

    @cached_property
    def anchor(self) -> Mask:
        marked = np.zeros(len(self.counts), dtype=bool)
        marked[np.searchsorted(self.counts[:-2], np.flatnonzero(markov.anchors(self.counts[-1])))] = True
        marked[-2:] = True
        return marked

    def columns(self, rows: Array) -> Array:
        """Returns the chances of 0 to N violations as chances of these states, with zeros in the last two."""
        kept = rows[:, self.counts] * self.width
        kept[:, -2:] = 0
        return np.asarray(kept / kept.sum(axis=1, keepdims=True))


def every_count(population: int) -> States:
    """Returns the full set of states: each count from 0 to `population`, then "none again" and "everyone again"."""
    return States(np.append(np.arange(population + 1), [0, population]))


def can_thin(model: Model) -> bool:
    """Returns whether some counts can be left out of the chain and interpolated.

    With few people there is little to save, and narrow or bounded gains make behavior too abrupt.
    """
    smooth = model.gain_shape == "normal" and model.sanction <= 16 * model.gain_sd
    return smooth and model.memory == 2 and model.population >= 60


def thinned(model: Model, policy: Policy) -> States:
    """Returns a smaller set of states for this policy, from which the other counts can be interpolated."""
    population, widest = model.population, _widest_gaps(model, policy)
    breaks = {int(level) + 1 for level in policy.resources} | {int(np.ceil(edge)) for edge in policy.edges}
    cuts = sorted({0, population + 1} | {cut for cut in breaks if cut <= population})
    spread, kept = np.eye(population + 3), np.ones(population + 3, dtype=bool)
    for low, high in pairwise(cuts):
        piece = _kept(low, high - 1, widest)
        weights = _lagrange(piece)
        if weights.sum(axis=0).min() > 0.1:  # or else the piece stays whole, since weights must be positive
            spread[low:high, piece] = weights
            kept[low:high], kept[piece] = False, True
    return States(every_count(population).counts[kept], spread[:, kept])


def _widest_gaps(model: Model, policy: Policy) -> list[int]:
    """Returns the widest gap allowed at each count.

    Gaps narrow where one more violation lowers the risk enough to sway many people.
    """
    n, counts = model.population, np.arange(model.population + 1)
    risks = behaviour.catch_chance(model, counts, np.array(policy.resources)[:, None])
    sway = np.abs(np.gradient(risks, axis=1)).max(axis=0) * model.sanction / model.gain_sd * np.sqrt(n)
    gaps = np.minimum(_SPACING * np.sqrt(counts * (n - counts) / n), _SWAY / np.maximum(sway, 1e-9))
    if n * behaviour.violation_chance(model, risks[:, 1].max()) < _FEW:
        gaps = np.minimum(gaps, counts // 6 - 1)
    return [int(gap) for gap in gaps]


def _kept(low: int, high: int, widest: list[int]) -> NDArray[np.intp]:
    """Returns the counts to keep from `low` to `high`, working inward with gaps that widen gradually."""
    ends, gaps = [[low], [high]], [0, 0]
    while room := ends[1][-1] - ends[0][-1]:
        side = int(len(ends[1]) < len(ends[0]))
        at = ends[side][-1]
        gaps[side] = max(1, min(widest[at], gaps[side] + 1, room if room <= min(gaps) else (room + 1) // 2))
        ends[side].append(at + gaps[side] * (1 - 2 * side))
    return np.array(ends[0][:-1] + ends[1][::-1])


def _lagrange(kept: NDArray[np.intp]) -> Array:
    """Returns Lagrange's interpolation weights on the nearest kept counts, with a row for each count."""
    size, every = min(_STENCIL, len(kept)), np.arange(kept[0], kept[-1] + 1)
    near = np.clip(np.searchsorted(kept, every) - size // 2, 0, len(kept) - size)[:, None] + np.arange(size)
    x, same = kept[near], np.eye(size, dtype=bool)
    factors = (every[:, None, None] - x[:, None]) / (x[:, :, None] - x[:, None] + same)
    weights = np.zeros((len(every), len(kept)))
    np.put_along_axis(weights, near, np.where(same, 1, factors).prod(axis=2), axis=1)
    return weights
