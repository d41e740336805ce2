"""The buttons that download a fiscal note, and what goes on it, for any page that scores a bill."""

from typing import Literal

from dash import html

from dashboard.topics.note.parameters import ANNEXES, Heading
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.request import Request
from solvers.parameters import Parameters, parameter

_BUTTONS = (
    ("Download the fiscal note", "pdf", "primary"),
    ("Word", "docx", "quiet"),
    ("Excel", "xlsx", "quiet"),
)


class Cover(Parameters):
    """The note's author and paper size.

    They belong to whoever makes the note, and so stay out of the link.
    """

    author: str = parameter("", "Prepared by")
    paper: Literal["automatic", "letter", "a4"] = parameter("automatic", "Paper")


def download(request: Request) -> Node:
    """Returns the buttons that download the note, with its heading's fields and annexes folded below."""
    row = [controls.action(label, "note", style=style, data_format=kind) for label, kind, style in _BUTTONS]
    names = [name for name in Heading.specs() if name != "annexes"]
    ticked = [ANNEXES[key] for key in request.scenario["annexes"]]
    fields = [
        *(controls.field(request, name) for name in names),
        controls.ticks(request, "annexes", "Annexes", ANNEXES.values(), ticked),
        *(controls.field(request, f"note.{name}", spec) for name, spec in Cover.specs().items()),
    ]
    number = request.scenario["bill_number"]
    summary = ["Bill number and annexes", html.Span(number, className="tag") if number else None]
    cover = blocks.fold(summary, controls.grid(fields), opened=any(name in request.errors for name in names))
    return html.Div([controls.buttons(*row), blocks.outcome(), cover], className="upload fiscal-note")
