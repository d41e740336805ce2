"""A data page's own short report: its finding, the estimates and tests, the file, and the command."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date

from dash import html

from beccaria import __version__
from dashboard import previews
from dashboard.content import Finding, Table
from dashboard.documents.blocks import Block, Document, Heading, Paragraph, Stats, printable
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.reproduce import Recipe
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.views import Part
from solvers import datasets
from solvers.errors import InputError
from solvers.text import counted

_FORMATS = {"PDF": "pdf", "Word": "docx", "Excel": "xlsx"}


@dataclass(frozen=True)
class Report:
    """What a data page's report is made from. The tables that `parts` draw are its estimates and tests."""

    source: Source
    finding: Callable[[Request], Finding]
    parts: Sequence[Part]
    recipe: Callable[[Request], Recipe]

    def data_name(self, request: Request) -> str:
        """Returns the name of the user's file or the example, and of any file that is joined to it."""
        example, prefix = self.source.example(request), self.source.prefix
        first = datasets.EXAMPLES[example].title if example else request.text(f"{prefix}.name")
        return " joined to ".join(filter(None, [first, request.text(f"{self.source.second}.name")]))

    def document(self, request: Request, label: str) -> Document:
        """Returns the report as a document, titled with the page's `label`."""
        headline = self.finding(request).headline
        content: list[Block] = [
            Paragraph(headline.finding, "lead"),
            *([Stats(headline.stats)] if headline.stats else []),
            Paragraph(f"{headline.origin}. {headline.caveat}", "note"),
            *(Paragraph(line, "warning") for line in dict.fromkeys(headline.warnings)),
            Heading("Estimates and tests"),
            *(block for part in self.parts for block in _tables(part, request)),
            Heading("How the data were read"),
            *self._reading(request),
            Heading("Reproduce this"),
            Paragraph(self.recipe(request).command),
        ]
        if self.source.is_own(request):
            content.append(
                Paragraph("Run it in the folder with the data, which are not in this report.", "note")
            )
        return Document(
            printable(f"{label}: {self.data_name(request)}"),
            printable(request.scenario["office_name"]),
            date.today(),
            __version__,
            printable(content),
            {},
            name="report",
            paper="letter",
            most_pages=None,
            is_short=True,
        )

    def _reading(self, request: Request) -> list[Block]:
        source = self.source
        data, example = source.dataset(request), datasets.EXAMPLES.get(source.example(request))
        guessed = source.guessed(request, data)
        rows = [
            (role.label, ", ".join(names) + " (guessed, not confirmed)" * (role in guessed))
            for role, names in source.choices(request, data).items()
            if names
        ]
        size = f"The table has {counted(data.rows, 'row')} and {counted(len(data.columns), 'column')}."
        return [
            Paragraph(f"{size} {example.note} {example.credit}" if example else size),
            Table(["Role", "Columns"], rows, origin=None, words=(1,), verbatim=True),
            *previews.report(data),
        ]


def buttons(path: str) -> list[Node]:
    """Returns the heading and buttons for downloading the report of the page at `path`."""
    row = [
        controls.action(label, "report", data_format=kind, data_of=path) for label, kind in _FORMATS.items()
    ]
    return [
        html.H2("Download a report"),
        html.Div([controls.buttons(*row), blocks.outcome()], className="upload"),
    ]


def _tables(part: Part, request: Request) -> list[Block]:
    try:
        return [item for item in part(request) if isinstance(item, Table)]
    except InputError as error:  # the finding stands without this table
        return [Paragraph(str(error), "warning")]
