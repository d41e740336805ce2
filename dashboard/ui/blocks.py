"""Charts, tables and headline figures as Dash components."""

from collections.abc import Iterable
from typing import Any

from dash import Output, dcc, html
from dash.development.base_component import Component

from dashboard.content import Chart, Origin, Stat
from dashboard.ui.controls import attributes

# Plotly's own toolbar offers to upload the chart to a cloud service.
_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "responsive": True}


def chart_slot(name: str, height: int, origin: Origin = "Model result") -> Component:
    """An empty chart that a view fills through `slot_outputs`, so that Plotly redraws only what moved."""
    blank = {"layout": {"height": height, "xaxis": {"visible": False}, "yaxis": {"visible": False}}}
    return _frame(
        html.H3("Working it out…", id=f"{name}-title"),
        dcc.Graph(id=name, figure=blank, config=_CONFIG, style={"height": height}),
        html.P(id=f"{name}-note", className="note"),
        origin,
    )


def slot_outputs(name: str) -> list[Output]:
    return [Output(f"{name}-title", "children"), Output(name, "figure"), Output(f"{name}-note", "children")]


def slot_values(content: Chart) -> list[Any]:
    return [content.title, _figure(content), content.note]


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


def _figure(content: Chart) -> dict[str, Any]:
    """assets/tables.js builds the table of numbers from `meta`, when it is asked for."""
    meta = {"columns": list(content.table.columns), "rows": list(content.table.rows)}
    return content.figure | {"layout": content.figure["layout"] | {"meta": meta}}


def _frame(title: Component, graph: Component, note: Component, origin: Origin) -> Component:
    numbers = html.Button(
        "Numbers", type="button", **attributes(data_action="numbers", aria_expanded="false")
    )
    tools = html.Div([tag(origin), numbers], className="tools")
    return html.Figure([title, graph, note, tools, html.Div(className="numbers")], className="chart")
