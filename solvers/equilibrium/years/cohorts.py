"""Who is free and who is in prison in each year, given the cut-offs.

As in `people.population`, the state is cumulative over wage nodes, for one entrant a year, and is kept for heads,
for wages, and for the wages that people would earn had they never been jailed. Those three move independently once
the risk of prison is known, so only heads are carried while the chance of arrest is being found.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.equilibrium.parameters import YEARS
from solvers.equilibrium.years.age_wage_grid import AgeWageGrid
from solvers.results import Array

HEADS, WAGE, NEVER_JAILED_WAGE = range(3)
_SETTLED = 1e-11  # The relative change at which the oldest are taken to be stationary.


class Stock(NamedTuple):
    """One measure (people, wages or never-jailed wages) among the free and the jailed, shaped (age, node)."""

    free: Array
    jailed: Array


class CutoffWeights(NamedTuple):
    """The four nodes and their weights that interpolate a stock at the cut-off, by year and age."""

    nodes: NDArray[np.intp]
    weights: Array


class ReleaseRates(NamedTuple):
    """The rates at which people leave prison."""

    release: float  # Yearly, for those admitted after the reform.
    old_release: float  # For those inside before it.
    freed: float  # The share let out at once, on its first day.


class Flows(NamedTuple):
    """Totals of one measure by year and age. Stocks have one more year: the start of the next."""

    offending: Array
    free: Array
    jailed: Array
    released: Array  # Within the year, before any exit.


def cutoff_weights(grid: AgeWageGrid, cutoff: Array) -> CutoffWeights:
    """Returns the nodes and weights that interpolate a stock at these cut-offs."""
    nodes, weights = grid.wages.axis.stencil(np.log(np.clip(cutoff, 1e-100, 1e100)))
    return CutoffWeights(nodes, weights * (cutoff > 0)[..., None])


def stationary(grid: AgeWageGrid, measure: int, at: CutoffWeights, risk: float, release: float) -> Stock:
    """Returns the steady-state stock under the first year's cut-offs in `at`."""
    wages, survival = grid.wages, 1 - grid.model.exit_rate
    kept = grid.kept if measure == WAGE else np.ones(YEARS + 1)
    moves = (*wages.mass_after_prison, grid.oldest_after_prison)

    def year(age: int, free: Array, jailed: Array) -> tuple[Array, Array]:
        offending = max(min(at.weights[0, age] @ free[at.nodes[0, age]], free[-1]), 0)
        admitted, inside = risk * np.minimum(free, offending), kept[age] * (moves[age] @ jailed)
        return free - admitted + release * inside, (1 - release) * inside + admitted

    free, jailed = np.zeros((2, YEARS + 1, wages.logs.size))
    free[0] = wages.entry[:, measure]
    for age in range(YEARS):
        free[age + 1], jailed[age + 1] = year(age, free[age], jailed[age])
    arriving, inside = free[YEARS].copy(), jailed[YEARS].copy()
    free[YEARS] /= grid.model.exit_rate
    for _ in range(int(np.log(_SETTLED) / np.log(max(survival, 0.1)))):
        stay_free, stay_inside = year(YEARS, free[YEARS], jailed[YEARS])
        free[YEARS], jailed[YEARS] = arriving + survival * stay_free, inside + survival * stay_inside
    return Stock(free, jailed)


class Inmates:
    """What becomes of one measure of those inside before the reform, if none is ever released.

    Release only scales this, so it is worked out once for all the reforms of a baseline.
    """

    def __init__(self, grid: AgeWageGrid, measure: int, jailed: Array) -> None:
        self._grid, self._measure, self._jailed = grid, measure, jailed
        self._known = np.empty((0, *jailed.shape)), jailed[None, :, -1]

    def over(self, years: int) -> tuple[Array, Array]:
        """Returns their stocks at each year's end, before they age, and their totals at each year's start."""
        ends, totals = self._known
        if len(ends) < years:
            rows = _AgingStock(self._grid, self._jailed, 0.0, years)
            ends, totals = np.empty((years, *self._jailed.shape)), np.empty((years + 1, len(self._jailed)))
            for year in range(years):
                totals[year] = rows.now[:, -1]
                ends[year] = rows.now[:] = _after_prison(self._grid, self._measure, rows.now)
                rows.age()
            totals[years] = rows.now[:, -1]
            self._known = ends, totals
        return ends[:years], totals[: years + 1]


def advance(
    grid: AgeWageGrid,
    measure: int,
    start: Stock,
    inmates: Inmates,
    at: CutoffWeights,
    releases: ReleaseRates,
    years: int,
    risk: Callable[[int, Array], float],
) -> Flows:
    """Returns one measure's flows over `years`. `risk` gives a year's risk of prison from its offenders by age."""
    ages, nodes = start.free.shape
    places = at.nodes[:years] + nodes * np.arange(ages)[:, None]
    # Those inside before are kept apart only if they leave at another rate.
    apart = releases.release != releases.old_release
    free = _AgingStock(grid, start.free + releases.freed * start.jailed, grid.wages.entry[:, measure], years)
    jailed = _AgingStock(grid, (0 if apart else 1 - releases.freed) * start.jailed, 0.0, years)
    flows = Flows(*(np.zeros((years + extra, ages)) for extra in (0, 1, 1, 0)))
    if apart:
        ends, totals = inmates.over(years)
        staying = (1 - releases.freed) * (1 - releases.old_release) ** np.arange(years + 1)
        leaving = releases.old_release * staying[:years]

    for year in range(years):
        outside, inside = free.now, jailed.now
        flows.free[year], flows.jailed[year] = outside[:, -1], inside[:, -1]
        at_cutoff = (outside.take(places[year]) * at.weights[year]).sum(axis=1)
        offending = np.maximum(np.minimum(at_cutoff, outside[:, -1]), 0, out=flows.offending[year])
        admitted = np.minimum(outside, offending[:, None])
        admitted *= risk(year, offending)
        outside -= admitted
        released = _after_prison(grid, measure, inside)
        np.multiply(released, 1 - releases.release, out=inside)
        inside += admitted
        released *= releases.release
        if apart:
            released += leaving[year] * ends[year]
        flows.released[year] = released[:, -1]
        outside += released
        free.age()
        jailed.age()
    flows.free[years], flows.jailed[years] = free.now[:, -1], jailed.now[:, -1]
    if apart:
        flows.jailed[:] += staying[:, None] * totals
    return flows


class _AgingStock:
    """A stock by age that grows a year older without being copied: `now` slides up a taller array."""

    def __init__(self, grid: AgeWageGrid, stock: Array, youngest: Array | float, years: int) -> None:
        self._survival, self._top = 1 - grid.model.exit_rate, years
        self._rows = np.empty((years + len(stock), stock.shape[1]))
        self._rows[:years], self._rows[years:] = youngest, stock
        self.now = self._rows[years:]

    def age(self) -> None:
        """Makes everyone a year older. The oldest group keeps those who survive."""
        self.now[-2] += self._survival * self.now[-1]
        self._top -= 1
        self.now = self._rows[self._top : self._top + len(self.now)]


def _after_prison(grid: AgeWageGrid, measure: int, jailed: Array) -> Array:
    moved = (grid.mass_after_prison @ jailed.ravel()).reshape(jailed.shape)
    if measure == WAGE:
        moved *= grid.kept[:, None]
    return moved
