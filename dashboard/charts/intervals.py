"""Forest plots: estimates with their intervals, one to a row."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dashboard.charts import mark, style
from dashboard.content import Chart, Origin, Table


class Span(NamedTuple):
    """One row of a forest plot: an estimate and its interval. The ends are None if it has no interval."""

    label: str
    estimate: float
    low: float | None = None
    high: float | None = None
    color: str = style.REFORM


def forest(
    title: str,
    x_title: str,
    rows: Sequence[Span],
    *,
    note: str = "",
    origin: Origin = "Model result",
    wide: bool = False,
) -> Chart:
    """Returns a chart with a point for each row's estimate and a line for its interval."""
    traces = []
    for place, row in enumerate(rows):
        name = style.escape(row.label)
        if row.low is not None and row.high is not None:
            traces.append(mark.line([row.low, row.high], [place, place], name, row.color))
        traces.append(mark.points([row.estimate], [place], name, row.color, size=11))
    for trace in traces:
        trace["hovertemplate"] = "%{x:,.3~r}<extra>%{fullData.name}</extra>"
    labels = [style.wrapped(row.label, 22) for row in rows]
    ticks = {"tickvals": list(range(len(rows))), "ticktext": labels, "range": [len(rows) - 0.5, -0.5]}
    tallest = max((label.count("<br>") + 1 for label in labels), default=1)
    long = any(abs(end or 0) >= 1e4 for row in rows for end in (row.estimate, row.low, row.high))
    figure = style.figure(
        traces,
        x=style.axis(
            style.escape(x_title), rangemode="tozero", zerolinecolor=style.MUTED, nticks=3 if long else 0
        ),
        y=style.categories(type="linear", autorange=False, zeroline=False, **ticks),
        height=max(180 if wide else 320, 70 + len(rows) * (14 + 15 * tallest)),
    )
    cells = [(row.label, *style.values(np.array(row[1:4], dtype=float))) for row in rows]
    return Chart(title, figure, Table(["Estimate", x_title, "Low", "High"], cells), note, origin, wide)
