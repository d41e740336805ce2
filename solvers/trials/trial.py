"""Estimates a trial's present value, benefit-cost ratio and rate of return, with their intervals."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from solvers.errors import InputError
from solvers.results import Array, Progress, no_progress, span
from solvers.returns import rate_of_return
from solvers.text import counted, listed, money, percent
from solvers.trials.estimators.effects import arm_means, effects
from solvers.trials.findings import Comparison, Inference, Interval, Trial
from solvers.trials.inference.analytic import influences
from solvers.trials.inference.concentration import FEW_CARRY, dominant_households
from solvers.trials.inference.intervals import acceleration, bca, infer, inverted
from solvers.trials.inference.resampling import Clusters, bootstrap, cluster, jackknife, present_values
from solvers.trials.inference.return_interval import return_interval
from solvers.trials.options import Columns, Design
from solvers.trials.sample.records import Records, arrange

if TYPE_CHECKING:
    from pandas import DataFrame

_DEFAULT = Design()
_MAX_CELLS = 25_000_000  # draws by periods by outcomes: 200 MB
_FEW_HOUSEHOLDS = 20
_MUCH_MISSING = 0.2  # of either arm's outcomes, leaving out the dead
UNLIKE = "The mean difference is biased if the missing differ from the rest: compare it with AIPW."
_SHARES = {"md": (0.0, 0.05), "ols": (0.05, 0.15), "aipw": (0.15, 1.0)}  # of a comparison's time


@dataclass(frozen=True)
class _Fit:
    """One estimator's effects in the sample, the usable draws and the jackknife, with the inference from them."""

    estimate: Array
    draws: Array
    jackknife: Array
    inferences: list[Inference]  # each domain, then the total
    covariance: Array
    notes: list[str]
    warnings: list[str]


def evaluate(
    frame: "DataFrame", columns: Columns, design: Design = _DEFAULT, *, progress: Progress = no_progress
) -> Trial:
    """Estimates the present value of a trial's benefits, with intervals from a bootstrap of households.

    Given a cost, it also returns the benefit-cost ratio and the rate of return.

    Parameters
    ----------
    frame : DataFrame
        The trial's table: one row for each person and period, or one for each person. Outcomes are dollars of
        benefit a period, with costs negative.
    columns : Columns
        The role of each column.
    design : Design, default Design()
        The estimator, discounting, cost and bootstrap. The default is the mean difference, at 3% a year, with
        1,000 draws and no cost.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Trial
        Benefits in dollars a treated person: in total, by domain and by period.

    Raises
    ------
    InputError
        If a column is missing, rows contradict each other, or an arm has under two households.

    Examples
    --------
    >>> from beccaria.datasets import load
    >>> from beccaria.perry import Columns, Design, evaluate
    >>> columns = Columns(id="person", treatment="treated", outcomes=["earnings"])
    >>> trial = evaluate(load("supported-work").frame, columns, Design(draws=200))
    >>> trial.people, round(trial.present_value)
    (445, 1794)
    """
    records, clusters, warnings = _prepare(frame, columns, design)
    fit = _fit(records, design, clusters, span(progress, 0, 0.97))
    total = fit.inferences[-1]
    cost = design.cost * (1 + design.deadweight_loss) if design.cost else None
    rate, rates, remarks = _returns(records, design, clusters, fit, cost) if cost else (None, None, [])
    skew = acceleration(fit.jackknife.reshape(len(fit.jackknife), -1), clusters.group_strata)
    band = bca(fit.estimate.ravel(), fit.draws.reshape(len(fit.draws), -1), skew)
    low, high = np.where(records.estimable, band.reshape(2, *fit.estimate.shape), np.nan)
    totals, ratio_p_value = present_values(records, fit.draws)[:, -1].copy(), None
    if cost and total.p_value is not None:
        lean = acceleration(present_values(records, fit.jackknife), clusters.group_strata)[-1]
        ratio_p_value = inverted(total.estimate - cost, totals - cost, lean)
    progress(1.0)
    return Trial(
        present_value=total.estimate,
        std_error=total.std_error,
        interval=total.interval,
        cost=cost,
        benefit_cost_ratio=total.estimate / cost if cost else None,
        ratio_interval=(total.interval[0] / cost, total.interval[1] / cost) if cost else None,
        rate_of_return=rate,
        return_interval=rates,
        estimator=design.estimator,
        people=len(records.treated),
        treated=int(records.treated.sum()),
        households=len(clusters.strata),
        domains=dict(zip(records.names, fit.inferences[:-1], strict=True)),
        total=total,
        covariance=fit.covariance,
        periods=records.periods,
        names=tuple(records.names),
        means=arm_means(records),
        effects=fit.estimate,
        effects_low=low,
        effects_high=high,
        draws=totals,
        ratio_p_value=ratio_p_value,
        periods_per_year=design.periods_per_year,
        dropped=records.dropped,
        notes=(*fit.notes, *remarks),
        warnings=(*warnings, *fit.warnings),
    )


