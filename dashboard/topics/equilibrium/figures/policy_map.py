"""Iso-welfare contours over police spending and sentence length."""

from dataclasses import replace

import numpy as np
from contourpy import contour_generator

from dashboard.charts import mark, style
from dashboard.charts.style import Mark
from dashboard.content import Chart, Table
from dashboard.topics.equilibrium.words import MONTHS, advice, price, rough_months
from solvers.equilibrium import Equilibrium, Optimum, Surface, trust
from solvers.results import Array
from solvers.text import figures

LONGEST_SENTENCE = 120
# Contours crowd near the minimum, where the choice is made: shares of the lowest loss above it.
_STEPS = np.array([0.01, 0.045, 0.12, 0.21, 0.31, 0.5, 0.87, 1.6])
_CLEAR = (0.11, 0.06)  # the room that a label needs on a phone, as shares of the axes


def policy_map(
    grid: Surface, before: Equilibrium, after: Equilibrium, best: Optimum | str, *, advised: bool = True
) -> Chart:
    """Returns the contour map of social loss, with the baseline, chosen and best policies marked.

    `best` may be the reason that there is no best policy, and one that cannot be trusted is not marked. With
    `advised`, the note gives the recommendation. The chosen policy is the layout's first shape, so that
    `chosen_moved` can move it alone.
    """
    found = [] if isinstance(best, str) or best.untrusted else [best.minimum, best.recommended]
    basis, (scale, unit) = before.basis, _unit(before)

    def spot(result: Equilibrium) -> tuple[float, float]:
        return result.police / scale, getattr(result, grid.along)

    longest = LONGEST_SENTENCE + spot(before)[1] - before.sentence
    tallest = max(longest, *(1.1 * spot(one)[1] for one in (before, *found)))
    police, loss = grid.police * (1e9 / scale), grid.loss(after.metric) / scale
    size = np.array([police[-1], tallest])
    marked = [np.array(spot(one)) / size for one in (*found, before, after)]
    contours, labels = _contours(police, grid.sentence, loss, marked, size)
    regions = [
        _region(
            police, grid.sentence, grid.spending, before.spending, "No rise in spending", style.BETTER, "dash"
        ),
        _region(police, grid.sentence, grid.crimes, before.crimes, "No rise in crime", style.GOLD, "dot"),
    ]
    marks = [_mark(*spot(before), "Baseline", style.MUTED, "square", 10)]
    if found:
        marks.append(_mark(*spot(found[0]), "Least loss", style.INK, "star", 14))
        marks.append(_mark(*spot(found[1]), "Recommended", style.INK, "diamond-open", 7))
    nowhere = [
        np.nan,
        np.nan,
    ]  # only for the legend; a document would keep its labels clear of a single point
    key = mark.points(nowhere, nowhere, "Your policy", style.REFORM, "circle-open")
    key["marker"]["line"] = {"width": 3}
    figure = style.figure(
        [_hover(police, grid.sentence, loss, tallest, unit), *regions, contours, labels, key, *marks],
        x=style.axis(f"Police spending, {unit} a year", range=[0, size[0]], showgrid=False, ticks="outside"),
        y=style.axis(MONTHS[grid.along], range=[grid.sentence[0], size[1]], showgrid=False, ticks="outside"),
        height=470,
        showlegend=True,
        shapes=[_ring(*spot(after))],
        meta={
            "picks": ["police", grid.along],
            "clears": "sentence" if grid.along == "time_served" else "time_served",
            "units": [scale / 1e9, 1],
        },  # assets/charts.js sets these from a click
    )
    if found:
        budget = price.more_or_less(found[0].police, before.police, "police spending")
        term = "sentences of {}" if grid.along == "sentence" else "{} served"
        title = (
            f"If everyone notices, the model's loss is least with {budget} "
            f"and {term.format(rough_months(spot(found[0])[1]))}, which means {price.crime(before, found[0])}"
        )
    elif isinstance(best, str):
        title = "No policy meets your ceilings"
    else:
        title = f"The model finds no best policy in {trust.RANGE}"
    note = price.joined(
        f"{basis.note} Each line joins policies with the same total loss, in {unit} a year.",
        advice(before, best) if advised else "",
    )
    if grid.multiple.any():
        note += " Some policies have several equilibria; the map shows the one with the least crime."
    return Chart(title, figure, _table(grid, police, loss, unit), note, wide=True)


def chosen_moved(before: Equilibrium, chosen: Equilibrium, along: str) -> dict[tuple[str | int, ...], float]:
    """Returns the layout edits that move the chosen policy's mark without redrawing the contours."""
    x, y = chosen.police / _unit(before)[0], getattr(chosen, along)
    return {("shapes", 0, "xanchor"): x, ("shapes", 0, "yanchor"): y}


def in_print(chart: Chart) -> Chart:
    """Returns the map for a document, with its contour labels as annotations that are dropped if crowded."""
    data = chart.figure["data"]
    levels = next(trace for trace in data if trace.get("mode") == "text")
    labels = [
        mark.label(x, y, text, style.MUTED, bgcolor="#ffffffb3", borderpad=0)
        for x, y, text in zip(levels["x"], levels["y"], levels["text"], strict=True)
    ]
    layout = chart.figure["layout"] | {"annotations": labels}
    return replace(chart, figure={"data": [trace for trace in data if trace is not levels], "layout": layout})


