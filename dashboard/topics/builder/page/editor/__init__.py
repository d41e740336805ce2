"""The list in which a bill is built: its provisions, each with its own figures, and the buttons that add one."""

from typing import Any

from dash import dcc, html

from dashboard.scenario import provisions
from dashboard.topics.builder.page.editor import levers, sentences
from dashboard.topics.builder.page.editor.part import part
from dashboard.topics.builder.page.editor.starters import starters
from dashboard.topics.score import results
from dashboard.topics.score.controls.blanks import Blanks
from dashboard.topics.score.results.place import place_of
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request
from solvers import places
from solvers.bills import FIELDS, Provision, ProvisionError, Score
from solvers.errors import InputError
from solvers.places import Place
from solvers.text import lower_first

_TOOLS = {"up": "Up", "down": "Down", "copy": "Copy", "remove": "Remove"}


def builder(request: Request) -> list[Any]:
    """Returns the list of provisions and the buttons that add one.

    It is drawn even if the bill cannot be scored, so that the user can correct it.
    """
    score, place = None, places.find(places.NATION)
    refused: dict[str, ProvisionError] = {}
    try:
        place = place_of(request.scenario)
        score, refused = results.score_the_rest(request.scenario)
    except InputError:
        pass  # the headline says why
    names = [name for name in provisions.NAMES if name in request.link]
    cards = [_card(request, name, names, place, score, refused.get(name)) for name in names]
    listed = html.Ol([*levers.cards(request, place, score), *cards], className="provisions")
    general = [line for line in score.warnings if not line.startswith("Provision ")] if score else []
    return [listed, starters(len(names)), *blocks.warnings(general)]


def _card(
    request: Request, name: str, names: list[str], place: Place, score: Score | None, error: InputError | None
) -> Node:
    text, title = request.link[name], provisions.title(name)
    try:
        enabled = provisions.from_text(text, title).enabled
    except InputError as unread:
        enabled, error = True, unread
    blanks = Blanks(request, name, dict(provisions.typed_fields(text)), error.field if error else None)
    known = blanks.typed["kind"] in FIELDS
    sentence = sentences.sentence(blanks, place) if known else ["This kind of provision is not known."]
    message = html.P(_problem(error), id=f"message-{name}", className="message", role="status")
    scored = [one for one in score.provisions if one.name == title] if score else []
    own = [line for line in score.warnings if line.startswith(f"{title} ")] if score else []
    label = blanks.typed.get("label") if "label" not in blanks.drawn else ""
    parts = [
        html.H3(f"{title}: {label}" if label else title),
        html.Div(
            [html.Div(sentence, className="sentence"), message, *blocks.warnings(own)], className="main"
        ),
        part(scored, score) if enabled else html.Div("Switched off", className="part"),
        _more(blanks, sentences.other_fields(blanks) if known else [], text, error),
        _tools(blanks, names),
    ]
    style = "provision" + " off" * (not enabled) + " refused" * bool(error)
    return html.Li(parts, className=style, **attributes(data_provision=name))


def _problem(error: InputError | None) -> str:
    if error is None:
        return ""
    problem = error.problem if isinstance(error, ProvisionError) else str(error)
    spec = Provision.specs().get(error.field or "")
    about = "" if spec is None or problem.startswith(spec.label) else f"{spec.label}: "
    return f"{about}{problem} The rest of the bill is scored without this provision."


def _more(blanks: Blanks, fields: list[str], text: str, error: InputError | None) -> Node:
    """Returns a provision's folded fields.

    Those that are set are named on the fold, so that none is hidden.
    """
    on_cases, in_sentence = "offenses" in FIELDS.get(blanks.typed["kind"], ()), set(blanks.drawn)
    chosen = [
        _setting(field, blanks.typed[field])
        for field in fields
        if blanks.typed.get(field) and field != "label"
    ]
    summary = ["Dates, filters and your own figures" if on_cases else "More"]
    entry = dcc.Input(text, id=f"box-{blanks.name}", debounce=True, spellCheck=False)
    as_text = html.Div(
        html.Label(
            [html.Span("As it is written in a link", className="field-name"), entry], className="choice"
        ),
        className="field as-text",
        **attributes(data_name=blanks.name),
    )
    upload = (
        html.P(controls.link("Take its cases from a file", "bill", "cases"), className="hint")
        if on_cases
        else None
    )
    return blocks.fold(
        [*summary, html.Span("; ".join(chosen), className="tag") if chosen else None],
        controls.grid([*sentences.form(blanks, fields), as_text]),
        upload,
        opened=error is not None and error.field not in in_sentence,
    )


def _setting(field: str, text: str) -> str:
    spec = Provision.specs()[field]
    if field == "stays":
        return f"{text.count('/') + 1} stays"
    unit = " months" if spec.unit == "months" and text[-1].isdigit() else ""
    return f"{lower_first(spec.label)} {text[:30]}{unit}"


def _tools(blanks: Blanks, names: list[str]) -> Node:
    name, title = blanks.name, provisions.title(blanks.name).lower()
    idle = {"up": name == names[0], "down": name == names[-1], "copy": len(names) >= len(provisions.NAMES)}
    row = [
        controls.action(
            label,
            "provision",
            style="quiet",
            data_does=does,
            data_of=None if idle.get(does) else name,
            aria_label=f"{label}: {title}",
            aria_disabled="true" if idle.get(does) else None,
        )
        for does, label in _TOOLS.items()
    ]
    return controls.buttons(blanks.tick("enabled", "On"), *row)
