"""Charts of a panel: its common factor and its elasticities."""

from collections.abc import Mapping

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.charts.intervals import Span, forest
from dashboard.charts.plots import Series
from dashboard.content import Chart, Origin
from dashboard.topics.cointegration.words import interval_limit, noun, starred
from solvers.cointegration import ESTIMATORS, Analysis, Change, GridResult
from solvers.cointegration.placebo import MOST_FALSE_ALARMS
from solvers.cointegration.verdicts import clearest
from solvers.text import counted, exact, figures, number, percent

_MOST_LINES = 60
_INTERVALS = "Lines are 95% intervals."
_MOST_SHUFFLES = 200


def common_factor(result: Analysis, origin: Origin) -> Chart:
    """Returns the chart of the common factor in the outcome's changes, over the units' own changes."""
    scale, time = (100 if result.log else 1), result.time[1:]
    growth, factor = scale * result.growth, scale * result.common_factor
    shown = growth[:, :: -(-growth.shape[1] // _MOST_LINES)]
    x, y = mark.joined([np.column_stack([time, unit]) for unit in shown.T])
    units = mark.line(x, y, "Units", "#c9ced4", width=0.7, hoverinfo="skip", hovertemplate=None, zorder=-1)
    fit = (
        np.corrcoef(factor, growth.mean(axis=1))[0, 1]
        if factor.std() and growth.mean(axis=1).std()
        else np.nan
    )
    dated = result.periods[0] == exact(result.time[0]).replace(",", "")
    low, high = np.percentile(np.append(growth, factor), [0.2, 99.8])
    return plots.lines(
        f"The common factor has a correlation of {number(fit, 2)} with the average change in {result.y}",
        (
            "Period" if dated else f"Periods since {result.periods[0]}",
            time if dated else time - result.time[0],
        ),
        "Change on the period before" + (", percent" if result.log else ""),
        [Series("Common factor", factor, width=3)],
        marks=[units if dated else units | {"x": style.values(x - result.time[0])}],
        y_range=[min(low, factor.min()), max(high, factor.max())],
        note=f"The dark line is the movement that units share (the first principal component). "
        f"Gray lines are {shown.shape[1]} units.",
        origin=origin,
        wide=True,
    )


def placebo(result: Analysis, origin: Origin) -> list[Chart]:
    """Returns a placebo chart for each regressor."""
    return [_placebo(result, name, origin) for name in result.shuffled]


def _placebo(result: Analysis, name: str, origin: Origin) -> Chart:
    """Returns the chart of each shuffle's interval, in order of its estimate, under the real interval."""
    shown, real = result.shuffled[name][:_MOST_SHUFFLES], result.coefficients[name]
    middle, low, high = shown[shown[:, 0].argsort()].T
    height, alarm = np.linspace(0, 1, len(shown)), (low > 0) | (high < 0)
    traces = []
    for which, label, color in (
        (~alarm, "Shuffled: holds zero", "#b4bbc3"),
        (alarm, "Shuffled: false alarm", style.WORSE),
    ):
        gaps = np.full(which.sum(), np.nan)
        x, y = (
            np.column_stack([a[which], b[which], gaps]).ravel() for a, b in ((low, high), (height, height))
        )
        traces.append(mark.line(x, y, label, color, width=1, hoverinfo="skip", hovertemplate=None))
    hover = "%{x:,.3~r}<extra>Real data</extra>"
    traces += [
        mark.line([real.low, real.high], [1.12, 1.12], "Real data", hovertemplate=hover, showlegend=False),
        mark.points([real.estimate], [1.12], "Real data", size=11, hovertemplate=hover, showlegend=False),
    ]
    figure = style.figure(
        traces,
        x=style.axis(noun(result.log), rangemode="tozero", zeroline=False, showgrid=False, ticks="outside"),
        y=style.categories(
            type="linear",
            autorange=False,
            zeroline=False,
            range=[-0.04, 1.2],
            tickvals=[0.5, 1.12],
            ticktext=["Shuffled", "Real"],
        ),
        height=320,
        shapes=[mark.rule(0, style.INK, "solid")],
    )
    share = result.placebo[name]
    verdict = "cannot be told from shared trends" if share > MOST_FALSE_ALARMS else "placebo passed"
    title = f"{name}: {verdict}, with false alarms in {percent(share, 0)} of {counted(result.shuffles, 'shuffle')}"
    note = "Each thin line is one shuffle's 95% interval. The colored ones miss zero: they are false alarms."
    table = style.columns({f"{noun(result.log)}, shuffled": middle, "Low": low, "High": high})
    return Chart(title, figure, table, note, origin)


def estimators(result: Analysis, origin: Origin) -> list[Chart]:
    """Returns a forest plot for each regressor, of its slope under every estimator."""
    charts = []
    for name in result.coefficients:
        fits = {key: fit.coefficients[name] for key, fit in result.fits.items()}
        rows = [
            Span(
                ESTIMATORS[key],
                c.estimate,
                c.low,
                c.high,
                style.REFORM if key == result.estimator else style.BASELINE,
            )
            for key, c in fits.items()
        ]
        signs = {c.estimate > 0 for key, c in fits.items() if key != "published"}
        verdict = "the estimators disagree in sign"
        if len(signs) < 2:
            side = "positive" if True in signs else "negative"
            verdict = (
                "not established"
                if name in result.doubts
                else f"{side} by every estimator but the published variant"
            )
        note = (
            f"{_INTERVALS} Only the dark one has been through the placebo, and most of the others are too narrow. "
            "The published variant changes with the unit of measurement: it is for replication only."
        )
        charts.append(forest(f"{name}: {verdict}", noun(result.log), rows, note=note, origin=origin))
    return charts


def specifications(result: GridResult, origin: Origin) -> list[Chart]:
    """Returns a forest plot for each regressor, of its slope in every specification of the grid."""
    charts = []
    for name in dict.fromkeys(name for row in result.rows for name in row.coefficients):
        rows, doubts, signs = [], [], []
        for row in result.rows:
            if c := row.coefficients.get(name):
                label = ", ".join(
                    part for part in (row.crime, row.inequality, row.deterrence) if part and part != name
                )
                rows.append(_span(label, (c.estimate, c.low, c.high), name not in row.doubts))
                if name in row.doubts:
                    doubts.append(row.doubts[name])
                else:
                    signs.append((c.low > 0) - (c.high < 0))
        title = f"{name}: {len(signs) or 'none'} of {counted(len(rows), 'specification')} fit to quote"
        if signs:
            title += f", with {signs.count(1)} clearly positive and {signs.count(-1)} clearly negative"
        note = f"{starred(doubts)}{_INTERVALS}"
        charts.append(forest(title, noun(result.log), rows, note=note, origin=origin))
    return charts


def what_if(result: Analysis, changes: Mapping[str, Change], change: float, origin: Origin) -> Chart:
    """Returns the forest plot of the long-run change in crime when each regressor alone moves by `change`."""
    scale, unit = (100, "%") if result.log else (1, "")
    rows = [
        _span(name, (scale * c.estimate, scale * c.low, scale * c.high), c.reliable)
        for name, c in changes.items()
    ]
    name = clearest(result.coefficients, result.doubts)
    top = rows[list(changes).index(name)]
    middle, low, high = (figures(end, 2, sign=True) + unit for end in (top.estimate, top.low, top.high))
    title = f"A lasting change of {exact(change)}{unit} in {name} goes with "
    if name in result.doubts:
        title = result.verdicts["estimate"]
    elif changes[name].low <= 0 <= changes[name].high:
        title += f"no clear change in {result.y} ({low} to {high})"
    else:
        title += f"a change of {middle} in {result.y} ({low} to {high})"
    note = (
        f"{starred(result.doubts.values())}{_INTERVALS} {interval_limit(result.estimator)} Each series changes "
        "alone. This is an association, and need not be what a policy would cause."
    )
    return forest(
        title,
        f"Long-run change in {result.y}{', percent' * result.log}",
        rows,
        note=note,
        origin=origin,
        wide=True,
    )


def _span(label: str, ends: tuple[float, float, float], reliable: bool) -> Span:
    return Span(label, *ends) if reliable else Span(f"{label}*", *ends, style.BASELINE)
