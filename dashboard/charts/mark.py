"""The marks that charts are built from: lines, points, bars and labels."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dashboard.charts.style import INK, MUTED, REFORM, Mark, values
from solvers.results import Array


def line(
    x: ArrayLike,
    y: ArrayLike,
    name: str,
    color: str = REFORM,
    dash: str = "solid",
    width: float = 2.2,
    **options: Any,
) -> Mark:
    """Returns a line trace. `options` are further Plotly properties."""
    return {
        "type": "scatter",
        "mode": "lines",
        "x": values(x),
        "y": values(y),
        "name": name,
        "line": {"color": color, "dash": dash, "width": width},
        "hovertemplate": "%{x:,.4~r}: %{y:,.4~r}<extra>%{fullData.name}</extra>",
        **options,
    }


def points(
    x: ArrayLike,
    y: ArrayLike,
    name: str,
    color: str = REFORM,
    symbol: str = "circle",
    size: float = 12,
    **options: Any,
) -> Mark:
    """Returns a trace of markers with no line between them."""
    marker = {"color": color, "symbol": symbol, "size": size, "line": {"color": "#fff", "width": size // 9}}
    return line(x, y, name, color, **{"mode": "markers", "marker": marker, "cliponaxis": False, **options})


def bars(
    labels: Sequence[str],
    lengths: ArrayLike,
    name: str,
    color: str | list[str],
    text: Sequence[str],
    **options: Any,
) -> Mark:
    """Returns a trace of horizontal bars, each with its `text` written at the end."""
    return {
        "type": "bar",
        "orientation": "h",
        "y": list(labels),
        "x": values(lengths),
        "name": name,
        "marker": {"color": color},
        "text": list(text),
        "textposition": "outside",
        "constraintext": "none",
        "cliponaxis": False,
        "hovertemplate": "%{y}: %{text}<extra>%{fullData.name}</extra>",
        **options,
    }


def upright_bars(x: ArrayLike, heights: ArrayLike, name: str, color: str, **options: Any) -> Mark:
    """Returns a trace of upright bars on a numeric axis."""
    hover = "%{x:,.4~r}: %{y:,.4~r}<extra>%{fullData.name}</extra>"
    trace = {"type": "bar", "x": values(x), "y": values(heights), "name": name, "hovertemplate": hover}
    return trace | {"marker": {"color": color}, **options}


def band(x: ArrayLike, low: ArrayLike, high: ArrayLike, color: str) -> Mark:
    """Returns a trace that shades the area between `low` and `high`."""
    across, edge = np.asarray(x, float), np.append(low, np.asarray(high)[::-1])
    known = np.isfinite(edge)
    unseen: Mark = {"hoverinfo": "skip", "hovertemplate": None, "showlegend": False}
    return line(
        np.append(across, across[::-1])[known],
        edge[known],
        "",
        color,
        width=0,
        fill="toself",
        fillcolor=f"{color}26",
        **unseen,
    )


def joined(paths: Sequence[Array]) -> Array:
    """Returns the x and y of one trace that draws several paths, with gaps between them."""
    gap = np.full((1, 2), np.nan)
    rows = np.vstack([gap, *(part for path in paths for part in (path, gap))])
    return rows[1:].T.round(6)


def label(x: float, y: float, text: str, color: str = INK, **options: Any) -> Mark:
    """Returns a text annotation at a point of the plot."""
    return {
        "x": float(x),
        "y": float(y),
        "text": text,
        "showarrow": False,
        "font": {"color": color},
        **options,
    }


def rule(x: float, color: str = MUTED, dash: str = "dot") -> Mark:
    """Returns the shape of a vertical line across the plot."""
    span = {"x0": float(x), "x1": float(x), "y0": 0, "y1": 1, "yref": "paper"}
    return {"type": "line", **span, "line": {"color": color, "dash": dash, "width": 1.2}}


def rules(places: Mapping[str, float], middle: float) -> tuple[list[Mark], list[Mark]]:
    """Returns vertical lines at `places`, and the annotations that name them.

    Each name is on the side nearer the `middle` of the axis, a row below the one before.
    """
    anchor = {"yref": "paper", "yanchor": "top", "bgcolor": "#ffffffcc"}
    names = [
        label(x, 1, name, MUTED, xanchor="left" if x < middle else "right", yshift=-17 * row, **anchor)
        for row, (name, x) in enumerate(places.items())
    ]
    return [rule(x) for x in places.values()], names
