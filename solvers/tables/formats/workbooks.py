"""Workbooks, and the choice of their sheet."""

import io
import zipfile
from typing import Any

from solvers.errors import InputError
from solvers.numerals import numeral
from solvers.tables.dataset import MAX_UNPACKED_BYTES, Notes
from solvers.tables.formats.decoding import SAVE_AS
from solvers.tables.formats.isolation import parsed
from solvers.tables.layout.grid import Grid, block_of
from solvers.text import listed, quoted

_DAMAGED = (
    "The file cannot be opened as a workbook: it is damaged, of another kind, or has cells far "
    f"outside its table. {SAVE_AS}"
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(data: bytes, sheet: str, notes: Notes) -> tuple[Grid, tuple[str, ...]]:
    """Returns the cells of one sheet, and the names of all."""
    parts = _parts(data) if data.startswith(b"PK") else {}
    sheets = parsed("sheets", data, _DAMAGED, sum(parts.values()), lean="xl/workbook.xml" not in parts)
    if not sheets:
        raise InputError(_DAMAGED)
    chosen = _named(list(sheets), sheet) if sheet else _only_table(sheets)
    notes.detected.append(f"The table is on the workbook's sheet {quoted(chosen)}.")
    if others := [name for name in sheets if name != chosen]:
        notes.dropped.append(f"Other sheets were not read: {listed(others)}.")
    return Grid([block_of(sheets[chosen][1])]), tuple(sheets)


def _parts(data: bytes) -> dict[str, int]:
    """Returns the unpacked size of each file in a zipped workbook."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError, OSError):
        raise InputError(_DAMAGED) from None
    if (size := sum(part.file_size for part in parts)) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"The workbook unpacks to {size / 2**20:,.0f} MB; the limit is {MAX_UNPACKED_BYTES // 2**20} MB. "
            "Save the sheet you need as CSV."
        )
    if not any(part.filename.startswith(("xl/", "xl\\", "content.xml")) for part in parts):
        raise InputError(f"The file is a zip archive or a document, not a workbook. Unpack it. {SAVE_AS}")
    return {part.filename: part.file_size for part in parts}


def _named(names: list[str], wanted: str) -> str:
    known = {str(number): name for number, name in enumerate(names, 1)}
    known |= {name.strip().casefold(): name for name in names}
    if wanted.casefold() not in known:
        raise InputError(f"There is no sheet {quoted(wanted)}. The sheets are {listed(names, 20)}.", "sheet")
    return known[wanted.casefold()]


def _only_table(sheets: dict[str, tuple[bool, list[list[Any]]]]) -> str:
    """Returns the one sheet that is more than a cover or a page of notes."""
    shown = {name: rows for name, (visible, rows) in sheets.items() if visible and rows}
    sizes = {name: sum(map(_holds_data, rows[:200])) for name, rows in shown.items()}
    least = 3 if max(sizes.values(), default=0) >= 6 else min(max(sizes.values(), default=0), 1)
    tables = [name for name, size in sizes.items() if size >= least] or list(sheets)
    if len(tables) > 1:
        raise InputError(f"The workbook has several tables. Choose a sheet: {listed(tables, 20)}.", "sheet")
    return tables[0]


def _holds_data(row: list[Any]) -> bool:
    cells = [str(cell).strip() for cell in row[:200] if cell != ""]
    return len(cells) > 1 and any(value == value for cell in cells for value in numeral(cell)[:2])
