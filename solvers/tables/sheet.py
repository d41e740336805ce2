"""A file's cells as they stand, for the user to mark."""

from dataclasses import dataclass

from solvers.tables.layout.grid import Grid

_TOP, _FOOT, _COLUMNS, _CHARACTERS = 80, 40, 100, 120


@dataclass(frozen=True)
class Sheet:
    """A sheet's cells as text.

    `rows` are by number, counted from 1. Of a long or wide sheet, they are only a part.
    """

    rows: dict[int, list[str]]
    height: int
    width: int


def excerpt(grid: Grid) -> Sheet:
    """Returns the first and last rows, in the first columns."""
    height, width = grid.codes.shape
    shown = [*range(height)[:_TOP], *range(height)[_TOP:][-_FOOT:]]
    columns = range(min(width, _COLUMNS))
    return Sheet(
        {row + 1: [grid.text(row, at)[:_CHARACTERS] for at in columns] for row in shown}, height, width
    )
