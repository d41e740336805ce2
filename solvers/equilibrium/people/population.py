"""Who is free and who is in prison at each age, given the cut-offs.

The state is cumulative: how much of a cohort lies below each wage node, free (F) and in prison (P). Offenders
below a node are then F at that node or at the cut-off, whichever is lower, so the cut-off need not sit on a
node, and totals are conserved exactly. Three measures move together: heads, wages, and the wages that the
same people would earn had they never been jailed. Carrying the wage mass itself keeps interpolation from
inflating it. The years from 45 on are summed in closed form.

The cut-offs need not be the best ones for `p` and the penalty, so a policy's effect can be split between the steps.
"""

from typing import NamedTuple

import numpy as np

from solvers.equilibrium.parameters import YEARS, Model
from solvers.equilibrium.people.choices import jail_risk, yearly_fall
from solvers.equilibrium.people.wages import Wages, median_wages
from solvers.equilibrium.sentencing import Penalty
from solvers.results import Array

_HEADS, _WAGE, _NEVER_JAILED_WAGE = range(3)


class Population(NamedTuple):
    """The offenders, prisoners and lost earnings of a steady state, for each case."""

    offenders: Array  # (age, case).
    prisoners: Array  # (age, case).
    prison_wages: Array  # What prisoners would earn if freed today.
    lost_wages: Array  # Earning power destroyed by prison, among the free and the jailed.
    work_loss: Array  # The same among the free alone.
    offenders_freedom: Array  # The sum of `freedom` over offenders; zero if that was not given.


def populate(
    model: Model, wages: Wages, p: Array, penalty: Penalty, cutoff: Array, freedom: Array | None = None
) -> Population:
    """Returns the stationary population when people offend below `cutoff`, which is shaped (age, case)."""
    risk, mu = jail_risk(model, p, penalty), penalty.release
    medians = median_wages(model, wages)
    log_cutoff = np.log(np.clip(cutoff / medians[:, None], 1e-100, 1e100))
    nodes, weights = wages.axis.stencil(log_cutoff)
    weights *= (cutoff > 0)[..., None]
    case = np.arange(p.size)[:, None]
    kept = np.ones((YEARS, 3, 1))
    kept[:, _WAGE, 0] = wages.kept

    free = np.repeat(wages.entry[:, :, None], p.size, axis=2)  # (node, measure, case), for one entrant.
    jailed = np.zeros_like(free)
    offending, inside = np.empty((2, YEARS + 1, 3, p.size))
    heads_below = np.empty((YEARS + 1, wages.logs.size, p.size)) if freedom is not None else None
    for age in range(YEARS + 1):
        at_cutoff = (weights[age, :, None] @ free[nodes[age], :, case])[:, 0].T
        np.maximum(np.minimum(at_cutoff, free[-1]), 0, out=offending[age])
        inside[age] = jailed[-1]
        below = np.minimum(free, offending[age])
        if heads_below is not None:
            heads_below[age] = below[:, _HEADS]
        if age == YEARS:
            break
        below *= risk
        free -= below
        jailed = (wages.mass_after_prison[age] @ jailed.reshape(len(jailed), -1)).reshape(jailed.shape)
        free += jailed * (kept[age] * mu)
        jailed *= kept[age] * (1 - mu)
        jailed += below

    released = released_below(model, wages, jailed, mu, log_cutoff[YEARS]) * (cutoff[YEARS] > 0)
    offending[YEARS], inside[YEARS] = _from_45(model, offending[YEARS] + released, inside[YEARS], risk, mu)

    # Summing what each year inside destroys avoids taking the difference of two large wage bills.
    lost = np.zeros((YEARS + 1, p.size))
    lost[1:] = np.cumsum((1 - wages.kept[:, None]) * inside[:YEARS, _WAGE], axis=0)
    lost[YEARS] += (1 - model.exit_rate) * (1 - model.skill_retention) * inside[YEARS, _WAGE]
    lost[YEARS] /= model.exit_rate
    dollars = model.entrants * medians
    worth = np.zeros(p.size)
    if freedom is not None and heads_below is not None:
        worth = _sum_over_offenders(wages, freedom, heads_below, offending[YEARS])
    return Population(
        offenders=model.entrants * offending[:, _HEADS],
        prisoners=model.entrants * inside[:, _HEADS],
        prison_wages=dollars @ inside[:, _WAGE],
        lost_wages=dollars @ lost,
        work_loss=np.maximum(dollars @ (lost - inside[:, _NEVER_JAILED_WAGE] + inside[:, _WAGE]), 0),
        offenders_freedom=model.entrants * worth,
    )


def _carried(model: Model) -> Array:
    """Returns the share of each measure that lasts through a year inside from age 45."""
    return (1 - model.exit_rate) * np.array([[1], [model.skill_retention], [1]])


def released_below(model: Model, wages: Wages, jailed: Array, mu: Array, log_cutoff: Array) -> Array:
    """Returns how much of each measure in prison at 45 is later released with a wage below the cut-off.

    Someone n whole years of decay above the cut-off must stay n more years to count, which has weight stayⁿ.
    That staircase is averaged over each cell, by differencing its integral.
    """
    carried = _carried(model)
    stay = carried * (1 - mu)
    years = (wages.logs[:, None, None] - np.minimum(log_cutoff, wages.logs[-1])) / yearly_fall(model)
    whole = np.floor(np.maximum(years, 0))
    weight = np.exp(whole * np.log(np.maximum(stay, 1e-300)))
    integral = (1 - weight) / (1 - stay) + (years - whole) * weight
    mean = np.diff(integral, axis=0) / np.diff(years, axis=0)
    below = (np.diff(jailed, axis=0) * mean).sum(axis=0) + jailed[0] * weight[0]
    return np.maximum(below, 0) * carried * mu / (1 - stay)


def _from_45(model: Model, joining: Array, inside: Array, risk: Array, mu: Array) -> tuple[Array, Array]:
    """Returns the offenders and prisoners aged 45 and over. An offender of that age stays one whenever free."""
    survival, carried = 1 - model.exit_rate, _carried(model)
    spell = 1 / (1 - carried * (1 - mu))
    offending = joining / (model.exit_rate + survival * risk * (1 - carried * mu * spell))
    return offending, (inside + survival * risk * offending) * spell


def _sum_over_offenders(wages: Wages, freedom: Array, heads_below: Array, oldest: Array) -> Array:
    """Sums a function of age and wage level over offenders."""
    cells = np.diff(heads_below[:YEARS], axis=1, prepend=0)
    young = (cells * (freedom[:YEARS, :-1] + freedom[:YEARS, 1:])).sum(axis=(0, 1)) / 2
    # From 45 the function is linear below the cut-off, so its mean is its value at the mean wage.
    heads = oldest[_HEADS]
    mean_wage = np.divide(oldest[_WAGE], heads, out=np.zeros_like(heads), where=heads > 0)
    at_mean = [
        np.interp(wage, wages.levels, row) for wage, row in zip(mean_wage, freedom[YEARS].T, strict=True)
    ]
    return young + heads * at_mean