def compare_estimators(
    frame: "DataFrame", columns: Columns, design: Design = _DEFAULT, *, progress: Progress = no_progress
) -> Comparison:
    """Returns a trial's total present value by each estimator: the mean difference, OLS and AIPW.

    An estimator that the data cannot support is left out, and a warning says why.

    Parameters
    ----------
    frame : DataFrame
        The trial's table, as for `evaluate`.
    columns : Columns
        The role of each column. OLS and AIPW adjust for its covariates.
    design : Design, default Design()
        Discounting and the bootstrap, as for `evaluate`. Its estimator plays no part.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Comparison
        Each estimator's total in dollars a treated person, with its inference.

    Examples
    --------
    >>> from beccaria.datasets import load
    >>> from beccaria.perry import Columns, Design, compare_estimators
    >>> columns = Columns(id="person", treatment="treated", outcomes=["earnings"], covariates=["schooling"])
    >>> result = compare_estimators(load("supported-work").frame, columns, Design(draws=50))
    >>> {name: round(total.estimate) for name, total in result.totals.items()}
    {'md': 1794, 'ols': 1692, 'aipw': 1698}
    """
    totals: dict[str, Inference] = {}
    warnings: list[str] = []
    refusals: list[InputError] = []
    for name, share in _SHARES.items():
        try:
            variant = design.replace(estimator=name)
            records, clusters, general = _prepare(frame, columns, variant)
            fit = _fit(records, variant, clusters, span(progress, *share))
        except InputError as error:
            refusals.append(error)
            warnings.append(f"{name.upper()} is left out. {error}")
        else:
            totals[name] = fit.inferences[-1]
            warnings += [*general, *(f"{name.upper()}: {warning}" for warning in fit.warnings)]
    if not totals:
        raise refusals[0]
    if not columns.covariates:
        warnings.append("No covariates are named, so OLS and AIPW have nothing to adjust for.")
    progress(1.0)
    return Comparison(totals=totals, warnings=tuple(dict.fromkeys(warnings)))


def _prepare(frame: "DataFrame", columns: Columns, design: Design) -> tuple[Records, Clusters, list[str]]:
    records = arrange(frame, columns, design)
    cells = records.y[0].size
    if cells * design.draws > _MAX_CELLS:
        raise InputError(
            f"{design.draws:,} draws of {cells:,} effects would not fit in memory. "
            f"Use at most {_MAX_CELLS // cells:,} draws, or fewer periods or outcomes.",
            "draws",
        )
    clusters = cluster(records, design.seed)
    fewest, warnings = np.bincount(clusters.strata).min(), list(records.warnings)
    if fewest < _FEW_HOUSEHOLDS:
        warnings.append(f"One arm has only {fewest} households, so the intervals are probably too narrow.")
    return records, clusters, warnings


