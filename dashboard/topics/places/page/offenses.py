"""The tab of a place's prisoners by offense and its costs, where users can type or upload their own."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.topics.places.words import offenses as words
from dashboard.topics.score.results.place import place_of
from dashboard.ui import blocks, controls, source_panel
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import flags, notices, reading
from solvers.errors import InputError
from solvers.places.own import NONE, OffenseColumns, read_offenses

_SOURCE = Source("offenses", (), {}, "offense,group,prisoners,admissions\n")


def _draw(request: Request) -> list[Any]:
    place = place_of(request.scenario)
    clear = (
        controls.reset(["offense_table"], "Clear your offenses") if "offense_table" in request.raw else None
    )
    return [
        *blocks.warnings(place.warnings),
        words.by_offense(place) if place.offenses else blocks.empty("Your place has no offenses yet."),
        words.costs(place) if place.rates else None,
        html.Div([controls.field(request, "offense_table"), clear], className="card"),
        *_upload(request),
    ]


def _upload(request: Request) -> list[Any]:
    parts = [html.H3("Your offenses from a file"), *source_panel.picker(_SOURCE, request)]
    if not _SOURCE.is_own(request):
        return [html.Div([*parts, source_panel.template(_SOURCE)], className="card")]
    if data := reading.attempt(request, _SOURCE.prefix):
        listed = {"": "Automatic", NONE: "(none)"} | {header: header for header in data.columns}
        fields = [
            controls.choice(request, f"offenses.{name}", listed, spec.label)
            if name.endswith("_column")
            else controls.field(request, f"offenses.{name}", replace(spec, help=""))
            for name, spec in OffenseColumns.specs().items()
        ]
        asked = any(name.startswith("offenses.") for name in request.errors)
        parts.append(blocks.fold("Columns and units", controls.grid(fields), opened=asked))
    return [html.Div(parts, className="card"), *source_panel.reader(_SOURCE, request)]


def _uploaded(request: Request) -> list[Any]:
    if not _SOURCE.is_own(request):
        return []
    data, columns = _SOURCE.dataset(request), request.form(_SOURCE.prefix, OffenseColumns)
    try:
        found = read_offenses(data, columns)
    except InputError as error:
        raise InputError(flags.as_labels(str(error), OffenseColumns), f"offenses.{error.field}") from None
    shown = blocks.warnings(flags.as_labels(line, OffenseColumns) for line in found.warnings)
    if request.text("offense_table") == found.parameters["offense_table"]:
        return [*shown, html.P("The offenses in this file are in use.", className="hint", role="status")]
    use = controls.button("Use these offenses", found.parameters, style="primary")
    table = replace(words.as_read(found, hint=False), title="The offenses in your file")
    return [*shown, table, controls.buttons(use)]


SECTION = Section("offenses", "Offenses and costs", [notices.above(_SOURCE, _uploaded)], _draw)
