"""Who offends in each year, when people foresee every year's chance of arrest.

These are the equations of `people.choices`, with next year's values in place of the steady state's.
"""

import numpy as np

from solvers.equilibrium.parameters import YEARS
from solvers.equilibrium.people.choices import choose, crossing, gains, jail_risk, ratio
from solvers.equilibrium.sentencing import Penalty
from solvers.equilibrium.years.age_wage_grid import AgeWageGrid
from solvers.results import Array


def cutoffs(grid: AgeWageGrid, p: Array, penalty: Penalty, years: int) -> Array:
    """Returns the cut-offs in the first `years`, by age, relative to the age's median wage.

    The last year's chance of arrest in `p` is taken to last for ever.
    """
    model, levels = grid.model, grid.wages.levels
    gain, risk = gains(model, p, penalty).T, jail_risk(model, p, penalty)
    income = grid.medians[:, None] * levels

    last = choose(model, grid.wages, p[-1:], penalty)
    free, freedom = last.free[..., 0], last.freedom[..., 0]
    ahead = np.empty((years, *income.shape))  # Next year's D, discounted.

    def next_years(values: Array) -> Array:
        discounted = np.empty_like(values)
        np.multiply(values[1:], model.discount_factor, out=discounted[:-1])
        np.multiply(discounted[-2], 1 - model.exit_rate, out=discounted[-1])
        return discounted

    for year in reversed(range(p.size)):
        worth, free = next_years(freedom), next_years(free)
        if year < years:
            ahead[year] = worth
        jailed = grid.value_after_prison @ (free - (1 - penalty.release) * worth).ravel()
        worth *= -risk[year]
        worth += gain[year, :, None]
        free += np.maximum(worth, 0, out=worth)
        free += income
        freedom = free - jailed.reshape(free.shape)
        freedom -= model.prison_consumption
    gain, risk = gain[:years], risk[:years]
    bar = ratio(gain, risk[:, None]).reshape(-1, 1)
    # With an exit rate of 1 the oldest have no future to lose, and only the sign of the gain matters.
    if model.exit_rate == 1:
        bar[YEARS :: YEARS + 1] = ratio(gain[:, YEARS:], np.zeros(1))
        ahead[:, YEARS] = levels
    return crossing(levels, ahead.reshape(-1, levels.size, 1), bar).reshape(gain.shape)