def _fit(records: Records, design: Design, clusters: Clusters, progress: Progress) -> _Fit:
    estimate = effects(records, design, np.ones((1, len(records.treated))))[0]
    values = present_values(records, estimate)
    if not np.isfinite(values).all():
        period = records.periods[(records.discount > 0) & ~np.isfinite(estimate).all(axis=1)][0]
        raise InputError(
            f"The effect cannot be estimated in period {period:g}. "
            "Narrow the window, use fewer covariates or try the mean difference.",
            "estimator",
        )
    groups = len(clusters.group_strata)
    part = groups / (groups + design.draws)
    influence = influences(records, design)
    left_out = jackknife(records, design, clusters, span(progress, 0, part))
    draws, errors = bootstrap(records, design, clusters, influence, span(progress, part, 1))

    drawn = present_values(records, draws)
    usable = np.isfinite(drawn[:, -1])
    warnings = _lost_draws(usable)
    skew = acceleration(present_values(records, left_out), clusters.group_strata)
    covariance = influence.T @ influence
    inferences = [
        infer(value, drawn[usable, k], skew[k], np.sqrt(covariance[k, k]), errors[usable, k])
        for k, value in enumerate(values)
    ]
    few = [dominant_households(column, value) for column, value in zip(influence.T, values, strict=True)]
    inferences = [replace(one, carried_by=len(who)) for one, who in zip(inferences, few, strict=True)]
    warnings += _carried(records, design, few) + _missing(records, design)
    if inferences[-1].p_value is None:
        warnings.append("The total is the same in every draw, so there is no p-value. Check the outcomes.")
    elif inferences[-1].std_error > 1.5 * inferences[-1].trimmed_std_error:
        warnings.append("A few extreme draws inflate the standard error. Prefer the trimmed one.")
    notes = []
    if clusters.grouped:
        notes.append(f"The skewness correction leaves out {groups} random groups of households in turn.")
    if design.forecast_error:
        notes.append("Forecast error is in the bootstrap's errors and intervals, but not the analytic ones.")
    return _Fit(estimate, draws[usable], left_out, inferences, covariance[:-1, :-1], notes, warnings)


def _carried(records: Records, design: Design, few: list[np.ndarray]) -> list[str]:
    """Returns a warning if a few households dominate the result.

    `few` has those households for each domain, and then for the total.
    """
    if not len(few[-1]):
        names = [name for name, who in zip(records.names, few, strict=False) if len(who)]
        return (
            [f"A few people carry the part for {listed(names)}, so its interval is too narrow."]
            if names
            else []
        )
    others = ~np.isin(records.household, few[-1])
    without = present_values(records, effects(records, design, others[None].astype(float)))[0, -1]
    change = f": without them the present value is {money(without)}" if np.isfinite(without) else ""
    who = counted(int((~others).sum()), "participant")
    return [f"Half of the variance or more comes from {who}{change}. {FEW_CARRY}"]


def _missing(records: Records, design: Design) -> list[str]:
    if design.estimator != "md":
        return []
    wanted = records.alive[..., None] & records.estimable & (records.discount > 0)[:, None]
    gaps, sizes = (wanted & np.isnan(records.y)).sum(axis=(1, 2)), wanted.sum(axis=(1, 2))
    share = max(gaps[arm].sum() / max(sizes[arm].sum(), 1) for arm in (records.treated, ~records.treated))
    return [f"One arm lacks {percent(share, 0)} of its outcomes. {UNLIKE}"] if share >= _MUCH_MISSING else []


def _lost_draws(usable: np.ndarray) -> list[str]:
    lost = int((~usable).sum())
    message = f"{lost:,} of {len(usable):,} bootstrap draws left an arm with nobody observed in some period"
    if lost > len(usable) / 2:
        raise InputError(f"{message}. Narrow the window to leave out thinly observed periods.", "last_period")
    return [f"{message} and are left out, so the intervals may be too narrow."] if lost else []


def _returns(
    records: Records, design: Design, clusters: Clusters, fit: _Fit, cost: float
) -> tuple[float | None, Interval | None, list[str]]:
    """Returns the yearly rate of return and its interval, or the reason for their absence."""
    inside = records.discount > 0
    base = records.periods[0] if design.base_period is None else design.base_period
    times = (records.periods[inside] - base) / design.periods_per_year
    flows, drawn, left_out = (
        each[..., inside, :].sum(axis=-1) for each in (fit.estimate[None], fit.draws, fit.jackknife)
    )
    found = rate_of_return(np.append(times, 0), np.append(flows, -cost))
    if found.rate is None:
        return None, None, [found.message]

    def bounds(factors: Array) -> Array:
        skew = acceleration(left_out @ factors[:, None], clusters.group_strata)
        return bca(flows @ factors, drawn @ factors[:, None], skew)[:, 0]

    rates = return_interval(found.rate, times, cost, bounds)
    reason = "The rate of return has no 95% interval: the data do not bound it on both sides."
    return found.rate, rates, [] if rates else [reason]
