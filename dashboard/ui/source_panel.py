"""The controls and the preview that go with a page's table."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from dash import html

from dashboard.commands.joins import NONE, Matching
from dashboard.previews import preview, report
from dashboard.scenario import SPECS
from dashboard.server import uploads
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import reading
from dashboard.ui.tables.flags import as_labels
from dashboard.ui.tables.roles import Role, candidates
from solvers import datasets
from solvers.tables import MAX_BYTES, Dataset, Reading

PLACES_DIFFER = "Places of one name differ in"
_FORMATS = ".csv,.tsv,.txt,.xlsx,.xls,.dta,.sav,.zsav,.parquet"
_NOT_SHARED = "This file is not in the link. Whoever opens the link needs the file too."
_LEAD = "The table behind this page. To use your own, lay it out like the template and upload it."


def picker(source: Source, request: Request) -> list[Node]:
    """Returns the controls that choose an example or upload a file, followed by those for its columns."""
    if absent := source.absent(request):
        held = [name for name in request.local if name.startswith(f"{source.prefix}.")]
        example = controls.button("Use the example", dict.fromkeys([source.mark, *held]))
        return [_file(source, request, absent, "Upload the file", example)]
    parts = [_file(source, request, source.prefix, "Upload your own file")]
    if source.example(request):
        titles = {name: datasets.EXAMPLES[name].title for name in source.examples}
        stale = [name for role in source.roles if (name := f"{source.prefix}_{role.name}") in SPECS]
        parts.insert(0, controls.choice(request, f"{source.prefix}_example", titles, "Data", clears=stale))
    if not (source.examples or source.is_own(request)):
        return parts
    data = source.available(request)
    shown = [r for r in source.roles if source.is_own(request) or f"{source.prefix}_{r.name}" in SPECS]
    return [*parts, *mapping(source, request, data, source.roles, shown)] if data else parts


def mapping(
    source: Source, request: Request, data: Dataset, roles: Sequence[Role], shown: Sequence[Role] = ()
) -> list[Node]:
    """Returns a control for choosing each role's columns.

    A guess is marked until it is changed or confirmed.
    """
    if not roles:
        return []
    found, fields = source.choices(request, data, roles), []
    guessed = {r: names for r, names in source.guessed(request, data, roles).items() if r in (shown or roles)}
    chosen = {role.name: names for role, names in found.items()}
    usual = source.examples.get(source.example(request), {})
    single = {name for role, names in found.items() if not role.many and not role.among for name in names}
    for role in shown or roles:
        name, held = source.control(request, role.name), found[role]
        label: Node = (
            [role.label, html.Span("guess", className="tag guess")] if role in guessed else role.label
        )
        options = list(chosen[role.among]) if role.among else candidates(role, data)
        if role.many:
            options = [column for column in options if column in held or column not in single]
            # By the usual choice, not the present one, so that a tick does not move the list.
            options.sort(key=lambda column: column not in usual.get(role.name, ()))
            fields.append(controls.ticks(request, name, label, options, held))
            continue
        blank = {"": "(automatic)" if role.among else "(none)"} if role.optional or not held else {}
        entries = blank | {column: column for column in options}
        fields.append(controls.choice(request, name, entries, label, chosen="".join(held[-1:])))
        if role.is_unit and held and not source.example(request):
            fields += _within(source, request, data, role, held)
    if guessed:
        sure = {
            source.control(request, r.name): names if r.many else names[-1] for r, names in guessed.items()
        }
        fields.append(controls.buttons(controls.button("The guesses are right", sure), style="confirm"))
    return fields


def section(source: Source) -> Section:
    """Returns a page's Data tab."""
    return Section("data", "Data", [partial(described, source)], partial(options, source), _LEAD)


def template(source: Source) -> Node:
    """Returns the button that downloads a CSV template."""
    marks = {"data_filename": f"beccaria-{source.prefix}-template.csv", "data_text": source.template}
    return controls.buttons(controls.action("Download a template", "save", **marks))


