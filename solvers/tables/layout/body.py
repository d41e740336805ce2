"""Telling the rows of data from titles, notes, blank rows and repeated headers."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables.dataset import Notes
from solvers.tables.layout.grid import BLANK, NUMBER, TEXT, Grid
from solvers.tables.layout.headers import NOTE, Header
from solvers.tables.layout.words import names_period
from solvers.tables.rows.names import mentions_total
from solvers.text import counted, listed, quoted

Rows = NDArray[np.intp]
_NUMBERED_NOTE = re.compile(r"\d\d? \S+ \S+ \S")  # a footnote's number, then three words or more


def data_rows(
    grid: Grid, header: Header, keep_totals: bool, notes: Notes
) -> tuple[Rows, NDArray[np.object_] | None]:
    """Returns the rows of data and, if they come from stacked tables, the title that each row stood under."""
    filled = (grid.kinds != BLANK).sum(axis=1)
    below = np.arange(len(filled)) > header.last
    repeated = _repeats(grid, header.main) & below
    for row in range(header.first, header.last + 1):
        repeated |= _repeats(grid, row) & below if row != header.main and filled[row] else False
    candidate = below & ~repeated & (filled > 0)
    remark = _remarks(grid, header, candidate, filled)
    rows = np.flatnonzero(candidate & ~remark)
    if not len(rows):
        raise InputError(f"There are no rows of data below the column names in row {header.last + 1:,}.")

    headings, titles_above = _headings(grid, rows, remark & (filled == 1) & ~repeated.any())
    remark[headings] = False
    summed = np.zeros(len(rows), bool) if keep_totals else _over_periods(grid, header, rows)

    depth = header.main - header.first
    where = f"rows {header.first + 1} {'and' if depth == 1 else 'to'} " if depth else "row "
    notes.detected.append(f"The header is in {where}{header.main + 1}.")
    under = [row for row in range(header.main + 1, header.last + 1) if filled[row]]
    _report(grid, under, "of words or column numbers below the header", notes)
    _report(grid, np.flatnonzero(filled[: header.first]), "above the header", notes)
    _report(grid, np.flatnonzero(remark), "of notes or without data", notes)
    notes.origin.blank = np.flatnonzero(filled == 0)
    if blank := int((filled[header.last : rows[-1]] == 0).sum()):
        notes.dropped.append(f"Left out {counted(blank, 'blank row')}.")
    _check_lengths(grid, header, rows, notes)
    _report(grid, rows[summed], "of totals over the periods", notes)
    rows = rows[~summed]
    if not repeated.any():
        return rows, titles_above[np.searchsorted(headings, rows) - 1] if len(titles_above) else None
    starts = np.flatnonzero(_repeats(grid, header.main) & (np.arange(len(filled)) >= header.main))
    titles = _titles(grid, starts, rows, filled)
    notes.detected.append(f"The header is repeated: {len(starts):,} stacked tables were read as one.")
    return rows, np.array(titles, object)[np.searchsorted(starts, rows) - 1] if titles else None


def _headings(grid: Grid, rows: Rows, lone: Mask) -> tuple[Rows, NDArray[np.object_]]:
    """Returns the rows with only a name that head a block of data, and the names if they need their own column."""
    none = rows[:0], np.empty(0, object)
    above = np.flatnonzero(lone[: rows[-1]])
    # Of several lines before a block, the last is its heading.
    above = above[np.diff(np.searchsorted(rows, above), append=-1) != 0]
    if len(above) < 2 or above[0] > rows[0]:
        return none
    column = int((grid.kinds[above[0]] == TEXT).argmax())
    if column > 1 or (grid.kinds[above, column] != TEXT).any():
        return none
    if (grid.kinds[rows, column] == BLANK).all():
        starts = rows[np.searchsorted(rows, above)]
        grid.codes[starts, column], grid.kinds[starts, column] = grid.codes[above, column], TEXT
        return above, none[1]
    # The headings are needed only if the blocks have the same labels, such as years.
    labels = pd.DataFrame({"code": grid.codes[rows, column], "number": grid.native[rows, column]})
    repeats = labels.duplicated().mean()
    if repeats < 0.4 or labels.assign(block=np.searchsorted(above, rows)).duplicated().any():
        return none
    return above, grid.texts[grid.codes[above, column]]


def _over_periods(grid: Grid, header: Header, rows: Rows) -> Mask:
    """Returns a mask of the rows with “Total” where the period should be.

    They go first, or the periods would be read as text.
    """
    found = np.zeros(len(rows), bool)
    for column, name in enumerate(header.names):
        if names_period(name):
            codes = grid.codes[rows, column]
            texts = pd.unique(codes[grid.kinds[rows, column] == TEXT])[:5000]
            totals = [code for code in texts if mentions_total(grid.texts[code])]
            if 2 * (grid.kinds[rows, column] == NUMBER).sum() > len(rows):
                totals += [code for code in texts if _is_span(grid.texts[code])]
            found |= np.isin(codes, totals)
    return found & (2 * found.sum() <= len(rows))


def _is_span(text: str) -> bool:
    years = re.fullmatch(r"([12]\d{3}) ?(?:[-–]|to) ?([12]\d{3})", text)
    return years is not None and int(years[2]) > int(years[1]) + 1


def _repeats(grid: Grid, row: int) -> Mask:
    same = np.ones(len(grid.codes), bool)
    for column in range(grid.codes.shape[1]):
        same &= grid.codes[:, column] == grid.codes[row, column]
        if not np.isnan(value := grid.native[row, column]):
            same &= grid.native[:, column] == value
    return same


def _remarks(grid: Grid, header: Header, candidate: Mask, filled: Rows) -> Mask:
    number, text = grid.kinds == NUMBER, grid.kinds == TEXT
    if sum(map(bool, header.names)) < 2 and np.median(filled[filled > 0]) < 2:
        return np.zeros_like(candidate)
    has_number = number.any(axis=1) & candidate
    remark = candidate & ~has_number & ((filled == 1) | ~text.any(axis=1))
    numeric = number[has_number].sum(axis=0) > text[has_number].sum(axis=0)
    if not numeric.any() or 2 * has_number.sum() < (candidate & (filled > 1)).sum():
        return remark
    words = text[:, numeric].sum(axis=1)
    figures = number[:, numeric].any(axis=1) & candidate
    last = int(np.flatnonzero(figures)[-1])
    _refuse_second_table(grid, candidate & ~figures & (filled > 1) & (words == numeric.sum()), filled, last)
    # From the foot upwards, until a row that fits the table.
    usual = np.median(filled[figures])
    for row in np.flatnonzero(candidate)[:-2000:-1].tolist():
        footnote = filled[row] == 2 < usual and words[row] > 0 and len(grid.line(row)) > 25
        footnote |= filled[row] == 2 < usual and bool(_NUMBERED_NOTE.match(grid.line(row)))
        apart = filled[row] < usual or filled[row - 1] == 0 or number[row].any()
        prose = not figures[row] and (filled[row] == 1 or (words[row] > 0 and apart))
        if not (remark[row] or footnote or prose or NOTE.match(grid.line(row))):
            break
        remark[row] = True
    return remark


def _refuse_second_table(grid: Grid, wordy: Mask, filled: Rows, last: int) -> None:
    for row in np.flatnonzero(wordy[:last]).tolist():
        if filled[row - 1] <= 1 and (grid.kinds[row + 1] == NUMBER).any():
            raise InputError(
                f"The file holds stacked tables with different columns: another starts in row {row + 1:,}, "
                f"{quoted(grid.line(row))}. Keep one table in the file, or give the last one's header row.",
                "header_row",
            )


def _titles(grid: Grid, starts: Rows, rows: Rows, filled: Rows) -> list[str]:
    """Returns what tells the tables' titles apart: “Alabama” from “Estimated crime in Alabama”."""
    above = []
    for start in starts.tolist():
        before = int(np.searchsorted(rows, start))
        top = max(int(rows[before - 1]) + 1 if before else 0, start - 20)
        above.append([grid.line(row) for row in range(start - 1, top - 1, -1) if 0 < filled[row] <= 2])
        if not above[-1]:
            return []
    for lines in zip(*above, strict=False):
        if len(set(lines)) == len(lines) > 1 and not lines[-1].lower().startswith("page "):
            words = [line.split() for line in lines]
            head = _shared(words)
            tail = _shared([line[head:][::-1] for line in words])
            titles = [" ".join(line[head : len(line) - tail]) for line in words]
            # “North Dakota” and “South Dakota” share a word that is part of the name.
            few = len(lines) < 5 and max(map(len, words)) <= 2
            return titles if all(titles) and not few else list(lines)
    return []


