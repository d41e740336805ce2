"""The warnings and errors from reading a file, each with the buttons that resolve it."""

from collections.abc import Iterable, Mapping

from dash import html

from dashboard.commands.joins import Matching
from dashboard.scenario import as_text
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request
from dashboard.ui.tables.flags import as_labels
from dashboard.ui.tables.reading import offered_sheets
from solvers.errors import InputError
from solvers.parameters import split_list
from solvers.tables import MARKS, Ambiguous, Dataset, Reading, Remedy
from solvers.text import quoted

_MOST_SHEETS = 12


def refusal(request: Request, error: InputError, tab: str = "") -> list[Node]:
    """Returns buttons that resolve an error from `reading.uploaded`, or a link to its control's `tab`."""
    prefix, _, option = (error.field or "").rpartition(".")
    buttons = _buttons(request, prefix, error.remedies if isinstance(error, Ambiguous) else ())
    if option == "sheet" and not buttons:
        sheets = offered_sheets(request, prefix)[:_MOST_SHEETS]
        buttons = [controls.button(f"Read {quoted(sheet)}", {f"{prefix}.sheet": sheet}) for sheet in sheets]
    if tab and not buttons and (spec := (Reading.specs() | Matching.specs()).get(option)):
        marked = option in (*MARKS, "header_row")
        label = "Mark the sheet under Data" if marked else f"Set “{spec.label}” under Data"
        buttons = [html.A(label, href=f"#{tab}", **attributes(data_action="section"))]
    return [controls.buttons(*buttons, style="remedies")] if buttons else []


def warnings(request: Request, lines: Iterable[str], files: Mapping[str, Dataset]) -> list[Node]:
    """Returns the warnings to show. Those with a remedy come first, with buttons, and are never folded away.

    `files` holds the uploads, by prefix.
    """
    settled, rest = [], []
    for line in dict.fromkeys(lines):
        # After a join, the second file's sentences start with its name.
        buttons = [
            button
            for place, (prefix, data) in enumerate(files.items())
            for button in _buttons(
                request,
                prefix,
                [r for r in data.remedies if line.endswith(r.warning) and (line != r.warning) == bool(place)],
            )
        ]
        if buttons:
            settled.append(
                html.Div(
                    [html.P(as_labels(line)), controls.buttons(*buttons, style="remedies")],
                    className="warning",
                )
            )
        else:
            rest.append(as_labels(line))
    return [*settled, *blocks.warnings(rest)]


def _buttons(request: Request, prefix: str, remedies: Iterable[Remedy]) -> list[Node]:
    def merged(name: str, text: str) -> str:
        if not Reading.specs()[name].is_list:
            return text
        items = (*split_list(request.text(f"{prefix}.{name}")), *split_list(text))
        return as_text(tuple(dict.fromkeys(filter(None, items))))

    def offered(remedy: Remedy) -> Node:
        changes = {f"{prefix}.{name}": merged(name, text) for name, text in remedy.options.items()}
        button = controls.button(remedy.label, changes, aria_description=remedy.removes or None)
        return html.Div([button, html.Span(remedy.removes)], className="remedy") if remedy.removes else button

    return list(map(offered, remedies))
