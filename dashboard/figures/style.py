"""The look that every chart shares, and the marks that they are built from."""

import html
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dashboard.content import Table
from solvers.results import Array

Mark = dict[str, Any]

# Baseline and reform differ in lightness as well as hue, to survive a grey printer.
BASELINE, REFORM = "#9aa3ad", "#14507a"
BETTER, WORSE = "#1b7f6b", "#c2531a"
INK, MUTED, GRID, GOLD, PLUM = "#1c2530", "#566170", "#e7e5df", "#a87400", "#7d4a8d"
SERIES = (REFORM, WORSE, BETTER, PLUM, GOLD, MUTED)
DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "solid")
FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif'


def figure(data: Sequence[Mark], *, x: Mark, y: Mark, height: int = 340, **layout: Any) -> dict[str, Any]:
    shared = {
        "height": height,
        "xaxis": x,
        "yaxis": y,
        "font": {"family": FONT, "size": 12, "color": INK},
        "margin": {"l": 60, "r": 16, "t": 16, "b": 46},
        "paper_bgcolor": "#fff",
        "plot_bgcolor": "#fff",
        "showlegend": False,
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"},
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "#fff", "bordercolor": MUTED, "font": {"color": INK}},
        "dragmode": False,  # so that a finger on a chart scrolls the page
    }
    return {"data": list(data), "layout": shared | layout}


def axis(title: str = "", **options: Any) -> Mark:
    return {
        "title": {"text": title, "standoff": 8, "font": {"size": 12, "color": MUTED}},
        "tickfont": {"color": MUTED},
        "gridcolor": GRID,
        "zerolinecolor": BASELINE,
        "fixedrange": True,
        "separatethousands": True,
        **options,
    }


def categories(**options: Any) -> Mark:
    """The axis of a horizontal bar chart, read from the top down."""
    shared = {
        "type": "category",
        "autorange": "reversed",
        "showgrid": False,
        "ticklabelstandoff": 6,
        "automargin": True,
    }
    return axis(**{**shared, "tickfont": {"color": INK}, **options})


def values(numbers: ArrayLike) -> list[Any]:
    """Numbers for a trace: NaN and infinity leave a gap."""
    array = np.asarray(numbers, dtype=float)
    return np.where(np.isfinite(array), array, np.array(None)).tolist()


def line(
    x: ArrayLike,
    y: ArrayLike,
    name: str,
    color: str = REFORM,
    dash: str = "solid",
    width: float = 2.2,
    **options: Any,
) -> Mark:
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
    """Horizontal bars with their values written at the end."""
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


def pillars(x: ArrayLike, heights: ArrayLike, name: str, color: str, **options: Any) -> Mark:
    """Upright bars on a numeric axis."""
    hover = "%{x:,.4~r}: %{y:,.4~r}<extra>%{fullData.name}</extra>"
    trace = {"type": "bar", "x": values(x), "y": values(heights), "name": name, "hovertemplate": hover}
    return trace | {"marker": {"color": color}, **options}


def band(x: ArrayLike, low: ArrayLike, high: ArrayLike, color: str) -> Mark:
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
    """Several paths as the x and y of one trace, with gaps between them."""
    gap = np.full((1, 2), np.nan)
    rows = np.vstack([gap, *(part for path in paths for part in (path, gap))])
    return rows[1:].T.round(6)


def label(x: float, y: float, text: str, color: str = INK, **options: Any) -> Mark:
    return {
        "x": float(x),
        "y": float(y),
        "text": text,
        "showarrow": False,
        "font": {"color": color},
        **options,
    }


def rule(x: float, color: str = MUTED, dash: str = "dot") -> Mark:
    """A vertical line across the plot."""
    span = {"x0": float(x), "x1": float(x), "y0": 0, "y1": 1, "yref": "paper"}
    return {"type": "line", **span, "line": {"color": color, "dash": dash, "width": 1.2}}


def rules(places: Mapping[str, float], middle: float) -> tuple[list[Mark], list[Mark]]:
    """Vertical lines, and their names on the side nearer the `middle` of the axis, one below another."""
    anchor = {"yref": "paper", "yanchor": "top", "bgcolor": "#ffffffcc"}
    names = [
        label(x, 1, name, MUTED, xanchor="left" if x < middle else "right", yshift=-17 * row, **anchor)
        for row, (name, x) in enumerate(places.items())
    ]
    return [rule(x) for x in places.values()], names


def legible(color: str) -> str:
    """The colour for text that belongs to a mark of this colour."""
    return MUTED if color == BASELINE else color


def padded(numbers: Iterable[float], room: float = 0.25) -> list[float]:
    """An axis range from zero with room for labels beyond the longest bars."""
    ends = [0.0, *(number for number in numbers if np.isfinite(number))]
    low, high = min(ends), max(ends)
    extra = room * ((high - low) or 1)
    return [low - extra if low < 0 else 0, high + extra]


def columns(named: Mapping[str, ArrayLike] | Sequence[tuple[str, ArrayLike]]) -> Table:
    """A chart's table from its columns."""
    pairs = list(named.items() if isinstance(named, Mapping) else named)
    cells = [np.asarray(column) for _, column in pairs]
    lists = [values(column) if column.dtype.kind == "f" else column.tolist() for column in cells]
    return Table([name for name, _ in pairs], list(zip(*lists, strict=True)))


def wrapped(text: str, width: int = 20) -> str:
    """Any text as a label of short lines."""
    return "<br>".join(map(escape, textwrap.wrap(text, width)))


def escape(text: str) -> str:
    """Users' text for a label: Plotly would render its tags, and fill in its %{...} templates."""
    return html.escape(text, quote=False).replace("%{", "&#37;{")
