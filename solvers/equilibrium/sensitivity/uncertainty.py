"""How sure a reform's effects are, given ranges for the uncertain parameters.

Parameters are drawn independently and uniformly from their ranges, by a scrambled Sobol sequence. Each draw
is refitted to the baseline's crimes and prisoners, so all draws agree about today and differ only in what a
reform would do. The ranges are assumptions: the intervals are not statistical confidence intervals.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.equilibrium.parameters import BILLION, US_2004, Metric, Model
from solvers.equilibrium.people.response import losses
from solvers.equilibrium.results import Equilibrium
from solvers.equilibrium.search.descent import least_loss
from solvers.equilibrium.search.grid import police_scale
from solvers.equilibrium.sensitivity import draws
from solvers.equilibrium.sensitivity.ranges import Ranges
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError
from solvers.prices import Basis
from solvers.results import Array, Progress, Result, frame_by_name, no_progress
from solvers.text import listing

if TYPE_CHECKING:
    import pandas as pd

_EFFECTS = ("crimes", "prisoners", "spending", "loss")
_STOPS = 5  # along each range of the tornado, since an effect can peak inside one
_ROUNDING = 1e-6  # a refit is not exact
_DEFAULT_RANGES = Ranges()


@dataclass(frozen=True, kw_only=True, eq=False)
class Interval(Result):
    """A reform's long-run change in one outcome, and its spread over the draws.

    Attributes
    ----------
    central : float
        The change with the model's own parameters.
    low, median, high : float
        Its 5th, 50th and 95th percentiles over the draws.
    """

    central: float
    low: float
    median: float
    high: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Swing(Result):
    """One bar of a tornado chart: the reform's change in loss as one parameter crosses its range.

    Attributes
    ----------
    name, label : str
        The parameter's field in `Model`, and its name in words.
    low_value, high_value : float
        The ends of its range, in its own unit.
    at_low, at_high : float
        The change in loss at each end, with the model refitted, in dollars a year.
    lowest, highest : float
        The least and greatest change, over the ends, points between them, and the model's own value if it is
        in the range.
    """

    name: str
    label: str
    low_value: float
    high_value: float
    at_low: float
    at_high: float
    lowest: float
    highest: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Uncertainty(Result):
    """How sure a reform's long-run effects are. Changes are the reform less the baseline.

    Attributes
    ----------
    effects : dict of Interval
        The change in `crimes` a year, in `prisoners`, and in `spending` and `loss` in dollars a year.
    chance_lower_loss : float
        The share of the draws in which the loss falls.
    loss_changes : ndarray
        The change in loss in each draw that could be refitted, in dollars a year.
    optimum_police, optimum_sentence : ndarray
        The least-loss policy in each of those draws, in $ billion a year and months.
    tornado : tuple of Swing
        Each parameter's own effect, widest first.
    draws, failed : int
        The number of draws, and how many of them could not be refitted.
    basis : Basis
        The place, currency and price year of the sums.
    warnings : tuple of str
        What to check before quoting the result.
    """

    effects: dict[str, Interval]
    chance_lower_loss: float
    loss_changes: Array
    optimum_police: Array
    optimum_sentence: Array
    tornado: tuple[Swing, ...]
    draws: int
    basis: Basis
    failed: int
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each effect, and a column for each field of `Interval`."""
        return frame_by_name(self.effects, "outcome")


def uncertainty(
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    ranges: Ranges = _DEFAULT_RANGES,
    *,
    metric: Metric = "nrs",
    sentencing: Sentencing = AS_NOW,
    progress: Progress = no_progress,
) -> Uncertainty:
    """Returns the spread of a reform's long-run effects, and of the best policy, over uncertain parameters.

    Each draw is refitted to the baseline's crimes and prisoners. The ranges are assumptions, so the intervals
    are not confidence intervals.

    Parameters
    ----------
    police : float, optional
        Spending on policing property crime and robbery, in $ billion a year. None is the model's baseline.
    sentence : float, optional
        The average sentence over all who are caught, in months. None is the model's baseline.
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    ranges : Ranges, default Ranges()
        The number of draws, the seed, and each parameter's range. The default is 256 draws.
    metric : {"nrs", "srs", "rs"}, default "nrs"
        Whose losses count: everyone's (nrs), victims' and taxpayers' (srs), or former prisoners' too (rs).
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.
    progress : callable, optional
        Called with the share done, from 0 to 1. It may raise to cancel the call.

    Returns
    -------
    Uncertainty
        An interval for each effect, and which parameters matter most.

    Raises
    ------
    InputError
        If the baseline has no crime, or no draw can be refitted.

    Examples
    --------
    >>> from beccaria.equilibrium import Ranges, uncertainty
    >>> crimes = uncertainty(police=24, ranges=Ranges(draws=16)).effects["crimes"]
    >>> round(crimes.central / 1e6, 1), crimes.low < crimes.central < crimes.high
    (-0.9, True)
    """
    progress(0.0)
    reform = solve(police, sentence, model, metric=metric, sentencing=sentencing)
    baseline = solve(model=model, metric=metric)
    trial, bounds = _Trial(model, baseline, reform, sentencing), draws.bounds(model, baseline, ranges)

    changes, optima, several = [], [], 0
    for done, values in enumerate(draws.sample(bounds, ranges), 1):
        if (outcome := trial.run(values)) is not None:
            fitted, change, multiple = outcome
            changes.append(change)
            optima.append(least_loss(fitted, baseline.metric, sentencing.replace(time_served=None)))
            several += multiple
        progress(done / (ranges.draws + len(bounds)))
    if not changes:
        raise InputError(draws.NONE_FIT, "draws")
    swings = {}
    for done, (name, ends) in enumerate(bounds.items(), ranges.draws + 1):
        swings[name] = trial.swing(name, *ends)
        progress(done / (ranges.draws + len(bounds)))

    table, best = np.array(changes), np.array(optima)
    figures = zip(
        _figures(reform) - _figures(baseline), *np.percentile(table, [5, 50, 95], axis=0), strict=True
    )
    effects = {
        name: Interval(central=float(central), low=float(low), median=float(median), high=float(high))
        for name, (central, low, median, high) in zip(_EFFECTS, figures, strict=True)
    }
    failed = ranges.draws - len(changes)
    at_edge = int((best[:, 0] > 0.99 * 50 * police_scale(model)).sum())
    missing = [name for name, swing in swings.items() if swing is None]
    return Uncertainty(
        effects=effects,
        chance_lower_loss=float((table[:, -1] < 0).mean()),
        loss_changes=table[:, -1].copy(),
        optimum_police=best[:, 0].copy(),
        optimum_sentence=best[:, 1].copy(),
        tornado=tuple(sorted(filter(None, swings.values()), key=lambda one: one.lowest - one.highest)),
        draws=ranges.draws,
        basis=model.basis,
        failed=failed,
        warnings=(
            *_warnings(trial.unchanged, failed, several, at_edge, missing),
            *_off_center_warnings(model, bounds, effects),
        ),
    )


