"""The life-cycle page's fit of the model to nine moments."""

from collections.abc import Mapping
from typing import Any

from dash import html

from dashboard.topics.equilibrium import results
from dashboard.topics.equilibrium.parameters import PLACE_NAMES
from dashboard.topics.equilibrium.words import calibration
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from solvers.equilibrium import Model, Targets


def _targets(request: Request) -> list[Any]:
    lead = (
        "The paper's calibration fits nine parameters to nine figures. It starts from the present parameters."
    )
    if results.has_national_targets(request.scenario):
        name = request.scenario["place_name"]
        lead = (
            "The paper's calibration fits nine parameters to nine figures. These targets are for the US in 2004, "
            f"so the fit is too, and as the baseline it replaces {name}. To fit {name}, type its own targets, "
            "starting with crimes."
        )
    return [blocks.prose(lead), *controls.groups(request, Targets)]


def _full(request: Request) -> list[Any]:
    fit = request.run(results.full_fit(request.scenario), "Fit the nine parameters")
    return [
        *blocks.warnings(fit.warnings),
        _buttons(request, fit.parameters),
        *calibration.moment_tables(fit),
    ]


def _buttons(request: Request, parameters: Mapping[str, float]) -> Node:
    cleared = dict.fromkeys([*PLACE_NAMES, "police", "sentence", "time_served", "max_crimes", "max_budget"])
    back = None
    in_use = request.scenario.get(Model).changes() == parameters
    label = "This is the baseline on every page" if in_use else "Use as the baseline"
    use = controls.button(
        label, cleared | dict(parameters), style="" if in_use else "primary", disabled=in_use
    )
    if request.scenario.get(Model).changes():
        back = controls.button("Go back to the US in 2004", cleared, style="quiet")
    onward = html.A("Find its best policy", href="#best", **attributes(data_action="section"))
    return controls.buttons(use, onward if in_use else None, back)


FULL = Section("moments", "Full fit", [_full], _targets)