def _unit(before: Equilibrium) -> tuple[float, str]:
    """Returns the scale and unit of money that the axis and the contours share."""
    return before.basis.scale(before.police)


def _ring(x: float, y: float) -> Mark:
    ring = {"type": "circle", "xsizemode": "pixel", "ysizemode": "pixel", "xanchor": x, "yanchor": y}
    return ring | {"x0": -9, "x1": 9, "y0": -9, "y1": 9, "line": {"color": style.REFORM, "width": 3}}


def _mark(x: float, y: float, name: str, color: str, symbol: str, size: int) -> Mark:
    return mark.points([x], [y], name, color, symbol, size, hovertemplate=f"{name}<extra></extra>")


def _hover(police: Array, sentence: Array, loss: Array, tallest: float, unit: str) -> Mark:
    """Returns an invisible heat map, so that every point of the map can be hovered over and clicked."""
    sentences = np.linspace(0, tallest, 121).round(1)
    sentences = sentences[sentences >= sentence[0]]
    cells = np.array([np.interp(sentences, sentence, column) for column in loss.T[::5]]).T
    return {
        "type": "heatmap",
        "x": police[::5].round(9).tolist(),
        "y": sentences.tolist(),
        "z": cells.round(1).tolist(),
        "opacity": 0,
        "showscale": False,
        "hovertemplate": f"Police %{{x:,}}, loss about %{{z:,}} ({unit})<br>%{{y}} months<extra></extra>",
    }


def _region(
    police: Array, sentence: Array, outcome: Array, ceiling: float, name: str, color: str, dash: str
) -> Mark:
    generator = contour_generator(police, sentence, outcome, fill_type="OuterOffset")
    outlines = generator.filled(outcome.min() - 1, max(ceiling, outcome.min()))[0]
    x, y = mark.joined([np.asarray(outline) for outline in outlines])
    return mark.line(
        x,
        y,
        name,
        color,
        dash,
        1.4,
        fill="toself",
        fillcolor=_tint(color),
        hoverinfo="skip",
        hovertemplate=None,
    )


def _contours(
    police: Array, sentence: Array, loss: Array, marked: list[Array], size: Array
) -> tuple[Mark, Mark]:
    """Returns the traces of the contour lines and of their labels.

    The labels are a trace, not annotations, so that they lie under the ring wherever it moves.
    """
    generator = contour_generator(police, sentence, loss, line_type="Separate")
    floor = loss.min()
    levels = sorted({float(f"{floor + step * abs(floor):.2g}") for step in _STEPS})
    paths: list[Array] = []
    texts: list[str] = []
    taken, foot = list(marked), sentence[0] / size[1]
    for level in levels:
        pieces = [np.asarray(piece) for piece in generator.lines(level)]
        paths += pieces
        spot = _label_spot(np.vstack(pieces) / size, taken, foot, not texts) if pieces else None
        if spot is not None:
            taken.append(spot)
            texts.append(figures(level, 2))
    x, y = mark.joined(paths)
    quiet: Mark = {"hoverinfo": "skip", "hovertemplate": None, "showlegend": False}
    across, up = (np.reshape(taken[len(marked) :], (-1, 2)) * size).T
    font = {"color": style.MUTED, "shadow": ", ".join(["0 0 3px #fff"] * 4)}
    labels = mark.line(across, up, "", mode="text", text=texts, textfont=font, **quiet)
    return mark.line(x, y, "", "#7c8794", width=1, **quiet), labels


def _label_spot(path: Array, taken: list[Array], foot: float, innermost: bool) -> Array | None:
    """Returns where to label a contour, or None if there is no room.

    It is the point nearest a ray from the optimum that is clear of the frame, markers and other labels.
    """
    clear = (np.abs(path - 0.5) < 0.45).all(axis=1) & (path[:, 1] > foot + 0.04)
    for spot in taken:
        clear &= (np.abs(path - spot) > _CLEAR).any(axis=1)
    if not clear.any():
        return None
    across, up = (path[clear] - taken[0]).T
    ray = 2.6 if innermost else 0.85  # the innermost label keeps to the side away from the markers
    return path[clear][np.abs(np.arctan2(up, across) - ray).argmin()]


def _tint(color: str) -> str:
    return f"{color}1f"


def _table(grid: Surface, police: Array, loss: Array, unit: str) -> Table:
    wanted = (0, 6, 12, 18, 24, 36, 48, 60, 90, LONGEST_SENTENCE)
    rows = [
        (police[j], grid.sentence[i], loss[i, j], grid.crimes[i, j], grid.prisoners[i, j])
        for j in range(0, len(grid.police), 25)
        for i in (
            int(np.abs(grid.sentence - sentence).argmin())
            for sentence in wanted
            if sentence >= grid.sentence[0]
        )
    ]
    return Table(
        [f"Police, {unit}", MONTHS[grid.along], f"Loss, {unit}", "Crimes", "Prisoners"], style.values(rows)
    )
