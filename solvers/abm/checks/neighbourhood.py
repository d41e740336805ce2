"""Figures 1 and 2 of Bekar, Carlaw and Eaton's appendix, solved: how flat the cost is near the best policies."""

from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from solvers.abm.checks.crackdowns import CALMS, CRACKDOWNS, EDGES
from solvers.abm.checks.refinements import PUBLISHED_BEST
from solvers.abm.long_run import METHOD, Solver
from solvers.abm.model import BASELINE, Policy
from solvers.abm.outcome import LongRun
from solvers.abm.search.space import Space
from solvers.results import Array, Progress, Result, no_progress, stage

if TYPE_CHECKING:
    import pandas as pd

_REACH = 9
_NAMES = ("First threshold", "Second threshold", "Calm resources", "Middle resources", "Top resources")
_BEST_TWO_BINS = Policy(edges=(35,), resources=(30, 57))


@dataclass(frozen=True, kw_only=True, eq=False)
class CostSurface(Result):
    """The cost of every crackdown near the best one: the paper's appendix Figure 1.

    Attributes
    ----------
    calm : ndarray
        Resources below the threshold, 29 to 32 investigations a period.
    edge : ndarray
        Thresholds, 30 to 39 violations.
    crackdown : ndarray
        Resources from the threshold on, 53 to 65 investigations a period.
    cost : ndarray
        The long-run cost a period, indexed [calm, edge, crackdown].
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    calm: Array
    edge: Array
    crackdown: Array
    cost: Array
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of `cost`, indexed by `calm`, `edge` and `crackdown`."""
        import pandas as pd

        axes = {"calm": self.calm, "edge": self.edge, "crackdown": self.crackdown}
        index = pd.MultiIndex.from_product(list(axes.values()), names=list(axes))
        return pd.DataFrame({"cost": self.cost.ravel()}, index=index)


@dataclass(frozen=True, kw_only=True, eq=False)
class CostSections(Result):
    """The cost as each number of the best three-bin policy moves in turn: the paper's appendix Figure 2.

    Attributes
    ----------
    policy : Policy
        The authors' best policy with three bins.
    names : tuple of str
        The names of its two thresholds and three levels of resources.
    change : ndarray
        The amounts added to one of those numbers, from −9 to 9.
    cost : ndarray
        The long-run cost a period, indexed [name, change].
    two_bin_cost : float
        The cost a period of the authors' best crackdown with two bins.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    policy: Policy
    names: tuple[str, ...]
    change: Array
    cost: Array
    two_bin_cost: float
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of costs, indexed by `change`, with a column for each of `names`."""
        import pandas as pd

        columns = dict(zip(self.names, self.cost, strict=True))
        return pd.DataFrame(columns, index=pd.Index(self.change, name="change"))


def cost_surface(*, progress: Progress = no_progress) -> CostSurface:
    """Returns the long-run cost of the 520 crackdowns that the paper tries around the best one.

    The model is the paper's baseline. Every policy is solved, so the call is slow.

    Parameters
    ----------
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    CostSurface
        The cost for each level of calm resources, threshold and level of crackdown resources.

    Examples
    --------
    >>> from beccaria.abm import cost_surface
    >>> surface = cost_surface()  # doctest: +SKIP
    >>> surface.cost.shape, round(float(surface.cost.min()), 1)  # doctest: +SKIP
    ((4, 10, 13), 130.3)
    """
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
    """Returns the cost of the paper's best three-bin policy as each of its five numbers moves by up to 9.

    The model is the paper's baseline. All 95 policies are solved, so the call is slow.

    Parameters
    ----------
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    CostSections
        A curve of costs for each threshold and level of resources.

    Examples
    --------
    >>> from beccaria.abm import cost_sections
    >>> sections = cost_sections()  # doctest: +SKIP
    >>> sections.policy.resources, round(float(sections.cost.min()), 1)  # doctest: +SKIP
    ((30.0, 47.0, 64.0), 129.7)
    """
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
