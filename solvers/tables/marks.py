"""The user's marks on a sheet: its header, its rows of data, and what to leave out.

What is left out is emptied, not removed, so that every message still counts rows as the sheet does.
"""

from copy import copy
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables.dataset import Notes, Reading
from solvers.tables.layout.body import Rows, data_rows
from solvers.tables.layout.grid import BLANK, NUMBER, Grid
from solvers.tables.layout.headers import Header, find_header
from solvers.tables.layout.spans import combined
from solvers.tables.spans import letters, spans, written
from solvers.text import counted, listed, listing, quoted

_MOST_HEADER_ROWS = 20
_SAMPLE = 500  # rows that show whether a column holds data


def laid_out(
    grid: Grid, reading: Reading, header_row: int | None, notes: Notes
) -> tuple[Header, Rows, NDArray[np.object_] | None]:
    """Returns the header, the rows of data and any titles of theirs: as marked, and otherwise as detected."""
    height, width = grid.codes.shape
    head = _marked((reading.header_rows,), height, "header_rows")
    body = _marked(reading.data_rows, height, "data_rows")
    skipped = _marked(reading.skip_rows, height, "skip_rows")
    columns = _marked(reading.skip_columns, width, "skip_columns")
    if reading.skip_columns and (grid.kinds[:, ~columns] == BLANK).all():
        raise InputError("Every column is left out. Keep at least one.", "skip_columns")
    _leave_out(grid, skipped, "as marked", notes)
    if body.any():
        _leave_out(grid, ~body & body.cumsum().astype(bool), "outside the rows of data", notes)

    if head.any():
        header = _marked_header(grid, np.flatnonzero(head))
    else:
        header = _found_header(grid, header_row, body, columns)
    if columns.any():
        header = _without_columns(grid, header, columns, notes)
    if body.any():
        return header, *_marked_rows(grid, header, body, notes)
    said = len(notes.dropped)
    try:
        rows, titles = data_rows(grid, header, reading.totals == "keep", notes)
    except InputError as error:
        error.field = error.field or "data_rows"
        raise
    if skipped.any():
        # They are blank by now, and have been reported already.
        notes.dropped[said:] = [line for line in notes.dropped[said:] if "blank row" not in line[:30]]
    return header, rows, titles


def with_measure(frame: pd.DataFrame, measure: str, notes: Notes) -> pd.DataFrame:
    """Returns the table with this name for its column “value”."""
    if not measure or measure == "value":
        return frame
    if measure.casefold() in (name.casefold() for name in frame.columns if name != "value"):
        raise InputError(f"There is a column {quoted(measure)} already. Choose another name.", "measure")
    if "value" not in frame:
        raise InputError(
            f"No column is called “value”, so there is none to name {quoted(measure)}. The columns are "
            f"{listed(frame.columns, 10)}. If periods run across the sheet, mark its header with --header-rows.",
            "measure",
        )
    notes.detected.append(f"The column “value” is named {quoted(measure)}, as asked.")
    return frame.rename(columns={"value": measure})


def _marked(items: tuple[str, ...], size: int, field: str) -> Mask:
    found, across = np.zeros(size, bool), field == "skip_columns"
    for first, last in spans(items):
        if (beyond := max(first, last or 0)) > size:
            kind, end = "column" if across else "row", written((size, size), across) or "0"
            raise InputError(
                f"There is no {kind} {written((beyond, beyond), across)}: the sheet ends with {kind} {end}.",
                field,
            )
        found[first - 1 : last] = True
    return found


def _empty(grid: Grid, where: Mask | tuple[slice, Mask]) -> None:
    grid.codes[where], grid.kinds[where], grid.native[where] = 0, BLANK, np.nan


def _leave_out(grid: Grid, rows: Mask, why: str, notes: Notes) -> None:
    """Empties the rows, and says what they held."""
    if rows.any() and len(held := np.flatnonzero(rows & (grid.kinds != BLANK).any(axis=1))):
        examples = listed([grid.line(row) for row in held[:3]]) + (", …" if len(held) > 3 else ".")
        notes.dropped.append(f"Left out {counted(len(held), 'row')} {why} ({_runs(held)}): {examples}")
        _empty(grid, rows)


def _runs(rows: Rows) -> str:
    runs = np.split(rows + 1, np.flatnonzero(np.diff(rows) > 1)[:200] + 1)
    return ", ".join(written((int(run[0]), int(run[-1]))) for run in runs[:6]) + ", …" * (len(runs) > 6)


def _marked_header(grid: Grid, rows: Rows) -> Header:
    if len(rows) > _MOST_HEADER_ROWS:
        raise InputError(
            f"A header can have at most {_MOST_HEADER_ROWS} rows, not {len(rows):,}.", "header_rows"
        )
    filled = rows[(grid.kinds[rows] != BLANK).any(axis=1)].tolist()
    if not filled:
        raise InputError(f"The header ({_runs(rows)}) is empty or left out. Mark other rows.", "header_rows")
    used = (grid.kinds[rows[-1] + 1 :][:_SAMPLE] != BLANK).any(axis=0)
    names = combined([grid.row(row) for row in filled], used)
    return Header(names, filled[0], filled[-1], filled[-1])


