"""Reads an upload, and draws the controls for how it is read beside the table that they give."""

from collections.abc import Mapping
from typing import Any

from dash import html

from dashboard.previews import preview
from dashboard.scenario import as_text
from dashboard.server import uploads
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.request import Request
from dashboard.ui.tables import sheet
from dashboard.ui.tables.flags import as_labels
from solvers.errors import InputError
from solvers.parameters import split_list
from solvers.tables import Dataset, Reading, labels

_MOST_VALUES = 400  # in a list; beyond that they are typed
_MOST_COLUMNS = 100
_FOLDED = ("spread", "dash", "decimal", "labels", "encoding")
_AUTOMATIC = {"auto": "Automatic"}
_CHOICES = {
    "totals": _AUTOMATIC | {"drop": "Leave them out", "keep": "Keep them"},
    "dash": _AUTOMATIC | {"zero": "Zero", "missing": "A missing value"},
    "decimal": _AUTOMATIC | {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"},
    "labels": _AUTOMATIC | {"codes": "Read the codes", "labels": "Read the labels"},
    "encoding": {
        "": "Automatic",
        "utf-8": "Unicode (UTF-8)",
        "utf-16": "Unicode (UTF-16)",
        "windows-1252": "Western European",
        "mac-roman": "Western European (Mac)",
        "cp850": "Western European (DOS)",
        "windows-1250": "Central European",
        "iso-8859-2": "Central European (ISO)",
        "windows-1257": "Baltic",
        "windows-1251": "Cyrillic",
        "koi8-r": "Cyrillic (KOI8)",
        "windows-1253": "Greek",
        "windows-1254": "Turkish",
        "windows-1255": "Hebrew",
        "windows-1256": "Arabic",
        "windows-1258": "Vietnamese",
        "cp874": "Thai",
        "cp932": "Japanese",
        "cp949": "Korean",
        "gb18030": "Chinese, simplified",
        "big5": "Chinese, traditional",
    },
}


def uploaded(request: Request, prefix: str, **instead: Any) -> Dataset:
    """Returns the upload under `prefix`, read with the user's options, which `instead` may override.

    An error names the control at fault, and keeps any remedies.
    """
    reading = request.form(prefix, Reading).replace(**instead)
    file = request.text(f"{prefix}.file")
    if (key := (prefix, file, reading)) not in request.tables:
        try:
            request.tables[key] = uploads.dataset(request.visitor, file, reading)
        except InputError as error:
            error.field, error.args = f"{prefix}.{error.field}", (as_labels(str(error)),)
            request.tables[key] = error
    if isinstance(found := request.tables[key], InputError):
        raise found
    return found


def attempt(request: Request, prefix: str, **instead: Any) -> Dataset | None:
    """Returns the same as `uploaded`, or None if the file cannot be read."""
    try:
        return uploaded(request, prefix, **instead)
    except InputError:
        return None  # reported where the table is used


def card(request: Request, prefix: str, title: str) -> Node:
    """Returns the card of reading options, with a preview of the table and the sheet to mark.

    The options that matter most come first. The rest are folded, unless one is set or a remedy names it.
    """
    data, shown, asked = None, blocks.empty("The table appears here once the file can be read."), set()
    try:
        data = uploaded(request, prefix)
        shown = blocks.render(preview(data))
    except InputError as error:
        # The box that takes the place of the released option's shows its refusals.
        older = error.field == f"{prefix}.header_row" and not request.text(error.field)
        request.errors.setdefault(f"{prefix}.header_rows" if older else error.field or "", str(error))
    asked |= {name for remedy in (data.remedies if data else ()) for name in remedy.options}
    asked |= {
        n
        for n in _FOLDED
        if request.text(f"{prefix}.{n}") not in ("", "auto") or f"{prefix}.{n}" in request.errors
    }
    whole = attempt(request, prefix, where=(), without=(), spread="")
    sheets = (data.sheets if data else ()) or (
        offered_sheets(request, prefix) if f"{prefix}.sheet" in request.errors else ()
    )
    first = [
        *([_list(request, prefix, "sheet", {"": "Automatic"} | _same(sheets))] if len(sheets) > 1 else []),
        *([_box(request, prefix, "sheet")] if not data and len(sheets) < 2 else []),
        *_rows(request, prefix, whole),
        _list(request, prefix, "totals", _CHOICES["totals"]),
        _box(request, prefix, "missing"),
    ]
    measures = {"": "Automatic"} | _same(_few_valued(whole)) if whole else None
    lists: dict[str, Any] = _CHOICES | {"spread": measures}
    rest = [
        _list(request, prefix, n, lists[n]) if lists.get(n) else _box(request, prefix, n) for n in _FOLDED
    ]
    fields = html.Div([*first, blocks.fold("More options", *rest, opened=bool(asked & set(_FOLDED)))])
    both = [html.Div([fields, shown], className="reading"), sheet.marker(request, prefix)]
    return html.Div([html.H3(title), *both], className="card")


def offered_sheets(request: Request, prefix: str) -> tuple[str, ...]:
    """Returns the sheet names of a workbook that needs one chosen, by trying to read its first two."""
    found = attempt(request, prefix, sheet="1") or attempt(request, prefix, sheet="2")
    return found.sheets if found else ()


def _rows(request: Request, prefix: str, whole: Dataset | None) -> list[Node]:
    """Returns the controls that filter rows: a column, and its values to keep or leave out."""
    if not whole:
        return [_box(request, prefix, name) for name in ("where", "without")]
    name, usual = f"{prefix}.rows", [c for c in _few_valued(whole) if c != whole.unit]
    column = (
        request.text(name)
        if request.text(name) in whole.columns
        else (*usual, whole.unit or whole.columns[0])[0]
    )
    fields = [controls.choice(request, name, _same(whole.columns), "Choose rows by", chosen=column)]
    values = _values(whole, column)
    for option in ("where", "without"):
        control = f"{prefix}.{option}"
        if not values:
            fields.append(_box(request, prefix, option))
            continue
        held = tuple(filter(None, split_list(request.text(control))))
        more = {
            as_text((*held, item)): value for value in values if (item := f"{column}={value}") not in held
        }
        label = Reading.specs()[option].label
        fields.append(
            controls.choice(
                request, control, {as_text(held): "Pick a value…"} | more, label, chosen=as_text(held)
            )
        )
        undo = [
            controls.button(
                f"{item} ×",
                {control: tuple(i for i in held if i != item) or None},
                aria_label=f"Remove {item}",
            )
            for item in held
        ]
        fields += [controls.buttons(*undo, style="chips")] if undo else []
    return fields


def _values(data: Dataset, column: str) -> list[str]:
    distinct = data.frame[[column]].dropna().drop_duplicates()
    try:
        return labels(distinct.sort_values(column), column).tolist() if len(distinct) <= _MOST_VALUES else []
    except InputError:
        return []  # too long for names


def _few_valued(data: Dataset) -> list[str]:
    """Returns the columns with few enough values to name a group or a measure, those of text first."""
    head = data.frame.iloc[:20_000, :_MOST_COLUMNS]
    most = min(_MOST_VALUES, len(head) // 2)
    found = [
        name
        for name in head
        if name != data.period and head[name].dtype.kind != "f" and head[name].nunique() <= most
    ]
    return sorted(found, key=lambda name: (head[name].nunique() == 1, head[name].dtype.kind in "iu"))


def _list(request: Request, prefix: str, name: str, options: Mapping[str, str]) -> Node:
    control, spec = f"{prefix}.{name}", Reading.specs()[name]
    held = request.text(control)
    listed = {**options, held: held} if held and held not in options else options
    return controls.choice(
        request,
        control,
        listed,
        spec.label,
        hint=spec.help * (name in ("spread", "labels")),
        clears=sheet.names(prefix) if name == "sheet" else (),
    )


def _box(request: Request, prefix: str, name: str) -> Node:
    return controls.field(request, f"{prefix}.{name}", Reading.specs()[name])


def _same(names: Any) -> dict[str, str]:
    return {name: name for name in names}
