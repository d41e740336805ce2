"""The search behind the nine-moment calibration: bounded least squares over x = log(parameter + floor).

The floor lets a parameter reach zero. A relative miss cannot fall below −100%, so it gives a distant start
little to go on: a first pass fits the logarithms of the moments, and the second the misses themselves.
The elasticities have small bumps that can trap a search, so it restarts with wide and narrow differences
until a round of them gains under 1%.
"""

import time
from collections.abc import Callable
from functools import partial

import numpy as np

from solvers.equilibrium.calibration.moments import MOMENTS, Targets, moments
from solvers.equilibrium.parameters import Model
from solvers.errors import InputError
from solvers.results import Array, Mask, Progress

FITTED = (
    "entrants",
    "opportunities",
    "patrol_efficiency",
    "police_load",
    "prison_consumption",
    "offence_cost_young",
    "offence_cost_middle",
    "offence_cost_older",
    "exit_rate",
)

_WIDTHS = (0.01, 0.04, 0.001)  # Of the differences that give slopes.
_ROUNDS = 6
_EXACT = 1e-4  # Misses this small are below the model's own numerical error.
_SECONDS = 40  # Of processor time, after which the best fit so far is returned as not converged.
_USUAL = 400  # Evaluations, for the progress bar.
_UNDEFINED = 1e15  # Stands for every moment where nobody offends, so that the search backs away.


class _Stop(Exception):
    """Raised to end the search, when the targets are met or time is up."""


class Search:
    """One calibration. It remembers every point that it has tried, and the best of them."""

    def __init__(self, targets: Targets, model: Model, before: dict[str, float], progress: Progress) -> None:
        self._targets, self._model, self._progress = targets, model, progress
        weights = np.array([getattr(targets, f"weight_{name}") for name in MOMENTS])
        self._used = weights > 0
        self._roots = np.sqrt(weights[self._used] / weights.max())
        self._goal = np.array([getattr(targets, f"target_{name}") for name in MOMENTS])[self._used]

        # Crime is proportional to entrants at a given load, so the size of the place can be set at once.
        size = targets.target_crimes / before["crimes"] if targets.weight_crimes else 1.0
        start = np.array([getattr(model, name) for name in FITTED]) * [size, 1, 1, 1 / size, 1, 1, 1, 1, 1]
        load, cost = 1e6 / (size * before["crimes"]), max(model.loot, 1)
        income = 100 * np.exp(model.wage_log_mean)
        self._floor = 0.1 * np.array([0, 0, 0, load, income, cost, cost, cost, 0])
        self._range = np.array([(Model.specs()[name].low, Model.specs()[name].high) for name in FITTED]).T
        self._origin = np.clip(start, *self._range) + self._floor
        # SciPy's first step is as long as x itself, so x starts small but not at zero.
        self._start = np.full(len(FITTED), 0.1)
        self._bounds = self._start + np.log((self._range + self._floor) / self._origin)
        self._tried: dict[bytes, Array] = {}
        self._best, self._least = self._start, np.inf
        self._deadline = time.thread_time() + _SECONDS

    def run(self) -> tuple[Array, bool]:
        """Returns the best point found, and whether the search settled there."""
        try:
            x = self._descend(self._start, _WIDTHS[0], logs=True)
            for _ in range(_ROUNDS):
                before = self._least
                for width in _WIDTHS:
                    self._descend(x, width, logs=False)
                    x = self._best
                if self._least > 0.99 * before:
                    return x, True
        except _Stop:
            pass
        return self._best, self._least < _EXACT

    def values(self, x: Array) -> dict[str, float]:
        """Returns the parameters at a point."""
        values = np.clip(self._origin * np.exp(x - self._start) - self._floor, *self._range)
        # SciPy stays a hair inside its bounds, which would show as 1e-13 where 0 is meant.
        values = np.where(x - self._bounds[0] < 1e-7, self._range[0], values)
        return dict(zip(FITTED, values.tolist(), strict=True))

    def at_limit(self, x: Array) -> Mask:
        """Marks the parameters that are at an end of their range."""
        return np.asarray((np.abs(x - self._bounds) < 1e-3).any(axis=0))

    def slopes(self, x: Array) -> Array:
        """Returns how moment ÷ target, unweighted, moves with the logarithm of each parameter itself."""
        values = np.array(list(self.values(x).values()))
        # Narrow differences would mistake the bumps for information, or for the lack of it.
        return self._differences(self._ratios, x, max(_WIDTHS)) * values / (values + self._floor)

    def _descend(self, x: Array, width: float, *, logs: bool) -> Array:
        from scipy.optimize import least_squares  # slow to load

        misses = partial(self._misses, logs=logs)
        with np.errstate(all="ignore"):
            found = least_squares(
                misses,
                x,
                lambda point: self._differences(misses, point, width),
                bounds=tuple(self._bounds),
                ftol=1e-3,
                xtol=1e-4,
                max_nfev=25,
            )
        return np.asarray(found.x)

    def _differences(self, function: Callable[[Array], Array], x: Array, width: float) -> Array:
        """Returns a Jacobian by central differences, which turn one-sided at a limit."""
        moves = width * np.eye(x.size)
        pairs = zip(np.clip(x - moves, *self._bounds), np.clip(x + moves, *self._bounds), strict=True)
        return np.column_stack([(function(up) - function(down)) / (up - down).sum() for down, up in pairs])

    def _misses(self, x: Array, logs: bool) -> Array:
        ratios = self._ratios(x)
        misses = self._roots * (ratios - 1)
        if (length := float(np.linalg.norm(misses))) < self._least:
            self._best, self._least = x.copy(), length
        if self._least < _EXACT or time.thread_time() > self._deadline:
            raise _Stop
        # Like a logarithm, but defined for a moment of the wrong sign.
        return self._roots * (np.arcsinh(100 * ratios) - np.arcsinh(100)) if logs else misses

    def _ratios(self, x: Array) -> Array:
        key = x.tobytes()
        if key not in self._tried:
            self._progress(-0.99 * float(np.expm1(-len(self._tried) / _USUAL)))
            try:
                found = moments(self._model.replace(**self.values(x)), self._targets)
                self._tried[key] = np.array(list(found.values()))[self._used] / self._goal
            except InputError:
                self._tried[key] = np.full(self._goal.size, _UNDEFINED)
        return self._tried[key]
