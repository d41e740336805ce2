"""Reads a file into a `Dataset`: cells, then the header, the rows of data, their types and the panel's keys.

The kind of file is told from its content, never from its name.
"""

import hashlib
from pathlib import Path

import pandas as pd

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables.audit.labels import check_named
from solvers.tables.audit.periods import check_years
from solvers.tables.audit.sheet import check_sheet
from solvers.tables.cells.convert import to_frame, whole_if_possible
from solvers.tables.cells.names import are_states
from solvers.tables.cells.plausibility import jumps
from solvers.tables.dataset import MAX_BYTES, Dataset, Notes, Reading, check_text
from solvers.tables.formats.decoding import decode
from solvers.tables.formats.delimited import read_delimited
from solvers.tables.formats.variables import kind_of, read_variables
from solvers.tables.formats.workbooks import is_workbook, read_workbook
from solvers.tables.layout.grid import Grid
from solvers.tables.layout.keys import Keys, Table, find_keys, guess_period, rewrite_periods
from solvers.tables.layout.words import names_note
from solvers.tables.marks import laid_out, with_measure
from solvers.tables.rows.losses import with_losses
from solvers.tables.rows.select import select
from solvers.tables.rows.totals import totals, warn_of_totals
from solvers.tables.shapes.across import lengthen
from solvers.tables.shapes.calendar import combine
from solvers.tables.shapes.labels import fill_down, groups_apart, split_compound
from solvers.tables.shapes.measures import spread
from solvers.tables.shapes.repeats import block_totals, warn_of_repeats
from solvers.tables.sheet import Sheet, excerpt
from solvers.text import quoted

_AUTOMATIC = Reading()


def read(source: str | Path | bytes, name: str = "", reading: Reading = _AUTOMATIC) -> Dataset:
    r"""Reads a data file into a clean table, and says what was detected, left out or uncertain.

    It reads delimited text, workbooks (xlsx, xls, xlsb and ods), and Stata, SPSS and Parquet files. The kind
    of file is told from its content. Titles, notes and rows of totals are left out, and periods that run
    across the columns become rows.

    Parameters
    ----------
    source : str or Path or bytes
        The file's path, or its content. The limit is 50 MB.
    name : str, default ""
        What messages call the table. If it is empty, that is the file's name, or "table" for bytes.
    reading : Reading, default Reading()
        Options that settle what is ambiguous, or overrule the reader. By default everything is detected.

    Returns
    -------
    Dataset
        The table, as `frame`, with the account of its reading.

    Raises
    ------
    InputError
        If the file cannot be read. Its `field` names the option to set, if one would help. An `Ambiguous`
        error also has `remedies`.

    Examples
    --------
    >>> from beccaria.tables import read
    >>> table = read(b"state,2019,2020,2021\nOhio,10,12,11\nIowa,4,5,6\n")
    >>> table.columns, table.rows
    (('state', 'year', 'value'), 6)
    """
    data = _content(source)
    notes = Notes()
    frame, sheets = _table(data, reading, notes)
    frame, keys = _arranged(frame, reading, notes)
    frame = with_measure(frame, reading.measure, notes)
    check_years(frame, keys.period, notes)
    if keys.unit and keys.period:
        notes.warnings += jumps(frame, keys.unit, keys.period)
    digest = hashlib.sha256(data)
    digest.update(repr(dict(reading)).encode())
    return Dataset(
        frame=frame,
        name=name or ("table" if isinstance(source, bytes) else Path(source).name),
        digest=digest.hexdigest(),
        detected=tuple(notes.detected),
        dropped=tuple(notes.dropped),
        warnings=tuple(notes.warnings),
        remedies=with_losses(notes.remedies, frame),
        sheets=sheets,
        unit=keys.unit,
        period=keys.period,
        within=keys.within,
        signs=notes.signs,
    )


def read_sheet(source: str | Path | bytes, reading: Reading = _AUTOMATIC) -> Sheet:
    """Returns the file's first and last rows, before any is taken for a header or for data."""
    return excerpt(_cells(_content(source), reading, Notes())[0])


