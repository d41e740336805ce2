"""A document as plain blocks, which each format lays out in its own way."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from datetime import date
from typing import Any, Literal

from dashboard.content import Chart, Stat, Table
from dashboard.documents.ledger import Ledger
from solvers.text import day_words, figures

_LINE, _SHORT = 116, 32  # characters across a table, and in a column that need not wrap
_BREAKS = re.compile(r"[\t\n\v\f\r\x85\u2028\u2029]+")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: Literal["body", "lead", "note", "warning", "link"] = "body"


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    numbered: bool = False


@dataclass(frozen=True)
class PageBreak:
    """The start of a new page. A PDF shrinks so that what comes before it ends on page `by_page`."""

    by_page: int | None = None


@dataclass(frozen=True)
class Stats:
    items: Sequence[Stat]


@dataclass(frozen=True)
class Charts:
    """One chart, or two that may stand side by side. Figures are numbered from `first`."""

    items: Sequence[Chart]
    first: int
    height_cm: float


@dataclass(frozen=True)
class Detail:
    """A table of any length, with the sentence that stands in for it where pages are short."""

    table: Table
    brief: str
    priority: int  # the lowest gives way first


Block = Heading | Paragraph | Bullets | Stats | Charts | Table | Detail | PageBreak


@dataclass(frozen=True)
class Document:
    """A whole document, ready to be written in any format.

    `numbers` holds, unrounded and by name, the results that the blocks give only as text. A workbook also
    gets the `ledger`. A PDF shrinks to fit `most_pages`; Word cannot, so a document that `is_short` is set in
    smaller type. Each format carries the `scenario` file. The `currency` decides how dates are written.
    """

    title: str
    author: str
    day: date
    version: str
    blocks: Sequence[Block]
    numbers: dict[str, Table]
    name: str = "policy briefing"
    paper: str = "a4"
    most_pages: int | None = 4
    is_short: bool = False
    currency: str = "USD"
    scenario: str = ""
    ledger: Ledger | None = None

    @property
    def footer(self) -> str:
        if self.is_short:
            return f"{self.title[:70]} · Made with Beccaria {self.version}"
        return f"Beccaria {self.version} · Model results, not forecasts"

    @property
    def byline(self) -> str:
        return " · ".join(filter(None, [self.author, day_words(self.day, self.currency)]))


def printable(value: Any) -> Any:
    """Returns the same content with each text on one line, and without the characters that XML forbids."""
    if isinstance(value, str):
        return _UNPRINTABLE.sub("", _BREAKS.sub(" ", value))
    if isinstance(value, list | tuple):
        return [printable(item) for item in value]
    if is_dataclass(value) and not isinstance(value, type):
        return replace(value, **{f.name: printable(getattr(value, f.name)) for f in fields(value)})
    return value


def cells(table: Table) -> list[list[str]]:
    """Returns a table's rows as the text that is printed."""
    return [
        [figures(cell, 4) if cell is None or isinstance(cell, float) else str(cell) for cell in row]
        for row in table.rows
    ]


def footnote(item: Chart | Table) -> str:
    """Returns the line under a chart or table: where the numbers come from, then the caveat."""
    return " ".join(filter(None, [item.origin and f"{item.origin}.", item.note]))


def comparison(stat: Stat) -> str:
    """Returns the line under a headline figure: its change, then its detail."""
    return ", ".join(filter(None, [stat.change, stat.detail]))


def description(chart: Chart) -> str:
    """Returns a chart's alternative text, for screen readers."""
    return f"Chart. {chart.title.rstrip('.')}. It shows: {'; '.join(chart.table.columns)}."


def widths(table: Table) -> list[float]:
    """Returns each column's share of the width.

    Short cells stay on one line, and long ones share the rest.
    """
    needs = [
        4 + max(len(name) / 2, *map(len, [*name.split(), *column, "0.00"]))
        for name, *column in zip(table.columns, *cells(table), strict=False)
    ]
    short = sum(need for need in needs if need <= _SHORT)
    long = sum(needs) - short
    squeeze = min(1, (_LINE - short) / long) if long else 1
    needs = [need if need <= _SHORT else max(need * squeeze, _SHORT - 8) for need in needs]
    return [need / sum(needs) for need in needs]
