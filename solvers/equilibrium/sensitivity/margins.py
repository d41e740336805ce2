"""Why crime, prisoners and the loss move when a lever does: the paper's section 4.6 and figure 8.

Crime v depends on patrol a and the sentence s, and patrol on the budget through ζ₁k = a + ζ₂vp. So

    d ln v = ε_a d ln a + ε_s d ln s,    a (1 + ζ₂v(1 − p)) d ln a = ζ₁k d ln k − ζ₂vp d ln v

The *direct* effect leaves out the last term, the change in the police's workload; *load* is what that term
adds. `channels` gives the deterrence and incapacitation in the direct effect, and rehabilitation is the rest.
For prisoners and the loss, each channel's offenders bring with them the `consequences` of their offenses.
Differentiating at the equilibrium, rather than solving again nearby, cannot slip to another equilibrium.
"""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solvers.equilibrium.apprehension import (
    Root,
    arrest_effort,
    fixed_points,
    fixed_points_along,
    least_crime,
    police_effort,
    probability,
)
from solvers.equilibrium.parameters import BILLION, US_2004, Goal, Metric, Model, chosen
from solvers.equilibrium.people.response import Totals, losses, respond
from solvers.equilibrium.people.wages import wage_grid
from solvers.equilibrium.sensitivity.channels import Conditions, channels
from solvers.equilibrium.sensitivity.spells import consequences
from solvers.equilibrium.sensitivity.sweeps import Lever, lever_values, multiple_equilibria_warning
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.prices import Basis
from solvers.results import Array, Result, frame_by_name, frame_of_arrays

if TYPE_CHECKING:
    import pandas as pd

_POINTS = 26
_STEP = 1e-3  # In the log of patrol and of the sentence.
_LEVERS = ("police", "sentence")
_PARTS = ("deterrence", "incapacitation", "rehabilitation", "load", "total")


@dataclass(frozen=True, kw_only=True, eq=False)
class Split(Result):
    """An elasticity split by cause: the percent change in crime, or in prisoners, for 1% more of a lever.

    Attributes
    ----------
    deterrence : float
        The part due to fewer people choosing crime.
    incapacitation : float
        The part due to offenders being stopped sooner, and more of them being inside.
    rehabilitation : float
        The rest of the direct effect, chiefly that of prison on wages. It is positive when prison breeds
        crime.
    load : float
        The part due to the police's workload, which changes with crime and so changes the chance of arrest.
    total : float
        The sum of the four.
    """

    deterrence: float
    incapacitation: float
    rehabilitation: float
    load: float
    total: float


@dataclass(frozen=True, kw_only=True, eq=False)
class LossSplit(Split):
    """The change in the social loss for 1% more of a lever, split by cause, in dollars a year.

    Attributes
    ----------
    deterrence, incapacitation, rehabilitation, load : float
        The four causes, as in `Split`.
    budget : float
        What the extra police cost.
    total : float
        The sum of the five.
    """

    budget: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Marginal(Result):
    """The long-run elasticities at one policy. One that does not exist is NaN, and a warning says why.

    Attributes
    ----------
    police, sentence : Split
        The elasticity of crime to each lever, split by cause.
    elasticity_police, elasticity_sentence : float
        The totals of those two.
    elasticity_prisoners : float
        The elasticity of crime to the number of prisoners, when the sentence is what changes it.
    prisoners : dict of Split
        The elasticity of prisoners to "police" and to "sentence".
    loss : dict of LossSplit
        The change in the social loss for 1% more of each.
    metric : {"nrs", "srs", "rs"}
        Whose losses are counted.
    basis : Basis
        The place, currency and price year of the sums.
    warnings : tuple of str
        What to check before quoting the result.
    """

    police: Split
    sentence: Split
    elasticity_police: float
    elasticity_sentence: float
    elasticity_prisoners: float
    warnings: tuple[str, ...] = ()
    prisoners: dict[str, Split] = field(default_factory=dict)
    loss: dict[str, LossSplit] = field(default_factory=dict)
    metric: Metric = "nrs"
    basis: Basis = US_2004.basis

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the elasticity of crime, with a row for each lever and a column for each cause."""
        return frame_by_name({"police": self.police, "sentence": self.sentence}, "lever")


@dataclass(frozen=True, kw_only=True, eq=False)
class SplitSweep(Result):
    """The elasticity of crime to one lever, split by cause, at each of the lever's values.

    Attributes
    ----------
    lever : {"police", "sentence"}
        The lever that moves.
    values : ndarray
        Its values, in $ billion a year or months.
    deterrence, incapacitation, rehabilitation, load, total : ndarray
        The fields of `Split` at each value.
    warnings : tuple of str
        What to check before quoting the result.
    """

    lever: Lever
    values: Array
    deterrence: Array
    incapacitation: Array
    rehabilitation: Array
    load: Array
    total: Array
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each of the lever's values, and a column for each cause."""
        columns = {name: getattr(self, name) for name in _PARTS}
        return frame_of_arrays({self.lever: self.values, **columns}, self.lever)


