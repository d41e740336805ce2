"""How far the life-cycle model's answers move with its assumptions."""

from dataclasses import replace
from typing import Any

import numpy as np

from dashboard.charts import mark, plots, style
from dashboard.content import Chart, Table
from dashboard.topics.equilibrium.words import MONTHS, axis, price
from dashboard.topics.equilibrium.words.calibration import ASSUMED, chances
from solvers.equilibrium import Equilibrium, Shares, Uncertainty
from solvers.text import months, number, percent


def shares(result: Shares) -> Chart:
    """Returns the chart of the recommended policy under each welfare metric and police share.

    Cases with no recommendation are left out. At least one case must have one.
    """
    trusted, along = [row for row in result.rows if not row.untrusted], result.along
    basis = result.baseline.basis
    x_title, factor = axis("police", basis, max(row.recommended.police for row in trusted) / 1e9)
    rows = [
        (r.metric.upper(), r.share, factor * r.recommended.police / 1e9, getattr(r.recommended, along))
        for r in trusted
    ]
    traces = []
    for i, (metric, symbol) in enumerate((("NRS", "circle"), ("SRS", "square"), ("RS", "diamond"))):
        if not (own := [row for row in rows if row[0] == metric]):
            continue
        _, share, police, sentence = zip(*own, strict=True)
        ends = [percent(h, 0) if h in (share[0], share[-1]) else "" for h in share]
        labelled: style.Mark = {
            "mode": "lines+markers+text",
            "text": ends,
            "textposition": ("top left", "top left", "bottom right")[i],
        }
        labelled |= {"textfont": {"color": style.SERIES[i]}}
        traces.append(mark.points(police, sentence, metric, style.SERIES[i], symbol, 9, **labelled))
    budgets = [row[2] for row in rows]
    room = 0.2 * (float(np.ptp(budgets)) or max(budgets) or 1)  # for the labels beside the ends
    across = style.axis(x_title, range=[min(budgets) - room, max(budgets) + room])
    figure = style.figure(traces, x=across, y=style.axis(MONTHS[along]), showlegend=True)
    ranked = sorted(trusted, key=lambda row: row.recommended.crimes)
    least, most = (price.crime(result.baseline, row.recommended) for row in (ranked[0], ranked[-1]))
    title = "The recommended policy depends on whose losses count, and on the police's share"
    note = (
        f"{basis.note} Each point is the recommended policy if everyone notices, and that share of all police "
        f"spending goes on property crime; the baseline budget stands for 25%. They mean from {least} to {most}. "
        "They are for property crime alone, with no ceilings. " + " ".join(result.warnings)
    )
    return Chart(title, figure, Table(["Metric", "Share", x_title, MONTHS[along]], rows), note, wide=True)


def loss_spread(result: Uncertainty, before: Equilibrium) -> Chart:
    """Returns the histogram of the change in social loss over the draws."""
    scale, unit = before.basis.scale(float(np.abs(result.loss_changes).max()))
    x_title, draws = f"Change in social loss, {unit} a year", result.loss_changes / scale
    return plots.histogram(
        chances(result),
        x_title,
        draws,
        rules={"No change": 0},
        note=f"{before.basis.note} Left of the line is better.",
    )


def tornado(result: Uncertainty, before: Equilibrium) -> Chart:
    """Returns the tornado chart of the change in loss as each parameter moves over its range."""
    scale, unit = before.basis.scale(max(max(-s.lowest, s.highest) for s in result.tornado))
    centre, swings = result.effects["loss"].central / scale, result.tornado
    names = [style.wrapped(swing.label) for swing in swings]
    ends = {"Low end": [s.at_low / scale for s in swings], "High end": [s.at_high / scale for s in swings]}
    traces = [
        mark.bars(names, np.array(at) - centre, end, color, [number(v, 2) for v in at], base=centre)
        | {"textposition": "none"}
        for (end, at), color in zip(ends.items(), ("#d8b25c", style.PLUM), strict=True)
    ]
    lowest, highest = np.array([(s.lowest, s.highest) for s in swings]).T / scale
    spans = [f"{number(low, 2)} to {number(high, 2)}" for low, high in zip(lowest, highest, strict=True)]
    between = mark.bars(names, highest - lowest, "In between", style.BASELINE, spans, base=lowest.tolist())
    figure = style.figure(
        [between | {"textposition": "none"}, *traces],
        x=style.axis(f"Change in social loss, {unit} a year"),
        y=style.categories(),
        height=360,
        barmode="overlay",
        showlegend=True,
        shapes=[mark.rule(centre, style.INK, "solid")],
    )
    table: dict[str, list[Any]] = {
        "Parameter": [swing.label for swing in swings],
        "Low value": [swing.low_value for swing in swings],
        "High value": [swing.high_value for swing in swings],
        **{f"Change at the {end.lower()}, {unit}": at for end, at in ends.items()},
        f"Lowest change, {unit}": lowest,
        f"Highest change, {unit}": highest,
    }
    note = (
        f"{before.basis.note} One parameter at a time moves over its assumed range, and the model is refitted. The "
        "line is the central figure. Both ends lie on one side of it where the effect peaks inside the range."
    )
    return Chart(f"{swings[0].label} matters most", figure, style.columns(table), note)


def optimum_spread(policy_map: Chart, result: Uncertainty) -> Chart:
    """Returns the policy map with each draw's best policy added as a dot."""
    layout = policy_map.figure["layout"]
    budgets = result.optimum_police / layout["meta"]["units"][0]
    cloud = mark.points(
        budgets,
        result.optimum_sentence,
        "Optimum in one draw",
        style.WORSE,
        size=5,
        opacity=0.55,
    ) | {"hoverinfo": "skip", "hovertemplate": None, "cliponaxis": True}
    data = policy_map.figure["data"]
    police, sentence = (np.percentile(v, [5, 95]) for v in (result.optimum_police, result.optimum_sentence))
    least, most = (result.basis.money(end * 1e9, digits=2) for end in police)
    return replace(
        policy_map,
        title="Which policy has the least loss depends on the assumptions",
        note=f"Each dot is one draw's least-loss policy, with no ceilings; any beyond the frame are in the "
        f"numbers. Nine in ten spend {least} to {most} on police, "
        f"with sentences of {number(sentence[0], 0)} to {months(round(sentence[1]))}. "
        f"{ASSUMED} The star is for the central assumptions. {policy_map.title}. {policy_map.note}",
        figure=policy_map.figure | {"data": [*data[:-3], cloud, *data[-3:]]},
        table=style.columns(
            {layout["xaxis"]["title"]["text"]: budgets, MONTHS["sentence"]: result.optimum_sentence}
        ),
    )
