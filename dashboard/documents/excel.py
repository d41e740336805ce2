"""A document as a workbook: its words on one sheet, then the unrounded numbers behind every chart."""

import math
from collections.abc import Sequence
from dataclasses import replace
from io import BytesIO
from numbers import Real
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from dashboard.charts.style import INK, MUTED, REFORM
from dashboard.content import Chart, Table
from dashboard.documents import blocks, native
from dashboard.documents.blocks import Block, Bullets, Charts, Detail, Document, Heading, Paragraph, Stats
from dashboard.documents.ledger import Account, Ledger
from dashboard.documents.numeric import numeric

_HEAD = {"bold": True, "font_color": "#ffffff", "bg_color": REFORM}
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 16},
    "heading": {"bold": True, "font_size": 12, "font_color": REFORM},
    "lead": {"font_size": 12},
    "caption": {"bold": True},
    "note": {"font_color": MUTED},
    "body": {},
    "head": _HEAD,
    "head right": _HEAD | {"align": "right"},
    "body right": {"align": "right"},
    "large": {"num_format": "#,##0"},
    "small": {"num_format": "0.0000"},
    "plain": {},
}
_DIGITS = {"whole": "#,##0", "tenths": "#,##0.0", "fine": "0.0000", "share": "0.0#%", "plain": "0"}
_ROLES: dict[str, dict[str, Any]] = {
    "figure": {},
    "total": {"bold": True, "top": 1},
    "input": {"bg_color": "#fff4d6", "border": 4},
}
_LOOKS |= {
    f"{role} {name}": look | {"num_format": digits}
    for role, look in _ROLES.items()
    for name, digits in _DIGITS.items()
}
_FIRST, _OTHER, _ACROSS = 38, 26, 5  # column widths in characters, and the columns that a paragraph spans
_CHART_ROWS = 13


def write(document: Document) -> bytes:
    """Returns the document as the bytes of an .xlsx file."""
    file = BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": document.title, "author": document.author})
        shared = {
            "font_name": "Arial",
            "font_size": 10,
            "font_color": INK,
            "valign": "top",
            "text_wrap": True,
        }
        looks = {name: book.add_format(shared | look) for name, look in _LOOKS.items()}
        summary = _Sheet(book.add_worksheet("Summary"), looks)
        summary.line(document.title, "title")
        summary.line(document.byline, "note")
        for block in document.blocks:
            _add_to_summary(summary, block)
        if document.ledger:
            _ledger(book, _Sheet(book.add_worksheet("Costs"), looks), document.ledger)
        for name, chart in _charts(document).items():
            _figure(book, _Sheet(book.add_worksheet(name), looks), chart)
        for name, table in document.numbers.items():
            _Sheet(book.add_worksheet(name), looks).table(table, freeze=True)
    return file.getvalue()


class _Sheet:
    """A worksheet that is filled from the top down.

    Text is written as a string, never a formula or a link.
    """

    def __init__(self, sheet: Any, looks: dict[str, Any]) -> None:
        self.sheet, self.looks, self.row = sheet, looks, 0
        sheet.hide_gridlines(2)
        sheet.set_column(0, 0, _FIRST)
        sheet.set_column(1, 30, _OTHER)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)

    def line(self, text: str, look: str = "body") -> None:
        if not text:
            return
        size = _LOOKS[look].get("font_size", 10)
        lines = math.ceil(len(text) * size / 10 / (_FIRST + _OTHER * (_ACROSS - 1)))
        self.sheet.set_row(self.row, min(409, 1.35 * size * lines + 4))  # merged cells do not grow to fit
        self.sheet.merge_range(self.row, 0, self.row, _ACROSS - 1, "", self.looks[look])
        self.text(0, text, look)
        self.row += 1

    def table(self, table: Table, *, freeze: bool = False, rounded: bool = False) -> None:
        """Writes a table.

        If it is `rounded` already, its numbers are shown with the digits that they have.
        """
        self.line(table.title, "caption")
        self.line(blocks.footnote(table), "note")
        left = [0, *table.words] if table.rows and isinstance(table.rows[0][0], str) else table.words
        self.cells(table.columns, "head", left)
        if freeze:
            self.sheet.freeze_panes(self.row, 0)
        for row in table.rows:
            self.cells(row, "body", left, rounded=rounded)
        self.row += 1

    def number(self, column: int, value: float, look: str, formula: str = "") -> None:
        if formula:
            self.sheet.write_formula(self.row, column, f"={formula}", self.looks[look], float(value))
        else:
            self.sheet.write_number(self.row, column, float(value), self.looks[look])

    def cells(self, cells: Sequence[Any], look: str, left: Sequence[int], *, rounded: bool = False) -> None:
        for column, cell in enumerate(cells):
            if isinstance(cell, Real) and not isinstance(cell, bool):
                if math.isfinite(value := float(cell)):
                    exact = rounded or value.is_integer() or abs(value) < 0.001
                    size = "large" if abs(value) >= 10_000 else "plain" if exact else "small"
                    self.sheet.write_number(self.row, column, value, self.looks[size])
            elif cell is not None:
                self.text(column, str(cell), look if column in left else f"{look} right")
        self.row += 1

    def text(self, column: int, text: str, look: str) -> None:
        if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for its own XML
            self.sheet.write_rich_string(self.row, column, text[0], text[1], text[2:], self.looks[look])
        else:
            self.sheet.write_string(self.row, column, text, self.looks[look])