def options(source: Source, request: Request) -> list[Node]:
    """Returns the Data tab's controls: the template, how the file is read, and any second file to join."""
    if source.absent(request):
        return [template(source)]
    parts = [template(source), *reader(source, request)]
    if source.joins:
        lead = html.P("Add columns from a second file, matched on the unit and any period.", className="hint")
        joining = [
            html.H3("Join a second file"),
            lead,
            _file(source, request, source.second, "Upload a second file"),
        ]
        parts.append(html.Div([*joining, _matching(source, request)], className="card"))
        if request.text(f"{source.second}.file"):
            parts.append(reading.card(request, source.second, "How the second file is read"))
    return parts


def reader(source: Source, request: Request, title: str = "How the file is read") -> list[Node]:
    """Returns the card of options for reading the uploaded file, or nothing if there is no upload."""
    return [reading.card(request, source.prefix, title)] if request.text(f"{source.prefix}.file") else []


def described(source: Source, request: Request) -> list[Any]:
    """Returns the Data tab's content: an example's credit, how the table was read, and its first rows."""
    data, example = source.dataset(request), source.example(request)
    credit = datasets.EXAMPLES[example] if example else None
    about = [blocks.prose(f"{credit.note} {credit.credit}")] if credit else []
    # A file with nothing added to it is shown beside its options.
    added = example or data.digest != source.first(request).digest
    steps = [replace(one, rows=[(step, as_labels(said)) for step, said in one.rows]) for one in report(data)]
    return [*about, *steps, *([preview(data, source.origin(request))] if added else [])]


def _within(source: Source, request: Request, data: Dataset, role: Role, held: tuple[str, ...]) -> list[Node]:
    """Returns checkboxes for further columns that tell apart units of the same name.

    They are offered only if a unit has several rows in a period, or such a column is already in use.
    """
    period = source.keys(request)[1]
    keys = list(dict.fromkeys([held[-1], *([period] if period in data.columns else [])]))
    in_use = held[:-1] or request.text(source.within)
    if not (in_use or (any(r.is_period for r in source.roles) and data.frame.duplicated(keys).any())):
        return []
    # A column of numbers may be a region's code, but not if it has more values than the unit.
    most = data.frame[held[-1]].nunique()
    others = [
        column
        for column, cells in data.frame.items()
        if column not in keys
        and (cells.dtype.kind == "O" or (cells.dtype.kind != "f" and cells.nunique() <= most))
    ]
    label = PLACES_DIFFER if role.kind == "unit" else "People of one number differ in"
    return [controls.ticks(request, source.within, label, dict.fromkeys([*others, *held[:-1]]), held[:-1])]


def _matching(source: Source, request: Request) -> Node:
    if not request.text(f"{source.second}.file"):
        return None
    right = reading.attempt(request, source.second)
    left = source.first(request) if source.example(request) else reading.attempt(request, source.prefix)
    fields = []
    for name, data in (("on", left), ("unit", right), ("period", right)):
        control, none = f"{source.second}.{name}", {NONE: "(none)"} if name == "period" else {}
        columns = filter(None, (*(data.columns if data else ()), request.text(control)))
        entries = {"": "Automatic"} | {column: column for column in columns} | none
        fields.append(controls.choice(request, control, entries, Matching.specs()[name].label))
    return controls.grid(fields)


def _file(source: Source, request: Request, prefix: str, label: str, *others: Node) -> Node:
    which: dict[str, Any] = {"data_prefix": prefix, "data_mark": source.mark or None}
    marks: dict[str, Any] = which | {
        "data_accept": _FORMATS,
        "data_most": MAX_BYTES,
        "data_too_large": uploads.TOO_LARGE,
    }
    marks["data_options"] = " ".join(Reading.specs())
    if source.absent(request) or not request.text(f"{prefix}.file"):
        row = [controls.action(label, "upload", **marks), *others]
        hint = "CSV, Excel, Stata, SPSS or Parquet. It stays out of links, and expires."
        status = [html.P(hint, className="hint")]
    else:
        remove = controls.action("Remove", "forget", style="quiet", **which)
        row = [controls.action("Replace", "upload", **marks), remove]
        status = [html.P(request.text(f"{prefix}.name"), className="filename")]
        status += [html.P(_NOT_SHARED, className="hint")] * bool(source.mark)
    return html.Div([controls.buttons(*row), *status, blocks.outcome()], className="upload")
