"""Where the social loss comes from, and what a reform does to each part."""

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.content import Chart, Table
from dashboard.topics.equilibrium.words import components, differs, price
from solvers.equilibrium import Equilibrium
from solvers.results import Array
from solvers.text import change, figures, number


def decomposition(before: Equilibrium, after: Equilibrium) -> Chart:
    """Returns the bar chart of the loss's parts: the baseline's, beside the policy's if that differs."""
    names, moved = list(components(after.metric).values()), differs(before, after)
    shown = {"Baseline": (before, style.BASELINE), "Your policy": (after, style.REFORM)}
    if not moved:
        shown = {"Baseline": (before, style.REFORM)}
    largest = int(_parts(after).argmax())
    most = float(_parts(after)[largest])
    scale, unit = _unit(before, most)
    parts = {name: _parts(result) / scale for name, (result, _) in shown.items()}
    every = np.concatenate(list(parts.values()))
    traces = [
        mark.bars(names, parts[name], name, color, [number(part, _decimals(every)) for part in parts[name]])
        for name, (_, color) in shown.items()
    ]
    figure = style.figure(
        traces,
        x=style.axis(f"Loss, {unit} a year", range=style.padded(every.tolist(), 0.25)),
        y=style.categories(automargin=False),
        height=320,
        showlegend=moved,
        margin={"l": 112, "r": 12, "t": 28, "b": 46},
    )
    title = f"{names[largest]}: the largest part, at {before.basis.money(most, digits=2)} a year"
    note = price.joined(before.basis.note, price.negative_freedom(before, after))
    table = style.columns({"Part": names, **{f"{name}, {unit}": cells for name, cells in parts.items()}})
    return Chart(f"{title} if everyone notices" if moved else title, figure, table, note)


def waterfall(before: Equilibrium, after: Equilibrium) -> Chart:
    """Returns the waterfall chart of how the policy changes each part of the loss."""
    moves = _parts(after) - _parts(before)
    if not moves.any():
        return _nothing_moves()
    net = after.loss.total - before.loss.total
    if change(after.loss.total, before.loss.total) == "no change":
        effect, size = "barely changes", float(np.abs(moves).max())
    else:
        size = abs(net)
        effect = f"is {before.basis.money(size, digits=2)} a year {'lower' if net < 0 else 'higher'}"
    scale, unit = _unit(before, size)
    note = price.joined(
        before.basis.note,
        "Bars that run left are savings, and right, new costs. Other assumptions can reverse the net change.",
        price.LEFT_OUT,
    )
    return plots.waterfall(
        f"If everyone notices, the model's loss {effect}, with {price.crime(before, after)}",
        f"Change in loss, {unit} a year",
        dict(zip(components(after.metric).values(), moves / scale, strict=True)),
        "Net change",
        note=note,
        decimals=_decimals(moves / scale),
    )


def _nothing_moves() -> Chart:
    hint = "Change police spending or sentences<br>to see each part of the loss move."
    figure = style.figure(
        [],
        x=style.axis(visible=False),
        y=style.axis(visible=False),
        height=320,
        annotations=[mark.label(0.5, 0.5, hint, style.MUTED, xref="paper", yref="paper")],
    )
    return Chart("No change from the baseline", figure, Table(["Part", "Change in loss"], []))


def _unit(result: Equilibrium, titled: float) -> tuple[float, str]:
    """Returns the axis's scale and unit, chosen to match the sum in the title.

    The sum is doubled because `Basis.scale` moves to a larger unit only at two of them.
    """
    return result.basis.scale(2 * float(f"{titled:.2g}"))


def _decimals(values: Array) -> int:
    """Returns the number of decimals that gives the longest bar three significant figures."""
    return len(figures(float(np.abs(values).max())).partition(".")[2])


def _parts(result: Equilibrium) -> Array:
    return np.array([getattr(result.loss, part) for part in components(result.metric)])