def marginal(
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    *,
    sentencing: Sentencing = AS_NOW,
    metric: Metric = "nrs",
) -> Marginal:
    """Returns the long-run effect of 1% more police or a 1% longer sentence, split by cause.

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
    metric : {"nrs", "srs", "rs"}, default "nrs"
        Whose losses count: everyone's (nrs), victims' and taxpayers' (srs), or former prisoners' too (rs).

    Returns
    -------
    Marginal
        The elasticities of crime and prisoners, and the change in loss, each as deterrence, incapacitation,
        rehabilitation and police load.

    Examples
    --------
    >>> from beccaria.equilibrium import marginal
    >>> police = marginal().police
    >>> round(police.total, 2), round(police.deterrence, 2), round(police.incapacitation, 2)
    (-0.67, -0.42, -0.28)
    """
    policy, metric = chosen(police, sentence, model), Goal(metric=metric).metric
    roots = fixed_points(model, policy.police, sentencing.penalty(model, policy.sentence))
    found = _elasticities(
        model,
        sentencing,
        np.array([policy.police]),
        np.array([policy.sentence]),
        [least_crime(roots)],
        metric,
    )
    crime, prisoners, loss = (
        {
            lever: dict(zip(_PARTS, parts[:, 0].tolist(), strict=True))
            for lever, parts in zip(_LEVERS, each, strict=True)
        }
        for each in (found.crime, found.prisoners, (found.loss / 100).round(2) + 0.0)
    )
    to_police, to_sentence = (Split(**crime[lever]) for lever in _LEVERS)
    budgets = {"police": BILLION * policy.police / 100, "sentence": 0.0}
    per_prisoner = float(_divide(found.crime[1, -1], found.prisoners[1, -1], np.nan)[0])
    warnings = list(found.warnings)
    if len(roots) > 1:
        warnings.append(
            f"This policy has {len(roots)} equilibria. The elasticities are for the stable one with the "
            "least crime."
        )
    if policy.police == 0:
        warnings.append(
            "With no police nobody is caught, so a percentage change in either lever does nothing."
        )
    elif policy.sentence == 0:
        warnings.append("With a sentence of zero, a percentage change in the sentence does nothing.")
    if np.isnan(found.prisoners).all() and not found.warnings:
        warnings.append("Nobody is in prison here, so the number of prisoners has no elasticities.")
    elif np.isnan(per_prisoner) and not found.warnings:
        warnings.append("The sentence does not move the number of prisoners here, so that has no elasticity.")
    return Marginal(
        police=to_police,
        sentence=to_sentence,
        elasticity_police=to_police.total,
        elasticity_sentence=to_sentence.total,
        elasticity_prisoners=per_prisoner,
        warnings=tuple(warnings),
        prisoners={lever: Split(**parts) for lever, parts in prisoners.items()},
        loss={
            lever: LossSplit(**parts | {"total": parts["total"] + budgets[lever]}, budget=budgets[lever])
            for lever, parts in loss.items()
        },
        metric=metric,
        basis=model.basis,
    )


def marginal_sweep(
    lever: Lever,
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    *,
    sentencing: Sentencing = AS_NOW,
) -> SplitSweep:
    """Returns the elasticity of crime to one lever, split by cause, over the range that `sweep` covers.

    Parameters
    ----------
    lever : {"police", "sentence"}
        The lever that moves. The other is held.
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
    SplitSweep
        The split at 26 values of the lever, and at the one given.

    Examples
    --------
    >>> from beccaria.equilibrium import marginal_sweep
    >>> table = marginal_sweep("police").to_frame()
    >>> print(table.loc[22.0, "total"].round(2))
    -0.67
    """
    values, budgets, sentences = lever_values(lever, chosen(police, sentence, model), model, _POINTS)
    roots = fixed_points_along(model, budgets, sentencing.penalty(model, sentences))
    found = _elasticities(model, sentencing, budgets, sentences, [least_crime(each) for each in roots])
    parts = dict(zip(_PARTS, found.crime[_LEVERS.index(lever)], strict=True))
    idle = () if budgets.any() else ("With no police nobody is caught, so the sentence does nothing.",)
    return SplitSweep(
        lever=lever,
        values=values,
        **parts,
        warnings=multiple_equilibria_warning(roots) + found.warnings + idle,
    )


