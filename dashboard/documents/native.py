"""Excel's own charts, which follow the cells that they draw."""

from collections.abc import Sequence
from itertools import pairwise
from numbers import Real
from typing import Any, Literal

from dashboard.charts import style
from dashboard.content import Chart
from dashboard.documents.drawing.text import plain

Kind = Literal["line", "bar"]

_FONT = {"name": "Arial", "size": 9, "color": style.INK, "bold": False}
_DASHES = ("solid", "dash", "round_dot", "dash_dot", "long_dash", "square_dot")


def kind(chart: Chart) -> Kind | None:
    """Returns the kind of Excel chart that can show this chart's table, or None if either would mislead.

    Lines need a rising first column, and bars a first column of names.
    """
    rows, traces = chart.table.rows, chart.figure["data"]
    if not rows or not 1 < len(chart.table.columns) <= len(_DASHES) + 1:
        return None
    if not all(cell is None or isinstance(cell, Real) for row in rows for cell in row[1:]):
        return None
    first, types = [row[0] for row in rows], {trace.get("type", "scatter") for trace in traces}
    if all(isinstance(cell, Real) for cell in first):
        return "line" if types == {"scatter"} and all(a < b for a, b in pairwise(first)) else None
    return "bar" if types == {"bar"} and not any("base" in trace for trace in traces) else None


def draw(
    book: Any, kind: Kind, sheet: str, rows: tuple[int, int], columns: Sequence[int], axes: tuple[str, str]
) -> Any:
    """Returns an Excel chart of some cells of `sheet`.

    `rows` are the row of the headings and the last row of figures. The first of `columns` holds the
    categories.
    """
    head, last = rows
    across, *drawn = columns
    chart = book.add_chart({"type": kind})
    for index, column in enumerate(drawn):
        colour = style.SERIES[index % len(style.SERIES)]
        look: dict[str, Any] = {"fill": {"color": colour}, "gap": 60}
        if kind == "line":
            look = {"line": {"color": colour, "width": 2, "dash_type": _DASHES[index]}}
            if last == head + 1:  # one point makes no line
                look["marker"] = {"type": "circle", "fill": {"color": colour}, "border": {"color": colour}}
        cells = {
            "name": [sheet, head, column],
            "categories": [sheet, head + 1, across, last, across],
            "values": [sheet, head + 1, column, last, column],
        }
        chart.add_series(cells | look)
    # A leading space keeps a user's text from being taken for a reference to a cell.
    titled: list[dict[str, Any]] = [
        {"name": name and f" {name}", "name_font": _FONT, "num_font": _FONT} for name in axes
    ]
    along, up = titled
    along |= {"label_position": "low", "reverse": kind == "bar"}
    up |= {"major_gridlines": {"visible": True, "line": {"color": style.GRID}}, "line": {"none": True}}
    chart.set_x_axis(along if kind == "line" else up)
    chart.set_y_axis(up if kind == "line" else along)
    chart.set_title({"none": True})
    chart.set_legend({"position": "bottom", "font": _FONT} if len(drawn) > 1 else {"none": True})
    chart.set_size({"width": 760, "height": 360})
    return chart


def axes(chart: Chart, kind: Kind) -> tuple[str, str]:
    """Returns the titles of the category axis and of the value axis."""
    title = chart.figure["layout"].get("yaxis" if kind == "line" else "xaxis", {}).get("title", {})
    return chart.table.columns[0] if kind == "line" else "", plain(title.get("text", ""))
