"""Deterrence and incapacitation: two ways in which a small change in (p, μ) changes who offends.

Deterrence moves the cut-offs across the free population as it stands.

Incapacitation holds the cut-offs and everyone's wage history. Some people are inside who would have been free.
With q the risk of jail, these extra prisoners X follow

    X' = (1 − μ − q·[would offend]) X + dq × offenders − dμ × prisoners

since they stop being extra on release, or when they would have been jailed anyway. Those of them below the
cut-off are offenders taken off the street. As in `population`, distributions are cumulative over wage nodes, and
carry three measures: heads, wages and never-jailed wages.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solvers.equilibrium.parameters import YEARS, Model
from solvers.equilibrium.people.choices import jail_risk
from solvers.equilibrium.people.population import released_below
from solvers.equilibrium.people.wages import Wages, median_wages
from solvers.equilibrium.sensitivity.spells import kept_inside
from solvers.equilibrium.sentencing import Penalty
from solvers.results import Array


class Conditions(NamedTuple):
    """What people face and what they choose, for each case."""

    p: Array
    penalty: Penalty
    cutoff: Array  # (age, case).


class OffenderChanges(NamedTuple):
    """The offenders and two changes in them, each for one entrant and shaped (age, measure, case)."""

    offenders: Array  # As they stand.
    tempted: Array  # Added by the move in the cut-offs.
    removed: Array  # Inside, who would have been free.


def channels(
    model: Model, wages: Wages, base: Conditions, low: Conditions, high: Conditions
) -> OffenderChanges:
    """Returns the change in offenders from `low` to `high`, which are just either side of `base`, by channel."""
    medians = median_wages(model, wages)[:, None]
    cut, cut_low, cut_high = (
        np.log(np.clip(each.cutoff / medians, 1e-100, 1e100)) for each in (base, low, high)
    )
    mu, risk = base.penalty.release, jail_risk(model, base.p, base.penalty)
    more_risk = jail_risk(model, high.p, high.penalty) - jail_risk(model, low.p, low.penalty)
    more_held = low.penalty.release - high.penalty.release
    kept = kept_inside(model, wages)
    at, at_low, at_high = (_reader(wages, each) for each in (cut, cut_low, cut_high))

    free = np.repeat(wages.entry[:, :, None], mu.size, axis=2)  # (node, measure, case), for one entrant.
    jailed, extra = np.zeros((2, *free.shape))
    offenders, tempted, removed = np.zeros((3, YEARS + 1, *free.shape[1:]))
    for age in range(YEARS):
        offenders[age], removed[age] = at(free, age), at(extra, age)
        tempted[age] = at_high(free, age) - at_low(free, age)
        below = np.minimum(free, offenders[age])
        inside = kept[age] * (wages.mass_after_prison[age] @ jailed.reshape(len(free), -1)).reshape(
            free.shape
        )
        jailed_anyway = risk * np.minimum(extra, removed[age])
        extra = (1 - mu) * extra - jailed_anyway + more_risk * below + more_held * inside
        free, jailed = free - risk * below + mu * inside, (1 - mu) * inside + risk * below

    # From 45 nothing depends on age and an offender stays one, so the remaining years are geometric sums.
    freed, freed_low, freed_high = (
        released_below(model, wages, jailed, mu, each[YEARS]) * (each[YEARS] > wages.logs[0])
        for each in (cut, cut_low, cut_high)
    )
    survival = 1 - model.exit_rate
    carried = survival * kept[YEARS]
    returns = carried * mu / (1 - carried * (1 - mu))  # The share of admissions that lasts until release.
    leaving = model.exit_rate + survival * risk * (1 - returns)
    offenders[YEARS] = oldest = (at(free, YEARS) + freed) / leaving
    releases = freed + survival * risk * oldest * returns
    added = at(extra, YEARS) + survival * more_risk * oldest + more_held * releases / mu
    removed[YEARS] = added / (1 - survival * (1 - mu - risk))

    # Prison thins the free just below this cut-off but not just above, so the direction of its move matters.
    crossing = at_high(free, YEARS) + freed_high - at_low(free, YEARS) - freed_low
    thinned = leaving if model.skill_retention == 1 else model.exit_rate + survival * risk
    tempted[YEARS] = crossing / np.where(crossing < 0, thinned, model.exit_rate)
    return OffenderChanges(offenders, tempted, removed)


def _reader(wages: Wages, log_cutoff: Array) -> Callable[[Array, int], Array]:
    """Returns a function that reads how much of a (node, measure, case) distribution is below an age's cut-offs."""
    nodes, weights = wages.axis.stencil(log_cutoff)
    weights *= (log_cutoff > wages.logs[0])[..., None]
    case = np.arange(log_cutoff.shape[1])[:, None]

    def below(cumulative: Array, age: int) -> Array:
        found = (weights[age, :, None] @ cumulative[nodes[age], :, case])[:, 0].T
        return np.minimum(np.maximum(found, 0), cumulative[-1])

    return below