def _found_header(grid: Grid, header_row: int | None, body: Mask, columns: Mask) -> Header:
    """Returns the header nearest above any rows marked as data.

    Columns that are left out may hold part of it.
    """
    start = int(body.argmax()) if body.any() else 0
    if body.any() and (grid.kinds[:start] == BLANK).all():
        used = (grid.kinds != BLANK).any(axis=0)
        return Header([f"Column {letters(at)}" if held else "" for at, held in enumerate(used, 1)], 0, -1, -1)
    seen = grid
    if body.any() and header_row is None:
        values = np.fmax(grid.native[:start], np.fmax(grid.point, grid.comma)[grid.codes[:start]])
        dated = ((values >= 1800) & (values < 2101)) | ((values > 180000) & (values < 210100))
        figures = np.zeros_like(body)
        figures[:start] = ((grid.kinds[:start] == NUMBER) & ~dated)[:, ~columns].any(axis=1)
        seen = _emptied_copy(grid, figures)
    try:
        header = find_header(seen, header_row)
    except InputError:
        if not columns.any():
            raise
        header = find_header(_emptied_copy(seen, (slice(None), columns)), header_row)
    if body.any() and header.last >= start:
        raise InputError(
            f"No column names were found above row {start + 1:,}. Mark them with --header-rows.",
            "header_rows",
        )
    return header


def _emptied_copy(grid: Grid, emptied: Mask | tuple[slice, Mask]) -> Grid:
    """Returns a copy of the grid with these cells emptied."""
    other = copy(grid)
    other.codes, other.kinds, other.native = grid.codes.copy("F"), grid.kinds.copy("F"), grid.native.copy("F")
    _empty(other, emptied)
    return other


def _without_columns(grid: Grid, header: Header, columns: Mask, notes: Notes) -> Header:
    called = [
        letters(at + 1) + f" ({quoted(header.names[at])})" * bool(header.names[at])
        for at in np.flatnonzero(columns).tolist()
    ]
    notes.dropped.append(f"Left out {counted(len(called), 'column')} as marked: {listing(called, 10)}.")
    _empty(grid, (slice(None), columns))
    return replace(header, names=["" if gone else n for n, gone in zip(header.names, columns, strict=True)])


def _marked_rows(
    grid: Grid, header: Header, body: Mask, notes: Notes
) -> tuple[Rows, NDArray[np.object_] | None]:
    """Returns every marked row that holds anything, and any titles.

    A row with only a name may become the label of the rows below it.
    """
    filled, place = (grid.kinds != BLANK).sum(axis=1), np.arange(len(body))
    rows = np.flatnonzero(body & (filled > 0))
    if not len(rows):
        raise InputError("The rows of data are all empty or left out. Mark other rows.", "data_rows")
    named = f"in {_runs(place[header.first : header.last + 1])}" if header.last >= 0 else ""
    notes.detected.append(
        f"The data are in rows {_runs(rows)}, as marked, "
        + (f"and the header is {named}." if named else "with no header: the columns are named by letter.")
    )
    _leave_out(grid, place < header.first, "above the header", notes)
    _leave_out(grid, ~body & (place > header.last), "between the header and the rows of data", notes)
    if grid.lengths is not None and named:
        expected = grid.lengths[header.first : header.last + 1].max()
        if len(long := rows[(grid.kinds[rows, expected:] != BLANK).any(axis=1)]):
            notes.warnings.append(
                f"More cells than the header has were found in {counted(len(long), 'row')} ({_runs(long)}). "
                "Check that no value is shifted into the next column."
            )
    headed = _under_headings(grid, header, rows, rows[filled[rows] > 1], notes) if named else None
    return headed or (rows, None)


def _under_headings(
    grid: Grid, header: Header, rows: Rows, full: Rows, notes: Notes
) -> tuple[Rows, NDArray[np.object_] | None] | None:
    """Returns the `full` rows and their titles if the other rows are all headings of theirs, and else None."""
    if not 0 < len(full) < len(rows) - 1:
        return None
    trial = _emptied_copy(grid, np.zeros(len(grid.codes), bool))
    scratch = Notes()
    try:
        found, titles = data_rows(trial, replace(header, names=list(header.names)), True, scratch)
    except InputError:
        return None
    moved = (trial.codes != grid.codes).any()
    # Each of the other rows must head a block, or its text would be lost.
    blocks = np.searchsorted(full, np.setdiff1d(rows, full))
    heading = len(set(blocks.tolist())) == len(blocks) and blocks[-1] < len(full)
    if not (np.array_equal(found, full) and heading and (moved or titles is not None)):
        return None
    grid.codes, grid.kinds = trial.codes, trial.kinds
    notes.detected.append(f"The {len(blocks):,} rows with only a name label the rows below them.")
    return found, titles
