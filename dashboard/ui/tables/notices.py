"""Beside a result: whatever about the user's table could change it."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.commands.tables import told_apart
from dashboard.content import Headline
from dashboard.ui import blocks
from dashboard.ui.elements import Node
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import flags, reading, remedies
from dashboard.ui.views import Part, guarded
from solvers.errors import InputError
from solvers.text import listed, lower_first

_MOST_NOTES = 2  # more are folded


def below(source: Source, headline: Part) -> Part:
    """A page's answer, then its table's notices and the columns that were guessed."""
    return lambda request: [
        *guarded(headline, request),
        *_notices(source, request, "data"),
        *_guesses(source, request),
    ]


def above(source: Source, part: Part) -> Part:
    """For a tool with no headline: its table's notices, and then its result."""
    return lambda request: [*_notices(source, request), *guarded(part, request)]


def within(source: Source, request: Request, headline: Headline) -> Headline:
    """For a document, where the headline must carry the table's warnings itself."""
    data = told_apart(source.dataset(request), source.keys(request)[0])
    return replace(headline, warnings=(*headline.warnings, *data.warnings))


def _notices(source: Source, request: Request, tab: str = "") -> list[Node]:
    """Why the table cannot be read, or its warnings, with their remedies; then what was left out of it."""
    if not source.is_own(request):
        return []
    shown: list[Node] = []
    try:
        source.joined(request)
    except InputError as error:
        shown += [] if str(error) in request.problems else [blocks.problem(str(error))]
        shown += remedies.refusal(request, error, tab)
        request.problems.add(str(error))
    if not (data := source.available(request)):
        return shown
    files = {source.prefix: source.first(request)}
    if request.text(f"{source.second}.file") and (right := reading.attempt(request, source.second)):
        files[source.second] = right
    shown += remedies.warnings(request, told_apart(data, source.keys(request)[0]).warnings, files)
    notes = [html.P(flags.as_labels(line), className="note") for line in data.dropped]
    if len(notes) <= _MOST_NOTES:
        return [*shown, *notes]
    summary = html.Summary(f"{len(notes)} things were left out or changed in reading")
    return [*shown, html.Details([summary, *notes], className="cautions reading-notes")]


def _guesses(source: Source, request: Request) -> list[Any]:
    data = source.available(request)
    said = [
        f"{listed(names)} for {role.noun or lower_first(role.label)}"
        for role, names in (source.guessed(request, data) if data else {}).items()
    ]
    return [html.P(f"Guessed, for you to check: {'; '.join(said)}.", className="note")] if said else []
