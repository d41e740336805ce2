"""The tab that tallies a file of the user's cases, and puts the tally into a provision."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.scenario import provisions
from dashboard.topics.score.results import cases
from dashboard.topics.score.words.cases import by_stay
from dashboard.ui import blocks, controls, source_panel
from dashboard.ui.elements import Node
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import flags, notices, reading
from solvers.bills.cases import CaseColumns, Tally, tally
from solvers.bills.cases.columns import NO_COLUMN
from solvers.errors import InputError
from solvers.tables import Dataset

_SOURCE = Source("cases", (), {}, "case,offense,months_served\n")
_TARGET, _PUT = "cases.target", "cases.put"
_ONE_EACH = "Each row is one case"
_FIRST = ("stay_column", "stay_unit", "count_column", "share_served")
_HINTS = {"stay_unit": "For cells that name no unit.", "count_column": "The cases in each row."}


def _controls(request: Request) -> list[Any]:
    parts = [*source_panel.picker(_SOURCE, request)]
    if not _SOURCE.is_own(request):
        return [html.Div([*parts, source_panel.template(_SOURCE)], className="card")]
    cards = [html.Div(parts, className="card"), *source_panel.reader(_SOURCE, request, "Its rows")]
    if not (data := reading.attempt(request, _SOURCE.prefix)):
        return cards
    rest = [name for name in CaseColumns.specs() if name not in _FIRST]
    opened = any(f"cases.{name}" in request.errors or request.text(f"cases.{name}") for name in rest)
    more = controls.grid(_field(request, data, name) for name in rest)
    first = [*(_field(request, data, name) for name in _FIRST), _target_field(request)]
    return [
        *cards,
        controls.card(first, blocks.fold("Bands, life sentences and years covered", more, opened=opened)),
    ]


def _field(request: Request, data: Dataset, name: str) -> Node:
    spec, columns = CaseColumns.specs()[name], {header: header for header in data.columns}
    lists = {
        "stay_column": {"": "Automatic"} | columns,
        "stay_unit": {
            "": "From the column's name",
            "days": "Days",
            "weeks": "Weeks",
            "months": "Months",
            "years": "Years",
        },
        "count_column": {"": "Automatic", NO_COLUMN: _ONE_EACH} | columns,
        "stay_high_column": {"": "(none)"} | columns,
    }
    control, hint = f"cases.{name}", _HINTS.get(name, spec.help)
    if name not in lists:
        return controls.field(request, control, spec)
    # A column chosen on another sheet stays listed, so that its error can be put right.
    held = request.text(control)
    return controls.choice(request, control, {held: held} | lists[name], spec.label, hint=hint)


def _target(request: Request) -> str:
    """Returns the provision to take the cases: the one chosen, or else the only likely one, or else ""."""
    able = cases.eligible_provisions(request.scenario)
    if request.text(_TARGET) in able:
        return request.text(_TARGET)
    likely = cases.likeliest(able)
    return likely[0] if len(likely) == 1 else ""


def _target_field(request: Request) -> Node:
    able, chosen = cases.eligible_provisions(request.scenario), _target(request)
    listed = {name: f"{provisions.title(name)}: {one.label or one.kind}" for name, one in able.items()}
    options = listed if chosen else {"": "Choose one…"} | listed
    return (
        controls.choice(request, _TARGET, options, "Provision to take them", chosen=chosen) if able else None
    )


def _for_page(message: str) -> str:
    chosen = message.replace(
        f"give --count-column {NO_COLUMN} if each row is one case", f"choose “{_ONE_EACH}”"
    )
    return flags.as_labels(chosen, CaseColumns)


def _tallied(request: Request) -> list[Any]:
    if request.text(_PUT):
        request.sets[_PUT] = None  # whatever follows, a press is not kept for later
    if not _SOURCE.is_own(request):
        return []
    data, columns = _SOURCE.dataset(request), request.form(_SOURCE.prefix, CaseColumns)
    try:
        found = tally(data, columns)
    except InputError as error:
        raise InputError(_for_page(str(error)), f"cases.{error.field}") from None
    table = by_stay(found)
    note = f"{table.note} Only the stays and how many cases have each go into the bill and its link."
    return [
        *blocks.warnings(map(_for_page, found.warnings)),
        replace(table, note=note),
        _offer(request, found),
    ]


def _offer(request: Request, found: Tally) -> Node:
    """Returns the button that puts the cases into a provision, and says what they will replace.

    A press is carried out here on the server, so that it applies to the provision's latest text.
    """
    able, name = cases.eligible_provisions(request.scenario), _target(request)
    if not name:
        return blocks.empty(
            "Choose the provision to take these cases."
            if able
            else "Add a provision on sentences above, and it can take these cases."
        )
    title, text = provisions.title(name), cases.with_tally(name, able[name], found)
    if request.text(_PUT):
        request.sets[name] = text
    if text == request.scenario.provisions[name]:
        said = f"{title} has these cases."
    else:
        had = cases.displaced(able[name])
        said = (
            f"These cases will replace {had}. " * bool(had) + "The provision's share and filters still apply."
        )
    press = controls.button(f"Put these cases into {title.lower()}", {_PUT: "yes"}, style="primary")
    return html.Div([controls.buttons(press), html.P(said, className="hint", role="status")])


SECTION = Section(
    "cases",
    "Cases from a file",
    [notices.above(_SOURCE, _tallied)],
    _controls,
    "A year of your own sentences can stand in for the place's figures in one provision. Upload a row for each "
    "sentence, or a row for each band of stays with its count.",
)
