"""The cost near the paper's best policies."""

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.charts.plots import Series
from dashboard.content import Chart, Table
from dashboard.topics.abm.words import brief
from solvers.abm import CostSections, CostSurface
from solvers.text import number, percent

_COST, _EDGE = "Cost a period", "Threshold, violations"


def surfaces(result: CostSurface) -> list[Chart]:
    """Returns two heat maps of cost, each a slice through the cheapest crackdown."""
    calm, edge, level = np.unravel_index(result.cost.argmin(), result.cost.shape)
    cuts = [
        (
            "Calm resources",
            result.calm,
            calm,
            result.cost[:, :, level],
            f"a crackdown of {result.crackdown[level]}",
        ),
        (
            "Resources in a crackdown",
            result.crackdown,
            level,
            result.cost[calm].T,
            f"calm resources of {result.calm[calm]}",
        ),
    ]
    charts = []
    for name, values, best, costs, held in cuts:
        chart = plots.heat_map(
            f"With {held}, the cost varies by {percent(costs.max() / costs.min() - 1)}",
            (_EDGE, result.edge.tolist()),
            (name, values.tolist()),
            (_COST, costs.round(2)),
            marks=[mark.points([result.edge[edge]], [values[best]], "Cheapest", style.GOLD)],
            note=f"{result.method}. Costs within 0.03 of each other are a tie.",
        )
        chart.figure["data"][0]["hovertemplate"] = "%{x}, %{y}: %{z:.2f}<extra></extra>"
        chart.figure["layout"]["yaxis"]["dtick"] = 1 + len(values) // 8
        charts.append(chart)
    return charts


def sections(result: CostSections) -> list[Chart]:
    """Returns two charts of cost as one number of the paper's best policy moves.

    The first has the two numbers that matter, and the second, on its own scale, the three that hardly do.
    """
    bar = Series(
        "Best with two levels", np.full(len(result.change), result.two_bin_cost), style.BASELINE, "dot"
    )
    centre, charts = result.cost[0, len(result.change) // 2], []
    for rows, what in (
        ([0, 2], "the first threshold or calm resources"),
        ([1, 3, 4], "any of the other three"),
    ):
        charts.append(
            plots.lines(
                f"Moving {what} adds up to {percent(result.cost[rows].max() / centre - 1)} to the cost",
                ("Change from the paper's best policy", result.change),
                _COST,
                [*(Series(result.names[row], result.cost[row]) for row in rows), bar],
                note=f"One number of {brief(result.policy)} moves at a time. {result.method}.",
                zero=False,
            )
        )
    return charts


def sections_table(result: CostSections) -> Table:
    rows = [
        (number(change, 0, sign=True), *(number(cost, 2) for cost in costs))
        for change, costs in zip(result.change, result.cost.T, strict=True)
    ]
    note = f"The best policy with two levels costs {number(result.two_bin_cost, 2)}. {result.method}."
    return Table(["Change", *result.names], rows, f"Cost as one number of {brief(result.policy)} moves", note)
