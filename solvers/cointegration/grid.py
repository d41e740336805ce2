"""A grid of specifications: every crime with every inequality and deterrence measure.

All are fitted on one shared panel, so that the rows are comparable.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, groupby, product

import pandas as pd

from solvers.cointegration.assessment import assess
from solvers.cointegration.diagnostics.hausman import DurbinHausman, durbin_hausman
from solvers.cointegration.estimators.paternoster import equal_slopes
from solvers.cointegration.estimators.slopes import Coefficient
from solvers.cointegration.options import Grid, Options
from solvers.cointegration.panel.assembly import build_panel, find_columns
from solvers.cointegration.verdicts import panel_warnings
from solvers.results import Progress, Result, no_progress, span, stage

_DEFAULTS = Options()


@dataclass(frozen=True, kw_only=True, eq=False)
class GridRow(Result):
    """The result for one specification in a grid.

    Attributes
    ----------
    crime : str
        The outcome's column.
    inequality, deterrence : str
        The columns of the two measures. One is empty if the grid has no such measure.
    coefficients : dict of str to Coefficient
        The slope of each regressor, controls included.
    dh_panel : DurbinHausman
        The panel test of cointegration.
    converged : bool
        Whether the estimator's iteration settled, if it has one.
    estimator : str
        The estimator that was used.
    placebo : dict of str to float
        For each regressor, the share of shuffles whose 95% interval excludes zero.
    doubts : dict of str to str
        For each slope that is not to be quoted, the reason.
    reliable : bool
        Whether `doubts` is empty.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    crime: str
    inequality: str
    deterrence: str
    coefficients: dict[str, Coefficient]
    dh_panel: DurbinHausman
    converged: bool
    estimator: str = ""
    placebo: dict[str, float] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    reliable: bool = True
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Contrast(Result):
    """Paternoster's test that two measures of deterrence have the same slope.

    Attributes
    ----------
    crime, inequality : str
        The outcome and the measure of inequality that the two specifications share.
    first, second : str
        The two measures of deterrence.
    statistic : float
        The first slope less the second, over the standard error of that difference.
    p_value : float
        The two-sided p-value. It is approximate, since it treats the estimates as independent.
    reliable : bool
        Whether both slopes may be quoted.
    """

    crime: str
    inequality: str
    first: str
    second: str
    statistic: float
    p_value: float
    reliable: bool = True


@dataclass(frozen=True, kw_only=True, eq=False)
class GridResult(Result):
    """The results for a grid of specifications, all fitted on the same panel.

    Attributes
    ----------
    units, periods : tuple of str
        The names of the places and periods that were used.
    estimator : str
        The estimator that was used, or the one asked for if the rows differ.
    log : bool
        Whether logarithms were taken, which makes the slopes elasticities.
    rows : tuple of GridRow
        One result for each specification.
    contrasts : tuple of Contrast
        A comparison of each pair of deterrence measures, for each crime and measure of inequality.
    dropped : tuple of str
        What was left out to balance the panel, in sentences.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    units: tuple[str, ...]
    periods: tuple[str, ...]
    estimator: str
    log: bool
    rows: tuple[GridRow, ...]
    contrasts: tuple[Contrast, ...]
    dropped: tuple[str, ...]
    warnings: tuple[str, ...]

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of the slopes, indexed by `crime`, `inequality`, `deterrence` and `regressor`.

        Its columns are the fields of `Coefficient`, `cointegrated`, and `reliable`, which is false for a
        slope that is not to be quoted.
        """
        records = [
            {
                "crime": row.crime,
                "inequality": row.inequality,
                "deterrence": row.deterrence,
                "regressor": name,
                **vars(slope),
                "cointegrated": row.dh_panel.cointegrated,
                "reliable": name not in row.doubts,
            }
            for row in self.rows
            for name, slope in row.coefficients.items()
        ]
        return pd.DataFrame(records).set_index(["crime", "inequality", "deterrence", "regressor"])


