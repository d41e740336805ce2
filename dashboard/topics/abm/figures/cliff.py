"""The deterrence cliff: long-run violations against enforcement resources."""

import numpy as np

from dashboard.charts import mark, style
from dashboard.content import Chart
from dashboard.topics.abm.results import Position
from dashboard.topics.abm.words import position, sketch_label
from solvers.abm.chain.sketch import CliffSketch
from solvers.text import exact, number, rough_percent


def cliff(before: Position, after: Position) -> Chart:
    """Returns the chart of violations against resources, with the baseline and the user's policy marked."""
    population = len(after.cliff.violations) - 1
    resources = np.arange(population + 1)
    name = _name(after)
    traces = [mark.line(resources, after.cliff.violations, name)]
    table = {"Resources": resources, f"Violations, {name.lower()}": after.cliff.violations}
    if before.sanction != after.sanction:
        name = _name(before)
        traces.insert(0, mark.line(resources, before.cliff.violations, name, style.BASELINE, "dash"))
        table[f"Violations, {name.lower()}"] = before.cliff.violations
    traces += [
        mark.points([before.resources], [before.violations], "Assumed start", style.MUTED, "square", 10),
        mark.points([after.resources], [after.violations], "With your change", size=18),
    ]
    traces[-1]["marker"] |= {"symbol": "circle-open", "line": {"width": 3}}
    shapes, labels = [], []
    if not isinstance(after.cliff, CliffSketch) and (edge := after.cliff.edge) is not None:
        shapes.append(mark.rule(edge))
        side = "left" if edge < 0.6 * population else "right"
        text = f" Cliff edge at {number(edge)} "
        labels.append(mark.label(edge, 1, text, style.MUTED, yref="paper", xanchor=side, yanchor="top"))
    figure = style.figure(
        traces,
        x=style.axis(
            "Resources, investigations a period", range=[0, population], showgrid=False, ticks="outside"
        ),
        y=style.axis(f"Violations a period, of {population}", range=[0, 1.1 * population]),
        showlegend=True,
        shapes=shapes,
        annotations=labels,
    )
    note = (
        "This model is fitted to no place, so it does not say how near yours is to a cliff, or whether it has one. "
        f"Every place is assumed to start at {before.resources} units, which move in proportion to police spending."
    )
    if isinstance(after.cliff, CliffSketch):
        return Chart(
            position(after),
            figure,
            style.columns(table),
            f"{note} {sketch_label(after.cliff)}",
            "Approximation",
        )
    drop = (
        f"Over its steepest stretch the curve drops by {rough_percent(after.cliff.drop)} of the population."
    )
    return Chart(
        position(after), figure, style.columns(table), " ".join([note, drop, *after.cliff.warnings[:2]])
    )


def _name(chosen: Position) -> str:
    return f"Sanction {exact(chosen.sanction)}" + (
        ", sketched" if isinstance(chosen.cliff, CliffSketch) else ""
    )
