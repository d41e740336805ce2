"""Content as HTML: headlines, charts, tables and the state of a job."""

import json
import re
from collections.abc import Iterable, Mapping
from functools import reduce
from operator import getitem
from typing import Any

from dash import Patch, dcc, html

from dashboard.content import Chart, Headline, Origin, Stat, Table
from dashboard.documents.numeric import numeric
from dashboard.runtime.jobs import Status
from dashboard.ui.elements import Node, attributes
from dashboard.ui.reproduce import Recipe
from solvers.results import plain
from solvers.text import percent

FigureKey = tuple[str | int, ...]

_FIGURE = ("props", "children", 1, "props", "children", "props", "figure")  # within a chart's HTML
_PHONE_CHARACTERS = 46  # about what fits across a table on a phone
# Plotly's own toolbar offers to upload the chart to a cloud service.
_CONFIG: Any = {"displayModeBar": False, "showSendToCloud": False, "doubleClick": False}
_MOST_STACKED = 9  # more columns are raw data, which read better scrolled
_VERDICTS = {"✓": "holds", "✗": "fails"}  # the style of a cell that starts with this mark


def render(content: Any) -> Node:
    """Returns a chart, table or headline, or a list of them, as HTML. Anything else passes through."""
    if isinstance(content, list | tuple):
        return [html.Div(render(item)) if isinstance(item, list) else render(item) for item in content]
    if isinstance(content, Chart):
        return _chart(content)
    if isinstance(content, Table):
        return _table(content)
    return _headline(content) if isinstance(content, Headline) else content


def chart_parts(content: Chart) -> dict[FigureKey, Any]:
    """Returns the parts of a drawn chart that can be patched, each under its path in the HTML."""
    inside = ("props", "children")
    parts: dict[FigureKey, Any] = {
        (*inside, 0, *inside): _unbroken(content.title),
        (*inside, 1, "props", "aria-label"): f"Chart: {content.title}",
        (*inside, 2, *inside): content.note,
        ("props", "data-table"): _numbers(content.table),
        (*_FIGURE, "layout"): content.figure["layout"],
    }
    return parts | {(*_FIGURE, "data", at): trace for at, trace in enumerate(content.figure["data"])}


def chart_frame(content: Chart) -> tuple[Any, ...]:
    """Returns what two charts must share for `chart_parts` to turn one into the other."""
    return content.origin, content.wide, content.figure["layout"]["height"], len(content.figure["data"])


def chart_moved(layout: Mapping[FigureKey, Any]) -> Patch:
    """Returns a patch that applies these layout edits to the first chart in a list."""
    patch = Patch()
    steps: tuple[Any, ...] = (0, *_FIGURE, "layout")
    drawn = reduce(getitem, steps, patch)
    for (*path, last), value in layout.items():
        reduce(getitem, path, drawn)[last] = value
    return patch


def heading(title: str, lead: str = "") -> Node:
    return html.Div([html.H2(title), html.P(lead) if lead else None], className="heading")


def prose(text: str) -> Node:
    return html.P(text, className="prose")


def fold(title: Node, *content: Any, opened: bool = False) -> Node:
    """Returns content folded under a title, which the user can open."""
    return html.Details(
        [html.Summary(title), *render(content)], className="fold", **attributes(data_open=opened or None)
    )


def notes(title: str, lines: Iterable[str]) -> Node:
    return fold(title, html.Ul([html.Li(line) for line in lines], className="notes"))


def glossary(terms: Mapping[str, str]) -> Node:
    entries = [part for term, meaning in terms.items() for part in (html.Dt(term), html.Dd(meaning))]
    return fold("Words used on this page", html.Dl(entries, className="terms"))


def empty(text: str) -> Node:
    """Returns a placeholder for a result that needs something from the user."""
    return html.P(text, className="empty")


def stats(figures: Iterable[Stat]) -> Node:
    cells = [
        html.Div(
            [
                html.Dt(stat.label),
                html.Dd(stat.value, className="value"),
                html.Dd([html.B(stat.change, className=stat.tone), stat.detail], className="detail"),
            ]
        )
        for stat in figures
    ]
    return html.Dl(cells, className="stats") if cells else None


def warnings(lines: Iterable[str]) -> list[Node]:
    """Returns each warning once.

    With more than three, all but two are folded so as not to bury the result.
    """
    shown = [html.P(line, className="warning") for line in dict.fromkeys(lines)]
    if len(shown) <= 3:
        return shown
    more = html.Summary(f"{len(shown) - 2} more cautions")
    return [*shown[:2], html.Details([more, *shown[2:]], className="cautions")]


def problem(message: str) -> Node:
    """Returns an error message, shown in place of a result."""
    return html.P(message, className="problem", role="alert")


def outcome() -> Node:
    """Returns the empty line in which the browser says how a download or an upload went."""
    return html.P(className="message", role="status")


def tag(origin: Origin) -> Node:
    """Returns the label that says where a number comes from."""
    return html.Span(origin, className="tag simulated" if origin == "Simulated example" else "tag")


