"""The table of places. Its headings are buttons that sort it, and its names are buttons that pick a place."""

import math

from dash import html

from dashboard.scenario import provisions
from dashboard.topics.equilibrium.controls import place_change_notice
from dashboard.topics.places.results.every import PlaceScore
from dashboard.topics.places.words.every import CRIMES, Comparison
from dashboard.ui import controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request

_SORT = "every.sort"  # a column, with a minus before it for the highest first


def sortable(request: Request, shown: Comparison, replaced: list[str]) -> Node:
    """Returns the sortable table of places.

    Picking a place clears the parameters in `replaced`, and leaves the provisions as they were typed.
    """
    columns = [*shown.columns, *shown.crimes]
    order = request.text(_SORT) if request.text(_SORT).removeprefix("-") in ("name", *columns) else "name"
    by, down = order.removeprefix("-"), order.startswith("-")

    notice = place_change_notice(request.scenario) or None

    def heading(name: str, label: Node) -> Node:
        state = ("descending" if down else "ascending") if name == by else None
        press = controls.button(label, {_SORT: f"-{name}" if order == name else name})
        return html.Th(press, scope="col", **attributes(aria_sort=state))

    def cell(one: PlaceScore, name: str) -> Node:
        central, ends = shown.written(one, name)
        # Each end is kept whole, or a narrow column would part a minus from its sum.
        low, to, high = ends.partition(" to ")
        return html.Td([central, html.Small([html.Span(low), " ", html.Span(to + high)]) if ends else None])

    def rows(one: PlaceScore) -> list[Node]:
        if one.problem:
            first = [html.Td(one.name), html.Td(colSpan=len(columns))]
        else:
            values = {name: text for name, text in one.parameters.items() if name not in provisions.NAMES}
            pick = controls.button(one.name, dict.fromkeys(replaced) | values, data_tells=notice)
            first = [html.Td(pick), *(cell(one, name) for name in columns)]
        remarks = " ".join(shown.remarks(one))
        below = html.Tr(html.Td(remarks, colSpan=len(columns) + 1), className="remark")
        return [html.Tr(first), *([below] if remarks else [])]

    def size(one: PlaceScore) -> float:
        if by not in CRIMES:
            return 0 if by == "name" else shown.figure(one, by).central
        change = shown.crime(one, by)
        return change.percent if change else -math.inf if down else math.inf  # no figure comes last

    ranked = sorted(shown.scores, key=lambda one: (size(one), one.name.casefold()), reverse=down)
    head = [heading("name", "Place")]
    for name in columns:
        label, unit = shown.heading(name)
        head.append(heading(name, [label, html.Small(unit)]))
    failed = [one for one in shown.found.places if one.problem]
    body = [row for one in (*ranked, *failed) for row in rows(one)]
    grid = html.Table([html.Thead(html.Tr(head)), html.Tbody(body)])
    return html.Div(
        grid, className="scroll", tabIndex=0, role="group", **attributes(aria_label="Every place")
    )
