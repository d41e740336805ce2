"""The first screen: a place, a bill, and what it does in the years ahead and in the long run."""

from dash import html
from dash.development.base_component import Component

from dashboard.topics.explorer.page import ahead, long_run, panel
from dashboard.topics.score.controls import preview
from dashboard.ui.page import Page, workbench


def _layout() -> Component:
    top, table, loss, *_ = _VIEWS
    charts = [
        view.area([view.slot(view.name, "slot"), view.slot(f"{view.name}-size")], "patient")
        for view in long_run.VIEWS
    ]
    body = [
        loss.area([loss.slot("scope")], "patient", first=False),
        html.Div(charts, className="trio long-run"),
        loss.area([loss.slot("given")], "patient", first=False),
        table.area([table.slot("table")], "patient"),
    ]
    controls = [top.slot(name) for name in panel.SLOTS]
    frame = workbench("Score a bill", top, controls, body, table, beneath=[top.slot("years", "trio")])
    return html.Div(frame, className="explorer")


_VIEWS = (ahead.HEADLINE, ahead.TABLE, *long_run.VIEWS)
PAGE = Page("", "Police and sentences", _layout, _VIEWS, preview)
