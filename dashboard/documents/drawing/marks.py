"""Plotly's traces as matplotlib's lines, markers, filled regions and bars."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from dashboard.charts import style
from dashboard.charts.style import Mark
from dashboard.content import Chart
from dashboard.documents.drawing.text import PIXEL, plain
from solvers.errors import InputError
from solvers.results import Array

Key = tuple[Artist, str]  # an entry in the legend

_DASHES = {"dash": (4, 2.5), "dot": (1.1, 1.7), "dashdot": (4, 2, 1.1, 2), "longdash": (7, 2.5)}
# Each symbol, with the factor that gives it the size it has on screen.
_SYMBOLS = {"circle": ("o", 1.0), "square": ("s", 0.95), "diamond": ("D", 0.95), "star": ("*", 1.4)}


def visible(chart: Chart) -> list[Mark]:
    """Returns the chart's visible traces.

    One that cannot be drawn raises, so that none is lost in silence.
    """
    traces = [trace for trace in chart.figure["data"] if trace.get("opacity") != 0]
    for trace in traces:
        kind, symbol = trace.get("type", "scatter"), trace.get("marker", {}).get("symbol", "circle")
        if kind not in ("scatter", "bar"):
            what = f"a {kind} trace"
        elif "text" in trace.get("mode", ""):
            what = "text on its points"
        elif symbol.removesuffix("-open") not in _SYMBOLS:
            what = f"{symbol} markers"
        else:
            continue
        raise InputError(
            f"The chart “{chart.title}” has {what}, which a document cannot show. Use its table instead.",
            "chart",
        )
    return traces


def categories(traces: Sequence[Mark], layout: Mark) -> dict[str, int]:
    """Returns the row number of each name on the vertical axis, in order of first appearance."""
    if layout["yaxis"].get("type") != "category":
        return {}
    names = dict.fromkeys(name for trace in traces for name in trace["y"] if name is not None)
    return {name: row for row, name in enumerate(names)}


def draw(axes: Axes, traces: Sequence[Mark], layout: Mark, rows: Mapping[str, int]) -> list[Key]:
    """Draws the traces on the axes, and returns their entries for the legend."""
    grouped = sum(trace.get("type") == "bar" for trace in traces) if layout.get("barmode") != "overlay" else 1
    keys, slot = [], 0
    for trace in traces:
        x = np.array(trace["x"], dtype=float)
        y = np.array([rows.get(name) for name in trace["y"]] if rows else trace["y"], dtype=float)
        if trace.get("type") == "bar":
            artist = _bars(axes, trace, x, y, slot % grouped, grouped, layout.get("bargap", 0.24))
            slot += 1
        else:
            artist = _scatter(axes, trace, x, y)
        if trace.get("name") and trace.get("showlegend", True):
            keys.append((artist, plain(trace["name"])))
    return keys


def stroke(line: Mark) -> dict[str, Any]:
    """Returns a Plotly line's color, width and dash as matplotlib's keywords."""
    thickness, dashes = PIXEL * line.get("width", 2), _DASHES.get(line.get("dash", ""))
    pattern = (0, dashes) if dashes and thickness else "-"
    return {"color": line.get("color", style.INK), "linewidth": thickness, "linestyle": pattern}


def _scatter(axes: Axes, trace: Mark, x: Array, y: Array) -> Artist:
    mode, pen = trace.get("mode", "lines"), stroke(trace.get("line", {}))
    look: dict[str, Any] = pen | {"alpha": trace.get("opacity"), "zorder": 2 + trace.get("zorder", 0)}
    if "lines" not in mode:
        look["linestyle"] = "none"
    if "markers" in mode:
        look |= _marker(trace["marker"]) | {"clip_on": trace.get("cliponaxis", True), "zorder": 3}
    (line,) = axes.plot(x, y, solid_capstyle="butt", **look)
    if trace.get("fill") != "toself":
        return line
    points = np.column_stack([x, y])
    for piece in np.split(points, np.flatnonzero(np.isnan(points).any(axis=1))):
        if len(outline := piece[~np.isnan(piece).any(axis=1)]) > 2:
            axes.fill(*outline.T, facecolor=trace["fillcolor"], linewidth=0, zorder=1)
    return Patch(facecolor=trace["fillcolor"], edgecolor=pen.pop("color"), **pen)


def _marker(marker: Mark) -> dict[str, Any]:
    symbol, color, edge = marker.get("symbol", "circle"), marker["color"], marker.get("line", {})
    shape, factor = _SYMBOLS[symbol.removesuffix("-open")]
    hollow = symbol.endswith("-open")
    return {
        "marker": shape,
        "markersize": PIXEL * factor * marker.get("size", 6),
        "markerfacecolor": "none" if hollow else color,
        "markeredgecolor": color if hollow else edge.get("color", color),
        "markeredgewidth": PIXEL * max(edge.get("width", 0), 1.3 * hollow),
    }


def _bars(axes: Axes, trace: Mark, x: Array, y: Array, slot: int, slots: int, gap: float) -> Artist:
    flat = trace.get("orientation") == "h"
    places, lengths = (y, x) if flat else (x, y)
    steps = np.diff(np.unique(places))
    thickness = trace.get("width") or (steps.min() if steps.size else 1) * (1 - gap) / slots
    places = places + (slot - (slots - 1) / 2) * thickness
    base, color = np.asarray(trace.get("base", 0), dtype=float), trace["marker"]["color"]
    look = {"color": color, "linewidth": 0, "alpha": trace.get("opacity"), "zorder": 2, "snap": flat}
    for bar in (axes.barh if flat else axes.bar)(places, np.nan_to_num(lengths), thickness, base, **look):
        bar.sticky_edges.x.clear()  # or the axis would stop dead at a bar's base
    if flat and trace.get("textposition") == "outside":
        ends = base + np.nan_to_num(lengths)
        for place, length, end, text in zip(places, lengths, ends, trace["text"], strict=True):
            axes.annotate(
                plain(text),
                (end, place),
                (-2.5 if length < 0 else 2.5, 0),
                textcoords="offset points",
                ha="right" if length < 0 else "left",
                va="center_baseline",
                annotation_clip=False,
                bbox={"facecolor": "white", "linewidth": 0, "pad": 0},
                zorder=1.95,  # over the grid, under the bars
            )
    return Patch(facecolor=color if isinstance(color, str) else color[0], linewidth=0)
