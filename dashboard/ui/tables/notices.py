"""The notices beside a result about anything in the user's table that could change it."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.commands.tables import without_unit_advice
from dashboard.content import Headline
from dashboard.scenario import SPECS
from dashboard.ui import blocks
from dashboard.ui.elements import Node
from dashboard.ui.request import Request, box_text
from dashboard.ui.source import Source
from dashboard.ui.source_panel import PLACES_DIFFER
from dashboard.ui.tables import flags, reading, remedies
from dashboard.ui.views import Part, guarded
from solvers.errors import InputError
from solvers.parameters import split_list
from solvers.text import listed, lower_first

_MOST_NOTES = 2  # more are folded


def below(source: Source, headline: Part) -> Part:
    """Returns a part that draws `headline`, then the table's notices and the columns that were guessed."""

    def stated(request: Request) -> list[Any]:
        return [
            _stated(source, request, one) if isinstance(one, Headline) else one for one in headline(request)
        ]

    return lambda request: [
        *guarded(stated, request),
        *_notices(source, request, "data"),
        *_guesses(source, request),
    ]


def above(source: Source, part: Part) -> Part:
    """Returns a part that draws the table's notices and then `part`, for a tool that has no headline."""
    return lambda request: [*_notices(source, request), *guarded(part, request)]


def within(source: Source, request: Request, headline: Headline) -> Headline:
    """Returns the headline with the table's warnings added to its own, for a document."""
    data = without_unit_advice(source.dataset(request), source.keys(request)[0])
    warnings = (*headline.warnings, *_missing_columns(source, request), *data.warnings)
    return _stated(source, request, replace(headline, warnings=warnings))


def _stated(source: Source, request: Request, headline: Headline) -> Headline:
    """Returns the headline with labels in place of flags, and a caveat that names the options that are set.

    Those options outlast a change of table, so the user may have forgotten them.
    """
    changes = request.scenario.changes
    said = [
        f"{lower_first(SPECS[name].label)} ({_shown(name, changes[name])})"
        for name in source.settings
        if name in changes
    ]
    caveat = f"{headline.caveat} Set under Options: {', '.join(said)}." if said else headline.caveat
    return replace(headline, caveat=caveat, warnings=tuple(map(flags.as_labels, headline.warnings)))


def _shown(name: str, value: Any) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else box_text(name, value)


def _missing_columns(source: Source, request: Request) -> list[str]:
    """Returns a sentence for each choice of columns that this table cannot use."""
    try:
        data = source.dataset(request)
    except InputError:
        return []  # there is no table to compare them with, and the headline says why
    lacking = source.missing_choices(request, data)
    used = source.choices(request, data) if lacking else {}
    said = [
        f"You chose {listed(columns)} for {role.noun or lower_first(role.label)}, which this table lacks. "
        f"It uses {listed(used[role]) if used[role] else 'no column'} for that."
        for role, columns in lacking.items()
    ]
    if gone := [one for one in split_list(request.text(source.within)) if one not in data.columns]:
        said.append(f"You chose {listed(gone)} for telling namesakes apart, which this table lacks.")
    return said + [
        f"You chose {listed([column])} for “{label}”, which does not fit this table and is not used."
        for label, column in source.unfitting(request, source, data).items()
    ]


def _notices(source: Source, request: Request, tab: str = "") -> list[Node]:
    """Returns the table's error or warnings, with their remedies, and then what was left out of it."""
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
    unit = source.keys(request)[0]
    offered = unit == data.unit and any(role.kind == "unit" for role in source.roles)
    advice = f" Tell them apart under “{PLACES_DIFFER}”." * offered
    lines = [flags.with_unit_advice(line, advice) for line in without_unit_advice(data, unit).warnings]
    shown += [html.P(line, className="warning") for line in _missing_columns(source, request)]
    shown += remedies.warnings(request, lines, files)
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
