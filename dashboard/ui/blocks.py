"""Charts, tables and headline figures as Dash components."""

from collections.abc import Iterable
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from dashboard.content import Chart, Origin, Stat
from dashboard.ui.controls import attributes

# Plotly's own toolbar offers to upload the chart to a cloud service.
_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False}


def chart_slot(name: str, height: int, origin: Origin = "Model result") -> Component:
    """An empty chart for a view to paint."""
    blank = {"layout": {"xaxis": {"visible": False}, "yaxis": {"visible": False}}}
    return _frame("Working it out…", blank, height, "", origin, id=name)


def painted(content: Chart) -> dict[str, Any]:
    """A chart as assets/paint.js takes it. Its height is the slot's."""
    layout = content.figure["layout"] | {"height": None, "autosize": True}
    table = {"columns": list(content.table.columns), "rows": list(content.table.rows)}
    return {
        "title": content.title,
        "note": content.note,
        "data": content.figure["data"],
        "layout": layout,
        "table": table,
    }


def stats(figures: Iterable[Stat]) -> list[Component]:
    return [
        html.Div(
            [
                html.Dt(stat.label),
                html.Dd(stat.value, className="value"),
                html.Dd([html.B(stat.change, className=stat.tone), stat.detail], className="detail"),
            ]
        )
        for stat in figures
    ]


def warnings(lines: Iterable[str]) -> list[Component]:
    return [html.P(line, className="warning") for line in dict.fromkeys(lines)]


def tag(origin: Origin) -> Component:
    return html.Span(origin, className="tag simulated" if origin == "Simulated example" else "tag")


def _frame(
    title: str, figure: dict[str, Any], height: int, note: str, origin: Origin, **options: Any
) -> Component:
    graph = dcc.Graph(figure=figure, config=_CONFIG, responsive=True, style={"height": height})
    numbers = html.Button(
        "Numbers", type="button", **attributes(data_action="numbers", aria_expanded="false")
    )
    tools = html.Div([tag(origin), numbers], className="tools")
    parts = [html.H3(title), graph, html.P(note, className="note"), tools, html.Div(className="numbers")]
    return html.Figure(parts, className="chart", **options)
