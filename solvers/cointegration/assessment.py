"""The chosen estimator's fit, its placebo, and which of its slopes may be stated as findings."""

from collections.abc import Iterator
from typing import NamedTuple

from solvers.cointegration.diagnostics.hausman import DurbinHausman
from solvers.cointegration.estimators.slopes import ALLOW_COMMON_TRENDS, Fit, Regression
from solvers.cointegration.options import Options
from solvers.cointegration.placebo import MOST_FALSE_ALARMS, Placebo, placebo
from solvers.errors import InputError
from solvers.results import Array, Progress, no_progress
from solvers.text import listed

_FALLBACK = "cup-fm"  # needs fewer places and periods, and takes a series that is the same everywhere


class Assessment(NamedTuple):
    """A fit with its placebo.

    `doubts` has, for each slope that is not to be quoted, the reason as a clause.
    """

    fit: Fit
    placebo: Placebo
    doubts: dict[str, str]
    warnings: tuple[str, ...]


def assess(
    y: Array,
    x: Array,
    names: tuple[str, ...],
    options: Options,
    test: DurbinHausman,
    progress: Progress = no_progress,
) -> Assessment:
    """Fits the chosen estimator, runs its placebo, and says which slopes are not to be quoted."""
    warnings = []
    try:
        regression = Regression(y, x, names, options.estimator, options.slope_factors, options.dl_lags)
    except InputError as error:
        if options.estimator != "cs-dl" or error.field == "dl_lags":
            raise
        regression = Regression(y, x, names, _FALLBACK, options.slope_factors, None)
        warnings.append(
            f"{error} The slopes are those of {_FALLBACK} instead, whose intervals are too narrow: do not rely "
            "on them."
        )
    fit, shuffled = regression.fit, placebo(regression, options.placebo, options.seed, progress)
    if failed := [name for name, share in shuffled.shares.items() if share > MOST_FALSE_ALARMS]:
        warnings.append(
            f"The placebo fails for {listed(failed)}: the estimator finds a link even with the outcome shuffled "
            "among places, so the estimate cannot be told from shared trends."
        )
    if not shuffled.shuffles:
        warnings.append("No placebo was run, so nothing shows that the slopes are more than shared trends.")
    if test.cointegrated and _misled_by_trend(fit, test):
        warnings.append(
            f"The residuals may share a trend, which {fit.estimator} does not allow for, so its intervals can "
            "be far too narrow. The cs-dl estimator allows for one."
        )
    reasons = {name: next(_reasons(fit, shuffled.shares.get(name), test, options), "") for name in names}
    doubts = {name: reason for name, reason in reasons.items() if reason}
    return Assessment(fit, shuffled, doubts, (*warnings, *fit.warnings))


def _reasons(fit: Fit, rejection_rate: float | None, test: DurbinHausman, options: Options) -> Iterator[str]:
    """Yields each reason not to quote a slope, the gravest first."""
    if rejection_rate is not None and rejection_rate > MOST_FALSE_ALARMS:
        yield "the estimate fails the placebo, so it cannot be told from shared trends"
    if not fit.converged:
        yield "the estimates did not settle"
    if fit.estimator != options.estimator:
        yield f"the panel cannot support {options.estimator}"
    if fit.estimator == "published":
        yield "this variant's answer depends on the unit of measurement"
    if not test.cointegrated:
        yield "the series may drift apart for good, which can make a slope spurious"
    if _misled_by_trend(fit, test):
        yield "the residuals may share a trend, which this estimator does not allow for"
    if rejection_rate is None and fit.estimator != "cs-dl":
        yield "this estimator cannot be trusted without the placebo"


def _misled_by_trend(fit: Fit, test: DurbinHausman) -> bool:
    return test.common_trend and fit.estimator not in ALLOW_COMMON_TRENDS
