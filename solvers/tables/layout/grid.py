"""The cells of a file before anything is known of its layout.

Each distinct text is examined once and cells point at it, so that later steps are array operations.
"""

import datetime
import unicodedata
from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.numerals import Style, numeral
from solvers.results import Mask
from solvers.tables.cells.serials import serials
from solvers.tables.cells.words import Gap, gap_of, status_of
from solvers.tables.dataset import check_size

BLANK, ABSENT, NUMBER, TEXT = range(4)
# The code of a cell that arrived as a number. A blank cell's code is 0.
NATIVE = 1
_MANY = 2000
_STATUS = int(Style.STATUS)
# Full-width forms become ASCII, and invisible characters go.
_PLAINER = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(
    map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad")
)


class Grid:
    """A file's cells, built from blocks of rows.

    A block is a list of columns, each of numbers or of any objects.
    """

    def __init__(self, blocks: Sequence[Sequence[NDArray[Any]]]) -> None:
        shape = sum(len(block[0]) for block in blocks if block), max(map(len, blocks), default=0)
        check_size(*shape)
        self.codes = np.zeros(shape, np.int32, order="F")
        self.native = np.full(shape, np.nan, order="F")
        # How many fields each line of a text file had, where that is known.
        self.lengths: NDArray[np.intp] | None = None
        self._known: dict[str | None, int] = {"": 0, None: NATIVE}
        top = 0
        for block in filter(None, blocks):
            for column, cells in enumerate(block):
                self._store(cells, (slice(top, top + len(cells)), column))
            top += len(block[0])
        self.texts = np.array([text or "" for text in self._known], dtype=object)
        del self._known
        unknown = ~serials(self.texts)
        read = np.full((len(unknown), 3), (np.nan, np.nan, 0))
        read[unknown] = np.fromiter(map(numeral, self.texts[unknown]), (float, 3))
        self.point, self.comma, style = read.T
        self.style = style.astype(np.uint8)
        kinds = np.where(np.isnan(self.point) & np.isnan(self.comma), TEXT, NUMBER).astype(np.int8)
        self.gaps = np.zeros(len(kinds), np.int8)
        words = unknown & (kinds == TEXT)
        self.gaps[words] = [gap_of(text) for text in self.texts[words]]
        kinds[(self.gaps != Gap.NONE) & (self.gaps != Gap.HINT)] = ABSENT
        self._read_flags(kinds, unknown)
        kinds[0], kinds[NATIVE] = BLANK, NUMBER
        self.kinds = kinds[self.codes]

    def text(self, row: int, column: int) -> str:
        code = self.codes[row, column]
        return written(self.native[row, column]) if code == NATIVE else self.texts[code]

    def row(self, row: int) -> list[str]:
        return [self.text(row, column) for column in range(self.codes.shape[1])]

    def line(self, row: int) -> str:
        return " ".join(filter(None, self.row(row)))

    def _read_flags(self, kinds: NDArray[np.int8], unknown: Mask) -> None:
        """Gives numbers with status letters their values. Each column decides later whether to use them."""
        for code in np.flatnonzero(unknown & ((kinds == TEXT) | (self.style & Style.FOOTNOTE > 0))).tolist():
            if not (status := status_of(self.texts[code])):
                continue
            number, _, glued = status
            point, comma, style = numeral(number)
            if point == point or comma == comma:
                self.point[code], self.comma[code], self.style[code] = point, comma, style | _STATUS
                # 1a and 2019p may be headers.
                if not (glued and number.isdigit() and (point < 100 or 1900 <= point <= 2100)):
                    kinds[code] = NUMBER

    def _store(self, cells: NDArray[Any], where: tuple[Any, int]) -> None:
        if cells.dtype.kind in "iuf":
            self.native[where] = cells
            self.codes[where] = ~np.isnan(cells)
            return
        if len(cells) > _MANY and any(type(cell) is float for cell in cells[:: len(cells) // 50]):
            # Numbers with a few words among them: only the words need to be looked at one by one.
            floats = np.fromiter(map(type, cells), object, len(cells)) == float  # noqa: E721
            self._store(np.where(floats, cells, np.nan).astype(float), where)
            cells, where = cells[~floats], (where[0].start + np.flatnonzero(~floats), where[1])
        positions, distinct = pd.factorize(cells, use_na_sentinel=False)
        known = self._known
        tidy, untidy = distinct.astype(object), ~serials(distinct)
        tidy[untidy] = [_tidy(cell) for cell in distinct[untidy]]
        codes = [known.setdefault(text, len(known)) for text in tidy.tolist()]
        self.codes[where] = np.array(codes, np.int32)[positions]
        if NATIVE in codes:
            values = [cell if code == NATIVE else np.nan for cell, code in zip(distinct, codes, strict=True)]
            self.native[where] = np.array(values, float)[positions]


def block_of(rows: Sequence[Sequence[Any]]) -> list[NDArray[Any]]:
    """Returns rows of any lengths as a list of columns, padded with empty cells."""
    width = max(map(len, rows), default=0)
    check_size(len(rows), width)
    cells = chain.from_iterable([*row, *[""] * (width - len(row))] for row in rows)
    return list(np.fromiter(cells, object, len(rows) * width).reshape(len(rows), width).T)


def written(number: float) -> str:
    """Returns a number as text, with no ".0" after a whole one."""
    return repr(float(number)).removesuffix(".0")


def _tidy(cell: Any) -> str | None:
    """Returns a cell as text with single spaces, or None for a number."""
    if isinstance(cell, str):
        if not cell.isascii():
            cell = unicodedata.normalize("NFC", cell.translate(_PLAINER))
        text = " ".join(cell.split())
        # Spreadsheets write ="007" to keep a number as text.
        return text[2:-1] if text.startswith('="') and text.endswith('"') else text
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return str(cell) if abs(cell) > 2**53 and isinstance(cell, int) else None if cell == cell else ""
    if isinstance(cell, datetime.datetime):
        return str(cell).removesuffix(" 00:00:00")
    return str(cell)