def analyse_grid(
    frame: pd.DataFrame, grid: Grid, options: Options = _DEFAULTS, *, progress: Progress = no_progress
) -> GridResult:
    """Tests for cointegration and estimates the slopes, for every specification in a grid.

    Parameters
    ----------
    frame : DataFrame
        A panel with one row for each place and period.
    grid : Grid
        The columns of the place and period, the crimes, the measures of inequality and deterrence, and the
        controls.
    options : Options, default Options()
        The estimator and the tests' settings, as in `analyse`.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    GridResult
        A row for each specification, and comparisons between the measures of deterrence.

    Raises
    ------
    InputError
        If a column is missing, the panel is too small, or it has gaps and `options.balance` is off.

    Examples
    --------
    >>> from beccaria.cointegration import Grid, Options, analyse_grid
    >>> from beccaria.datasets import load
    >>> grid = Grid(unit="state", time="year", crimes=["property", "violent"], deterrence=["prisoners"])
    >>> result = analyse_grid(load("states").frame, grid, Options(bootstrap=0, placebo=0))
    >>> [(row.crime, round(row.coefficients["prisoners"].estimate, 2)) for row in result.rows]
    [('property', -0.1), ('violent', 0.27)]
    """
    progress(0.0)
    roles = {role: getattr(grid, role) for role in ("crimes", "inequality", "deterrence", "controls")}
    fields = find_columns(frame, {"unit": [grid.unit], "time": [grid.time], **roles})
    crimes, inequalities, deterrents, controls = (
        [name for name in fields if fields[name] == role] for role in roles
    )
    cases = list(product(crimes, inequalities or [""], deterrents or [""]))
    models = [tuple(filter(None, (crime, first, *controls, last))) for crime, first, last in cases]
    panel = build_panel(frame, fields, models, options)

    rows: list[GridRow] = []
    caveats: list[str] = []
    for (crime, inequality, deterrence), model in zip(cases, models, strict=True):
        y, x = panel.arrays(model)
        step = stage(progress, len(rows), len(cases))
        test, _ = durbin_hausman(y, x, options, span(step, 0, 0.7))
        fit, placebo, doubts, cautions = assess(y, x, model[1:], options, test, span(step, 0.7, 1))
        caveats += cautions
        rows.append(
            GridRow(
                crime=crime,
                inequality=inequality,
                deterrence=deterrence,
                coefficients=fit.coefficients,
                dh_panel=test,
                converged=fit.converged,
                estimator=fit.estimator,
                placebo=placebo.shares,
                doubts=doubts,
                reliable=not doubts,
                warnings=cautions,
            )
        )
        progress(len(rows) / len(cases))
    contrasts, used = tuple(_contrasts(rows)), {row.estimator for row in rows}
    return GridResult(
        units=panel.units,
        periods=panel.periods,
        estimator=used.pop() if len(used) == 1 else options.estimator,
        log=options.log,
        rows=tuple(rows),
        contrasts=contrasts,
        dropped=panel.dropped,
        warnings=(
            *_warnings(rows, contrasts),
            *_counted(caveats, len(rows)),
            *panel_warnings(panel, options),
        ),
    )


def _contrasts(rows: list[GridRow]) -> Iterator[Contrast]:
    for (crime, inequality), alike in groupby(rows, lambda row: (row.crime, row.inequality)):
        for a, b in combinations(alike, 2):
            test = equal_slopes(a.coefficients[a.deterrence], b.coefficients[b.deterrence])
            yield Contrast(
                crime=crime,
                inequality=inequality,
                first=a.deterrence,
                second=b.deterrence,
                statistic=test.statistic,
                p_value=test.p_value,
                reliable=a.deterrence not in a.doubts and b.deterrence not in b.doubts,
            )


def _warnings(rows: list[GridRow], contrasts: tuple[Contrast, ...]) -> Iterator[str]:
    if adrift := sum(not row.dh_panel.cointegrated for row in rows):
        yield (
            f"Cointegration was not found in {adrift} of {len(rows)} specifications; their slopes may reflect "
            "unrelated trends, not a long-run link."
        )
    if contrasts:
        yield "Comparisons of deterrence measures are approximate: they treat the estimates as independent."


def _counted(caveats: list[str], total: int) -> Iterator[str]:
    for caveat in dict.fromkeys(caveats):
        count = caveats.count(caveat)
        yield caveat if count == total else f"In {count} of {total} specifications: {caveat}"