def _arranged(frame: pd.DataFrame, reading: Reading, notes: Notes) -> tuple[pd.DataFrame, Keys]:
    """Returns the table with one row for each unit and period, and its keys.

    Labels are completed first and measures spread last, so that any of them can choose rows.
    """
    frame = split_compound(frame, notes)
    period = guess_period(frame)
    labelled = fill_down(frame, period, notes)
    frame, across = lengthen(labelled, period, notes)
    lengthened = frame is not labelled
    table, period = Table(frame if lengthened else rewrite_periods(frame, period, notes)), across

    chosen = select(table.frame, reading, notes)
    choice = "keep" if reading.data_rows and reading.totals == "auto" else reading.totals
    if choice != reading.totals:
        warn_of_totals(table, period, chosen, notes)
    rows = chosen.rows & ~totals(table, period, chosen, choice, notes)
    if not rows.all():
        frame = _only(table.frame, rows, notes)
        if period not in frame or frame[period].isna().all():
            period = guess_period(frame)
            frame = rewrite_periods(frame, period, notes)
        table = Table(frame)
    keys = find_keys(table, period)
    if choice != "keep":
        if (groups := groups_apart(table, keys, notes)).any():
            table = Table(_only(table.frame, ~groups, notes))
            keys = find_keys(table, period)
        check_named(table, keys, notes)
    if choice == "auto" and (closing := block_totals(table, keys, notes)) is not None:
        table = Table(_only(table.frame, closing, notes))
    if (wide := spread(table, keys, reading.spread, lengthened, notes)) is not table.frame:
        table = Table(wide)
        keys = find_keys(table, period if period in wide else None)
    table, keys = combine(table, keys, notes)
    warn_of_repeats(table, keys, notes)
    return table.frame, keys


def _only(frame: pd.DataFrame, rows: Mask, notes: Notes) -> pd.DataFrame:
    """Returns these rows, typed as if the others had never been there.

    A column that only marked the others is left out.
    """
    kept, notes.origin.rows = frame[rows].reset_index(drop=True), notes.origin.rows[rows]
    for name, cells in list(kept.items()):
        if cells.dtype.kind == "f":
            kept[name] = whole_if_possible(cells.to_numpy())
        elif names_note(name) and not cells.count() and frame[name].count() and kept.shape[1] > 1:
            del kept[name]
    return kept


def _content(source: str | Path | bytes) -> bytes:
    if isinstance(source, bytes):
        data = source
    else:
        try:
            with Path(source).expanduser().open("rb") as file:
                data = file.read(MAX_BYTES + 1)
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or "Not a valid path"
            raise InputError(f"Cannot open {quoted(source, 200)}: {reason.lower()}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MAX_BYTES // 2**20} MB. "
            "Delete the rows or columns you do not need and try again."
        )
    return data


def _cells(data: bytes, reading: Reading, notes: Notes) -> tuple[Grid, tuple[str, ...], str, int | None]:
    """Returns the cells, a workbook's sheets, a text file's delimiter, and the header's row if it is known."""
    sheets: tuple[str, ...] = ()
    delimiter, header_row = "", reading.header_row
    if is_workbook(data):
        grid, sheets = read_workbook(data, reading.sheet, notes)
    elif kind := kind_of(data):
        grid, header_row = read_variables(data, kind, reading, notes), 1
    else:
        grid, delimiter = read_delimited(decode(data, reading.encoding, notes), reading.decimal, notes)
    return grid, sheets, delimiter, header_row


def _table(data: bytes, reading: Reading, notes: Notes) -> tuple[pd.DataFrame, tuple[str, ...]]:
    grid, sheets, delimiter, header_row = _cells(data, reading, notes)
    header, rows, titles = laid_out(grid, reading, header_row, notes)
    if not reading.data_rows:
        check_sheet(grid, header, rows, bool(reading.header_row or reading.header_rows), notes)
    frame = to_frame(grid, header.names, rows, reading, delimiter, notes)
    if titles is not None:
        check_text(sum(map(len, titles)))
        heading = "state" if are_states(list(set(titles))) else "table"
        while heading in map(str.lower, frame.columns):
            heading += " title"
        frame.insert(0, heading, pd.array(titles, dtype="str"))
        notes.detected.append(
            f"Each table's title, such as {quoted(titles[0])}, is in the new column {quoted(heading)}."
        )
    return frame, sheets
