"""How sure a path is: each draw of `uncertainty` is run through the years, if everyone notices and if nobody does."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.budget import Accounts
from solvers.equilibrium.parameters import US_2004, Metric, Model, Policy, chosen
from solvers.equilibrium.sensitivity import draws
from solvers.equilibrium.sensitivity.ranges import Ranges
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.equilibrium.years.projection import (
    OUTCOMES,
    TEN_YEARS,
    average_prisoners,
    loss_and_budget,
    notice_extremes,
)
from solvers.equilibrium.years.rollout import AT_ONCE, Rollout
from solvers.equilibrium.years.transition import Baseline, Transition
from solvers.errors import InputError
from solvers.prices import Basis
from solvers.results import Array, Progress, Result, frame_of, no_progress

if TYPE_CHECKING:
    import pandas as pd

_DEFAULT_RANGES = Ranges()


@dataclass(frozen=True, kw_only=True, eq=False)
class Spread(Result):
    """The spread over the draws of one change from the baseline, in the unit of its outcome.

    Attributes
    ----------
    low, median, high : float
        The 5th, 50th and 95th percentiles.
    share_above, share_below : float
        The share of the draws in which the change is above zero, and below.
    """

    low: float
    median: float
    high: float
    share_above: float
    share_below: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Band(Result):
    """The spread of one outcome's change from the baseline.

    Attributes
    ----------
    years : tuple of Spread
        The spread in each year.
    total : Spread
        The spread of the sum over the years. Money is discounted in that sum.
    """

    years: tuple[Spread, ...]
    total: Spread


@dataclass(frozen=True, kw_only=True, eq=False)
class PathUncertainty(Result):
    """How sure a reform's effects are in each year.

    Attributes
    ----------
    noticed, unnoticed : dict of Band
        The change in `crimes`, average `prisoners`, and dollars of `budget` and `loss`, if everyone notices
        the reform and if nobody does.
    draws, failed : int
        The number of draws, and how many of them could not be refitted or did not settle.
    basis : Basis
        The place, currency and price year of the sums.
    warnings : tuple of str
        What to check before quoting the result.
    """

    noticed: dict[str, Band]
    unnoticed: dict[str, Band]
    draws: int
    failed: int
    basis: Basis
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each `notice`, `outcome` and `year`, and the fields of `Spread`."""
        rows = (
            {"notice": notice, "outcome": outcome, "year": year, **vars(spread)}
            for notice, bands in (("noticed", self.noticed), ("unnoticed", self.unnoticed))
            for outcome, band in bands.items()
            for year, spread in enumerate(band.years, 1)
        )
        return frame_of(rows, ["notice", "outcome", "year"])


def path_uncertainty(
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    sentencing: Sentencing = AS_NOW,
    rollout: Rollout = AT_ONCE,
    accounts: Accounts = TEN_YEARS,
    ranges: Ranges = _DEFAULT_RANGES,
    *,
    metric: Metric = "nrs",
    progress: Progress = no_progress,
) -> PathUncertainty:
    """Returns the spread of a reform's effects in each year, over uncertain parameters.

    The draws are those of `uncertainty`. The ranges are assumptions, so the bands are not confidence
    intervals.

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
    rollout : Rollout, default Rollout()
        How the reform arrives; by default at once. Its settings for notice are not used, since both extremes
        are run.
    accounts : Accounts, default Accounts()
        The years shown, the discount rate, and how beds are costed. The default is 10 years at 3%.
    ranges : Ranges, default Ranges()
        The number of draws, the seed, and each parameter's range. The default is 256 draws.
    metric : {"nrs", "srs", "rs"}, default "nrs"
        Whose losses count: everyone's (nrs), victims' and taxpayers' (srs), or former prisoners' too (rs).
    progress : callable, optional
        Called with the share done, from 0 to 1. It may raise to cancel the call.

    Returns
    -------
    PathUncertainty
        A band for each outcome, if everyone notices the reform and if nobody does.

    Raises
    ------
    InputError
        If no draw can be refitted, or no draw's path settles.

    Examples
    --------
    >>> from beccaria.equilibrium import Ranges, path_uncertainty
    >>> bands = path_uncertainty(police=24, ranges=Ranges(draws=16))
    >>> bands.noticed["crimes"].total.share_below
    1.0
    """
    policy, baseline = chosen(police, sentence, model), solve(model=model, metric=metric)
    found, unsettled = [], 0
    for done, values in enumerate(draws.sample(draws.bounds(model, baseline, ranges), ranges)):
        progress(done / ranges.draws)
        if (fit := draws.refitted(model, baseline, values)) is None:
            continue
        try:
            found.append(
                _changes(
                    Baseline(*fit[0], baseline.metric), policy, sentencing, rollout, accounts, baseline.metric
                )
            )
        except InputError:
            unsettled += 1
    if not found:
        raise InputError(
            "No draw's path settles. Narrow the ranges." if unsettled else draws.NONE_FIT, "draws"
        )
    progress(1.0)
    noticed, unnoticed = (
        {name: _band(name, changes, accounts) for name, changes in zip(OUTCOMES, end, strict=True)}
        for end in np.moveaxis(np.array(found), 0, 2)
    )
    unfitted = ranges.draws - len(found) - unsettled
    warnings = [draws.left_out(unfitted)] if unfitted else []
    warnings += (
        [f"In {unsettled:,} of the draws the path does not settle; they are left out."] if unsettled else []
    )
    return PathUncertainty(
        noticed=noticed,
        unnoticed=unnoticed,
        draws=ranges.draws,
        failed=unfitted + unsettled,
        basis=model.basis,
        warnings=tuple(warnings),
    )


def summed(name: str, changes: Array, accounts: Accounts) -> Array:
    """Returns an outcome's sum over the years, which are the last axis. Only money is discounted."""
    return accounts.present_value(changes) if name in ("budget", "loss") else changes.sum(axis=-1)


def _changes(
    start: Baseline,
    policy: Policy,
    sentencing: Sentencing,
    rollout: Rollout,
    accounts: Accounts,
    metric: Metric,
) -> list[Array]:
    """Returns the change by outcome and year if everyone notices the reform, and if nobody does."""

    def outcomes(transition: Transition) -> Array:
        loss, cash = loss_and_budget(start, transition, accounts, metric)
        return np.array(
            [transition.totals.crimes, average_prisoners(transition), cash["total"], loss["total"]]
        )

    before = outcomes(start.unchanged)
    return [
        outcomes(start.transition(policy, sentencing, end, accounts.years)) - before
        for end in notice_extremes(rollout)
    ]


def _band(name: str, changes: Array, accounts: Accounts) -> Band:
    return Band(years=tuple(map(_spread, changes.T)), total=_spread(summed(name, changes, accounts)))


def _spread(changes: Array) -> Spread:
    low, median, high = np.percentile(changes, [5, 50, 95]).tolist()
    above, below = float((changes > 0).mean()), float((changes < 0).mean())
    return Spread(low=low, median=median, high=high, share_above=above, share_below=below)
