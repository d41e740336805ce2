"""Figures 1 and 2 of Bekar, Carlaw and Eaton's appendix, solved: how flat the cost is near the best policies."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from solvers.abm.checks.crackdowns import CALMS, CRACKDOWNS, EDGES
from solvers.abm.checks.refinements import PUBLISHED_BEST
from solvers.abm.long_run import METHOD, Solver
from solvers.abm.model import BASELINE, Policy
from solvers.abm.outcome import LongRun
from solvers.abm.search.space import Space
from solvers.results import Array, Progress, Result, no_progress, stage

_REACH = 9
_NAMES = ("First threshold", "Second threshold", "Calm resources", "Middle resources", "Top resources")
_BEST_TWO_BINS = Policy(edges=(35,), resources=(30, 57))


@dataclass(frozen=True, kw_only=True, eq=False)
class CostSurface(Result):
    """`cost[i, j, k]` is for resources of `calm[i]`, or `crackdown[k]` once violations reach `edge[j]`."""

    calm: Array
    edge: Array
    crackdown: Array
    cost: Array
    method: str
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class CostSections(Result):
    """`cost[i, j]` is for `policy` with the number called `names[i]` moved by `change[j]`."""

    policy: Policy
    names: tuple[str, ...]
    change: Array
    cost: Array
    two_bin_cost: float  # of the authors' best crackdown with two bins
    method: str
    warnings: tuple[str, ...]


def cost_surface(*, progress: Progress = no_progress) -> CostSurface:
    """The 520 crackdowns in the authors' neighborhood of the best one, at the baseline."""
    solver, points = Solver(BASELINE), list(product(CALMS, EDGES, CRACKDOWNS))
    runs = [
        solver.solve(Policy(edges=(edge,), resources=(calm, level)), stage(progress, done, len(points)))
        for done, (calm, edge, level) in enumerate(points)
    ]
    progress(1.0)
    return CostSurface(
        calm=np.array(CALMS),
        edge=np.array(EDGES),
        crackdown=np.array(CRACKDOWNS),
        cost=np.reshape([run.cost for run in runs], (len(CALMS), len(EDGES), -1)),
        method=METHOD,
        warnings=_warnings(runs),
    )


def cost_sections(*, progress: Progress = no_progress) -> CostSections:
    """The authors' best policy with three bins, with each of its five numbers moved by up to 9 either way."""
    space, solver, centre = Space(BASELINE, "violations"), Solver(BASELINE), next(iter(PUBLISHED_BEST))
    change = np.arange(-_REACH, _REACH + 1.0)
    points = [centre + step * axis for axis in np.eye(len(centre)) for step in change]
    runs = [
        solver.solve(space.policy(tuple(point.tolist())), stage(progress, done, len(points)))
        for done, point in enumerate(points)
    ]
    two_bins = solver.solve(_BEST_TWO_BINS)
    progress(1.0)
    return CostSections(
        policy=space.policy(centre),
        names=_NAMES,
        change=change,
        cost=np.reshape([run.cost for run in runs], (len(centre), -1)),
        two_bin_cost=two_bins.cost,
        method=METHOD,
        warnings=_warnings(runs),
    )


def _warnings(runs: list[LongRun]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(warning for run in runs for warning in run.warnings))
