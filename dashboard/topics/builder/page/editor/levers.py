"""The sliders, and any other lever in the link, as the bill's first provisions."""

from dash import html

from dashboard.scenario import provisions
from dashboard.scenario.percent import Percent
from dashboard.topics.builder.page.editor.part import part
from dashboard.topics.score import results
from dashboard.topics.score.controls.blanks import Blanks
from dashboard.topics.score.results.levers import LEVERS
from dashboard.ui import controls
from dashboard.ui.elements import Node
from dashboard.ui.request import Request
from solvers.beds import Caseload
from solvers.bills import Score
from solvers.places import Place

_CASELOAD = tuple(Caseload.specs())
_MODIFIERS = ("reach", "retroactive", "phase_in", "offenses")
# Each card, with the levers whose provisions it holds.
_CARDS = {
    "police": ("police",),
    "time_served": ("time_served",),
    "admissions": ("new_months", "new_admissions"),
    "sentence": ("sentence",),
    "diversion": ("diversion", "supervision_cost", "fine"),
    "released": ("released",),
}
_TITLES = {
    "police": "The police slider",
    "time_served": "The sentence slider",
    "admissions": "Your own cases",
}


def cards(request: Request, place: Place, score: Score | None) -> list[Node]:
    """Returns a card for each lever that the link sets."""
    link = request.link
    shown = [name for name in _CARDS if link.keys() & set(_CASELOAD if name == "admissions" else [name])]
    blanks = Blanks(request, "", {name: request.text(name) for name in (*_CARDS, *_CASELOAD, "offenses")})
    return [_card(name, blanks, place, score) for name in shown]


def _card(name: str, blanks: Blanks, place: Place, score: Score | None) -> Node:
    request, before = blanks.request, set(blanks.drawn)
    scored = [one for one in score.provisions if results.source(one.name) in _CARDS[name]] if score else []
    said = " ".join(one.words for one in scored)
    sentence = _sentence(name, blanks, place)
    # A sentence with blanks leaves out what else the link says about this lever.
    modified = any(request.link.get(other) for other in _MODIFIERS[:3]) or name == "admissions"
    amount = name in request.scenario.changes and not isinstance(request.scenario.changes[name], Percent)
    main = [
        html.Div(sentence or said or "This lever changes nothing here.", className="sentence"),
        html.P(said, className="hint") if sentence and (modified or amount) else None,
        *(
            html.P(request.errors.get(field, ""), id=f"message-{field}", className="message", role="status")
            for field in sorted(blanks.drawn - before)
        ),
    ]
    names = _CASELOAD if name == "admissions" else _CARDS[name]
    tools = [
        _as_provisions_button(request, score),
        controls.button("Remove", dict.fromkeys(names), style="quiet"),
    ]
    parts = [
        html.H3(_TITLES.get(name, "From the link")),
        html.Div(main, className="main"),
        part(scored, score),
    ]
    return html.Li([*parts, controls.buttons(*tools)], className="provision")


def _sentence(name: str, blanks: Blanks, place: Place) -> list[Node]:
    box = blanks.box
    if name == "admissions":
        now = [box("admissions"), " prison cases a year serve ", box("months"), " months, with a spread of "]
        new = [box("new_admissions", "as many"), " serve ", box("new_months", "as many"), " months."]
        return ["Today ", *now, box("stay_spread"), ". Under the bill, ", *new]
    if name not in ("police", "time_served"):
        return []
    typed = blanks.request.scenario.changes.get(name, Percent())
    by = "by " if isinstance(typed, Percent) else "to "
    if name == "police":
        return ["Change police spending " + by, box("police", label="Police spending"), "."]
    cases = ["these"] if blanks.request.link.keys() & set(_CASELOAD) else [blanks.offenses(place)]
    return ["Change time served " + by, box("time_served", label="Time served"), " for ", *cases, " cases."]


def _as_provisions_button(request: Request, score: Score | None) -> Node:
    """Returns a button that rewrites every lever as an ordinary provision, placed before the others."""
    written = [one for one in score.provisions if results.source(one.name) in LEVERS] if score else []
    texts = [provisions.as_text(one.provision) for one in written]
    texts += [request.link[name] for name in provisions.NAMES if name in request.link]
    if not written or len(texts) > len(provisions.NAMES):
        return None
    names = (*LEVERS, *_CASELOAD, *_MODIFIERS, *provisions.NAMES)
    cleared = {name: None for name in names if name in request.link}
    return controls.button(
        "Add dates or filters", cleared | dict(zip(provisions.NAMES, texts, strict=False)), style="quiet"
    )
