"""The cliff: long-run violations and cost for every whole amount of passive resources.

DROP is the largest fall in violations over a window of 5% of the population in resources, as a share of the
population. Where the curve is steep every point is solved. On its smooth shoulders a gap is interpolated,
once solving the gap's middle has shown that interpolation works there.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from solvers.abm.long_run import BASELINE, METHOD, Solver
from solvers.abm.model import Model, Policy
from solvers.results import Array, Progress, Result, no_progress

# The least DROP that Bekar, Carlaw and Eaton call a cliff.
CLIFF_THRESHOLD = 0.35


@dataclass(frozen=True, kw_only=True, eq=False)
class Cliff(Result):
    """`violations[R]` and `cost[R]` are long-run means a period under passive resources R, from 0 to N."""

    violations: Array
    cost: Array
    drop: float
    drop_from: int
    drop_to: int
    # Where the line through the points is midway down the DROP window. None when DROP is below 0.35.
    edge: float | None
    best_resources: int
    method: str
    converged: bool
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Point:
    violations: float
    harm: float
    warnings: tuple[str, ...]


def cliff(model: Model = BASELINE, *, progress: Progress = no_progress) -> Cliff:
    """Violations and cost against resources, with the height and place of the cliff."""
    n, points = model.population, _solved_points(model, progress)
    violations, harm = _interpolate(points, np.arange(n + 1)).T
    cost = harm + model.resource_cost * np.arange(n + 1)
    window = max(1, n // 20)
    falls = violations[:-window] - violations[window:]
    start = int(np.argmax(falls))
    drop = max(0.0, float(falls[start]) / n)
    warnings = tuple(
        f"With resources of {resources}: {warning[0].lower()}{warning[1:]}"
        for resources, point in sorted(points.items())
        for warning in point.warnings
    )
    progress(1.0)
    return Cliff(
        violations=violations.copy(),
        cost=cost,
        drop=drop,
        drop_from=start,
        drop_to=start + window,
        edge=start + _midway(violations[start : start + window + 1]) if drop >= CLIFF_THRESHOLD else None,
        best_resources=int(np.argmin(cost)),
        method=METHOD,
        converged=not warnings,
        warnings=warnings,
    )


def _solved_points(model: Model, progress: Progress) -> dict[int, _Point]:
    """Halves each gap between solved points until it is closed, flat, or shown to be smooth."""
    n, solver = model.population, Solver(model)
    tolerance = solver.tolerance
    points: dict[int, _Point] = {}

    def add(resources: int) -> None:
        share = len(points) / (len(points) + 15)  # how many points it will take is not known in advance
        run = solver.solve(Policy(resources=(resources,)), lambda _: progress(share))
        points[resources] = _Point(run.violations, run.harm_cost, run.warnings)

    for resources in sorted({0, n // 4, n // 2, n}):
        add(resources)
    gaps = [(low, high, False) for low, high in pairwise(points)]
    while gaps:
        low, high, smooth = gaps.pop(0)
        fall = abs(points[low].violations - points[high].violations)
        if high - low == 1 or fall < tolerance or (smooth and fall < 0.03 * n):
            continue
        middle = (low + high) // 2
        expected = _interpolate(points, middle)[0]
        add(middle)
        # A middle that is level with one end says nothing about the shape of the other half.
        smooth = abs(points[middle].violations - expected) < min(tolerance, fall / 12)
        gaps += [(low, middle, smooth), (middle, high, smooth)]
    return points


def _interpolate(points: dict[int, _Point], resources: ArrayLike) -> Array:
    """Violations and harm on a curve through the solved points that never overshoots them."""
    solved = sorted(points)
    return PchipInterpolator(solved, [(points[at].violations, points[at].harm) for at in solved])(resources)


def _midway(window: Array) -> float:
    """How far into the window the line through its points first falls midway between its ends."""
    level = (window[0] + window[-1]) / 2
    after = int(np.argmax(window <= level))
    return float(after - (level - window[after]) / (window[after - 1] - window[after]))