def _shared(lines: list[list[str]]) -> int:
    """Returns how many words all the lines start with."""
    alike = [len(set(words)) == 1 for words in zip(*lines, strict=False)]
    return [*alike, False].index(False)


def _check_lengths(grid: Grid, header: Header, rows: Rows, notes: Notes) -> None:
    """Checks for lines with too many or too few fields, which have probably put values in the wrong columns."""
    if grid.lengths is None:
        return
    lengths, expected = grid.lengths[rows], grid.lengths[header.first : header.last + 1].max()
    named = max((column + 1 for column, name in enumerate(header.names) if name), default=0)
    if (lengths == expected + 1).all() and (grid.kinds[rows, expected] != BLANK).any():
        first = grid.codes[rows, 0]
        if (grid.point[first] == np.arange(1, len(rows) + 1))[:500].all():
            # R writes row numbers without a name above them.
            header.names[:] = ["", *header.names[:-1]]
            notes.detected.append("The first column holds row numbers and has no name.")
            return
    if len(long := rows[(grid.kinds[rows, expected:] != BLANK).any(axis=1)]):
        raise InputError(
            f"Row {long[0] + 1:,} has {grid.lengths[long[0]]} cells but the header has {expected}: "
            f"{quoted(grid.line(long[0]))}. Put quotation marks round a value that holds the separator, "
            "or name every column."
        )
    if len(short := rows[lengths < named]):
        notes.warnings.append(
            f"Fewer cells than the header has were found in {counted(len(short), 'row')}, first in row "
            f"{short[0] + 1:,}. The last columns were left empty there; check that nothing is cut off or shifted."
        )


def _report(grid: Grid, rows: Rows | Sequence[int], what: str, notes: Notes) -> None:
    if len(rows):
        examples = listed([grid.line(row) for row in rows[:3]]) + (", …" if len(rows) > 3 else ".")
        notes.dropped.append(
            f"Left out {counted(len(rows), 'row')} {what}, from row {rows[0] + 1:,}: {examples}"
        )
