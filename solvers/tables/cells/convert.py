"""Converts a grid's cells to typed columns."""

import re
import shlex
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.numerals import Style
from solvers.results import Array, Mask
from solvers.tables.cells.codes import find_codes
from solvers.tables.cells.dates import calendar_of
from solvers.tables.cells.decimals import check_lost_thousands, decimal_mark, marks_shown
from solvers.tables.cells.flags import are_flags
from solvers.tables.cells.gaps import Gaps, as_option
from solvers.tables.cells.names import clean_headers, clean_labels
from solvers.tables.cells.words import Gap
from solvers.tables.dataset import Notes, Reading
from solvers.tables.layout.grid import BLANK, NATIVE, NUMBER, TEXT, Grid, written
from solvers.tables.layout.words import names_period
from solvers.tables.units import signs_in
from solvers.text import counted, listed, quoted

Rows = NDArray[np.intp]
_STYLES = {
    Style.PERCENT: "Percent signs were removed, so that 5% is 5,",
    Style.CURRENCY: "Currency signs were removed",
    Style.BRACKETS: "Numbers in brackets were read as negative",
    Style.FOOTNOTE: "Footnote marks were removed from numbers",
    Style.GROUPED: "Thousands separators were removed",
}
_DOTTED_MONTH = re.compile(r"(0[1-9]|1[0-2])\.(19|20)\d\d|(19|20)\d\d\.(0[1-9]|1[0-2])")


@dataclass(frozen=True)
class _Column:
    """A column's cells. Those that the user has named as missing have the code of a blank."""

    name: str
    codes: NDArray[np.int32]
    native: Array
    number: Mask
    stray: Mask  # neither a number nor a gap
    spelt: NDArray[np.int32]  # the distinct texts of its numbers
    numeric: bool


def to_frame(
    grid: Grid, names: list[str], rows: Rows, reading: Reading, delimiter: str, notes: Notes
) -> pd.DataFrame:
    """Returns these rows of the grid as a DataFrame of typed columns. `delimiter` is empty for a workbook."""
    kept = _columns_to_keep(grid, names, rows, notes)
    headers = dict(zip(kept, clean_headers({column: names[column] for column in kept}, notes), strict=True))
    notes.origin.rows, notes.origin.columns = rows, {name: column for column, name in headers.items()}
    gaps = Gaps(grid, rows, headers.values(), reading)
    status = grid.style & Style.STATUS > 0
    lettered = {c for c in kept if status[grid.codes[rows, c]].any()} if status.any() else set()
    flagged = {c for c in lettered if are_flags(grid, rows, c, headers[c], len(lettered) > 1)}
    sorted_cells = [
        _classify(grid, rows, column, name, gaps, column in flagged if column in lettered else None)
        for column, name in headers.items()
    ]
    anywhere = {mark for cells in sorted_cells if cells.numeric for mark in marks_shown(grid, cells.spelt)}
    columns: dict[str, Any] = {}
    said: dict[str, list[str]] = {}
    letters: dict[str, NDArray[np.int32]] = {}
    for cells in sorted_cells:
        name, warned = cells.name, len(notes.warnings)
        if len(signed := cells.spelt[grid.style[cells.spelt] & (Style.CURRENCY | Style.PERCENT) > 0]):
            notes.signs[name] = signs_in(grid.texts[signed])
        if not cells.numeric:
            columns[name] = _text_column(grid, cells, gaps, notes)
            continue
        mark: str = reading.decimal
        if mark == "auto":
            native = cells.native[cells.codes == NATIVE]
            mark = decimal_mark(grid, cells.spelt, native, anywhere, delimiter, name, notes)
        values = _values(grid, rows, cells, mark)
        bad = cells.stray | (cells.number & ~np.isfinite(values))
        values[gaps.named_numbers(name, values)] = np.nan
        if bad.any():
            columns[name] = _kept_as_text(grid, rows, cells, values, bad, notes)
            continue
        if reading.decimal == "auto" and len(notes.warnings) == warned:
            check_lost_thousands(values, name, notes)
        gaps.fill(name, cells.codes, values)
        columns[name] = whole_if_possible(values)
        for sentence in _styles(grid, cells.spelt, mark, name, notes):
            said.setdefault(sentence, []).append(name)
        if (np.isnan(values) & np.isin(grid.gaps[cells.codes], (Gap.MARK, Gap.DASH))).any():
            said.setdefault("Marks such as “NA”, “.” or “-” were read as missing", []).append(name)
        if status[cells.spelt].any():
            letters[name] = cells.codes[status[cells.codes]]
    notes.detected += [f"{sentence} in {listed(where, 4)}." for sentence, where in said.items()]
    if letters:
        codes = np.concatenate(list(letters.values()))
        notes.dropped.append(
            f"Left out the status letters after {counted(len(codes), 'number')} in {listed(letters, 4)}, as in "
            f"{listed(grid.texts[pd.unique(codes)[:3]])}. They may mark estimates or breaks in a series."
        )
    gaps.report(notes)
    find_codes(columns, reading, notes)
    return pd.DataFrame(columns)


