"""One lever at a time (the paper's figures 4 and 5), and the apprehension technology drawn as curves.

Every point of a sweep is the equilibrium that `solve` gives for that policy, not an interpolation.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from scipy.special import wrightomega

from solvers.equilibrium.apprehension import (
    Root,
    arrest_effort,
    fixed_points,
    fixed_points_along,
    least_crime,
    most_crimes,
    police_effort,
    probability,
)
from solvers.equilibrium.parameters import BILLION, US_2004, Goal, Metric, Model, Policy, chosen
from solvers.equilibrium.people.response import Totals, losses, respond
from solvers.equilibrium.sentencing import AS_NOW, SHORTEST_STAY, Sentencing
from solvers.errors import InputError
from solvers.prices import Basis
from solvers.results import Array, Mask, Result, frame_of_arrays
from solvers.text import quoted

if TYPE_CHECKING:
    import pandas as pd

Lever = Literal["police", "sentence"]

_POINTS = 51


@dataclass(frozen=True, kw_only=True, eq=False)
class Sweep(Result):
    """The long-run state at each value of one lever: the stable equilibrium with the least crime.

    Attributes
    ----------
    lever : {"police", "sentence", "time_served"}
        The lever that moves.
    values : ndarray
        Its values in rising order, in $ billion a year or months. The policy's own value is one of them.
    crimes, prisoners, admissions, apprehension_probability : ndarray
        Crimes a year, people in prison, admissions a year, and the chance that a crime ends in arrest.
    loss : dict of ndarray
        The fields of `Loss`, in dollars a year.
    basis : Basis
        The place, currency and price year of the sums.
    multiple : ndarray of bool
        Whether each policy has several equilibria.
    warnings : tuple of str
        What to check before quoting the result.
    """

    lever: Lever | Literal["time_served"]
    values: Array
    crimes: Array
    prisoners: Array
    admissions: Array
    apprehension_probability: Array
    loss: dict[str, Array]
    basis: Basis
    multiple: Mask
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each of the lever's values."""
        names = ("crimes", "prisoners", "admissions", "apprehension_probability", "loss", "multiple")
        columns = {name: getattr(self, name) for name in names}
        return frame_of_arrays({self.lever: self.values, **columns}, self.lever)


@dataclass(frozen=True, kw_only=True, eq=False)
class Technology(Result):
    """The chance of arrest that each budget buys, and the two curves whose crossings are the equilibria.

    Attributes
    ----------
    police, probability : ndarray
        Budgets in $ billion a year, and the chance of arrest that each buys amid `crimes`.
    crimes : float
        Crimes a year at the policy's equilibrium.
    chance : ndarray
        Chances of arrest, in rising order. Every equilibrium's is one of them.
    response : ndarray
        The crimes a year that people commit at each chance.
    capacity : ndarray
        The crimes a year at which the policy's budget delivers each chance. NaN if no possible number does.
    warnings : tuple of str
        What to check before quoting the result.
    """

    police: Array
    probability: Array
    crimes: float
    chance: Array
    response: Array
    capacity: Array
    warnings: tuple[str, ...] = ()


def sweep(
    lever: Lever | Literal["time_served"],
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    *,
    metric: Metric = "nrs",
    sentencing: Sentencing = AS_NOW,
) -> Sweep:
    """Returns the long-run state as one lever moves over its range and the other is held.

    Police spending runs from 0 to 50/22 of the baseline, the sentence from 0 to 120 months, and time served
    from 12 to 132. A range stretches to hold the policy given.

    Parameters
    ----------
    lever : {"police", "sentence", "time_served"}
        The lever that moves.
    police : float, optional
        Spending on policing property crime and robbery, in $ billion a year. None is the model's baseline.
    sentence : float, optional
        The average sentence over all who are caught, in months. None is the model's baseline.
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    metric : {"nrs", "srs", "rs"}, default "nrs"
        Whose losses count: everyone's (nrs), victims' and taxpayers' (srs), or former prisoners' too (rs).
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.

    Returns
    -------
    Sweep
        The state at 51 values of the lever, and at the one given. Each is solved exactly.

    Examples
    --------
    >>> from beccaria.equilibrium import sweep
    >>> table = sweep("police").to_frame()
    >>> (table.loc[[10.0, 22.0], "crimes"] / 1e6).round(1).tolist()
    [24.9, 15.0]
    """
    metric = Goal(metric=metric).metric
    policy = chosen(police, sentence, model)
    if lever == "time_served":
        beyond_a_year = policy.replace(sentence=sentencing.served(policy.sentence) - SHORTEST_STAY)
        values, budgets, _ = lever_values("sentence", beyond_a_year, model, _POINTS)
        values = values + SHORTEST_STAY
        penalty = sentencing.penalty(model, np.full(values.size, policy.sentence), served=values)
    else:
        values, budgets, sentences = lever_values(lever, policy, model, _POINTS)
        penalty = sentencing.penalty(model, sentences)
    found = fixed_points_along(model, budgets, penalty)
    roots = [least_crime(each) for each in found]
    p = np.array([root.p for root in roots])
    totals = Totals(*np.transpose([root.response.totals for root in roots]))
    loss = {"police": BILLION * budgets, **losses(model, totals, p, metric)}
    loss["total"] = np.sum(list(loss.values()), axis=0)
    for part in loss.values():
        part.flags.writeable = False
    return Sweep(
        lever=lever,
        values=values,
        crimes=totals.crimes,
        prisoners=totals.prisoners,
        admissions=np.array([root.response.admissions.sum() for root in roots]),
        apprehension_probability=p,
        loss=loss,
        basis=model.basis,
        multiple=np.array([len(each) > 1 for each in found]),
        warnings=multiple_equilibria_warning(found),
    )


