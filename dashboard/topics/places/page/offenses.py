"""The prisoners by offense and the costs that a bill is scored on, and a box for her own offenses."""

from typing import Any

from dash import html

from dashboard.topics.places.words import offenses as words
from dashboard.topics.score.results.place import place_of
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section
from dashboard.ui.request import Request


def _draw(request: Request) -> list[Any]:
    place = place_of(request.scenario)
    clear = (
        controls.reset(["offense_table"], "Clear your offenses") if "offense_table" in request.raw else None
    )
    return [
        *blocks.warnings(place.warnings),
        words.by_offense(place) if place.offenses else blocks.empty("Your place has no offenses yet."),
        html.Div([controls.field(request, "offense_table"), clear], className="card"),
        words.costs(place) if place.rates else None,
    ]


SECTION = Section("offenses", "Offenses and costs", [], _draw)
