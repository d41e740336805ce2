"""The look that every chart shares: colors, frame, axes and text."""

import html
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from dashboard.content import Table

Mark = dict[str, Any]

# Baseline and reform differ in lightness as well as hue, to survive a gray printer.
BASELINE, REFORM = "#9aa3ad", "#14507a"
BETTER, WORSE = "#1b7f6b", "#c2531a"
INK, MUTED, GRID, GOLD, PLUM = "#1c2530", "#566170", "#e7e5df", "#a87400", "#7d4a8d"
SERIES = (REFORM, WORSE, BETTER, PLUM, GOLD, MUTED)
DASHES = ("solid", "dash", "dot", "dashdot", "longdash", "solid")
FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif'


def figure(data: Sequence[Mark], *, x: Mark, y: Mark, height: int = 340, **layout: Any) -> dict[str, Any]:
    """Returns a Plotly figure with the shared layout, which `layout` may override."""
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
    """Returns an axis in the shared style, which `options` may override."""
    return {
        "title": {"text": title, "standoff": 8, "font": {"size": 12, "color": MUTED}},
        "tickfont": {"color": MUTED},
        "gridcolor": GRID,
        "zerolinecolor": BASELINE,
        "fixedrange": True,
        "separatethousands": True,
        "exponentformat": "none",  # Plotly's 20k, 5M and 3µ are not how numbers are written elsewhere
        "ticklabelstandoff": 3,
        **options,
    }


def categories(**options: Any) -> Mark:
    """Returns the axis of names for a horizontal bar chart, which reads from the top down."""
    shared = {
        "type": "category",
        "autorange": "reversed",
        "showgrid": False,
        "ticklabelstandoff": 6,
        "automargin": True,
    }
    return axis(**{**shared, "tickfont": {"color": INK}, **options})


def values(numbers: ArrayLike) -> list[Any]:
    """Returns numbers as a list for a trace. NaN and infinity become None, which leaves a gap."""
    array = np.asarray(numbers, dtype=float)
    return np.where(np.isfinite(array), array, np.array(None)).tolist()


def legible(color: str) -> str:
    """Returns the color for the label of a mark of this color. The baseline's gray is too pale for text."""
    return MUTED if color == BASELINE else color


def padded(numbers: Iterable[float], room: float = 0.25) -> list[float]:
    """Returns an axis range that includes zero, with room for labels beyond the longest bars."""
    ends = [0.0, *(number for number in numbers if np.isfinite(number))]
    low, high = min(ends), max(ends)
    extra = room * ((high - low) or 1)
    return [low - extra if low < 0 else 0, high + extra]


def columns(named: Mapping[str, ArrayLike] | Sequence[tuple[str, ArrayLike]]) -> Table:
    """Returns a chart's table, built from named columns."""
    pairs = list(named.items() if isinstance(named, Mapping) else named)
    cells = [np.asarray(column) for _, column in pairs]
    lists = [values(column) if column.dtype.kind == "f" else column.tolist() for column in cells]
    return Table([name for name, _ in pairs], list(zip(*lists, strict=True)))


def wrapped(text: str, width: int = 20) -> str:
    """Returns text as a Plotly label, escaped and wrapped at `width` characters."""
    return "<br>".join(map(escape, textwrap.wrap(text, width)))


def escape(text: str) -> str:
    """Escapes a user's text for a label, where Plotly would render its tags and fill in %{...} templates."""
    return html.escape(text, quote=False).replace("%{", "&#37;{")
