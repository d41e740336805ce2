"""The cliff: long-run violations, cost and other indices for every whole amount of passive resources.

DROP is the largest fall in violations over a window of 5% of the population in resources, as a share of the
population. Where the curve is steep every point is solved. On its smooth shoulders a gap is interpolated,
once solving the gap's middle has shown that interpolation works there. A model that cannot be solved is
simulated at every amount of resources.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from solvers.abm import behaviour
from solvers.abm.chain.rough import RoughSolver
from solvers.abm.indices import RARE, exit_chances, largest_fall
from solvers.abm.long_run import METHOD, Solver, is_solvable
from solvers.abm.model import BASELINE, Model, Policy
from solvers.abm.simulation import sweep
from solvers.results import Array, Progress, Result, no_progress
from solvers.text import lower_first, number

if TYPE_CHECKING:
    import pandas as pd

# The least DROP that Bekar, Carlaw and Eaton call a cliff.
CLIFF_THRESHOLD = 0.35


@dataclass(frozen=True, kw_only=True, eq=False)
class Cliff(Result):
    """The long run under every passive policy, and the cliff where violations collapse.

    Entry R of each array is the long-run mean under resources of R investigations a period, from 0 to the
    population.

    Attributes
    ----------
    violations : ndarray
        Violations a period.
    cost, enforcement_cost, harm_cost : ndarray
        The total cost a period and its two parts, in the model's units.
    investigation_rate, apprehension_rate : ndarray
        The shares of all violations that are investigated, and that end in a catch.
    reserve_capacity : ndarray
        The share of resources beyond mean violations.
    stay_quiet, stay_unruly : ndarray
        The chance that a quiet or an unruly period is followed by another. A period is quiet if fewer than
        half the people violate. NaN where such periods hardly ever occur.
    std_error : ndarray
        The standard error of `violations`. It is zero when the model is solved.
    drop : float
        The cliff's height, DROP: the largest fall in violations, as a share of the population, when resources
        rise by 5% of the population.
    drop_from, drop_to : int
        The resources at the two ends of that fall.
    edge : float or None
        The resources midway down that fall. None if `drop` is below 0.35, so that there is no cliff.
    best_resources : int
        The resources with the lowest cost.
    method : str
        How the result was computed, in words.
    converged : bool
        Whether there are no warnings.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    violations: Array
    cost: Array
    enforcement_cost: Array
    harm_cost: Array
    investigation_rate: Array
    apprehension_rate: Array
    reserve_capacity: Array
    stay_quiet: Array
    stay_unruly: Array
    std_error: Array
    drop: float
    drop_from: int
    drop_to: int
    edge: float | None
    best_resources: int
    method: str
    converged: bool
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `resources`, with a column for each array."""
        import pandas as pd

        arrays = {name: value for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        return pd.DataFrame(arrays).rename_axis("resources")


@dataclass(frozen=True)
class _Point:
    values: Array  # violations, harm, and the chances of leaving the quiet and the unruly bin
    distribution: Array
    warnings: tuple[str, ...] = ()


def cliff(model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress) -> Cliff:
    """Returns long-run violations and cost for every amount of passive resources, and the cliff among them.

    Parameters
    ----------
    model : Model, default Model()
        The model's parameters. The default is the paper's baseline.
    seed : int, default 0
        The random seed. It matters only if the model must be simulated, as with a memory above two periods.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Cliff
        The curves for resources from 0 to the population, with the cliff's height and place.

    Examples
    --------
    >>> from beccaria.abm import Model, cliff
    >>> curve = cliff(Model(population=50, memory=1))
    >>> curve.best_resources, round(curve.drop, 2)
    (24, 0.33)
    """
    solvable, resources = is_solvable(Policy(), model), np.arange(model.population + 1.0)
    columns, warnings = _solved(model, progress) if solvable else _simulated(model, seed, progress)
    violations, harm, investigation, apprehension, stay_quiet, stay_unruly, std_error = columns
    cost = harm + model.resource_cost * resources
    drop, start, end = largest_fall(violations)
    progress(1.0)
    return Cliff(
        violations=violations,
        cost=cost,
        enforcement_cost=model.resource_cost * resources,
        harm_cost=harm,
        investigation_rate=investigation,
        apprehension_rate=apprehension,
        reserve_capacity=np.maximum(resources - violations, 0) / np.maximum(resources, 1),
        stay_quiet=stay_quiet,
        stay_unruly=stay_unruly,
        std_error=std_error,
        drop=drop,
        drop_from=start,
        drop_to=end,
        edge=start + _midway(violations[start : end + 1]) if drop >= CLIFF_THRESHOLD else None,
        best_resources=int(np.argmin(cost)),
        method=METHOD if solvable else sweep.METHOD,
        converged=not warnings,
        warnings=warnings,
    )


def _simulated(model: Model, seed: int, progress: Progress) -> tuple[Array, tuple[str, ...]]:
    resources = np.arange(model.population + 1.0)
    cells = sweep.sweep([model], resources, seed, progress)
    # Where nobody violated, the rates are those that a lone violator would face.
    none = cells.violations == 0
    investigation = (cells.investigated + none * np.minimum(1, resources)) / (cells.violations + none)
    caught = cells.caught + none * behaviour.catch_chance(model, 1, resources)
    columns = [cells.violations, (model.harm_multiple - 1) * cells.gains, investigation]
    columns += [caught / (cells.violations + none), cells.stay_quiet, cells.stay_unruly, cells.std_error]
    split = np.flatnonzero(cells.split)
    if not len(split):
        error, at = cells.std_error.max(), cells.std_error.argmax()
        noisy = (
            f"The edge is noisy: with resources of {at}, violations have a standard error of {number(error)}."
        )
        return np.vstack(columns), (noisy,) if error > 0.02 * model.population else ()
    where = f"from {split[0]} to {split[-1]}" if len(split) > 1 else f"of {split[0]}"
    return np.vstack(columns), (
        f"With resources {where}, the quiet and the unruly start did not meet, and the curve shows their "
        "average. The edge lies about there; do not rely on DROP or on the best resources.",
    )


def _solved(model: Model, progress: Progress) -> tuple[Array, tuple[str, ...]]:
    from scipy.interpolate import make_interp_spline  # slow to load

    points, counts = _solved_points(model, progress), np.arange(model.population + 1)
    violations, harm, leave_quiet, leave_unruly = _interpolate(points, counts).T
    # The rates bend where resources meet violations, which may be in a gap. The distribution does not.
    solved = sorted(points)
    shares = make_interp_spline(solved, [points[at].distribution for at in solved], k=1)(counts) * counts
    shares[:, 1] += 1e-300  # if nobody ever violates, the rates are those that a lone violator would face
    shares /= shares.sum(axis=1, keepdims=True)
    investigation = (shares * np.minimum(1, counts[:, None] / np.maximum(counts, 1))).sum(axis=1)
    apprehension = (shares * behaviour.catch_chance(model, counts, counts[:, None])).sum(axis=1)
    stays = np.clip([1 - leave_quiet, 1 - leave_unruly], 0, 1)
    rarity = make_interp_spline(solved, [np.log(_bin_shares(points[at].distribution)) for at in solved], k=1)
    stays[np.exp(rarity(counts).transpose()) < RARE] = np.nan
    return np.vstack([violations, harm, investigation, apprehension, stays, 0.0 * counts]), tuple(
        f"With resources of {resources}: {lower_first(warning)}"
        for resources in solved
        for warning in points[resources].warnings
    )


def _solved_points(model: Model, progress: Progress) -> dict[int, _Point]:
    """Returns solved points by resources, halving each gap between them until it is closed, flat or smooth."""
    n, solver = model.population, Solver(model)
    tolerance, rough = solver.tolerance, RoughSolver(model, solver.tolerance / 4)
    points: dict[int, _Point] = {}

    def heartbeat(_: float = 0) -> None:
        progress(len(points) / (len(points) + 15))  # how many points it will take is not known in advance

    def add(resources: int, between: tuple[float, float] | None = None) -> None:
        if between:  # on a shoulder one attractor has all the weight, and the lowest order is enough
            found = rough.solve(resources, heartbeat)
            harm, joint = (model.harm_multiple - 1) * found.gains, found.joint
            rare_bin = RARE / 1000 < _bin_shares(joint.sum(axis=1)).min() < 1e-4
            if not rare_bin and min(between) - tolerance < found.violations < max(between) + tolerance:
                points[resources] = _Point(np.r_[found.violations, harm, exit_chances(joint)], joint.sum(1))
                return
        run = solver.solve(Policy(resources=(resources,)), heartbeat)
        values = np.r_[run.violations, run.harm_cost, exit_chances(run.joint)]
        points[resources] = _Point(values, run.distribution, run.warnings)

    for resources in sorted({0, n // 4, n // 2, n}):
        add(resources)
    gaps = [(low, high, False, False) for low, high in pairwise(points)]
    while gaps:
        low, high, smooth, smooth_exits = gaps.pop(0)
        fall, _, *exits = np.abs(points[low].values - points[high].values)
        seen = np.maximum(*(_bin_shares(points[at].distribution) for at in (low, high))) > RARE
        level = fall < tolerance or (smooth and fall < 0.03 * n)
        if high - low == 1 or (level and max(exits * seen) < (0.15 if smooth_exits else 0.02)):
            continue
        middle = (low + high) // 2
        expected = _interpolate(points, middle)
        add(middle, (points[low].values[0], points[high].values[0]) if level or fall < 0.02 * n else None)
        miss = np.abs(points[middle].values - expected)
        # A middle that is level with one end says nothing about the shape of the other half.
        smooth, smooth_exits = level or miss[0] < min(tolerance, fall / 12), max(miss[2:] * seen) < 0.01
        gaps += [(low, middle, smooth, smooth_exits), (middle, high, smooth, smooth_exits)]
    return points


def _bin_shares(distribution: Array) -> Array:
    return np.maximum([part.sum() for part in np.split(distribution, [len(distribution) // 2])], 1e-300)


def _interpolate(points: dict[int, _Point], resources: ArrayLike) -> Array:
    """Returns the values on curves through the solved points that never overshoot them."""
    from scipy.interpolate import PchipInterpolator  # slow to load

    solved = sorted(points)
    # A bin whose share underflows is taken to be left at once.
    return PchipInterpolator(solved, np.nan_to_num([points[at].values for at in solved], nan=1))(resources)


def _midway(window: Array) -> float:
    """Returns how far into the window the line through its points first falls midway between its ends."""
    level = (window[0] + window[-1]) / 2
    after = int(np.argmax(window <= level))
    return float(after - (level - window[after]) / (window[after - 1] - window[after]))
