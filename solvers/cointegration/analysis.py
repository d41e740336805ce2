"""The analysis of one specification: dependence, unit roots, cointegration and long-run slopes."""

import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from solvers.cointegration import verdicts
from solvers.cointegration.assessment import assess
from solvers.cointegration.components import principal_components
from solvers.cointegration.diagnostics.dependence import Dependence, cross_dependence
from solvers.cointegration.diagnostics.hausman import DurbinHausman, durbin_hausman
from solvers.cointegration.diagnostics.unit_roots import Panic, panic
from solvers.cointegration.estimators.slopes import ESTIMATORS, Coefficient, Fit, estimate
from solvers.cointegration.options import Options, Specification
from solvers.cointegration.panel.assembly import build_panel, find_columns
from solvers.errors import InputError
from solvers.results import Array, Progress, Result, no_progress, span
from solvers.text import listed, quoted

_DEFAULTS = Options()


@dataclass(frozen=True, kw_only=True, eq=False)
class Analysis(Result):
    """The tests and the long-run slopes of one specification.

    With logarithms a slope is an elasticity. Otherwise it is in units of the outcome for one unit of the
    regressor.

    Attributes
    ----------
    units, periods : tuple of str
        The names of the places and periods that were used.
    time : ndarray
        The periods as numbers, one apart if they are consecutive. Years stay years.
    y : str
        The outcome's column.
    log : bool
        Whether logarithms were taken.
    estimator : str
        The estimator that was used. It is cup-fm if the panel cannot support the default, cs-dl.
    coefficients : dict of str to Coefficient
        That estimator's slope for each regressor.
    fits : dict of str to Fit
        The fit of each estimator that was run.
    cd : dict of str to Dependence
        Each variable's test of correlation between places.
    panic : dict of str to Panic
        Each variable's tests for unit roots.
    dh_panel, dh_group : DurbinHausman
        The two tests of cointegration. The verdict goes by the panel test.
    verdicts : dict of str to str
        The findings in sentences: "dependence", "unit_roots", "cointegration", "estimate", "placebo" and
        "limits".
    growth : ndarray
        The change in the outcome, or in its logarithm, indexed [period, place] from the second period.
    common_factor : ndarray
        The first principal component of `growth`, scaled to the average place.
    dropped : tuple of str
        What was left out to balance the panel, in sentences.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    placebo : dict of str to float
        For each regressor, the share of shuffles whose 95% interval excludes zero. A share above 0.2 fails.
    shuffles : int
        How many times the outcome was shuffled among places and refitted.
    shuffled : dict of str to ndarray
        For each regressor, a row of (estimate, low, high) for each shuffle.
    doubts : dict of str to str
        For each slope that is not to be quoted, the reason.
    reliable : bool
        Whether `doubts` is empty.
    """

    units: tuple[str, ...]
    periods: tuple[str, ...]
    time: Array
    y: str
    log: bool
    estimator: str
    coefficients: dict[str, Coefficient]
    fits: dict[str, Fit]
    cd: dict[str, Dependence]
    panic: dict[str, Panic]
    dh_panel: DurbinHausman
    dh_group: DurbinHausman
    verdicts: dict[str, str]
    growth: Array = field(repr=False)
    common_factor: Array
    dropped: tuple[str, ...]
    warnings: tuple[str, ...]
    placebo: dict[str, float] = field(default_factory=dict)
    shuffles: int = 0
    shuffled: dict[str, Array] = field(default_factory=dict, repr=False)
    doubts: dict[str, str] = field(default_factory=dict)
    reliable: bool = True

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of the slopes, indexed by `regressor`.

        Its columns are the fields of `Coefficient`, and `reliable`, which is false for a slope that is not to
        be quoted.
        """
        frame = self.fits[self.estimator].to_frame()
        return frame.assign(reliable=[name not in self.doubts for name in frame.index])


@dataclass(frozen=True, kw_only=True, eq=False)
class Change(Result):
    """The long-run change in the outcome that goes with a lasting change in one regressor.

    Attributes
    ----------
    estimate : float
        The change: a share with logarithms (0.1 is +10%), and otherwise in the outcome's units.
    low, high : float
        The ends of its 95% interval.
    reliable : bool
        False if the slope behind it is not to be quoted.
    warnings : tuple of str
        The warnings of the analysis.
    """

    estimate: float
    low: float
    high: float
    reliable: bool = True
    warnings: tuple[str, ...] = ()


def analyse(
    frame: pd.DataFrame,
    specification: Specification,
    options: Options = _DEFAULTS,
    *,
    compare: bool = True,
    progress: Progress = no_progress,
) -> Analysis:
    """Tests a panel for dependence, unit roots and cointegration, and estimates its long-run slopes.

    Parameters
    ----------
    frame : DataFrame
        A panel with one row for each place and period. It needs at least 3 places and 10 periods.
    specification : Specification
        The columns of the place, the period, the outcome and the regressors.
    options : Options, default Options()
        The estimator and the tests' settings. The default takes logarithms, fits cs-dl, and runs the
        bootstrap and the placebo.
    compare : bool, default True
        Whether to fit the other estimators too.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Analysis
        The tests, the slopes, and the reasons why any slope is not to be quoted.

    Raises
    ------
    InputError
        If a column is missing, the panel is too small, or it has gaps and `options.balance` is off.

    Examples
    --------
    >>> from beccaria.cointegration import Options, Specification, analyse
    >>> from beccaria.datasets import load
    >>> columns = Specification(unit="state", time="year", y="property", x=["unemployment", "prisoners"])
    >>> result = analyse(load("states").frame, columns, Options(bootstrap=0, placebo=0), compare=False)
    >>> round(result.coefficients["prisoners"].estimate, 2)
    -0.09
    """
    progress(0.0)
    fields = find_columns(
        frame,
        {
            "unit": [specification.unit],
            "time": [specification.time],
            "y": [specification.y],
            "x": specification.x,
        },
    )
    model = tuple(fields)[2:]
    panel = build_panel(frame, fields, [model], options)
    y, x = panel.arrays(model)

    cd, roots = {}, {}
    for done, name in enumerate(model, 1):
        cd[name] = cross_dependence(panel.series[name])
        roots[name] = panic(
            panel.series[name], options.factors, options.criterion, kmax=options.kmax, lags=options.lags
        )
        progress(0.2 * done / len(model))
    dh_panel, dh_group = durbin_hausman(y, x, options, span(progress, 0.2, 0.6))
    fit, placebo, doubts, cautions = assess(y, x, model[1:], options, dh_panel, span(progress, 0.6, 0.8))

    fits, skipped = {}, []
    for done, name in enumerate(ESTIMATORS):
        progress(0.8 + 0.2 * done / len(ESTIMATORS))
        if name == fit.estimator:
            fits[name] = fit
        elif compare and name != options.estimator:
            try:
                fits[name] = estimate(y, x, model[1:], name, options.slope_factors, options.dl_lags)
            except InputError as error:
                skipped.append(f"{ESTIMATORS[name]} is left out of the comparison. {error}")

    growth = np.diff(y, axis=0)
    factor, loadings = principal_components(growth, 1)
    progress(1.0)
    return Analysis(
        units=panel.units,
        periods=panel.periods,
        time=panel.time,
        y=model[0],
        log=options.log,
        estimator=fit.estimator,
        coefficients=fit.coefficients,
        fits=fits,
        cd=cd,
        panic=roots,
        dh_panel=dh_panel,
        dh_group=dh_group,
        verdicts={
            "dependence": verdicts.on_dependence(cd),
            "unit_roots": verdicts.on_unit_roots(roots),
            "cointegration": verdicts.on_cointegration(dh_panel),
            "estimate": verdicts.on_estimate(model[0], fit, options.log, doubts),
            "placebo": verdicts.on_placebo(placebo),
            "limits": f"{verdicts.FEEDBACK_LIMIT} {verdicts.NOISE_LIMIT}",
        },
        growth=growth,
        common_factor=factor[:, 0] * loadings.mean(),  # the average unit's share, whatever the factor's sign
        dropped=panel.dropped,
        warnings=(
            *cautions,
            *verdicts.diagnostic_warnings(panel, roots, dh_panel, options),
            *verdicts.sign_warnings(fits),
            *verdicts.panel_warnings(panel, options),
            *skipped,
        ),
        placebo=placebo.shares,
        shuffles=placebo.shuffles,
        shuffled=placebo.slopes,
        doubts=doubts,
        reliable=not doubts,
    )


def what_if(analysis: Analysis, regressor: str, change: float) -> Change:
    """Returns the long-run change in the outcome that goes with a lasting change in one regressor.

    Parameters
    ----------
    analysis : Analysis
        The result of `analyse`.
    regressor : str
        The name of one of its regressors.
    change : float
        The change in the regressor: a share if logarithms were taken (0.1 is +10%), and otherwise in its own
        units.

    Returns
    -------
    Change
        The change in the outcome, likewise a share or in its own units, with a 95% interval.

    Raises
    ------
    InputError
        If the regressor is unknown, or with logarithms the change is −100% or less.

    Examples
    --------
    >>> from beccaria.cointegration import Options, Specification, analyse, what_if
    >>> from beccaria.datasets import load
    >>> columns = Specification(unit="state", time="year", y="property", x=["unemployment", "prisoners"])
    >>> result = analyse(load("states").frame, columns, Options(bootstrap=0, placebo=0), compare=False)
    >>> round(what_if(result, "prisoners", 0.1).estimate, 3)
    -0.009
    """
    known = analysis.coefficients
    name = (
        regressor
        if regressor in known
        else {k.casefold(): k for k in known}.get(regressor.strip().casefold())
    )
    if name is None:
        raise InputError(f"{quoted(regressor)} is not among {listed(known)}.", "regressor")
    if not math.isfinite(change) or (analysis.log and change <= -1):
        floor = " above −100%" if analysis.log else ""
        raise InputError(f"The change must be a finite number{floor}.", "change")
    slopes = np.array([known[name].estimate, known[name].low, known[name].high])
    with np.errstate(over="ignore"):
        effects = np.expm1(slopes * math.log1p(change)) if analysis.log else slopes * change
    if np.isinf(effects).any():
        raise InputError("That change is too large to work out. Try a smaller one.", "change")
    middle, *ends = (effects + 0.0).tolist()
    return Change(
        estimate=middle,
        low=min(ends),
        high=max(ends),
        reliable=name not in analysis.doubts,
        warnings=analysis.warnings,
    )
