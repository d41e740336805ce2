"""Finding the header: the last row of words, or of years, above the first rows of numbers."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice

import numpy as np

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables.cells.dates import calendar_of, marked_year, with_centuries, year_of
from solvers.tables.layout.grid import BLANK, NUMBER, TEXT, Grid
from solvers.tables.layout.numbering import numbers_columns
from solvers.tables.layout.spans import combined, naming_faults
from solvers.text import quoted

_SEARCHED, _DEEPEST = 500, 8
_MONTH = re.compile(r"(?:19|20)\d\d\.?\d{1,4}")
NOTE = re.compile(
    r"#\s|(data )?(notes?|sources?|footnotes?|(last )?updated|exported|generated)\b.{0,12}:", re.I
)


@dataclass(frozen=True)
class Header:
    """A table's column names, and the rows that they came from, counted from 0.

    `main` is the row that a stacked table would repeat, and data start below `last`.
    """

    names: list[str]
    first: int
    main: int
    last: int


def find_header(grid: Grid, header_row: int | None) -> Header:
    """Returns the header at `header_row`, counted from 1, or else the one that is detected."""
    filled = grid.kinds != BLANK
    if not filled.any():
        raise InputError("The file is empty. It needs a row of column names with data below.")
    if header_row is not None and not filled[header_row - 1 : header_row].any():
        raise InputError(f"Row {header_row:,} is empty, so it cannot be the header.", "header_row")
    start = int(filled.any(axis=1).argmax()) if header_row is None else header_row - 1
    kinds = grid.kinds[start : start + _SEARCHED]
    row = start if header_row is not None else start + _search(grid, start)
    if not (kinds == NUMBER).any():
        return Header(grid.row(row), row, row, row)
    last = _last_row(grid, row)
    below = grid.kinds[last + 1 : last + _SEARCHED]
    used = (below[(below == NUMBER).any(axis=1)] != BLANK).any(axis=0)
    header = _with_upper_rows(grid, _named(grid, row, used, header_row is None), used)
    names = header.names
    for under in range(row + 1, last + 1):
        if not numbers_columns(grid, under):
            names = [name or cell for name, cell in zip(names, grid.row(under), strict=True)]
    return Header(names, header.first, header.main, last)


def _last_row(grid: Grid, row: int) -> int:
    """Returns the header's last row.

    The header goes on over a row that numbers the columns, and over words that leave the first column empty.
    """
    last, after = row, grid.kinds[row + 1 : row + _SEARCHED]
    figures = after[(after == NUMBER).any(axis=1)]
    numeric = (figures == NUMBER).sum(axis=0) > (figures == TEXT).sum(axis=0)
    stub = int((figures != BLANK).any(axis=0).argmax())
    nameless = grid.kinds[row] == BLANK
    for under, kinds in enumerate(after[:_DEEPEST], row + 1):
        text = kinds == TEXT
        if numbers_columns(grid, under):
            last = under
        elif (kinds == NUMBER).any() or (text & ~numeric & ~nameless).any():
            break
        elif text.sum() > 1 and (nameless[stub] or not text[stub]) and under == last + 1:
            last = under
    return last


def _with_upper_rows(grid: Grid, header: Header, used: Mask) -> Header:
    """Returns the header with the rows above it, for as long as they name columns that lack or share a name."""
    best, rows = header, [grid.row(row) for row in range(header.first, header.main + 1)]
    for row in range(header.first - 1, max(header.first - _DEEPEST, -1), -1):
        cells = grid.row(row)
        stubs = any(cells[1:]) and not any(
            cell and name for cell, name in zip(cells, best.names, strict=True)
        )
        if not naming_faults(best.names, used) or not (
            _is_upper(grid, row) or (stubs and not _is_remark(cells))
        ):
            break
        rows.insert(0, cells)
        if naming_faults(names := combined(rows, used), used) < naming_faults(best.names, used):
            best = Header(names, row, header.main, header.last)
    return best


def _named(grid: Grid, row: int, used: Mask, guessed: bool) -> Header:
    """Returns the header that this row makes, or the one above it, or both together."""
    lower = grid.row(row)
    if row == 0 or not _is_upper(grid, row - 1):
        return Header(lower, row, row, row)
    upper = grid.row(row - 1)
    if guessed and not naming_faults(upper, used) and not _years(lower):
        third = row > 1 and _is_upper(grid, row - 2) and not naming_faults(grid.row(row - 2), used)
        if third or (used.sum() == 2 and not naming_faults(lower, used)):
            raise InputError(
                f"The column names could be in row {row:,}, {quoted(grid.line(row - 1))}, or in row "
                f"{row + 1:,}, {quoted(grid.line(row))}. Give the header row.",
                "header_row",
            )
        # The lower row gives units or longer labels.
        return Header(upper, row - 1, row - 1, row)
    if not naming_faults(lower, used) and not (_years(lower) and _spans_years(upper, lower)):
        return Header(lower, row, row, row)
    return Header(combined([upper, lower], used), row - 1, row, row)


def _search(grid: Grid, start: int) -> int:
    kinds = grid.kinds[start : start + _SEARCHED]
    number, text = kinds == NUMBER, kinds == TEXT
    filled = (kinds != BLANK).sum(axis=1)
    wide = filled >= min(2, filled.max())
    data = wide & number.any(axis=1)
    if not data.any() and number.any(axis=1).sum() > wide.sum():
        wide = filled > 0
        data = number.any(axis=1)
    numeric = 2 * number[data].sum(axis=0) > text[data].sum(axis=0)
    if not numeric.any() or 10 * data.sum() < wide.sum() - 30:
        return int((filled >= np.median(filled[wide])).argmax())
    usual = float(np.median(filled[data]))
    header, earlier = None, []
    for row in np.flatnonzero(wide).tolist():
        cells = grid.row(start + row)
        if (_is_remark(cells) and filled[row] < max(usual, 3)) or numbers_columns(grid, start + row):
            continue
        if not data[row]:
            named = header == row - 1 and filled[row - 1] >= usual
            if named and _is_record(grid, start + row, start + np.flatnonzero(data), ~numeric):
                break
            if 2 * text[row, numeric].sum() >= numeric.sum() or (header is None and filled[row] >= usual):
                header = row
        elif _is_month_header(cells, number[row]) or (
            _is_year_header(cells, number[row], grid, start + row)
            and (header is None or not _years(grid.row(start + header)))
        ):
            header = row
        elif header is not None and 2 * filled[row] >= usual:
            break
        elif filled[row] >= usual:
            earlier.append(row)
    if header is None or len(earlier) > 1:
        row = start + (earlier[0] if earlier else int(wide.argmax()))
        raise InputError(
            f"No row of column names was found: row {row + 1:,}, {quoted(grid.line(row))}, looks like data. "
            "Add a row of names above it, or give the header row.",
            "header_row",
        )
    return header


def _is_record(grid: Grid, row: int, data: Iterable[int], labels: Mask) -> bool:
    """Returns whether a row with no number, such as a life sentence, has labels like those in the rows of data."""
    shapes = [[re.sub(r"\d+", "0", cell) for cell in grid.row(at)] for at in (row, *islice(data, 50))]
    own, columns = shapes[0], np.flatnonzero(labels).tolist()
    alike = [any(own[at] == other[at] for other in shapes[1:]) for at in columns if own[at]]
    return bool(alike) and 2 * sum(alike) >= len(alike)


def _is_remark(cells: list[str]) -> bool:
    first = next(filter(None, cells), "")
    return first.endswith(":") or bool(NOTE.match(first))


def _years(cells: list[str]) -> list[int]:
    """Returns the years in a row, if it has several."""
    found = map(marked_year, with_centuries(cells))
    years = [year for year in found if year and 1800 <= year <= 2100]
    return years if len(years) > 1 else []


def _is_year_header(cells: list[str], number: Mask, grid: Grid, row: int) -> bool:
    columns = np.flatnonzero(number).tolist()
    years = _years([cells[column] for column in columns])
    if len(columns) == 1 and marked_year(cells[columns[0]]):
        # The other years may be text, as FY2019 is.
        years = _years(cells)
    if len(years) < len(columns) or len(set(years)) < 2:
        return False
    if len(years) > 2 and set(np.diff(years).tolist()) in ({1}, {-1}):
        return True
    # Otherwise these may be data: then the columns go on holding years.
    below = (row + 1 + np.flatnonzero((grid.kinds[row + 1 : row + 20] != BLANK).sum(axis=1) > 1)[:5]).tolist()
    return not any(all(year_of(grid.text(r, column)) for r in below) for column in columns[:50])


def _is_month_header(cells: list[str], number: Mask) -> bool:
    """Returns whether a row's numbers are a run of months or quarters, such as 201807, perhaps among years."""
    texts = [cells[at].removesuffix(".0") for at in np.flatnonzero(number) if not year_of(cells[at])]
    if len(texts) < 3 or not all(map(_MONTH.fullmatch, texts)):
        return False
    # As a number, 2018.10 has lost its zero.
    found = calendar_of([re.sub(r"\.1$", ".10", text) for text in texts])
    steps = np.diff(sorted(set(found[0]))) if found else np.empty(0)
    return len(steps) > 1 and bool((steps == 1).mean() > 0.7)


def _is_upper(grid: Grid, row: int) -> bool:
    """Returns whether a row could be the top of a two-row header, and not a title."""
    cells = grid.row(row)
    figures = [cells[column] for column in np.flatnonzero(grid.kinds[row] == NUMBER)]
    prose = bool(cells[0] and cells[1:2] != [""] and not any(cells[2:]) and len(cells) > 3)
    return any(cells[1:]) and not prose and not _is_remark(cells) and all(map(marked_year, figures))


def _spans_years(upper: list[str], lower: list[str]) -> bool:
    years = (column for column, cell in enumerate(with_centuries(lower)) if marked_year(cell))
    return bool(upper[next(years)])
