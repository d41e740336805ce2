"""Axes, ticks and legend, with margins measured from the text that goes in them. Lengths are in points."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.ticker import MaxNLocator

from dashboard.charts import style
from dashboard.charts.style import Mark
from dashboard.documents.drawing.marks import Key
from dashboard.documents.drawing.notes import in_margin
from dashboard.documents.drawing.text import LINE, SIZE, fitted, height, plain, width
from solvers.text import number

_EDGE, _PAD, _KEY_ROW = 2.0, 5.0, 11.0
_HANDLE, _HANDLE_GAP, _KEY_GAP = 1.6, 0.45, 1.0  # in ems


def arrange(axes: Axes, layout: Mark, rows: Mapping[str, int], keys: Sequence[Key]) -> None:
    """Sets the axes' limits, ticks, titles and legend, and sizes the plot to leave room for them."""
    wide, tall = np.array(axes.figure.bbox.size) * 72 / axes.figure.dpi
    x, y = layout["xaxis"], layout["yaxis"]
    axes.set_xlim(_limits(x, axes.get_xlim()))
    axes.set_ylim((len(rows) - 0.5, -0.5) if rows else _limits(y, axes.get_ylim()))
    legend = _legend_rows(keys, wide - 2 * _EDGE)
    x_title = fitted(plain(x["title"]["text"]), wide - 2 * _EDGE, 2)
    top, bottom = 5 + _KEY_ROW * len(legend), _EDGE + height(x_title) + LINE + _PAD + 2
    up = max(tall - top - bottom, 10)

    y_title = fitted(plain(y["title"]["text"]), tall - 2 * _EDGE, 2)
    named = bool(rows) or "ticktext" in y
    if named:
        places = list(rows.values()) or y["tickvals"]
        labels, size = _names(list(rows) or y["ticktext"], wide, up)
    else:
        (places, labels), size = _ticks(y, axes.get_ylim(), up / 16), SIZE
    axes.set_yticks(places, labels)
    left = _EDGE + height(y_title) + 3 * bool(y_title) + _PAD
    left += max((width(label, size) for label in labels), default=0)
    beside = [width(plain(note["text"])) + 8 for note in layout.get("annotations", ()) if in_margin(note)]
    longest = max(map(width, _ticks(x, axes.get_xlim(), 6)[1]), default=0)
    across = max(wide - left - max([_EDGE + longest / 2, *beside]), 10)
    axes.set_xticks(*_ticks(x, axes.get_xlim(), across / max(30, longest + 12)))
    axes.set_position((left / wide, bottom / tall, across / wide, up / tall))
    _style_axes(axes, x, y)
    if named:
        axes.tick_params("y", labelcolor=style.INK, labelsize=size)

    # A title is centered on its axis, unless that would push it off the picture.
    middle = min(left + across / 2, wide - _EDGE - width(x_title) / 2)
    axes.figure.text(middle / wide, _EDGE / tall, x_title, ha="center", va="bottom", color=style.MUTED)
    middle = min(bottom + up / 2, tall - _EDGE - width(y_title) / 2)
    upright = {"rotation": 90, "va": "center", "multialignment": "center", "color": style.MUTED}
    axes.figure.text(_EDGE / wide, middle / tall, y_title, upright)
    start = max(_EDGE, min([left, *(wide - 2 * _EDGE - _length(row) for row in legend)]))
    for i, row in enumerate(legend):
        _legend(axes, row, (start / wide, 1 - (_KEY_ROW * (i + 0.5) + 1) / tall))


def _limits(axis: Mark, automatic: tuple[float, float]) -> tuple[float, float]:
    low, high = axis.get("range") or automatic
    if axis.get("rangemode") == "tozero" and "range" not in axis:
        room = 0.03 * (max(high, 0) - min(low, 0))
        low, high = min(low, -room), max(high, room)
    return (low, high) if low != high else (low - 1, high + 1)


def _ticks(axis: Mark, limits: tuple[float, float], most: float) -> tuple[list[float], list[str]]:
    if "ticktext" in axis:
        return axis["tickvals"], [plain(text) for text in axis["ticktext"]]
    low, high = sorted(limits)
    ticks = np.asarray(MaxNLocator(int(np.clip(most, 2, 9)), steps=[1, 2, 5, 10]).tick_values(low, high))
    step = ticks[1] - ticks[0]
    decimals = max(0, -int(np.floor(np.log10(step) + 1e-6)))
    places = [float(tick) for tick in ticks if low - 1e-9 * step <= tick <= high + 1e-9 * step]
    scale, suffix = (1e9, "B") if step >= 1e9 else (1e6, "M") if step >= 1e6 else (1, "")
    labels = [number(place / scale, decimals) + suffix * bool(place) for place in places]
    return places, labels if axis.get("separatethousands") else [text.replace(",", "") for text in labels]


def _names(labels: Sequence[str], wide: float, up: float) -> tuple[list[str], float]:
    """Returns row names wrapped to fit, and their type size.

    It picks the largest type, and then the narrowest column, that shows them whole.
    """
    pitch = up / max(len(labels), 1)
    for size in (SIZE, SIZE - 0.7, SIZE - 1.4):
        size = min(size, pitch)
        lines = int(np.clip((pitch - 1) / (1.2 * size), 1, 3))
        for share in (0.28, 0.38, 0.5):
            names = [fitted(plain(label), share * wide, lines, size) for label in labels]
            if not any(name.endswith("…") for name in names):
                return names, size
    return names, size


def _style_axes(axes: Axes, x: Mark, y: Mark) -> None:
    axes.spines[:].set_visible(False)
    axes.set_axisbelow(True)
    for axis, options, rule in ((axes.xaxis, x, axes.axvline), (axes.yaxis, y, axes.axhline)):
        length = 2.5 if options.get("ticks") else 0
        axis.set_tick_params(
            length=length, pad=_PAD - 1 - length, width=0.5, color=style.BASELINE, labelcolor=style.MUTED
        )
        if options.get("showgrid", True):
            axis.grid(color=style.GRID, linewidth=0.5)
        low, high = sorted(axis.get_view_interval())
        if options.get("zeroline", options.get("type") != "category") and low <= 0 <= high:
            rule(0, color=options["zerolinecolor"], linewidth=0.6, zorder=1.9, clip_on=False)


def _length(keys: Sequence[Key]) -> float:
    return sum(width(name) + SIZE * (_HANDLE + _HANDLE_GAP + _KEY_GAP) for _, name in keys) - SIZE * _KEY_GAP


def _legend_rows(keys: Sequence[Key], room: float) -> list[list[Key]]:
    """Returns the legend's entries in reading order, split into rows no wider than `room`."""
    rows: list[list[Key]] = []
    for artist, name in keys:
        key = (artist, fitted(name, room - SIZE * (_HANDLE + _HANDLE_GAP), 1))
        if not rows or _length([*rows[-1], key]) > room:
            rows.append([])
        rows[-1].append(key)
    return rows


def _legend(axes: Axes, keys: Sequence[Key], place: tuple[float, float]) -> None:
    legend = Legend(
        axes,
        [artist for artist, _ in keys],
        [name for _, name in keys],
        loc="center left",
        bbox_to_anchor=place,
        bbox_transform=axes.figure.transFigure,
        ncols=len(keys),
        frameon=False,
        borderpad=0,
        borderaxespad=0,
        markerscale=0.75,
        handlelength=_HANDLE,
        handletextpad=_HANDLE_GAP,
        columnspacing=_KEY_GAP,
    )
    axes.figure.add_artist(legend)