class _Trial:
    """Tries the reform with other parameter values, refitted to the same baseline."""

    def __init__(
        self, model: Model, baseline: Equilibrium, reform: Equilibrium, sentencing: Sentencing
    ) -> None:
        self.model, self.baseline, self.reform = model, baseline, reform
        self.sentencing = sentencing
        same = sentencing.penalty(model, reform.sentence) == AS_NOW.penalty(model, baseline.sentence)
        self.unchanged = same and reform.police == baseline.police

    def run(self, values: dict[str, float]) -> tuple[Model, Array, bool] | None:
        """Returns the refitted model, the effects, and whether there are several equilibria; None if nothing fits."""
        target = self.baseline
        if (found := draws.refitted(self.model, target, values)) is None:
            return None
        (model, p, totals), solved = found
        parts = losses(model, totals, p, target.metric)
        money = target.police + np.array([parts["prison"], sum(parts.values())])
        before = _figures(solved) if solved else np.array([totals.crimes, totals.prisoners, *money])
        if self.unchanged:
            return model, np.zeros(len(_EFFECTS)), False
        after = solve(
            self.reform.police / BILLION,
            self.reform.sentence,
            model,
            metric=target.metric,
            sentencing=self.sentencing,
        )
        return model, _figures(after) - before, bool(after.others)

    def swing(self, name: str, low: float, high: float) -> Swing | None:
        """Returns one parameter's bar of the tornado chart, or None if an end of its range cannot be refitted."""
        at_low, at_high = self.run({name: low}), self.run({name: high})
        if at_low is None or at_high is None:
            return None
        between = [self.run({name: float(value)}) for value in np.linspace(low, high, _STOPS)[1:-1]]
        changes = [float(one[1][-1]) for one in (at_low, at_high, *between) if one]
        if low <= getattr(self.model, name) <= high:
            changes.append(self.reform.loss.total - self.baseline.loss.total)
        return Swing(
            name=name,
            label=Model.specs()[name].label,
            low_value=low,
            high_value=high,
            at_low=float(at_low[1][-1]),
            at_high=float(at_high[1][-1]),
            lowest=min(changes),
            highest=max(changes),
        )


def _figures(state: Equilibrium) -> Array:
    return np.array([state.crimes, state.prisoners, state.spending, state.loss.total])


def _off_center_warnings(
    model: Model, bounds: dict[str, tuple[float, float]], effects: dict[str, Interval]
) -> Iterator[str]:
    """Yields a warning for each range or interval that does not include its own central figure."""
    for name, (low, high) in bounds.items():
        if not low <= getattr(model, name) <= high:
            yield (
                f"The range for “{Model.specs()[name].label}” leaves out the scenario's own value, so its bar "
                "and the intervals need not hold the central figure."
            )
    outside = [
        name
        for name, one in effects.items()
        if not one.low - _ROUNDING * abs(one.low) <= one.central <= one.high + _ROUNDING * abs(one.high)
    ]
    if outside:
        yield (
            f"The central change in {listing(outside)} lies outside its interval: it uses the scenario's own "
            "parameters, and at least 95% of the draws move it the same way from there."
        )


def _warnings(unchanged: bool, failed: int, several: int, at_edge: int, missing: list[str]) -> Iterator[str]:
    if unchanged:
        yield "The reform is the same as the baseline, so nothing changes. Move a lever to see intervals."
    if failed:
        yield draws.left_out(failed)
    if several:
        yield f"In {several:,} of the draws the reform has several equilibria; the least crime is counted."
    if at_edge:
        yield f"In {at_edge:,} of the draws the best police budget is the largest one searched."
    for name in missing:
        yield f"“{Model.specs()[name].label}” is not in the tornado: an end of its range cannot be refitted."
