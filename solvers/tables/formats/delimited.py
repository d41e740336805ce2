"""Delimited text. A long file's numeric columns go through pandas' C parser once its head shows how."""

import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.tables.cells.words import DASHES, is_undefined
from solvers.tables.columns import MISSING
from solvers.tables.dataset import Notes, check_size
from solvers.tables.formats.infinities import spelled_out
from solvers.tables.layout.grid import NUMBER, TEXT, Grid, block_of

_NAMES = {"\t": "tabs", ";": "semicolons", "|": "vertical bars", ",": "commas"}
_HEAD = 1000
_END = "\x01"
_REPORTED = DASHES | {"NaN", "nan", "Inf", "-Inf", "inf", "-inf", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!"}


def read_delimited(text: str, decimal: str, notes: Notes) -> tuple[Grid, str]:
    """Returns the cells, and the delimiter."""
    if declared := re.match(r'"?sep=([^"\n])"?\n', text, re.IGNORECASE):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    else:
        delimiter = _delimiter(text[:200_000])
    notes.detected.append(f"The columns are separated by {_NAMES.get(delimiter, repr(delimiter))}.")
    text = text.rstrip("\n") + "\n"
    lines = text.count("\n")
    check_size(
        lines, -(-text.count(delimiter) // lines) if '"' in text else text.count(delimiter) // lines + 1
    )
    if lines > 5 * _HEAD and (grid := _long_file(text, delimiter, decimal)):
        return grid, delimiter
    rows = _rows(io.StringIO(text + _END), delimiter)
    if rows[-1] != [_END]:
        raise InputError(f"A quotation mark in row {len(rows):,} is never closed. Close or remove it.")
    grid = Grid([block_of(rows[:-1])])
    grid.lengths = np.array([len(row) for row in rows[:-1]])
    return grid, delimiter


def _rows(stream: io.StringIO, delimiter: str, most: int | None = None) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        for row in islice(csv.reader(stream, delimiter=delimiter, skipinitialspace=True), most):
            rows.append(row)
            for cell in row:
                if "\n" in cell and len(row) > 1 and _holds_whole_rows(cell, delimiter, len(rows[-2:][0])):
                    raise csv.Error
    except (csv.Error, ValueError):
        raise InputError(
            f"Near row {max(len(rows), 1):,} a cell runs on and on. Look there for a stray quotation mark."
        ) from None
    return rows


def _holds_whole_rows(cell: str, delimiter: str, width: int) -> bool:
    """Returns whether two stray quotation marks have made whole rows into one cell."""
    if f"{delimiter} " in cell:
        return False
    return cell.count(delimiter) >= max(width - 1, 1) * cell.count("\n")


def _delimiter(sample: str) -> str:
    """Returns the delimiter that splits most lines alike.

    Commas lose a near tie, since numbers and prose hold them too.
    """
    lines = re.sub(r'"[^"]{0,2000}"', "x", sample).split("\n")[:_HEAD]

    def agreeing(mark: str) -> float:
        counts = Counter(line.count(mark) for line in lines if mark in line)
        return max(counts.values(), default=0) * (0.7 if mark == "," else 1)

    return max(_NAMES, key=agreeing) if any(map(agreeing, _NAMES)) else ","


def _long_file(text: str, delimiter: str, decimal: str) -> Grid | None:
    """Reads a long file with pandas' C parser. Returns None if its rows are too irregular for that."""
    stream = io.StringIO(text[:4_000_000])
    rows = _rows(stream, delimiter, _HEAD)
    if len(rows) < _HEAD or stream.tell() >= 4_000_000 or not any(rows):
        return None
    blocks = [block_of(rows)]
    head, width, body = Grid(blocks), len(blocks[0]), text[stream.tell() :]
    check_size(body.count("\n"), width)
    numeric = (head.kinds == NUMBER).sum(axis=0) > (head.kinds == TEXT).sum(axis=0)
    plain = [mark for mark in MISSING - DASHES if not is_undefined(mark)]
    absent = [form for mark in plain for form in (mark, mark.upper(), mark.title())]
    mark = _certain_mark(head, delimiter, decimal)
    try:
        # The spare column catches rows that are too long.
        with pd.read_csv(
            io.BytesIO((delimiter * width + "\n" + body).encode()),
            sep=delimiter,
            header=0,
            names=range(width + 1),
            dtype=dict.fromkeys([*np.flatnonzero(~numeric).tolist(), width], object),
            na_values=dict.fromkeys(np.flatnonzero(numeric).tolist(), absent),
            keep_default_na=False,
            decimal=mark,
            float_precision="round_trip" if re.search(r"\d{13}|[eE][-+]\d", text[:200_000]) else None,
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
            chunksize=max(1_000_000 // width, 1),
        ) as chunks:
            for chunk in chunks:
                if (chunk.pop(width).fillna("") != "").any() or not isinstance(chunk.index, pd.RangeIndex):
                    return None
                blocks.append([_cells(chunk[column], mark) for column in chunk])
    except (ValueError, OverflowError):
        return None
    height = sum(len(block[0]) for block in blocks[1:])
    if height != body.count("\n"):
        return None
    grid = Grid(blocks)
    if body.count(delimiter) != height * (width - 1):
        rest = map(len, csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True))
        try:
            grid.lengths = np.array([*map(len, rows), *rest])
        except csv.Error:
            return None
    return grid


def _cells(column: pd.Series, mark: str) -> NDArray[Any]:
    cells = column.to_numpy()
    if column.dtype == "str" and (words := column.isin(_REPORTED)).any():
        # These stay, to be reported. The numbers around them need not be examined one by one.
        rest = column[~words].dropna()
        if rest.str.fullmatch(rf"-?\d{{1,15}}(?:[{mark}]\d+)?(?:[eE][-+]\d\d?)?").all():
            cells = cells.copy()
            cells[rest.index - column.index[0]] = (
                rest.str.replace(mark, ".").astype("float64[pyarrow]").tolist()
            )
    huge = cells.dtype.kind in "iu" and (cells.max(initial=0) > 2**53)
    return cells.astype(object) if huge else spelled_out(cells)


def _certain_mark(head: Grid, delimiter: str, decimal: str) -> str:
    """Returns the decimal mark to give the C parser.

    If the mark is uncertain, it is one that no number holds, so that such numbers stay as text.
    """
    point = (np.isfinite(head.point) & np.isnan(head.comma)).any()
    comma = (np.isfinite(head.comma) & np.isnan(head.point)).any()
    if decimal == "point" or (decimal == "auto" and not comma and (point or delimiter == ",")):
        return "."
    return "," if delimiter != "," and (decimal == "comma" or (comma and not point)) else _END
