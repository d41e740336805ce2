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
        "exponentformat": "none",  # Plotly's 20k, 5M and 3µ are not how numbers are written elsewhere
        "ticklabelstandoff": 3,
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


def legible(color: str) -> str:
    """The color for text that belongs to a mark of this color."""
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
