"""A place's sheet: every figure, where it comes from, and a box to type over it."""

from typing import Any

from dash import html

from dashboard.scenario import SPECS
from dashboard.topics.equilibrium import controls as levers
from dashboard.topics.equilibrium import results
from dashboard.topics.equilibrium.parameters import of_place
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.page import Section
from dashboard.ui.request import Request, box_text
from solvers.equilibrium import Entry
from solvers.equilibrium.calibration.place import SHEET, needs_fit, sheet
from solvers.errors import InputError

_KINDS = {
    "measured": "Counted here",
    "estimated": "Estimated",
    "national share": "National share applied",
    "national figure": "National figure",
    "yours": "Your figure",
    "derived": "Worked out",
}
_EACH_OTHER = {"baseline_sentence": "baseline_time_served", "baseline_time_served": "baseline_sentence"}


def _draw(request: Request) -> list[Any]:
    scenario = request.scenario
    start = dict.fromkeys(["place", *levers.left_behind(scenario)]) | {"place_name": "My place"}
    own = controls.button("Start a place of your own", start)
    if not needs_fit(given := of_place(scenario.changes)):
        lead = "Pick a state to see its figures and their sources, or describe any place in the world."
        return [blocks.prose(lead), controls.buttons(own)]
    try:
        entries = fit.figures if (fit := results.place(scenario)) else {}
    except InputError as error:
        request.errors.setdefault(error.field or "", str(error))
        entries = sheet(**{name: value for name, value in given.items() if name != "price_year"})
    labels = ["price_year"] if scenario["place"] else ["place_name", "currency", "price_year"]
    lead = (
        f"These are the {scenario['vintage']} figures for property crime and robbery. "
        "Type over any of them, and the model is refitted."
        if scenario["place"]
        else "Give police spending, crimes and prisoners for property crime and robbery. The link holds them all."
    )
    return [
        blocks.prose(lead),
        controls.card(controls.field(request, name) for name in labels),
        html.Div(
            controls.grid(_row(request, name, entries.get(name)) for name in SHEET), className="card figures"
        ),
        controls.buttons(own) if scenario["place"] else None,
    ]


def _row(request: Request, name: str, entry: Entry | None) -> Node:
    hint: list[Node] = [SPECS[name].help]
    if entry and entry.value is not None:
        tag = html.Span(_KINDS[entry.kind] + (f", {entry.year}" if entry.year else ""), className="tag")
        hint = [tag, entry.source or SPECS[name].help]
        if entry.kind == "yours":
            hint.append(controls.reset([name], "Put back" if request.scenario["place"] else "Clear"))
        hint.append(html.Span(entry.warning, className="caution") if entry.warning else None)
    text = request.text(name) if name in request.raw else box_text(name, entry.value if entry else None)
    clears = [_EACH_OTHER[name]] if name in _EACH_OTHER else []
    return controls.field(request, name, hint=hint, text=text, clears=clears)


SECTION = Section("place", "The place", [], _draw)