class _Elasticities(NamedTuple):
    crime: Array  # This and the next two are (lever, part, policy).
    prisoners: Array
    loss: Array  # Dollars for a unit of the lever's log, without the police budget.
    warnings: tuple[str, ...]


def _elasticities(
    model: Model,
    sentencing: Sentencing,
    police: Array,
    sentence: Array,
    roots: list[Root],
    metric: Metric = "nrs",
) -> _Elasticities:
    p = np.array([root.p for root in roots])
    crimes = np.array([root.response.crimes for root in roots])
    effort, arrests = police_effort(model, police), arrest_effort(model, p, crimes)
    # Once p rounds to 1, only the budget still says how much patrol there is.
    patrol = np.where(p < 0.999, -np.log1p(-np.minimum(p, 0.999)), effort - arrests)

    # Five settings for each policy: as it is, less and more patrol, a shorter and a longer sentence.
    chances = probability(patrol * np.exp(_STEP * np.array([[0], [-1], [1], [0], [0]])))
    months = sentence * np.exp(_STEP * np.array([[0], [0], [0], [-1], [1]]))
    response = respond(model, chances.ravel(), sentencing.penalty(model, months.ravel()), value_freedom=False)
    penalties = [sentencing.penalty(model, row).broadcast_with(row)[1] for row in months]
    totals = Totals(*response.totals.reshape(-1, *chances.shape))
    cutoffs = np.array(np.split(response.cutoff, len(chances), axis=1))
    base, *moved = map(Conditions, chances, penalties, cutoffs)

    wages = wage_grid(model)

    def outcomes(totals: Totals, p: Array) -> Array:
        return np.array([totals.crimes, totals.prisoners, sum(losses(model, totals, p, metric).values())])

    def following(setting: Conditions, offenders: Array) -> Array:
        return outcomes(consequences(model, wages, setting.p, setting.penalty, offenders), setting.p)

    solved = outcomes(totals, chances)  # (outcome, setting, policy).

    def direct(less: int, more: int) -> Array:
        """Returns the change in each outcome for a unit of log, as (outcome, part, policy)."""
        low, high = moved[less - 1], moved[more - 1]
        offenders, tempted, removed = channels(model, wages, base, low, high)
        deterred = following(base, tempted)
        held = following(high, offenders) - following(low, offenders) - following(base, removed)
        rest = solved[:, more] - solved[:, less] - deterred - held
        return np.stack([deterred, held, rest], axis=1) / (2 * _STEP)

    by_patrol, by_sentence = direct(1, 2), direct(3, 4)
    slope = patrol * (1 + arrest_effort(model, 1 - p, crimes))
    bought, diverted = _divide(effort, slope, 0.0), _divide(arrests, slope, 0.0)
    damping = 1 + diverted * _divide(by_patrol[0].sum(axis=0), crimes, 0.0)
    jumps = (np.isposinf(cutoffs) != np.isposinf(cutoffs[0])).any(axis=(0, 1)) | (damping <= 0)

    def split(parts: Array) -> Array:
        freed = -diverted * _divide(parts[0].sum(axis=0), crimes * damping, 0.0)  # d ln a, as crime moves.
        parts = np.concatenate([parts, freed * by_patrol.sum(axis=1, keepdims=True)], axis=1)
        return np.where(jumps, np.nan, np.concatenate([parts, parts.sum(axis=1, keepdims=True)], axis=1))

    crime, inside, loss = np.stack([split(bought * by_patrol), split(by_sentence)], axis=1)
    crime, inside = _divide(crime, crimes, np.nan) + 0.0, _divide(inside, totals.prisoners[0], np.nan) + 0.0
    reasons = {
        "Where there is no crime, it has no elasticities.": crimes == 0,
        "Where crime is on the point of jumping to another level, it has no elasticities.": jumps,
    }
    warnings = tuple(reason for reason, where in reasons.items() if where.any())
    return _Elasticities(crime, inside, loss, warnings)


def _divide(top: Array, bottom: Array, otherwise: float) -> Array:
    return np.divide(top, bottom, out=np.full(top.shape, otherwise), where=bottom != 0)
