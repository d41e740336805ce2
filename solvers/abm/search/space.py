"""Policies as points on a lattice, and a descent over it.

A point is its thresholds followed by its resources, all whole numbers. An apprehension threshold counts steps
of 0.005. The cost lies in narrow diagonal valleys, so the descent tries moving two coordinates together
before it gives up.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise, product
from typing import Literal

import numpy as np

from solvers.abm.model import MAX_POPULATION, Model, Policy

Point = tuple[int, ...]
Trigger = Literal["violations", "apprehension"]

_RATE_STEPS = 200


@dataclass(frozen=True)
class Space:
    """The set of policies that the search may choose in one model."""

    model: Model
    trigger: Trigger

    @property
    def most_resources(self) -> int:
        """Returns the most resources to try.

        With the linear technology, any beyond the population buy nothing.
        """
        n = self.model.population
        return n if self.model.technology == "linear" else min(4 * n, MAX_POPULATION)

    def policy(self, point: Point) -> Policy:
        edges, resources = _parts(point)
        if edges and self.trigger == "apprehension":
            rates = tuple(edge / _RATE_STEPS for edge in edges)
            return Policy(trigger=self.trigger, edges=rates, resources=resources)
        return Policy(edges=edges, resources=resources)

    def holds(self, point: Point) -> bool:
        edges, resources = _parts(point)
        lowest, highest = self._edge_range
        rising = all(low < high for low, high in pairwise((lowest - 1, *edges, highest + 1)))
        return rising and min(resources) >= 0 and max(resources) <= self.most_resources

    def survey(self, bins: int) -> list[Point]:
        """Returns a coarse grid over the whole space, for one or two bins."""
        if bins == 1:
            return [(level,) for level in _spread(self.most_resources, np.linspace(0, 1, 41))]
        levels = _spread(self.most_resources, np.linspace(0, 1, 12) ** 1.5)
        if self.trigger == "violations":
            edges = _spread(self.model.population, np.linspace(0.2, 0.95, 8) ** 2)
        else:
            edges = _spread(_RATE_STEPS * self.model.clearance_rate, np.linspace(0.1, 1, 8) ** 0.5)
        return [point for point in product(edges, levels, levels) if self.holds(point)]

    def splits(self, point: Point) -> list[Point]:
        """Returns policies with one more bin, made by cutting a bin in two and changing one half's resources."""
        edges, resources = _parts(point)
        lowest, highest = self._edge_range
        found = []
        for place, (low, high) in enumerate(pairwise((lowest - 1, *edges, highest + 1))):
            # Rates rise from the worst bin to the calmest, and resources are listed the other way.
            at = place if self.trigger == "violations" else len(edges) - place
            same = resources[at]
            for cut, factor in product(_spread(high - low, (0.05, 0.15, 0.3, 0.6, 0.9)), (0.8, 1, 1.2)):
                other, cuts = round(same * factor), sorted((*edges, low + cut))
                for pair in (same, other), (other, same):
                    found.append((*cuts, *resources[:at], *pair, *resources[at + 1 :]))
        return [point for point in dict.fromkeys(found) if self.holds(point)]

    @property
    def _edge_range(self) -> tuple[int, int]:
        return (1, self.model.population) if self.trigger == "violations" else (0, _RATE_STEPS - 1)


class Landscape:
    """The costs of points in a space, by one way of estimating them. No point is evaluated twice.

    A descent leaves the `fixed` coordinates as they are.
    """

    def __init__(
        self, space: Space, evaluate: Callable[[list[Policy]], Iterable[float]], fixed: Sequence[int] = ()
    ) -> None:
        self._space, self._evaluate, self._fixed = space, evaluate, fixed
        self.costs: dict[Point, float] = {}

    def ranked(self, points: Iterable[Point]) -> list[Point]:
        """Returns the valid points, cheapest first. Of equals, the earlier comes first."""
        valid = [point for point in dict.fromkeys(points) if self._space.holds(point)]
        if new := [point for point in valid if point not in self.costs]:
            self.costs.update(zip(new, self._evaluate([*map(self._space.policy, new)]), strict=True))
        return sorted(valid, key=self.costs.__getitem__)

    def descend(self, point: Point, step: int = 1, *, diagonals: bool = True) -> Point:
        """Returns a local minimum, found by moving downhill and halving the step whenever no neighbor is cheaper."""
        last: Point = ()
        while step:
            for together in (1, 2) if diagonals else (1,):
                best = self.ranked([point, *_neighbours(point, step, together, self._fixed)])[0]
                if self.costs[best] < self.costs[point] * (1 - 1e-7):
                    move = tuple(new - old for old, new in zip(point, best, strict=True))
                    point, last = self._follow(point, best) if move == last else best, move
                    break
            else:
                step //= 2
        return point

    def _follow(self, old: Point, new: Point) -> Point:
        """Returns the cheapest of a few longer strides, in a direction that has worked twice running."""
        strides = [tuple(b + times * (b - a) for a, b in zip(old, new, strict=True)) for times in (0, 1, 4)]
        return self.ranked(strides)[0]


def far_apart(points: Sequence[Point], count: int, distance: float) -> list[Point]:
    """Returns the first `count` points that each differ from those before by over `distance` in some resources."""
    chosen: list[Point] = []
    for point in points:
        gaps = (np.abs(np.subtract(_parts(point)[1], _parts(other)[1])).max() for other in chosen)
        if len(chosen) < count and all(gap > distance for gap in gaps):
            chosen.append(point)
    return chosen


def _neighbours(point: Point, step: int, together: int, fixed: Sequence[int]) -> Iterable[Point]:
    for axes in combinations([axis for axis in range(len(point)) if axis not in fixed], together):
        for signs in product((-step, step), repeat=together):
            moves = dict(zip(axes, signs, strict=True))
            yield tuple(max(0, value + moves.get(axis, 0)) for axis, value in enumerate(point))


def _parts(point: Point) -> tuple[Point, Point]:
    return point[: len(point) // 2], point[len(point) // 2 :]


def _spread(top: float, shares: Iterable[float]) -> list[int]:
    return sorted({round(top * share) for share in shares})
