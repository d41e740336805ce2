"""Where the social loss comes from, and what a reform does to each part."""

import numpy as np

from dashboard.content import Chart
from dashboard.figures import style
from dashboard.summaries.equilibrium import components
from dashboard.text import change, money, money_scale, number
from solvers.equilibrium import Equilibrium
from solvers.results import Array


def decomposition(before: Equilibrium, after: Equilibrium) -> Chart:
    names = list(components(after.metric).values())
    scale, unit = money_scale(before.loss.total)
    old, new = _parts(before) / scale, _parts(after) / scale
    traces = [
        style.bars(names, parts, name, color, [number(part) for part in parts])
        for name, parts, color in (("Baseline", old, style.BASELINE), ("Your policy", new, style.REFORM))
    ]
    figure = style.figure(
        traces,
        x=style.axis(f"Loss, {unit} a year", range=style.padded([*old, *new], 0.2)),
        y=style.categories(automargin=False),
        height=320,
        showlegend=True,
        margin={"l": 112, "r": 12, "t": 28, "b": 46},
    )
    largest = int(new.argmax())
    note = ""
    if min(before.loss.freedom, after.loss.freedom) < 0:
        note = (
            "Lost freedom is negative when prisoners would earn less outside, on average, "
            "than the model's value of their keep inside."
        )
    table = style.columns({"Part": names, f"Baseline, {unit}": old, f"Your policy, {unit}": new})
    return Chart(f"{names[largest]}: the largest part, at {money(new[largest] * scale)}", figure, table, note)


def waterfall(before: Equilibrium, after: Equilibrium) -> Chart:
    """Each part's change starts where the last ended, so the final bar is their sum."""
    names = [*components(after.metric).values(), "Net change"]
    scale, unit = money_scale(before.loss.total)
    steps = (_parts(after) - _parts(before)) / scale
    ends = np.cumsum(steps)
    changes = np.append(steps, ends[-1])
    colors = [style.BETTER if step < 0 else style.WORSE for step in steps] + [style.REFORM]
    texts = [number(step, 2, sign=True) for step in changes]
    bars = style.bars(names, changes, "Change", colors, texts, base=[0, *ends[:-1].tolist(), 0], width=0.6)
    joins = style.line(
        np.column_stack([ends, ends, np.full_like(ends, np.nan)]).ravel(), [], "", style.BASELINE, width=1
    ) | {
        "y": [name for i in range(len(steps)) for name in (names[i], names[i + 1], None)],
        "hoverinfo": "skip",
        "hovertemplate": None,
    }
    reach = 0.3 * (float(np.ptp([0, *ends])) or 3)
    figure = style.figure(
        [bars, joins | {"zorder": -1}],
        x=style.axis(f"Change in loss, {unit} a year", range=[min(0, *ends) - reach, max(0, *ends) + reach]),
        y=style.categories(automargin=False),
        height=320,
        margin={"l": 112, "r": 12, "t": 28, "b": 46},
    )
    net = after.loss.total - before.loss.total
    if not steps.any():
        title = "No change from the baseline"
    elif change(after.loss.total, before.loss.total) == "no change":
        title = "Savings and new costs cancel out"
    else:
        title = f"The net {'saving' if net < 0 else 'extra cost'} is {money(abs(net))} a year"
    note = "Bars that run left are savings; bars that run right are new costs."
    return Chart(title, figure, style.columns({"Part": names, f"Change, {unit}": changes}), note)


def _parts(result: Equilibrium) -> Array:
    return np.array([getattr(result.loss, part) for part in components(result.metric)])