def _add_to_summary(sheet: _Sheet, block: Block) -> None:
    match block:
        case Heading():
            sheet.row += 1
            sheet.line(block.text, "heading" if block.level == 1 else "caption")
        case Paragraph():
            sheet.line(block.text, block.style if block.style in _LOOKS else "body")
        case Bullets():
            for number, item in enumerate(block.items, 1):
                sheet.line(f"{number}. {item}" if block.numbered else item)
        case Stats():
            rows = [(stat.label, stat.value, blocks.comparison(stat)) for stat in block.items]
            if any(comparison for *_, comparison in rows):
                _add_to_summary(
                    sheet, Table(["Key figure", "Value", "Comparison"], rows, origin=None, words=(2,))
                )
            else:
                for label, value, _ in rows:
                    sheet.line(f"{label}: {value}")
        case Charts():
            for number, chart in enumerate(block.items, block.first):
                sheet.line(f"Sheet “Figure {number}”: {chart.title}", "note")
        case Detail():
            _add_to_summary(sheet, block.table)
        case Table():
            sheet.table(numeric(block), rounded=True)


def _ledger(book: Any, sheet: _Sheet, ledger: Ledger) -> None:
    sheet.line(ledger.title, "title")
    sheet.line(ledger.note, "note")
    sheet.line("Unit costs: change the shaded cells", "heading")
    cells = {one.key: f"$B${row}" for row, one in enumerate(ledger.inputs, sheet.row + 1)}
    for one in ledger.inputs:
        sheet.text(0, one.label, "body")
        sheet.number(1, one.value, f"input {one.digits}", one.formula.format_map(cells))
        sheet.sheet.merge_range(sheet.row, 2, sheet.row, 7, "", sheet.looks["note"])
        sheet.text(2, one.hint, "note")
        sheet.row += 1
    # Each account takes a gap, a title, its headings, its years and its totals.
    years, top = len(ledger.years), sheet.row + 3
    starts = {
        column.key: (top + index * (years + 4), place)
        for index, account in enumerate(ledger.accounts)
        for place, column in enumerate(account.columns, 1)
    }
    cells |= {f"{key}_all": xl_range_abs(r, c, r + years - 1, c) for key, (r, c) in starts.items()}
    rows = [
        cells | {key: xl_rowcol_to_cell(r + year, c) for key, (r, c) in starts.items()}
        for year in range(years)
    ]
    for account in ledger.accounts:
        _account(sheet, account, ledger.years, rows, ledger.total)
    columns = [0, *(starts[key][1] for key in ledger.drawn)]
    chart = native.draw(book, "line", "Costs", (top - 1, top + years - 1), columns, ("", ledger.axis))
    beside = max(len(ledger.accounts[0].columns) + 1, _ACROSS)
    sheet.sheet.insert_chart(top - 1, beside, chart, {"x_offset": 12, "x_scale": 0.75, "y_scale": 0.68})
    if years < _CHART_ROWS:  # or the chart would cover the next account
        sheet.sheet.set_row(top + years + 1, 15 * (_CHART_ROWS - years + 1))


def _account(
    sheet: _Sheet, account: Account, years: Sequence[str], rows: list[dict[str, str]], total: str
) -> None:
    """Writes one account of a ledger. `rows` gives, for each year, the cell that each key stands for."""
    sheet.row += 1
    sheet.line(account.title, "heading")
    sheet.cells(["Year", *(column.label for column in account.columns)], "head", [0])
    for year, (label, cells) in enumerate(zip(years, rows, strict=True)):
        sheet.text(0, label, "body")
        for place, one in enumerate(account.columns, 1):
            sheet.number(place, one.values[year], f"figure {one.digits}", one.formula.format_map(cells))
        sheet.row += 1
    sheet.text(0, total, "total plain")
    for place, one in enumerate(account.columns, 1):
        if one.total:
            sheet.number(place, one.total[1], f"total {one.digits}", one.total[0].format_map(rows[0]))
    sheet.row += 1


def _figure(book: Any, sheet: _Sheet, chart: Chart) -> None:
    table = replace(chart.table, title=chart.title, note=chart.note, origin=chart.origin)
    sheet.table(table, freeze=True)
    if kind := native.kind(chart):
        last, columns = sheet.row - 2, range(len(table.columns))
        rows = (last - len(table.rows), last)
        drawn = native.draw(book, kind, sheet.sheet.name, rows, columns, native.axes(chart, kind))
        sheet.sheet.insert_chart(sheet.row, 0, drawn, {"description": blocks.description(chart)})


def _charts(document: Document) -> dict[str, Chart]:
    return {
        f"Figure {number}": chart
        for block in document.blocks
        if isinstance(block, Charts)
        for number, chart in enumerate(block.items, block.first)
    }
