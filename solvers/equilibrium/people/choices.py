"""Who offends: the cut-off income at each age, by backward induction on the paper's equations 2 and 3.

With Π the year's expected gain from crime, q the chance that it leads to prison and D = V_free − V_prison,

    V_free(w)   = w + β V_free'(γw) + max(0, Π − β q D'(γw))
    V_prison(w) = b + β V_free'(θw) − β (1 − μ) D'(θw)

where a prime means next year. D rises with the wage, so people offend below one cut-off. D is negative for
those who live better inside, and they may offend even when Π is negative. From age 45 there is a closed form.

The apprehension probability `p` and the fields of a `Penalty` are vectors: one entry for each case.
"""

from typing import NamedTuple

import numpy as np

from solvers.equilibrium.parameters import YEARS, Model
from solvers.equilibrium.people.wages import Wages, median_wages
from solvers.equilibrium.sentencing import Penalty
from solvers.results import Array


class Choices(NamedTuple):
    """The cut-off income at each age, and the value functions that set it."""

    cutoff: Array  # (age, case), in dollars.
    freedom: Array  # (age, wage level, case): D, what starting the year free is worth.
    free: Array  # V_free, shaped likewise.


def choose(model: Model, wages: Wages, p: Array, penalty: Penalty) -> Choices:
    """Returns the best choices of people who expect `p` and the penalty to last."""
    beta, mu = model.discount_factor, penalty.release
    gain, risk = gains(model, p, penalty), jail_risk(model, p, penalty)
    medians = median_wages(model, wages)
    income = medians[:, None, None] * wages.levels[:, None]

    freedom, values = np.empty((2, YEARS + 1, wages.levels.size, p.size))
    last_cutoff, values[YEARS], freedom[YEARS] = _from_45(model, income[YEARS], gain[YEARS], risk, mu)
    threat, held = beta * risk, beta * (1 - mu)
    for age in reversed(range(YEARS)):
        ahead = freedom[age + 1]
        free = np.multiply(values[age + 1], beta, out=values[age])
        jailed = wages.value_after_prison[age] @ (free - held * ahead)
        jailed += model.prison_consumption
        free += np.maximum(gain[age] - threat * ahead, 0)
        free += income[age]
        np.subtract(free, jailed, out=freedom[age])

    cutoff = medians[:YEARS, None] * crossing(wages.levels, freedom[1:], ratio(gain[:YEARS], threat))
    return Choices(np.vstack([cutoff, last_cutoff]), freedom, values)


def attempts(model: Model, p: Array) -> Array:
    """Returns the crimes that an offender commits in a year, up to and including the one that ends in arrest."""
    limit = np.full(p.shape, model.opportunities)
    return np.divide(-np.expm1(-model.opportunities * p), p, out=limit, where=p > 0)


def caught(model: Model, p: Array) -> Array:
    """Returns the chance that an offender is arrested within the year."""
    return -np.expm1(-model.opportunities * p)


def jail_risk(model: Model, p: Array, penalty: Penalty) -> Array:
    """Returns the chance that an offender starts next year in prison."""
    return penalty.jailed * caught(model, p)


def gains(model: Model, p: Array, penalty: Penalty) -> Array:
    """Returns Π by age and case: what a year of crime brings in, less any fine."""
    takings = (model.loot * (1 - p) - offence_costs(model)[:, None]) * attempts(model, p)
    return takings - penalty.fine * caught(model, p)


def offence_costs(model: Model) -> Array:
    """Returns what a crime costs its author, at each age."""
    costs = [model.offence_cost_young, model.offence_cost_middle, model.offence_cost_older]
    return np.repeat(costs, [7, 10, YEARS + 1 - 17])


def paying_costs(model: Model) -> list[float]:
    """Returns the distinct costs of offending at which crime pays, but only until arrest is likely enough."""
    costs = {model.offence_cost_young, model.offence_cost_middle, model.offence_cost_older}
    return [cost for cost in costs if 0 < cost < model.loot]


def yearly_fall(model: Model) -> float:
    """Returns the fall in log wage for each year inside from age 45; never quite zero, so that it can divide."""
    return max(-np.log(model.skill_retention), 1e-12)


def _from_45(model: Model, wage: Array, gain: Array, risk: Array, mu: Array) -> tuple[Array, Array, Array]:
    """Returns the cut-off, V_free and D once nothing depends on age.

    Wages can now only fall, so an offender stays one, and the option to offend is worth max(0, A − Bw).
    """
    beta, theta = model.discount_factor * (1 - model.exit_rate), model.skill_retention
    stay = beta * (1 - mu)
    # Discounted weights on the day of release: of a dollar, and of a dollar of wage.
    release, release_wage = beta * mu / (1 - stay), beta * mu * theta / (1 - stay * theta)
    # For someone who would never offend again, D = slope × wage − keep.
    slope, keep = (1 - release_wage) / (1 - beta), model.prison_consumption / (1 - stay)

    threat = beta * risk
    a = (gain + threat * keep) / (1 - beta + threat * (1 - release))
    b = threat * slope / (1 - beta + threat * (1 - release_wage))
    cutoff = np.maximum(ratio(a, b), 0)
    option = np.maximum(a - b * wage, 0)

    # A prisoner's option pays only on a release late enough for the wage to have sunk below the cut-off.
    excess = np.log(np.maximum(wage / np.maximum(cutoff, 1e-100), 1))
    wait = np.floor(excess / yearly_fall(model))
    later = stay**wait * (a * release - b * release_wage * wage * np.exp(-wait * yearly_fall(model)))
    later = np.where(cutoff > 0, later, 0)
    return cutoff, wage / (1 - beta) + option, slope * wage - keep + option - later


def ratio(gain: Array, threat: Array) -> Array:
    """Returns gain ÷ threat. With no threat it is infinite: positive for a gain, and otherwise negative."""
    return np.divide(gain, threat, out=np.where(gain > 0, np.inf, -np.inf), where=threat > 0)


def crossing(levels: Array, freedom: Array, bar: Array) -> Array:
    """Returns the wage level at which `freedom` first reaches `bar`, for each age and case."""
    deterred = freedom >= bar[:, None]
    deterred[:, -1] = True  # Past the last node, extend the last segment.
    first = deterred.argmax(axis=1)
    cell = np.maximum(first - 1, 0)
    age, case = np.ogrid[: bar.shape[0], : bar.shape[1]]
    low, high = freedom[age, cell, case], freedom[age, cell + 1, case]
    part = np.divide(bar - low, high - low, out=np.zeros_like(bar), where=first > 0)
    return levels[cell] + part * np.diff(levels)[cell]
