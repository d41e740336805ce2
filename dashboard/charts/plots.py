"""Whole charts of the common kinds, each with the table of what it draws."""

import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from dashboard.charts import mark, style
from dashboard.charts.style import Mark
from dashboard.content import Chart, Origin, Table
from solvers.text import figures, number

_HEIGHT = 320
_LINE_PX = 15


@dataclass(frozen=True)
class Series:
    """One line. Left unset, its color and dash follow from its place in the chart."""

    name: str
    y: ArrayLike
    color: str = ""
    dash: str = ""
    band: tuple[ArrayLike, ArrayLike] | None = None
    width: float = 2.2


def lines(
    title: str,
    x: tuple[str, ArrayLike],
    y_title: str,
    series: Sequence[Series],
    *,
    note: str = "",
    origin: Origin = "Model result",
    rules: Mapping[str, float] | None = None,
    marks: Sequence[Mark] = (),
    y_range: Sequence[float] | None = None,
    zero: bool = True,
    wide: bool = False,
) -> Chart:
    """Returns a line chart with each line labeled at its end.

    `x` is the axis's title and values, `rules` are named vertical lines, and `marks` any further traces.
    """
    x_title, across = x[0], np.asarray(x[1], dtype=float)
    colors = [one.color or style.SERIES[i % 6] for i, one in enumerate(series)]
    traces, table = [], [(x_title, x[1])]
    for i, (one, color) in enumerate(zip(series, colors, strict=True)):
        table.append((one.name if len(series) > 1 else y_title, one.y))
        if one.band:
            traces.append(mark.band(across, *one.band, color))
            table += [(f"{one.name}, low", one.band[0]), (f"{one.name}, high", one.band[1])]
        dash = one.dash or ("solid" if one.color else style.DASHES[i % 6])
        traces.append(mark.line(across, one.y, style.escape(one.name), color, dash, one.width))
    span = y_range or _span(np.concatenate([np.asarray(column, float) for _, column in table[1:]]), zero)
    labels, room = _end_labels(series, colors, span) if len(series) > 1 else ([], 16)
    shapes, names = mark.rules(rules or {}, (across.min() + across.max()) / 2)
    years = across.min() >= 1800 and across.max() <= 2200 and np.ptp(across) < 300
    ends = [across.min(), across.max()]
    figure = style.figure(
        [*traces, *marks],
        x=style.axis(
            style.escape(x_title), range=ends, showgrid=False, ticks="outside", separatethousands=not years
        ),
        y=style.axis(style.escape(y_title), range=list(span), automargin=True),
        height=_HEIGHT,
        margin={"l": 60, "r": room, "t": 16, "b": 46},
        shapes=shapes,
        annotations=labels + names,
    )
    return Chart(title, figure, style.columns(table), note, origin, wide)


def histogram(
    title: str,
    x_title: str,
    draws: ArrayLike,
    *,
    rules: Mapping[str, float],
    note: str = "",
    origin: Origin = "Model result",
) -> Chart:
    """Returns a histogram of the finite draws, with a named vertical line at each of `rules`."""
    finite = np.asarray(draws, float)[np.isfinite(np.asarray(draws, float))]
    counts, edges = np.histogram(finite.round(9), bins=30)
    middles = (edges[1:] + edges[:-1]) / 2
    shapes, labels = mark.rules(rules, middles.mean())
    figure = style.figure(
        [mark.upright_bars(middles, counts, "Draws", "#7fa3bf")],
        x=style.axis(style.escape(x_title), showgrid=False, ticks="outside", zeroline=False),
        y=style.axis("Draws", range=[0, 1.3 * max(1, counts.max())]),
        height=_HEIGHT,
        bargap=0.06,
        shapes=shapes,
        annotations=labels,
    )
    return Chart(title, figure, style.columns({x_title: middles, "Draws": counts}), note, origin)


def bars(
    title: str,
    x_title: str,
    labels: Sequence[str],
    series: Sequence[Series],
    *,
    note: str = "",
    origin: Origin = "Model result",
    wide: bool = False,
    decimals: int | None = None,
) -> Chart:
    """Returns a horizontal bar chart with a bar for each series at each label, and values at the ends."""
    lengths = [np.asarray(one.y, dtype=float) for one in series]
    if decimals is None:
        longest = np.abs(np.nan_to_num(lengths)).max(initial=0)
        decimals = max(int(longest < 1000), len(figures(longest).partition(".")[2]))
    traces = [
        mark.bars(
            list(map(style.wrapped, labels)),
            length,
            style.escape(one.name),
            one.color or style.SERIES[i],
            [number(value, decimals) for value in length],
        )
        for i, (one, length) in enumerate(zip(series, lengths, strict=True))
    ]
    figure = style.figure(
        traces,
        x=style.axis(style.escape(x_title), range=style.padded(np.concatenate(lengths), 0.4)),
        y=style.categories(),
        height=max(_HEIGHT, 80 + len(labels) * max(34, 19 * len(series))),
        showlegend=len(series) > 1,
        margin={"l": 60, "r": 12, "t": 28, "b": 46},
    )
    named = [(f"{one.name} ({x_title})", one.y) for one in series]
    return Chart(title, figure, style.columns([("Item", list(labels)), *named]), note, origin, wide)


