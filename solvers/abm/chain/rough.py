"""A quick cliff, for surfaces made of dozens of them.

Away from the cliff the lowest order of quadrature is already accurate, and the curve is smooth enough to
interpolate. On it, the balance between the attractors needs more. So the full solver starts at the steepest
step and works outwards until it agrees with the rough curve.
"""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from solvers.abm.chain.states import can_thin, thinned
from solvers.abm.chain.stationary import Chain, Estimate
from solvers.abm.long_run import Solver
from solvers.abm.model import Model, Policy
from solvers.results import Array

METHOD = "Solved from the Markov chain, without simulation; smooth stretches are interpolated"


class RoughSolver:
    """A solver of passive policies at the lowest order, which starts each from the nearest one already solved."""

    def __init__(self, model: Model, tolerance: float) -> None:
        self._chain, self._tolerance = Chain(model, 3), tolerance
        self._solved: dict[int, Estimate] = {}

    def solve(self, resources: int, heartbeat: Callable[[], None]) -> Estimate:
        nearest = sorted(self._solved, key=lambda at: abs(at - resources))[:8]
        self._solved = {at: self._solved[at] for at in nearest}  # estimates are bulky
        start = self._solved[nearest[0]] if nearest else None
        model, policy = self._chain.model, Policy(resources=(resources,))
        states = thinned(model, policy) if can_thin(model) else None
        self._solved[resources] = self._chain.solve(policy, start, self._tolerance, heartbeat, states)
        return self._solved[resources].filled()


def rough_cliff(model: Model, heartbeat: Callable[[], None]) -> tuple[Array, bool]:
    """Returns violations for resources from 0 to N, and whether the solver warned about any of them."""
    n, solver = model.population, Solver(model)
    tolerance = solver.tolerance = 2 * solver.tolerance
    curve, unconverged = _rough_curve(model, tolerance, heartbeat), False
    falls = -np.diff(curve)
    steepest = int(np.argmax(falls))
    # On a gentle slope there is no balance between attractors to get wrong.
    if falls[steepest] > 4:
        for side in (range(steepest, -1, -1), range(steepest + 1, n + 1)):
            for resources in side:
                run = solver.solve(Policy(resources=(resources,)), lambda _: heartbeat())
                change, curve[resources] = abs(run.violations - curve[resources]), run.violations
                unconverged |= not run.converged
                if change < tolerance:
                    break
    return curve, unconverged


def _rough_curve(model: Model, tolerance: float, heartbeat: Callable[[], None]) -> Array:
    """Returns the rough curve, halving each gap between solved points until it is closed, flat or smooth."""
    from scipy.interpolate import PchipInterpolator  # slow to load

    n, rough = model.population, RoughSolver(model, tolerance / 3)
    points = {at: rough.solve(at, heartbeat).violations for at in sorted({0, n // 4, n // 2, n})}

    def curve() -> PchipInterpolator:
        return PchipInterpolator(sorted(points), [points[at] for at in sorted(points)])

    gaps = [(low, high, False) for low, high in pairwise(points)]
    while gaps:
        low, high, smooth = gaps.pop()
        fall = abs(points[low] - points[high])
        if high - low == 1 or fall < tolerance or (smooth and fall < 0.08 * n):
            continue
        middle = (low + high) // 2
        expected = curve()(middle)
        points[middle] = rough.solve(middle, heartbeat).violations
        smooth = bool(abs(points[middle] - expected) < min(tolerance, fall / 12))
        gaps += [(low, middle, smooth), (middle, high, smooth)]
    return curve()(np.arange(n + 1))
