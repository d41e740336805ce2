"""Checks the table against its sheet, for figures that stayed outside it and names that were not used."""

import numpy as np
from numpy.typing import NDArray

from solvers.tables.cells.dates import marked_year, year_of
from solvers.tables.dataset import Notes
from solvers.tables.layout.grid import BLANK, NUMBER, TEXT, Grid
from solvers.tables.layout.headers import Header
from solvers.tables.layout.numbering import numbers_columns
from solvers.tables.rows.names import mentions_total
from solvers.tables.spans import letters
from solvers.text import counted, quoted

_SAMPLE = 2000


def check_sheet(grid: Grid, header: Header, rows: NDArray[np.intp], marked: bool, notes: Notes) -> None:
    """Warns of figures and column names in the sheet that the table left out.

    `rows` are those that were read as data. Nothing above a header that the user has `marked` is questioned.
    """
    figures = 2 * (grid.kinds[rows[:_SAMPLE]] == NUMBER).sum(axis=0) > len(rows[:_SAMPLE])
    outside = np.ones(len(grid.kinds), bool)
    outside[rows] = outside[0 if marked else header.first : header.last + 1] = False
    left = np.flatnonzero(outside)
    left = left[(grid.kinds[left][:, figures] == NUMBER).sum(axis=1) >= max(2, figures.sum() / 2)]
    if lost := [row for row in left[:_SAMPLE].tolist() if _holds_data(grid, row, header)]:
        notes.warnings.append(
            f"Left out {counted(len(lost), 'row')} with figures in the table's columns, first row "
            f"{lost[0] + 1:,}: {quoted(grid.line(lost[0]))}. If that is data, mark the table with "
            "--header-rows and --data-rows."
        )
    if not marked:
        _check_names(grid, header, np.flatnonzero(figures).tolist(), notes)


def _holds_data(grid: Grid, row: int, header: Header) -> bool:
    """Returns whether a row with figures is neither a total nor part of a header that comes again."""
    cells = grid.row(row)
    if any(map(mentions_total, cells[:8])) or cells == grid.row(header.main):
        return False
    years = all(marked_year(cells[column]) for column in np.flatnonzero(grid.kinds[row] == NUMBER))
    span = any(len(cell) > 8 and year_of(cell[:4]) and year_of(cell[-4:]) for cell in cells[:8])
    return not (years or span or numbers_columns(grid, row))


def _check_names(grid: Grid, header: Header, figures: list[int], notes: Notes) -> None:
    """Warns of a column of figures that has no name, below words that were left out."""
    top = max(header.first - 4, 0)
    for column in figures:
        above = top + np.flatnonzero(grid.kinds[top : header.first, column] == TEXT)
        above = above[(grid.kinds[above, 1:] != BLANK).any(axis=1)]
        if not header.names[column] and len(above):
            notes.warnings.append(
                f"Column {letters(column + 1)} has no name, but row {above[-1] + 1:,} has "
                f"{quoted(grid.text(above[-1], column))} above it. If the header starts higher than row "
                f"{header.first + 1:,}, give it with --header-rows."
            )
            return
