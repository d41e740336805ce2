"""Tables 3 and 4 of Bekar, Carlaw and Eaton's appendix, solved: what a third bin adds to each crackdown.

In each cell of Table 2 the first threshold and the calm resources stay, and a descent chooses the other three
numbers. It is local, so each is the best policy found.
"""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from solvers.abm.checks.crackdowns import crackdown_grid
from solvers.abm.long_run import METHOD, Solver
from solvers.abm.model import BASELINE, Policy
from solvers.abm.search.quick import QuickCosts
from solvers.abm.search.space import Landscape, Point, Space
from solvers.results import Progress, Result, no_progress, span

if TYPE_CHECKING:
    import pandas as pd

# Published figures. Table 3: percent saved, by threshold and calm resources. Table 4: costs, in order of rank.
_PUBLISHED_SAVINGS = {
    (30, 29): 1.07,
    (31, 29): 0.73,
    (32, 29): 0.62,
    (32, 30): 0.68,
    (33, 30): 0.49,
    (34, 30): 0.42,
    (35, 30): 0.17,
    (33, 31): 0.55,
    (34, 31): 0.42,
    (35, 31): 0.20,
    (36, 31): 0.24,
}
PUBLISHED_BEST: dict[Point, float] = {
    (34, 44, 30, 47, 64): 129.79,
    (32, 37, 30, 42, 60): 129.79,
    (33, 43, 30, 49, 64): 129.82,
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Refinement(Result):
    """A policy with three bins, beside the best with two that has its first threshold and calm resources.

    Attributes
    ----------
    policy : Policy
        The policy with three bins.
    cost : float
        Its long-run cost a period.
    two_bin_cost : float
        The long-run cost a period of the policy with two bins.
    saving : float
        What the third bin saves, as a share of `two_bin_cost`.
    published_saving : float or None
        The same share for the authors' best policy in this cell, where they print one.
    published_cost : float or None
        The cost that the authors print for this policy, if they do.
    """

    policy: Policy
    cost: float
    two_bin_cost: float
    saving: float
    published_saving: float | None
    published_cost: float | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Refinements(Result):
    """What a third bin adds to each crackdown: the paper's appendix Tables 3 and 4, solved.

    Attributes
    ----------
    cells : tuple of Refinement
        The best policy found in each of the 40 cells of Table 2, cheapest first.
    published : tuple of Refinement
        The three policies of Table 4, with their solved costs.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    cells: tuple[Refinement, ...]
    published: tuple[Refinement, ...]
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each of `cells`, cheapest first.

        The policy is in the columns `edges` and `resources`, and the other fields follow.
        """
        import pandas as pd

        rows = [
            {"edges": cell.policy.edges, "resources": cell.policy.resources, **vars(cell)}
            for cell in self.cells
        ]
        return pd.DataFrame(rows).drop(columns="policy")


def refinements(*, progress: Progress = no_progress) -> Refinements:
    """Returns what a third bin saves in each cell of the paper's table of crackdowns.

    The model is the paper's baseline. Each cell needs a local search, so the call is slow.

    Parameters
    ----------
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Refinements
        The best three-bin policy found in each cell, and the three that the paper prints.

    Examples
    --------
    >>> from beccaria.abm import refinements
    >>> round(refinements().cells[0].cost, 1)  # doctest: +SKIP
    129.7
    """
    grid = crackdown_grid(progress=span(progress, 0, 0.1))
    two_bins = {(cell.edge, cell.calm): cell.best_cost for cell in grid.cells}
    space, solver = Space(BASELINE, "violations"), Solver(BASELINE)
    found: dict[tuple[int, int], Point] = {}

    def heartbeat(_: float) -> None:
        progress(0.1 + 0.85 * len(found) / len(two_bins))

    def costed(point: Point) -> Refinement:
        policy, cell = space.policy(point), (point[0], point[2])
        cost = solver.solve(policy, heartbeat).cost
        return Refinement(
            policy=policy,
            cost=cost,
            two_bin_cost=two_bins[cell],
            saving=1 - cost / two_bins[cell],
            published_saving=_PUBLISHED_SAVINGS[cell] / 100 if cell in _PUBLISHED_SAVINGS else None,
            published_cost=PUBLISHED_BEST.get(point),
        )

    quick = QuickCosts(BASELINE, heartbeat)
    for edge, calm in two_bins:
        # The best policy moves smoothly from cell to cell, so a neighbor's is a good start.
        near = found.get((edge, calm - 1)) or found.get((edge - 1, calm)) or next(iter(PUBLISHED_BEST))
        start = (edge, edge + near[1] - near[0], calm, *near[3:])
        landscape = Landscape(space, partial(map, quick.cost), fixed=(0, 2))
        found[edge, calm] = landscape.descend(start)
    cells = tuple(sorted(map(costed, found.values()), key=lambda cell: cell.cost))
    published = tuple(map(costed, PUBLISHED_BEST))
    progress(1.0)
    return Refinements(cells=cells, published=published, method=METHOD, warnings=())
