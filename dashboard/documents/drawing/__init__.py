"""The dashboard's charts as pictures for documents, drawn by matplotlib with no browser.

A chart is described once, as a Plotly figure. This reads the part of that vocabulary which
dashboard/charts/style.py uses, and lays it out afresh for the size of the page.
"""

import io
import threading
import warnings
from typing import Any

import matplotlib.style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from dashboard.charts import style
from dashboard.content import Chart
from dashboard.documents.drawing import frame, marks, notes
from dashboard.documents.drawing.text import FONT, SIZE
from solvers.errors import InputError

_SETTINGS = {
    "font.family": FONT,
    "font.size": SIZE,
    "text.color": style.INK,
    "text.parse_math": False,  # dollar signs are money
    "text.hinting": "no_hinting",  # so that text is as wide in a PNG as in an SVG
    "lines.scale_dashes": False,
    "svg.hashsalt": "beccaria",  # otherwise the ids in an SVG are random
}
_LOCK = threading.Lock()  # matplotlib's settings are shared by the whole process


def svg(chart: Chart, width_cm: float, height_cm: float) -> bytes:
    """Returns the chart as an SVG, without its title or note. Letters are outlines, so it needs no font."""
    return _render(chart, width_cm, height_cm, 72, "svg", {"Date": None, "Creator": None})


def png(chart: Chart, width_cm: float, height_cm: float, dpi: int = 200) -> bytes:
    """Returns the same picture as `svg`, as a PNG."""
    if not 30 <= dpi <= 600:
        raise InputError("A chart's resolution must be from 30 to 600 dots an inch.", "dpi")
    return _render(chart, width_cm, height_cm, dpi, "png", {"Software": None})


def draw(chart: Chart, width_cm: float, height_cm: float, dpi: int = 72) -> Figure:
    """Returns the chart as a matplotlib figure. `svg` and `png` call this under the shared settings."""
    for name, length in (("width_cm", width_cm), ("height_cm", height_cm)):
        if not 3 <= length <= 50:
            raise InputError("Each side of a chart must be from 3 to 50 cm.", name)
    traces, layout = marks.visible(chart), chart.figure["layout"]
    figure = Figure((width_cm / 2.54, height_cm / 2.54), dpi)
    FigureCanvasAgg(figure)
    axes = figure.add_axes((0, 0, 1, 1))
    rows = marks.categories(traces, layout)
    keys = marks.draw(axes, traces, layout, rows)
    notes.shapes(axes, layout)
    frame.arrange(axes, layout, rows, keys if layout.get("showlegend") else [])
    notes.fit_values(axes)
    notes.annotations(axes, layout)
    return figure


def _render(
    chart: Chart, width: float, height: float, dpi: int, kind: str, metadata: dict[str, Any]
) -> bytes:
    picture = io.BytesIO()
    with _LOCK, matplotlib.style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # such a letter shows as a box
        draw(chart, width, height, dpi).savefig(picture, format=kind, metadata=metadata)
    return picture.getvalue()
