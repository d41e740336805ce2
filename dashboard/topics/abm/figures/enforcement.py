"""Charts of the deterrence model over its policies and parameters."""

import numpy as np
from contourpy import contour_generator

from dashboard.charts import mark, plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart
from dashboard.topics.abm.words import LONG_SPELLS
from solvers import abm
from solvers.abm import Cliff, Model
from solvers.text import exact, number, percent

_RESOURCES, _VIOLATIONS = "Resources, investigations a period", "Violations a period"


def over_resources(curve: Cliff, rules: dict[str, float]) -> list[Chart]:
    """Returns charts of violations, cost, enforcement rates and persistence, each against resources."""
    x, best = (_RESOURCES, np.arange(len(curve.violations))), curve.best_resources
    stretch = f"between resources of {curve.drop_from} and {curve.drop_to}"
    fall = f"Violations fall by {percent(curve.drop, 0)} of the population {stretch}"
    if not curve.converged:
        fall = "The curve is uncertain here: see the note below"
    band = (curve.violations - 2 * curve.std_error, curve.violations + 2 * curve.std_error)
    level = Series("Violations", curve.violations, band=band if curve.std_error.any() else None)
    costs = [
        Series("Enforcement", curve.enforcement_cost),
        Series("Harm", curve.harm_cost),
        Series("Total", curve.cost, style.INK, width=3),
    ]
    rates = [
        Series("Investigated", 100 * curve.investigation_rate),
        Series("Caught", 100 * curve.apprehension_rate),
        Series("Reserve capacity", 100 * curve.reserve_capacity),
    ]
    stays = [Series("Stays quiet", 100 * curve.stay_quiet), Series("Stays unruly", 100 * curve.stay_unruly)]
    idle = f"At the cheapest level, {percent(curve.reserve_capacity[best], 0)} of resources stand idle"
    holds = f"At the cheapest level, {percent(curve.stay_quiet[best], 2)} of quiet periods are followed by another"
    note = " ".join(
        [
            f"The height of the cliff, DROP, is {number(curve.drop, 3)}.",
            f"{curve.method.rstrip('.')}.",
            *curve.warnings[:2],
            *([LONG_SPELLS] if curve.std_error.any() else []),
        ]
    )
    return [
        plots.lines(fall, x, _VIOLATIONS, [level], rules=rules, note=note),
        plots.lines(
            f"The cost is lowest, {number(curve.cost[best])}, with resources of {best}",
            x,
            "Cost a period",
            costs,
            rules=rules,
        ),
        plots.lines(idle, x, "Percent", rates, rules=rules),
        plots.lines(holds, x, "Chance each period, percent", stays, rules=rules),
    ]


def rational(result: abm.Equilibria) -> Chart:
    """Returns the chart of the stable and unstable equilibria when beliefs about risk are correct."""
    traces = [
        mark.points(result.resources[kept], result.violations[kept], name, color, size=size)
        for name, color, size, kept in (
            ("Stable", style.REFORM, 4, result.stable),
            ("Unstable", style.GOLD, 3, ~result.stable),
        )
    ]
    several = result.resources[~result.stable]
    title = "If beliefs were correct, there would be one equilibrium at every level"
    if several.size:
        span = f"{number(several.min(), 0)} to {number(several.max(), 0)}"
        title = f"If beliefs were correct, resources from {span} would have several equilibria"
    figure = style.figure(
        traces,
        x=style.axis(_RESOURCES),
        y=style.axis(_VIOLATIONS, rangemode="tozero"),
        height=320,
        showlegend=True,
    )
    stability = np.where(result.stable, "stable", "unstable")
    return Chart(
        title,
        figure,
        style.columns({_RESOURCES: result.resources, _VIOLATIONS: result.violations, "Kind": stability}),
    )