def _classify(grid: Grid, rows: Rows, column: int, name: str, gaps: Gaps, flags: bool | None) -> _Column:
    """Classifies a column's cells as numbers, gaps or stray text.

    `flags` says whether the letters after its numbers are status flags, if it has any.
    """
    codes, kinds = grid.codes[rows, column], grid.kinds[rows, column]
    named = gaps.named_texts(name, codes)
    codes[named], kinds[named] = 0, BLANK
    if flags is not None:
        kinds[grid.style[codes] & Style.STATUS > 0] = NUMBER if flags else TEXT
    number, stray, gap = kinds == NUMBER, kinds == TEXT, grid.gaps[codes]
    native, spelt = grid.native[rows, column], pd.unique(codes[number & (codes != NATIVE)])
    # Beside only 1 and 2, an x is a third answer.
    if (hint := gap == Gap.HINT).any() and len(spelt) + len(pd.unique(native[codes == NATIVE])) > 2:
        stray &= ~hint
    numeric = number.sum() >= stray.sum() and (number.any() or not _is_remark(name, gap))
    if _are_months(grid.texts[spelt[:5000]]) or (numeric and _are_years(grid, name, codes, number, stray)):
        numeric = False
    return _Column(name, codes, native, number, stray, spelt, bool(numeric))


def _are_months(texts: NDArray[np.object_]) -> bool:
    """Returns whether the texts are months such as 01.2010 or 2010.01, which look like numbers."""
    return len(texts) > 5 and all(map(_DOTTED_MONTH.fullmatch, texts))


def _are_years(grid: Grid, name: str, codes: NDArray[np.int32], number: Mask, stray: Mask) -> bool:
    """Returns whether a column of numbers and words holds years, as with FY2017 among 2015 and 2016."""
    if not stray.any() or not names_period(name):
        return False
    texts = grid.texts[pd.unique(codes[stray | (number & (codes != NATIVE))])[:500]]
    found = calendar_of(texts.tolist())
    return found is not None and found[1] == 1


def _is_remark(name: str, gap: NDArray[np.int8]) -> bool:
    """Returns whether a column with no numbers holds notes: it has a word such as "Suppressed", and is no period's."""
    return Gap.WORD in gap and not re.search(r"\d{4}", name)


def _columns_to_keep(grid: Grid, names: list[str], rows: Rows, notes: Notes) -> list[int]:
    """Returns the columns to keep.

    It leaves out nameless ones that hold nothing, and folds indented names into the column before.
    """
    kept: list[int] = []
    for column, name in enumerate(names):
        kinds, codes = grid.kinds[rows, column], grid.codes[rows, column]
        there = kinds != BLANK
        if name:
            kept.append(column)
        elif not there.any():
            continue
        elif NUMBER not in kinds and set(grid.texts[np.unique(codes)]) <= set("%$€£*") | {""}:
            notes.dropped.append(f"Left out column {column + 1}, which holds only signs.")
        elif kept and NUMBER not in kinds and _indented(grid.kinds[rows, kept[-1]], there):
            grid.codes[rows[there], kept[-1]], grid.kinds[rows[there], kept[-1]] = codes[there], kinds[there]
            notes.detected.append(f"The indented names in column {column + 1} were moved to the one before.")
        else:
            kept.append(column)
    if not kept:
        raise InputError("No columns of data were found. The file needs a row of names with data below.")
    return kept


