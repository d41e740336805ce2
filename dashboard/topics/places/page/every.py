"""The tabs that try one bill in every state, and in every row of an uploaded table."""

import csv
import io
from dataclasses import replace
from typing import Any

from dash import html

from dashboard.runtime.jobs import Priority
from dashboard.scenario import SPECS
from dashboard.topics.equilibrium.parameters import PLACE_NAMES
from dashboard.topics.places import figures
from dashboard.topics.places.page.sortable import sortable
from dashboard.topics.places.results import every, table
from dashboard.topics.places.results.bill import PortableBill
from dashboard.topics.places.words import every as words
from dashboard.ui import blocks, controls, source_panel
from dashboard.ui.elements import Node
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import flags, notices
from solvers.errors import InputError
from solvers.text import inert

_OUTCOME = "every.outcome"
_OUTCOMES = {"": "Automatic"} | words.LABELS
_INVITATION = "Type a change above, and its effect in each state appears here."
_TEMPLATE = "name,police,crimes,prisoners,time served,prison cost,income,residents,currency,price year\n"
_SOURCE = Source("places", (), {}, _TEMPLATE)


def _bill(request: Request, *more: Node) -> Node:
    hint = "Or a change, such as -25%."
    levers = [controls.field(request, name, hint=hint) for name in ("time_served", "police")]
    as_text = replace(SPECS["offenses"], kind=str)  # for a box that is wide enough
    offenses = controls.field(
        request, "offenses", as_text, hint="For time served. Such as drug,theft or all."
    )
    return controls.card([levers[0], offenses, levers[1], *more])


def _states(request: Request) -> list[Any]:
    if (bill := PortableBill(request.scenario)).is_empty:
        return [blocks.empty(" ".join([*bill.notes, _INVITATION]))]
    shown = words.Comparison(every.state_scores(request.scenario))
    name = request.text(_OUTCOME) if request.text(_OUTCOME) in words.LABELS else shown.columns[0]
    chart = figures.tiles(shown, name) if shown.scores else None
    return [_summary(shown), chart, _sheet(request, shown)]


def _upload(request: Request) -> list[Any]:
    parts = [*source_panel.picker(_SOURCE, request), source_panel.template(_SOURCE)]
    if not _SOURCE.is_own(request):
        return [html.Div(parts, className="card")]
    reader = source_panel.reader(_SOURCE, request)
    try:
        data = _SOURCE.dataset(request)
    except InputError:
        return [html.Div(parts, className="card"), *reader]  # the cause is shown below
    listed = {"": "Automatic", table.NONE: "(none)"} | {header: header for header in data.columns}
    fields = [
        controls.choice(request, f"places.{name}", listed, spec.label)
        if name.endswith("_column")
        else controls.field(request, f"places.{name}", replace(spec, help=""))
        for name, spec in table.PlaceColumns.specs().items()
    ]
    asked = any(name.startswith("places.") for name in request.errors)
    folds = [blocks.fold("Columns and units", controls.grid(fields), opened=asked)]
    return [
        html.Div([*parts, *folds], className="card"),
        *reader,
        _bill(request),
    ]


def _own(request: Request) -> list[Any]:
    if not _SOURCE.is_own(request):
        return []
    data, columns = _SOURCE.dataset(request), request.form("places", table.PlaceColumns)
    try:
        call = every.in_table(request.scenario, data, columns, modeled=False)
    except InputError as error:
        raise InputError(
            str(error), f"places.{error.field}" if error.field in columns.specs() else error.field
        ) from None
    shown = words.Comparison(request.run(call, "Fitting each of your places", Priority.NEEDED))
    asked = (flags.as_labels(line, table.PlaceColumns) for line in shown.found.warnings)
    return [*blocks.warnings(asked), _summary(shown), _sheet(request, shown)]


def _summary(shown: words.Comparison) -> Node:
    notes = html.P(" ".join([words.caveat(shown), *shown.found.notes]), className="note")
    return html.Div([html.H3(words.finding(shown)), notes, *blocks.warnings(shown.shared_warnings)])


def _sheet(request: Request, shown: words.Comparison) -> Node:
    text, numbers = io.StringIO(), words.numbers(shown)
    csv.writer(text).writerows(map(inert, row) for row in (numbers.columns, *numbers.rows))
    save = controls.action(
        "Download CSV", "save", data_filename="beccaria-places.csv", data_text=f"\ufeff{text.getvalue()}"
    )
    replaced = [
        name for name in (*PLACE_NAMES, *PortableBill(request.scenario).left_behind) if name in request.raw
    ]
    note = [
        blocks.tag("Model result"),
        "Under each figure is its 90% range. Press a name to make it your place.",
    ]
    parts = [controls.buttons(save), sortable(request, shown, replaced), html.P(note, className="note")]
    return html.Div(parts, className="sheet every")


STATES = Section(
    "every",
    "Every state",
    [_states],
    lambda request: [_bill(request, controls.choice(request, _OUTCOME, _OUTCOMES, "Show on the map"))],
)
OWN = Section(
    "file",
    "A table of your own",
    [notices.above(_SOURCE, _own)],
    _upload,
    "One row a county or province, with its name, and its police spending, crimes and prisoners for property crime.",
)
