"""The first screen's controls: the place, the offenses, three sliders, and whatever else the link holds."""

from typing import Any

from dash import html

from dashboard.scenario import KEPT, SPECS, Scenario, as_text, provisions
from dashboard.topics.abm.controls import sanction
from dashboard.topics.equilibrium.controls import place
from dashboard.topics.note.controls import download
from dashboard.topics.score.controls import offense_list, scored
from dashboard.topics.score.results import levers, place_of
from dashboard.ui import controls
from dashboard.ui.cached_controls import cached_controls
from dashboard.ui.controls import Track
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request, box_text
from dashboard.ui.views import guarded
from solvers.errors import InputError
from solvers.text import money_words, number, rough_percent

SLOTS = ("where", "offenses", "sliders", "also", "download")
_SLIDERS = ("police", "time_served", "sanction")
_POLICE, _SENTENCES = Track(-100, 100, 1), Track(-90, 100, 1)
_EXAMPLES: dict[str, dict[str, Any]] = {
    "Cut sentences by a quarter": {"time_served": "-25%"},
    "10% more police, over 4 years": {"police": "+10%", "phase_in": 4},
    "Divert 30% of prison cases": {"diversion": 0.3},
    "Release a tenth of prisoners": {"released": 0.1},
}


def draw(request: Request) -> dict[str, Any]:
    """Returns the content of each of `SLOTS`. They are apart so that a move resends only the sliders."""
    return {
        "where": guarded(place, request),
        "offenses": cached_controls(_offenses, request, _SLIDERS),
        "sliders": guarded(_sliders, request),
        "also": [_also(request), _examples(request.scenario)],
        "download": cached_controls(download, request, _SLIDERS),
    }


def _offenses(request: Request) -> Node:
    try:
        return [html.Span(SPECS["offenses"].label, className="field-name"), offense_list(request)]
    except InputError:
        return []  # the headline says what is wrong with the place


def _sliders(request: Request) -> list[Node]:
    try:
        cost, stay = _police_hint(request.scenario), _stay_hint(request.scenario)
    except InputError:
        cost = stay = ""
    return [
        controls.change_slider(request, "police", _POLICE, cost),
        controls.change_slider(request, "time_served", _SENTENCES, stay, "Sentence length"),
        sanction(request, "Moves only the cliff, not the score."),
    ]


def _police_hint(scenario: Scenario) -> str:
    where, share = place_of(scenario), levers.percent(scenario, "police") / 100
    if where.police is None:
        return "A percent of the whole force, whose cost here is not known."
    whole, change = (money_words(where.police * part, where.basis.currency) for part in (1, abs(share)))
    if not share:
        return f"A percent of the whole force, which costs {whole} a year ({where.basis.prices})."
    typed = "The amount is the part for property crime. " * isinstance(scenario.changes["police"], float)
    verb = "costs" if share > 0 else "saves"
    return f"{typed}{rough_percent(share, sign=True)} of the whole force {verb} {change} a year ({where.basis.prices})."


def _stay_hint(scenario: Scenario) -> str:
    if scenario["months"] is not None:
        return "Acts on your own cases."
    where = place_of(scenario)
    covered = [where.offenses[name] for name in where.covered(scenario["offenses"])]
    if not (cases := sum(one.admissions for one in covered)):
        return ""
    months = sum(one.admissions * one.months for one in covered) / cases
    change = levers.percent(scenario, "time_served") / 100
    after = f", and {number(months * (1 + change))} with this change" if change else ""
    if isinstance(typed := scenario.changes.get("time_served"), float):
        against = f"the life-cycle model's {number(typed / (1 + change))} months"
        after += f". An amount is set against {against}, so this is {rough_percent(change, sign=True)}"
    return f"The mean stay for these offenses is {number(months)} months now{after}."


def _also(request: Request) -> Node:
    """Returns a list of whatever the link sets that has no control here, so that no setting is hidden."""
    scenario = request.scenario
    try:
        said = {one.name: one.words for one in request.once(scored).provisions}
    except InputError:
        said = {}
    lines = [
        said.get(provisions.title(name), f"{provisions.title(name)}, which is not scored.")
        for name in scenario.provisions
    ]
    others = [
        name
        for name in scenario.changes
        if name not in (*_SLIDERS, "place", "vintage", "offenses", *scenario.provisions)
    ]
    lines += [f"{SPECS[name].label}: {_written(scenario, name)}" for name in others if name not in KEPT]
    if any(name in KEPT for name in others):
        lines.append("Your own figures for the place")
    if not lines:
        return None
    listed = html.Ul([html.Li(line) for line in lines])
    return html.Div(
        [html.B("Also in this link"), listed, controls.link("Build a bill", "bill")], className="also"
    )


def _written(scenario: Scenario, name: str) -> str:
    value = scenario.changes[name]
    if isinstance(value, bool):
        return "yes" if value else "no"
    if SPECS[name].measure == "share" and isinstance(value, float):
        return f"{100 * value:.10g}%"
    if isinstance(value, str):  # a word, or a change such as -25%
        return box_text(name, value)
    if SPECS[name].measure == "billions" and isinstance(value, float):  # a box may say 450m
        sign, _, scale = scenario.unit(name).partition(" ")
        return f"{sign}{' ' * sign.isalpha()}{value:.10g} {scale}"
    return f"{box_text(name, value)} {scenario.unit(name)}".strip()


def _examples(scenario: Scenario) -> Node:
    """Returns the buttons for example bills.

    Each sets only its own levers, and a second press clears them.
    """
    buttons = []
    for label, values in _EXAMPLES.items():
        held = all(as_text(scenario.changes.get(name)) == as_text(value) for name, value in values.items())
        changes = dict.fromkeys(values) if held else values
        buttons.append(controls.button(label, changes, aria_pressed=str(held).lower()))
    return html.Div(buttons, className="examples", role="group", **attributes(aria_label="Example bills"))