def technology(
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    *,
    sentencing: Sentencing = AS_NOW,
) -> Technology:
    """Returns the chance of arrest against the police budget, and crime against the chance of arrest.

    Parameters
    ----------
    police : float, optional
        Spending on policing property crime and robbery, in $ billion a year. None is the model's baseline.
    sentence : float, optional
        The average sentence over all who are caught, in months. None is the model's baseline.
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.

    Returns
    -------
    Technology
        The curves at this policy. Its equilibria are where `response` crosses `capacity`.

    Examples
    --------
    >>> from beccaria.equilibrium import technology
    >>> curves = technology()
    >>> float(curves.police[-1]), round(float(curves.probability[-1]), 3)
    (50.0, 0.053)
    """
    policy = chosen(police, sentence, model)
    penalty, effort = sentencing.penalty(model, policy.sentence), police_effort(model, policy.police)
    roots = fixed_points(model, policy.police, penalty)
    crimes = float(least_crime(roots).response.crimes)
    budgets = lever_values("police", policy, model, _POINTS)[0]

    # The capacity curve can be all but vertical, so it is sampled along crime as well as along the chance.
    levels = np.linspace(most_crimes(model), 0, 41)
    steep = _delivered(model, effort, levels)
    even = np.linspace(0, probability(1.1 * police_effort(model, budgets[-1])), 121)
    even = np.setdiff1d(even, steep)
    within = (steep[0] < even) & (even < steep[-1])
    afforded = np.full(even.size, np.nan)
    afforded[within] = (effort + np.log1p(-even[within])) / arrest_effort(model, even[within], 1.0)

    sampled, at_roots = np.append(steep, even), [float(root.response.crimes) for root in roots]
    chance = np.append(sampled, [root.p for root in roots])
    response = np.append(respond(model, sampled, penalty, value_freedom=False).crimes, at_roots)
    capacity = np.concatenate([levels, afforded, at_roots])
    order = np.lexsort((-capacity, chance))
    warning = f"The curves cross {len(roots)} times, so this policy has {len(roots)} equilibria."
    return Technology(
        police=budgets,
        probability=_delivered(model, police_effort(model, budgets), crimes),
        crimes=crimes,
        chance=chance[order],
        response=response[order],
        capacity=capacity[order],
        warnings=(warning,) if len(roots) > 1 else (),
    )


def lever_values(lever: Lever, policy: Policy, model: Model, points: int) -> tuple[Array, Array, Array]:
    """Returns the values that a lever is swept over, and the budget and the sentence at each.

    The policy's own value is among them.
    """
    if lever not in get_args(Lever):
        raise InputError(f"The lever must be police or sentence; {quoted(lever)} is not.", "lever")
    if lever == "police":
        here, top = policy.police, max(policy.police, model.baseline_police * 50 / 22)
        values = np.linspace(0, top, points)
    else:
        # Crime falls fastest over the first few months, so the points are closest there.
        here, top = policy.sentence, max(policy.sentence, 120)
        values = top * np.linspace(0, 1, points) ** 2
    values = np.union1d(values[(values == 0) | ~np.isclose(values, here, rtol=1e-9, atol=0)], here)
    if lever == "police":
        return values, values, np.full(values.size, policy.sentence)
    return values, np.full(values.size, policy.police), values


def multiple_equilibria_warning(found: list[list[Root]]) -> tuple[str, ...]:
    """Returns a warning if any policy in a sweep has several equilibria."""
    count = sum(len(roots) > 1 for roots in found)
    warning = (
        f"There are several equilibria at {count} of the {len(found)} policies shown. "
        "The curves follow the stable one with the least crime, and so may jump."
    )
    return (warning,) if count else ()


def _delivered(model: Model, effort: Array, crimes: Array | float) -> Array:
    """Returns the chance of arrest that this effort delivers amid these crimes v.

    It solves p = 1 − exp(−effort + ζ₂vp). Wright's ω(x) is W(eˣ), without the overflow.
    """
    load = np.maximum(arrest_effort(model, 1.0, crimes), 1e-300)
    omega = wrightomega(np.log(load) + load - effort)
    # Two forms of the same number: each cancels badly where the other does not.
    patrol = np.where(omega > 1, np.log(load / np.maximum(omega, 1)), effort - load + omega)
    return probability(np.clip(patrol, effort / (1 + load), effort))