def job(key: str, what: str, status: Status) -> Node:
    """Returns a background job's card: its progress and Cancel while it is active, and otherwise Run."""

    def press(label: str, verb: str, style: str = "") -> Node:
        marks = attributes(data_action="job", data_job=f"{verb}:{key}")
        return html.Button(label, type="button", className=style, **marks)

    if status.active:
        state = "Waiting for its turn…" if status.state == "queued" else f"{percent(status.share, 0)} done"
        parts = [
            html.Progress(value=str(status.share), **attributes(aria_label=what)),
            press("Cancel", "cancel"),
        ]
    else:
        state = {"none": "This runs in the background.", "cancelled": "Canceled."}.get(status.state, "")
        parts = [press("Try again" if status.state == "failed" else "Run", "start", "primary")]
    row = html.Div([*parts, html.Span(state, className="hint")], className="buttons")
    return html.Div(
        [html.H3(what), problem(status.message) if status.message else None, row], className="job"
    )


def recipe(content: Recipe) -> Node:
    parts = [html.Pre(content.command), html.Pre(content.python), html.P(content.note, className="hint")]
    return fold("Reproduce this, on the command line or in Python", *parts)


def download(table: Table) -> Node:
    """Returns the button that saves a table as CSV, with its figures as numbers."""
    marks = attributes(data_action="csv", data_table=_numbers(numeric(table)), data_origin=table.origin)
    return html.Div(html.Button("CSV", type="button", **marks), className="tools")


def _headline(content: Headline) -> Node:
    return html.Div(
        [
            html.P(content.finding, id="finding", className="finding", role="status"),
            stats(content.stats),
            html.P([tag(content.origin), content.caveat], className="note"),
            *warnings(content.warnings),
        ]
    )


def _chart(content: Chart) -> Node:
    height = {"height": content.figure["layout"]["height"]}
    graph = dcc.Graph(figure=content.figure, config=_CONFIG, responsive=True, style=height)
    tools = [
        html.Button("Numbers", type="button", **attributes(data_action="numbers", aria_expanded="false")),
        html.Button("Image", type="button", **attributes(data_action="image")),
        html.Button("CSV", type="button", **attributes(data_action="csv")),
    ]
    parts = [
        html.H3(_unbroken(content.title)),
        html.Div(graph, className="plot", role="img", **attributes(aria_label=f"Chart: {content.title}")),
        html.P(content.note, className="note"),
        html.Div([tag(content.origin), *tools], className="tools"),
        html.Div(className="numbers"),
    ]
    style = "chart wide" if content.wide else "chart"
    return html.Figure(parts, className=style, **attributes(data_table=_numbers(content.table)))


def _numbers(content: Table) -> str:
    table = {"columns": list(content.columns), "rows": list(content.rows)}
    try:  # several times quicker than `plain`, which only a table with gaps needs
        return json.dumps(table, separators=(",", ":"), allow_nan=False)
    except (TypeError, ValueError):
        return json.dumps(plain(table), separators=(",", ":"))


def _is_stacked(content: Table) -> bool:
    """Whether a phone shows each row as a block: when it holds sentences, or would run off the screen."""
    if content.words or len(content.columns) > _MOST_STACKED:
        return bool(content.words)
    columns = zip(content.columns, *content.rows, strict=False)
    widths = [max(map(len, " ".join(map(str, column)).split()), default=0) + 1.5 for column in columns]
    return max([13, *widths[:1]]) + sum(widths[1:]) > _PHONE_CHARACTERS


def _table(content: Table) -> Node:
    stacked = _is_stacked(content)

    def cell(kind: Any, index: int, value: Any) -> Node:
        label = content.columns[index] if stacked else None  # a stacked cell shows its own heading
        text = str(value)
        # A browser would break a line between a sign and its $, so money never wraps.
        style = "words" if index in content.words else "wraps" if " " in text and "$" not in text else None
        style = " ".join(filter(None, [style, _VERDICTS.get(text[:1])])) or None
        return kind(text, className=style, **attributes(data_label=label))

    def row(cells: Iterable[Any], kind: Any) -> Node:
        return html.Tr([cell(kind, index, value) for index, value in enumerate(cells)])

    grid = html.Table(
        [html.Thead(row(content.columns, html.Th)), html.Tbody([row(r, html.Td) for r in content.rows])]
    )
    label = attributes(aria_label=content.title or "Table")
    note = html.P([tag(content.origin) if content.origin else None, content.note], className="note")
    parts = [
        html.H3(content.title) if content.title else None,
        html.Div(grid, className="scroll", tabIndex=0, role="group", **label),
        html.Div([note, None if content.verbatim else download(content)], className="foot"),
    ]
    return html.Div(parts, className="sheet stacked" if stacked else "sheet")


def _unbroken(title: str) -> Any:
    """Returns a title in which no line can break between a sign and its currency, and so hide the sign."""
    parts = re.split(r"([−+][^\d\s]{1,3}\d\S*)", title)
    kept = [html.Span(part, className="unbroken") if place % 2 else part for place, part in enumerate(parts)]
    return kept if len(kept) > 1 else title
