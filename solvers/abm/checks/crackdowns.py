"""Table 2 of Bekar, Carlaw and Eaton's appendix, solved: the best crackdown for each threshold and calm level.

The authors simulated each cost, with a standard error of at most 0.017. A printed cost more than 0.1 from the
solved one is far outside that noise, and is marked as suspect.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from solvers.abm.long_run import METHOD, Solver
from solvers.abm.model import BASELINE, Policy
from solvers.abm.search.quick import QuickCosts
from solvers.results import Progress, Result, frame_of, no_progress
from solvers.text import number

if TYPE_CHECKING:
    import pandas as pd

TOLERANCE = 0.1

# The authors' neighborhood of the best crackdown.
CALMS, EDGES, CRACKDOWNS = range(29, 33), range(30, 40), range(53, 66)
# Published figures, by calm resources and then by threshold.
_PUBLISHED_COSTS = {
    29: (131.28, 130.91, 130.66, 130.57, 130.62, 130.81, 131.17, 131.62, 132.16, 132.77),
    30: (131.52, 131.06, 130.68, 130.45, 130.33, 130.33, 130.45, 130.66, 131.03, 131.43),
    31: (131.97, 131.11, 131.11, 130.76, 130.52, 130.37, 130.35, 130.41, 130.58, 130.82),
    32: (132.61, 132.16, 131.71, 131.40, 131.10, 130.84, 130.72, 130.65, 130.67, 130.80),
}
_PUBLISHED_CRACKDOWNS = {
    29: (54, 56, 56, 58, 57, 58, 60, 60, 62, 62),
    30: (55, 55, 56, 57, 56, 57, 59, 60, 61, 62),
    31: (53, 54, 55, 56, 57, 57, 58, 58, 59, 60),
    32: (53, 53, 55, 55, 56, 57, 58, 59, 59, 60),
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Cell(Result):
    """One cell of the paper's Table 2: a crackdown's printed cost beside its solved cost.

    Attributes
    ----------
    edge : int
        The threshold: the crackdown applies once last period's violations reach this.
    calm : int
        Resources below the threshold, in investigations a period.
    crackdown : int
        Resources from the threshold on, as printed.
    published : float
        The printed cost a period.
    cost : float
        The solved cost a period of the printed policy.
    best_crackdown : int
        The cheapest resources for the crackdown, among the 53 to 65 that the authors tried.
    best_cost : float
        The solved cost a period with `best_crackdown`.
    suspect : bool
        Whether `published` is more than 0.1 from `cost`.
    """

    edge: int
    calm: int
    crackdown: int
    published: float
    cost: float
    best_crackdown: int
    best_cost: float
    suspect: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class CrackdownGrid(Result):
    """The paper's Table 2 of the best crackdowns, solved.

    Attributes
    ----------
    cells : tuple of Cell
        The 40 cells, by calm resources and then by threshold.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        A sentence for each cell whose printed cost is suspect.
    """

    cells: tuple[Cell, ...]
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `calm` and `edge`, with the other fields of each cell as columns."""
        return frame_of(self.cells, ["calm", "edge"])


def crackdown_grid(*, progress: Progress = no_progress) -> CrackdownGrid:
    """Returns the paper's Table 2, solved: the best crackdown for each threshold and level of calm resources.

    The model is the paper's baseline. Dozens of policies are solved, so the call is slow.

    Parameters
    ----------
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    CrackdownGrid
        The 40 cells, each with its printed and its solved cost.

    Examples
    --------
    >>> from beccaria.abm import crackdown_grid
    >>> best = min(crackdown_grid().cells, key=lambda cell: cell.best_cost)  # doctest: +SKIP
    >>> best.calm, round(best.best_cost, 1)  # doctest: +SKIP
    (30, 130.3)
    """
    cells: list[Cell] = []

    def heartbeat(_: float) -> None:
        progress(len(cells) / (len(EDGES) * len(_PUBLISHED_COSTS)))

    solver, quick = Solver(BASELINE), QuickCosts(BASELINE, heartbeat)
    for calm, costs in _PUBLISHED_COSTS.items():
        for edge, printed, published in zip(EDGES, _PUBLISHED_CRACKDOWNS[calm], costs, strict=True):
            solved = {
                level: solver.solve(Policy(edges=(edge,), resources=(calm, level)), heartbeat).cost
                for level in {printed, _best_crackdown(quick, edge, calm, printed)}
            }
            best = min(solved, key=solved.__getitem__)
            cells.append(
                Cell(
                    edge=edge,
                    calm=calm,
                    crackdown=printed,
                    published=published,
                    cost=solved[printed],
                    best_crackdown=best,
                    best_cost=solved[best],
                    suspect=abs(solved[printed] - published) > TOLERANCE,
                )
            )
    warnings = tuple(
        f"The printed cost for threshold {cell.edge} with resources {cell.calm} and {cell.crackdown} looks "
        f"wrong: it is {number(cell.published, 2)}, and the solved cost is {number(cell.cost, 2)}."
        for cell in cells
        if cell.suspect
    )
    progress(1.0)
    return CrackdownGrid(cells=tuple(cells), method=METHOD, warnings=warnings)


def _best_crackdown(quick: QuickCosts, edge: int, calm: int, level: int) -> int:
    """Returns the cheapest crackdown level, walking downhill from `level`.

    The cost has a single trough here.
    """
    costs: dict[int, float] = {}
    while new := [near for near in (level, level - 1, level + 1) if near in CRACKDOWNS and near not in costs]:
        costs |= {near: quick.cost(Policy(edges=(edge,), resources=(calm, near))) for near in new}
        level = min(costs, key=costs.__getitem__)
    return level
