"""Recognizes a row that numbers the columns, as in 1, 2, 3 or A, B, (1), (2), (3)=(1)+(2)."""

import re

import numpy as np

from solvers.tables.cells.dates import year_of
from solvers.tables.layout.grid import BLANK, TEXT, Grid

_ORDINAL = re.compile(r"(?:(?:col(?:umn)?|sp)\.? ?)?[-(\[]?(\d{1,3})[a-z]?[.)\]]?(?: ?\(?=.*)?", re.I)
_STUB = re.compile(r"[(\[]?[a-z][.)\]]?|(?:col|column|spalte|sp)\.?(?: ?(?:no|nr|number)\.?)?", re.I)


def numbers_columns(grid: Grid, row: int) -> bool:
    """Returns whether the row counts upwards from the left, and could not be a row of the data below it."""
    cells = {column: cell for column, cell in enumerate(grid.row(row)) if cell}
    found = {column: int(match[1]) for column, cell in cells.items() if (match := _ORDINAL.fullmatch(cell))}
    counts = list(found.values())
    if len(counts) < 2 or counts[0] > min(found) + 1 or not set(np.diff(counts).tolist()) <= {0, 1}:
        return False
    if 2 * len(set(counts)) <= len(counts) or counts[0] == counts[-1]:
        return False
    if not all(_STUB.fullmatch(cell) for column, cell in cells.items() if column not in found):
        return False
    below = (row + 1 + np.flatnonzero((grid.kinds[row + 1 : row + 30] != BLANK).sum(axis=1) > 1)).tolist()
    for column in range(min(max(found), 6) + 1) if below else ():
        texts = [text for at in below if (text := grid.text(at, column))]
        names = (grid.kinds[below, column] == TEXT).sum() > len(texts) / 2 and max(map(len, texts)) > 3
        years = sum(bool(year_of(text)) for text in texts) > len(texts) / 2
        if (years and column in cells) or (names and (column in cells or column == 0)):
            return True
    return False
