"""The deterrence model through time: sample paths, and the long run that they add up to."""

from collections.abc import Mapping

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart
from solvers.abm import Dynamics, History, LongRun
from solvers.text import listing, number, percent


def counts(path: History, name: str, policy: str, population: int) -> Chart:
    """Returns the chart of resources, violations and catches in one simulated history."""
    unruly = float(np.mean(path.violations >= population / 2))
    series = [
        Series("Resources", path.resources, style.BASELINE, width=1),
        Series("Violations", path.violations, style.WORSE, width=1.2),
        Series("Catches", path.caught, style.REFORM, width=1),
    ]
    return plots.lines(
        f"{name}: {percent(unruly, 0)} of periods are unruly, and the cost averages {number(path.cost.mean())}",
        _periods(path),
        "People",
        series,
        y_range=[0, 1.03 * max(population, path.resources.max())],
        note=f"With {policy}. Unruly means that half or more violate.",
        origin="Simulated example",
    )


def beliefs(path: History, name: str) -> Chart:
    """Returns the chart of the believed and the true chance of being caught in one simulated history."""
    gap = float(np.abs(path.belief - path.risk).mean())
    series = [
        Series("Belief", 100 * path.belief, style.GOLD, width=1),
        Series("True risk", 100 * path.risk, style.INK, width=1.2),
    ]
    title = f"{name}: belief strays from the true risk by {number(100 * gap)} points on average"
    y_title = "Chance of being caught, percent"
    return plots.lines(title, _periods(path), y_title, series, y_range=[0, 103], origin="Simulated example")


def distribution(run: LongRun) -> Chart:
    """Returns the chart of the long-run distribution of violations under one policy."""
    size = len(run.distribution)
    unruly = float(run.distribution[np.arange(size) >= (size - 1) / 2].sum())
    title = f"Under your policy, {percent(unruly)} of periods are unruly"
    series = [Series("Your policy", 100 * run.distribution)]
    return plots.lines(
        title, ("Violations", np.arange(size)), "Percent of periods", series, note=f"{run.method}."
    )


def distributions(runs: Mapping[int, LongRun]) -> Chart:
    """Returns the chart of the long-run distribution of violations at each level of resources in `runs`."""
    first, last = runs[min(runs)], runs[max(runs)]
    series = [Series(f"Resources {level}", 100 * run.distribution) for level, run in runs.items()]
    title = (
        f"From resources of {min(runs)} to {max(runs)}, the commonest count moves from "
        f"{first.distribution.argmax()} to {last.distribution.argmax()}"
    )
    note = "On a cliff the distribution has two humps, and the average lies where the system seldom is."
    return plots.lines(
        title, ("Violations", np.arange(len(first.distribution))), "Percent of periods", series, note=note
    )


def next_period(result: Dynamics) -> Chart:
    """Returns the chart of next period's expected violations against this period's."""
    now = np.arange(len(result.next_violations))
    marks = [
        mark.points(result.attractors, result.attractors, "Attractor", style.INK),
        mark.points(result.tipping_points, result.tipping_points, "Tipping point", style.GOLD, "diamond"),
    ]
    title = (
        f"Violations are drawn toward {listing([number(v, 0) for v in result.attractors]) or 'no one level'}"
    )
    if result.tipping_points:
        title += f", and tip at {listing([number(v, 0) for v in result.tipping_points])}"
    series = [
        Series("Expected", result.next_violations),
        Series("No change", now, style.BASELINE, "dash", width=1.2),
    ]
    note = (
        "A dot is an attractor: a level that violations return to."
        + " A diamond is a tipping point." * bool(result.tipping_points)
    )
    return plots.lines(
        title, ("Violations this period", now), "Violations next period", series, marks=marks, note=note
    )


def autocorrelation(result: Dynamics) -> Chart:
    lags = np.arange(len(result.autocorrelation))
    title = f"Violations have a correlation of {number(result.autocorrelation[1], 2)} with the period before"
    series = [Series("Autocorrelation", result.autocorrelation)]
    return plots.lines(
        title, ("Periods apart", lags), "Correlation", series, note=f"{result.method.rstrip('.')}."
    )


def _periods(path: History) -> tuple[str, np.ndarray]:
    return "Period", np.arange(1, len(path.violations) + 1)
