"""The stationary equilibrium for one policy: people expect the chance of arrest that their crimes produce."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from solvers.equilibrium.apprehension import Root, fixed_points
from solvers.equilibrium.parameters import (
    FIRST_AGE,
    US_2004,
    YEARS,
    Goal,
    Metric,
    Model,
    Policy,
    chosen,
)
from solvers.equilibrium.people.response import Totals, losses
from solvers.equilibrium.results import Ages, Equilibrium, Loss
from solvers.equilibrium.sentencing import AS_NOW, Penalty, Sentencing


def solve(
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    *,
    metric: Metric = "nrs",
    sentencing: Sentencing = AS_NOW,
) -> Equilibrium:
    """Returns long-run crime, prisoners and social loss under one policy.

    Where there are several equilibria, the result is the stable one with the least crime, a warning says so,
    and `others` holds the rest.

    Parameters
    ----------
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
    Equilibrium
        The state in which people expect the chance of arrest that their crimes produce.

    Examples
    --------
    >>> from beccaria.equilibrium import solve
    >>> result = solve(police=14.7, sentence=18.8)
    >>> round(result.crimes / 1e6, 1), round(result.loss.total / 1e9, 1)
    (19.2, 53.8)
    """
    policy = chosen(police, sentence, model)
    metric = Goal(metric=metric).metric
    penalty = sentencing.penalty(model, policy.sentence)
    served, roots = sentencing.served(policy.sentence), fixed_points(model, policy.police, penalty)
    found = sorted(
        (_describe(model, policy, served, penalty, metric, root) for root in roots),
        key=lambda one: one.crimes,
    )
    main = next(one for one in found if one.stable)
    if len(found) == 1:
        return main
    warning = (
        f"This policy has {len(found)} equilibria, with {found[0].crimes:,.0f} to {found[-1].crimes:,.0f} "
        "crimes a year, because high crime can overload the police and so sustain itself. The figures are "
        "for the stable one with the least crime; which one is reached depends on where crime starts."
    )
    others = tuple(one for one in found if one is not main)
    return replace(main, others=others, warnings=(warning, *main.warnings))


def _describe(
    model: Model, policy: Policy, served: float, penalty: Penalty, metric: Metric, root: Root
) -> Equilibrium:
    response, totals = root.response, Totals(*root.response.totals)
    police = float(Decimal(repr(policy.police)).scaleb(9))  # In decimal, so 16.4 is 16,400,000,000 exactly.
    parts = {name: float(part) for name, part in losses(model, totals, root.p, metric).items()}
    offenders = float(response.offenders.sum())
    # A spell inside lasts 1/μ years on average; 90 days are valued at their share of it.
    spell = float(response.offenders_freedom) / offenders if offenders else 0.0
    split = "Crime exactly breaks even for one age group here, and only part of that group offends."
    return Equilibrium(
        police=police,
        sentence=policy.sentence,
        time_served=served,
        metric=metric,
        crimes=float(totals.crimes),
        prisoners=float(totals.prisoners),
        offenders=offenders,
        apprehension_probability=root.p,
        spending=police + parts["prison"] - float(totals.fines),
        loss=Loss(police=police, **parts, total=police + sum(parts.values())),
        basis=model.basis,
        work_loss=float(totals.work_loss),
        value_of_freedom=spell * penalty.release * 90 / 365,
        ages=Ages(
            age=FIRST_AGE + np.arange(YEARS + 1),
            cutoff=response.cutoff,
            offenders=response.offenders,
            prisoners=response.prisoners,
            admissions=response.admissions,
        ),
        stable=root.stable,
        residual=root.residual,
        warnings=(split,) if root.split else (),
    )
