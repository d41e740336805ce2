"""The least that Dash needs to update the first screen's three charts from a slider: `python -m ... PORT`."""

import logging
import sys
from typing import Any

from dash import Dash, Input, Output, dcc, html

from dashboard.scenario import Scenario
from dashboard.topics.explorer.page.ahead import years
from dashboard.topics.score.results import score

SLIDERS = {"police": 1, "time_served": -60}  # where each starts, in percent


def create_app() -> Dash:
    app = Dash(__name__)
    sliders = [
        html.Div(dcc.Input(str(start), "range", id=name, min=-100, max=100, step=1), id=f"field-{name}")
        for name, start in SLIDERS.items()
    ]
    size, config = {"width": 285, "height": 196}, {"displayModeBar": False}
    graphs = [dcc.Graph(f"chart-{at}", config=config, responsive=True, style=size) for at in range(3)]  # type: ignore[arg-type]
    app.layout = html.Div([*sliders, html.Div(graphs, id="years", style={"display": "flex"})])
    app.server.add_url_rule("/health", "health", lambda: "ok")

    @app.callback([Output(graph, "figure") for graph in graphs], [Input(name, "value") for name in SLIDERS])
    def draw(*points: str) -> list[dict[str, Any]]:
        levers = {name: f"{float(one):+}%" for name, one in zip(SLIDERS, points, strict=True)}
        return [chart.figure for chart in years(score(Scenario.strict(levers | {"place": "OH"})))]

    return app


if __name__ == "__main__":
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    create_app().run("127.0.0.1", sys.argv[1])
