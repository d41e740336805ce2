"""The buttons that download a fiscal note, for any page that scores a bill."""

from typing import Literal

from dash import html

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
    title: str = parameter("", "Title")
    author: str = parameter("", "Author")
    paper: Literal["automatic", "letter", "a4"] = parameter("automatic", "Paper")


def download(request: Request) -> Node:
    row = [controls.action(label, "note", style=style, data_format=kind) for label, kind, style in _BUTTONS]
    cover = blocks.fold("Title, author and paper", controls.form(request, "note", Cover, Cover.specs()))
    return html.Div([controls.buttons(*row), blocks.outcome(), cover], className="upload fiscal-note")
