"""What follows from a given set of offenders: their crimes, their spells inside and the earnings that those destroy.

Every total is linear in the offenders' heads and wages, so a change in who offends can be priced on its own.
"""

import numpy as np

from solvers.equilibrium.parameters import YEARS, Model
from solvers.equilibrium.people.choices import jail_risk
from solvers.equilibrium.people.population import Population
from solvers.equilibrium.people.response import Totals, tally
from solvers.equilibrium.people.wages import Wages, median_wages
from solvers.equilibrium.sentencing import Penalty
from solvers.results import Array


def kept_inside(model: Model, wages: Wages) -> Array:
    """Returns the share of heads, wages and never-jailed wages that lasts a year inside: (age, measure, 1)."""
    kept = np.ones((YEARS + 1, 3, 1))
    kept[:, 1, 0] = np.append(wages.kept, model.skill_retention)
    return kept


def consequences(model: Model, wages: Wages, p: Array, penalty: Penalty, offenders: Array) -> Totals:
    """Returns the crimes, prisoners and lost earnings that follow from these offenders.

    `offenders` is (age, measure, case), for one entrant. It may be a change, and so negative.
    """
    admitted = jail_risk(model, p, penalty) * offenders
    staying, survival = kept_inside(model, wages) * (1 - penalty.release), 1 - model.exit_rate
    inside = np.zeros_like(admitted)
    for age in range(YEARS):
        inside[age + 1] = staying[age] * inside[age] + admitted[age]
    inside[YEARS] = (inside[YEARS] + survival * admitted[YEARS]) / (1 - survival * staying[YEARS])
    heads, earnings, never_jailed = inside.swapaxes(0, 1)

    # What a year inside destroys is missing from every later year's pay.
    dollars = model.entrants * median_wages(model, wages)
    years = np.append(dollars[1:YEARS], dollars[YEARS] / model.exit_rate)
    later = np.append(years[::-1].cumsum()[::-1], survival * years[-1])
    lost = (later * (1 - np.append(wages.kept, model.skill_retention))) @ earnings
    people = Population(
        offenders=model.entrants * offenders[:, 0],
        prisoners=model.entrants * heads,
        prison_wages=dollars @ earnings,
        lost_wages=lost,
        work_loss=lost - dollars @ (never_jailed - earnings),
        offenders_freedom=np.zeros(p.size),
    )
    return Totals(*tally(model, p, penalty, np.zeros_like(heads), people).totals)
