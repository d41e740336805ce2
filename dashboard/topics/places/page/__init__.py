"""A place's figures, and one bill in every place."""

from typing import Any

from dash import html

from dashboard.topics.equilibrium import controls as levers
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium.page import sheet
from dashboard.topics.places import words
from dashboard.topics.places.page import every, offenses
from dashboard.ui import controls
from dashboard.ui.page import model_page
from dashboard.ui.request import Request


def _panel(request: Request) -> list[Any]:
    onward = controls.link("Score a bill here", "", style="onward")
    return [html.H2("Choose a place"), *levers.place(request, onward=False), onward]


PAGE = model_page(
    "places",
    "Places",
    "Your place",
    panel=_panel,
    headline=lambda request: [words.headline(equilibrium.baseline(request.scenario))],
    sections=[sheet.SECTION, offenses.SECTION, every.STATES, every.OWN],
    recipe=levers.reproduce,
)