def over_sanction(result: abm.SanctionCliff, sanction: float) -> Chart:
    """Returns the chart of violations against the sanction, with the user's `sanction` marked."""
    step = int(np.diff(result.violations).argmin())
    low, high = (exact(value) for value in result.sanction[step : step + 2])
    title = f"Under your policy, violations fall fastest between sanctions of {low} and {high}"
    series = [Series("Violations", result.violations)]
    return plots.lines(
        title,
        ("Sanction", result.sanction),
        _VIOLATIONS,
        series,
        rules={"Your sanction": sanction},
        note=_how(result),
    )


def surface(result: abm.SanctionSurface) -> Chart:
    """Returns the heat map of violations over resources and sanction."""
    low, high = result.violations.min(), result.violations.max()
    title = f"Resources and sanction together take violations from {number(high, 0)} to {number(low, 0)}"
    x, y = (_RESOURCES, result.resources.tolist()), ("Sanction", result.sanction.tolist())
    return plots.heat_map(title, x, y, (_VIOLATIONS, result.violations), note=_how(result))


def drop_map(result: abm.DropMap, model: Model) -> Chart:
    """Returns the heat map of the cliff's height over the mean and spread of gains, with `model` marked."""
    outlines = contour_generator(result.mean_ratio, result.sd_ratio, result.drop).lines(abm.CLIFF_THRESHOLD)
    x, y = mark.joined([np.asarray(outline) for outline in outlines])
    marks = [
        mark.line(
            x,
            y,
            f"A cliff starts at {abm.CLIFF_THRESHOLD}",
            style.WORSE,
            hoverinfo="skip",
            hovertemplate=None,
        )
    ]
    if stick := model.clearance_rate * model.sanction:
        marks.append(
            mark.points([model.gain_mean / stick], [model.gain_sd / stick], "Your model", style.GOLD)
        )
    return plots.heat_map(
        f"{percent(float(np.mean(result.drop >= abm.CLIFF_THRESHOLD)), 0)} of these populations have a cliff",
        ("Average gain over expected penalty, μ/γF", result.mean_ratio.round(4).tolist()),
        ("Spread of gains over penalty, σ/γF", result.sd_ratio.round(4).tolist()),
        ("Height of the cliff, DROP", result.drop),
        marks=marks,
        note=f"The line bounds the populations with a cliff, which the paper calls CLIFFSET. {_how(result)}",
    )


def savings(result: abm.Savings) -> list[Chart]:
    """Returns charts of a crackdown's saving and reserve capacity, against cliff height and harm ratio."""
    drops, ratios = (sorted({getattr(point, name) for point in result.points}) for name in ("drop", "rat"))
    cells = {(point.drop, point.rat): point for point in result.points}
    note = "RAT is the net harm multiple over the cost of an investigation. DROP is the height of the cliff."
    charts = []
    for name, what in (("saving", "A crackdown's saving"), ("reserve_capacity", "Reserve capacity")):
        grid = 100 * np.array([[getattr(cells[drop, rat], name) for rat in ratios] for drop in drops])
        row, column = np.unravel_index(grid.argmax(), grid.shape)
        peak = f"{what} peaks at {number(grid.max(), 0)}%"
        by_rat = [Series(f"RAT {exact(rat)}", grid[:, j]) for j, rat in enumerate(ratios)]
        by_drop = [Series(f"DROP {number(drop, 2)}", grid[i]) for i, drop in enumerate(drops)]
        charts += [
            plots.lines(
                f"{peak}, on a cliff of {number(drops[row], 2)}",
                ("Height of the cliff, DROP", drops),
                "Percent",
                by_rat,
                note=note,
            ),
            plots.lines(
                f"{peak}, at a harm ratio of {exact(ratios[column])}",
                ("Harm ratio, RAT", ratios),
                "Percent",
                by_drop,
                note=_how(result),
            ),
        ]
    return charts


def _how(result: abm.SanctionCliff | abm.SanctionSurface | abm.DropMap | abm.Savings) -> str:
    return " ".join([f"{result.method.rstrip('.')}.", *result.warnings[:2]])