def waterfall(
    title: str,
    x_title: str,
    parts: Mapping[str, float],
    total: str,
    *,
    note: str = "",
    origin: Origin = "Model result",
    gains: bool = False,
    decimals: int = 2,
) -> Chart:
    """Returns a waterfall chart: each part starts where the last ended, and the final bar is their sum.

    A fall is colored as better, or a rise if `gains` is set.
    """
    names, steps = [style.wrapped(name, 16) for name in (*parts, total)], np.array(list(parts.values()))
    ends = np.cumsum(steps)
    lengths = np.append(steps, ends[-1])
    colors = [style.BETTER if (step > 0) == gains else style.WORSE for step in steps] + [style.REFORM]
    texts = [number(length, decimals, sign=True) for length in lengths]
    boxes = mark.bars(names, lengths, "Change", colors, texts, base=[0, *ends[:-1].tolist(), 0], width=0.6)
    joins = mark.line(np.column_stack([ends, ends, ends * np.nan]).ravel(), [], "", style.BASELINE, width=1)
    joins["y"] = [name for i in range(len(steps)) for name in (names[i], names[i + 1], None)]
    reach = 0.4 * (float(np.ptp([0, *ends])) or 3)
    figure = style.figure(
        [boxes, joins | {"hoverinfo": "skip", "hovertemplate": None}],
        x=style.axis(x_title, range=[min(0, *ends) - reach, max(0, *ends) + reach]),
        y=style.categories(automargin=False),
        height=_HEIGHT,
        margin={"l": 112, "r": 26, "t": 28, "b": 46},
    )
    return Chart(title, figure, style.columns({"Part": [*parts, total], x_title: lengths}), note, origin)


def heat_map(
    title: str,
    x: tuple[str, Sequence[Any]],
    y: tuple[str, Sequence[Any]],
    z: tuple[str, ArrayLike],
    *,
    note: str = "",
    origin: Origin = "Model result",
    marks: Sequence[Mark] = (),
    good: Literal["up", "down"] | None = None,
    height: int = 380,
) -> Chart:
    """Returns a heat map. Each of `x`, `y` and `z` is a title and its values, with `z` shaped (y, x).

    `good` names the better side of zero, and gives each side its own hue.
    """
    cells = np.asarray(z[1], dtype=float)
    named = isinstance(x[1][0], str)
    across, up = ([style.wrapped(v, 40) for v in a] if named else style.values(a) for a in (x[1], y[1]))
    scale = {
        "down": [style.BETTER, "#fff", style.WORSE],
        "up": [style.WORSE, "#fff", style.BETTER],
        None: ["#f6f8fa", "#7fa3bf", "#0d3552"],
    }[good]
    trace = {
        "type": "heatmap",
        "x": across,
        "y": up,
        "z": style.values(cells.round(6)),
        "colorscale": list(zip((0, 0.5, 1), scale, strict=True)),
        "colorbar": {
            "title": {"text": style.escape(z[0]), "side": "right", "font": {"size": 12}},
            "thickness": 10,
            "outlinewidth": 0,
            "exponentformat": "none",
            "separatethousands": True,
        },
        "hovertemplate": "%{x}, %{y}: %{z:,.3~r}<extra></extra>",
        **({"zmid": 0} if good else {}),
    }
    frame = {
        "showgrid": False,
        "zeroline": False,
        "automargin": True,
        **({"type": "category"} if named else {}),
    }
    figure = style.figure(
        [trace, *marks],
        x=style.axis(style.escape(x[0]), **frame),
        y=style.axis(style.escape(y[0]), **frame),
        height=height,
        showlegend=bool(marks),
    )
    rows = [
        (a, b, v)
        for b, row in zip(y[1], style.values(cells), strict=True)
        for a, v in zip(x[1], row, strict=True)
    ]
    return Chart(title, figure, Table([x[0], y[0], z[0]], rows), note, origin, wide=named)


def _span(numbers: ArrayLike, zero: bool) -> list[float]:
    finite = np.asarray(numbers)[np.isfinite(numbers)]
    if zero or not finite.size:
        finite = np.append(finite, 0)
    low, high = float(finite.min()), float(finite.max())
    room = 0.08 * ((high - low) or abs(high) or 1)
    return [low - room if low else 0, high + room]


def _end_labels(series: Sequence[Series], colors: list[str], span: Sequence[float]) -> tuple[list[Mark], int]:
    """Returns the lines' labels for the right margin, nudged apart, and the margin's width in pixels."""
    pixels = _HEIGHT - 62
    rows = [textwrap.wrap(one.name, 14, max_lines=3, placeholder="…") or [""] for one in series]
    ends = [
        np.append(0, np.asarray(one.y, float)[np.isfinite(np.asarray(one.y, float))])[-1] for one in series
    ]
    wanted = np.clip((np.array(ends) - span[0]) / (span[1] - span[0]), 0, 1) * pixels
    places, floor, ceiling = wanted.copy(), -8.0, pixels + 12.0
    for i in np.argsort(wanted):
        places[i] = max(places[i], floor + _LINE_PX * len(rows[i]) / 2)
        floor = places[i] + _LINE_PX * len(rows[i]) / 2 + 2
    for i in np.argsort(wanted)[::-1]:
        places[i] = min(places[i], ceiling - _LINE_PX * len(rows[i]) / 2)
        ceiling = places[i] - _LINE_PX * len(rows[i]) / 2 - 2
    anchor = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "middle", "align": "left"}
    labels = [
        mark.label(
            1, place / pixels, "<br>".join(map(style.escape, row)), style.legible(color), xshift=3, **anchor
        )
        for place, row, color in zip(places, rows, colors, strict=True)
    ]
    return labels, 14 + int(6.6 * max(len(part) for row in rows for part in row))
