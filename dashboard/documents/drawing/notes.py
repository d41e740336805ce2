"""What is written over a chart: rules, rings and labels, kept in the frame and clear of one another."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox, Transform, blended_transform_factory

from dashboard.charts.style import Mark
from dashboard.documents.drawing.marks import stroke
from dashboard.documents.drawing.text import PIXEL, plain
from solvers.errors import InputError


def shapes(axes: Axes, layout: Mark) -> None:
    """Draws the layout's shapes: lines, and rings around points."""
    for shape in layout.get("shapes", ()):
        pen = stroke(shape.get("line", {}))
        if shape["type"] == "circle" and shape.get("xsizemode") == "pixel":
            ring = {"ms": PIXEL * (shape["x1"] - shape["x0"]), "mew": pen["linewidth"], "mec": pen["color"]}
            (mark,) = axes.plot(shape["xanchor"], shape["yanchor"], "o", mfc="none", zorder=6, **ring)
            mark.set_clip_on(not _in_range(layout, shape["xanchor"], shape["yanchor"]))
        elif shape["type"] == "line" and shape.get("yref") == "paper":
            axes.axvline(shape["x0"], shape["y0"], shape["y1"], zorder=2.5, **pen)
        elif shape["type"] == "line":
            ends = [shape["x0"], shape["x1"]], [shape["y0"], shape["y1"]]
            axes.plot(*ends, transform=_system(axes, shape), zorder=2.5, **pen)
        else:
            raise InputError(f"A document cannot show a chart with a {shape['type']} shape.", "chart")


def fit_values(axes: Axes) -> None:
    """Widens the axis if the values written at the ends of bars would leave the frame."""
    for _ in range(4 * bool(axes.texts)):
        span, frame = Bbox.union([text.get_window_extent() for text in axes.texts]), axes.bbox
        before, after = max(0, frame.x0 - span.x0), max(0, span.x1 - frame.x1)
        if max(before, after) < axes.figure.dpi / 72:
            return
        low, high = axes.get_xlim()
        unit = 1.2 * (high - low) / frame.width
        axes.set_xlim(low - before * unit, high + after * unit)


def annotations(axes: Axes, layout: Mark) -> None:
    """Draws the layout's labels. One that only gives a contour's level is dropped if there is no room."""
    notes = layout.get("annotations", ())
    _stack(axes, [_write(axes, note) for note in notes if in_margin(note)])
    taken = [line.get_window_extent() for line in axes.lines if _is_point(line)]
    for note in notes:
        on_paper = note.get("yref") == "paper"
        if in_margin(note) or not _in_range(layout, note["x"], None if on_paper else note["y"]):
            continue
        text = _write(axes, note)
        box, frame = text.get_window_extent(), axes.bbox
        if note.get("yshift") and not on_paper:
            _find_room(text, frame, taken)
        _nudge(text, max(0, frame.x0 - box.x0) - max(0, box.x1 - frame.x1), 0)
        box = text.get_window_extent()
        if note.get("borderpad") == 0 and (box.count_overlaps(taken) or _crossings(axes, box) > 2):
            text.remove()
        else:
            taken.append(box)


def in_margin(note: Mark) -> bool:
    """Whether a label stands in the right margin, as those at the ends of lines do."""
    return bool(note.get("xref") == "paper" and note["x"] >= 1 and note.get("xanchor") == "left")


def _find_room(text: Annotation, frame: Bbox, taken: list[Bbox]) -> None:
    """Puts a mark's name above or below it, wherever it hides the fewest other marks."""
    across, up = text.xyann

    def cost(shift: float) -> int:
        text.xyann = (across, shift)
        box = text.get_window_extent()
        return box.count_overlaps(taken) + 10 * (box.y0 < frame.y0 or box.y1 > frame.y1)

    text.xyann = (across, min((up, 1.3 * up, -up, 1.6 * up), key=cost))


def _crossings(axes: Axes, box: Bbox) -> int:
    """Counts the separate curves that run under a label. With several, it is not clear which it names."""
    count = 0
    for line in axes.lines:
        if line.get_linestyle() == "-" and line.get_transform() is axes.transData:
            x, y = axes.transData.transform(line.get_xydata()).T
            under = (box.x0 < x) & (x < box.x1) & (box.y0 < y) & (y < box.y1)
            count += int((under[1:] & ~under[:-1]).sum())
    return count


def _is_point(line: Line2D) -> bool:
    return bool(line.get_marker() != "None" and np.size(line.get_xdata()) == 1)


def _in_range(layout: Mark, x: float, y: float | None) -> bool:
    spans = (layout["xaxis"].get("range"), x), (layout["yaxis"].get("range"), y)
    return all(min(span) <= at <= max(span) for span, at in spans if span and at is not None)


def _system(axes: Axes, mark: Mark) -> Transform:
    x, y = (axes.transAxes if mark.get(ref) == "paper" else axes.transData for ref in ("xref", "yref"))
    return blended_transform_factory(x, y)


def _write(axes: Axes, note: Mark) -> Annotation:
    side, level = note.get("xanchor", "center"), note.get("yanchor", "middle")
    inset = {"left": 2.5, "right": -2.5}.get(side, 0)
    return axes.annotate(
        plain(note["text"]).strip(),
        (note["x"], note["y"]),
        (PIXEL * note.get("xshift", 0) + inset, PIXEL * note.get("yshift", 0)),
        xycoords=_system(axes, note),
        textcoords="offset points",
        ha=side,
        va="center" if level == "middle" else level,
        color=note["font"]["color"],
        weight="bold" if "<b>" in note["text"] else "normal",
        bbox={"facecolor": note.get("bgcolor", "none"), "linewidth": 0, "pad": 0.8},
        annotation_clip=False,
        zorder=5,
    )


def _stack(axes: Axes, texts: list[Annotation]) -> None:
    """Spaces out the labels at the ends of lines, which were placed for a taller chart."""
    texts = sorted(texts, key=lambda text: text.xy[1])
    floor, ceiling, gap = axes.bbox.y0, axes.figure.bbox.y1, 1.5 * axes.figure.dpi / 72
    for text in texts:
        _nudge(text, 0, max(0, floor - text.get_window_extent().y0))
        floor = text.get_window_extent().y1 + gap
    for text in reversed(texts):
        _nudge(text, 0, min(0, ceiling - gap - text.get_window_extent().y1))
        ceiling = text.get_window_extent().y0


def _nudge(text: Annotation, right: float, up: float) -> None:
    """Moves a label by so many dots."""
    points = 72 / text.figure.dpi
    text.xyann = (text.xyann[0] + right * points, text.xyann[1] + up * points)