def _indented(before: NDArray[np.int8], there: Mask) -> bool:
    return NUMBER not in before and bool((before[there] == BLANK).all())


def _values(grid: Grid, rows: Rows, cells: _Column, mark: str) -> Array:
    values = np.where(cells.codes == NATIVE, cells.native, getattr(grid, mark)[cells.codes])
    if (clash := cells.number & np.isnan(values) & (cells.codes != NATIVE)).any():
        first = clash.argmax()
        raise InputError(
            f"In column {quoted(cells.name)}, row {rows[first] + 1:,}, {quoted(grid.texts[cells.codes[first]])} "
            f"is not a number with a decimal {mark}. Correct it, or choose the other decimal mark.",
            "decimal",
        )
    values[cells.stray] = np.nan
    return values


def _kept_as_text(grid: Grid, rows: Rows, cells: _Column, values: Array, bad: Mask, notes: Notes) -> Any:
    texts = np.array([written(value) if value == value else None for value in values.tolist()], object)
    verbatim = (
        cells.stray | (grid.style[cells.codes] & Style.STATUS > 0) | (grid.gaps[cells.codes] >= Gap.WORD)
    )
    texts[verbatim] = grid.texts[cells.codes[verbatim]]
    warning = (
        f"Column {quoted(cells.name)} is mostly numbers but was kept as text because of "
        f"{counted(bad.sum(), 'cell')}, first {quoted(texts[bad.argmax()])} in "
        f"{notes.origin.cell(cells.name, int(bad.argmax()))}."
    )
    words = grid.texts[pd.unique(cells.codes[cells.stray])]
    # 5k is a number in another scale, and no gap.
    if 0 < len(words) <= 5 and not any(
        len(word) > 40 or re.fullmatch(r"\W*\d[\d.,]* ?\D+", word) for word in words
    ):
        option = as_option(words)
        notes.warn(
            f"{warning} If that means a missing value, use --missing={shlex.quote(option)}.",
            {f"Read {listed(words)} as missing": {"missing": option}},
        )
    else:
        notes.warnings.append(f"{warning} Correct the sheet, or leave out such rows with --skip-rows.")
    return pd.array(texts, dtype="str")


def whole_if_possible(values: NDArray[np.float64]) -> NDArray[Any]:
    """Returns the values as integers if all are whole, and otherwise unchanged."""
    whole = (np.abs(values) <= 2**53).all() and (values == np.floor(values)).all()
    return values.astype(np.int64) if whole else values


def _text_column(grid: Grid, cells: _Column, gaps: Gaps, notes: Notes) -> Any:
    positions, codes = pd.factorize(cells.codes)
    texts = np.array(clean_labels(grid.texts[codes].tolist(), cells.name, notes), object)[positions]
    native = cells.codes == NATIVE
    texts[native] = [written(value) for value in cells.native[native]]
    if cells.number.any():
        values = np.where(native, cells.native, grid.point[cells.codes])
        if _are_months(months := grid.texts[cells.spelt[:5000]]):
            # The rest of a long file arrives as numbers, with 01.2010 as 1.201.
            form = "07.4f" if months[0][2] == "." else ".2f"
            texts[native] = [format(value, form) for value in cells.native[native]]
        texts[gaps.named_numbers(cells.name, np.where(cells.number, values, np.nan))] = None
    return pd.array(texts, dtype="str")


def _styles(grid: Grid, codes: NDArray[np.int32], mark: str, name: str, notes: Notes) -> list[str]:
    styles = grid.style[codes]
    found = int(np.bitwise_or.reduce(styles))
    sentences = []
    if mark == "comma" and found & Style.COMMA:
        sentences.append("Decimal commas were read")
    if found & Style.COMMA if mark == "point" else (grid.point[codes] < grid.comma[codes]).any():
        found |= Style.GROUPED
    if found & Style.PERCENT and ((styles & Style.PERCENT == 0) & (grid.point[codes] != 0)).any():
        notes.warnings.append(f"Only some numbers in {quoted(name)} have a percent sign. Check their scale.")
    if found & Style.CURRENCY and len(set("$€£¥₹") & set("".join(grid.texts[codes]))) > 1:
        notes.warnings.append(f"Column {quoted(name)} mixes currencies. They were not converted.")
    return sentences + [sentence for style, sentence in _STYLES.items() if found & style]
