"""A table that has been read, the options for reading one, and the limits."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import pandas as pd
from numpy.typing import ArrayLike

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Result
from solvers.tables.origin import Origin
from solvers.tables.spans import read_columns, read_rows, read_run, spans

MAX_BYTES = 50 * 2**20
MAX_CELLS = 20_000_000
MAX_COLUMNS = 5_000
MAX_ROWS = 5_000_000
MAX_UNPACKED_BYTES = 200 * 2**20
MAX_CHARACTERS = 200_000_000  # with a text counted in every cell that holds it
MAX_TEXTS = 5_000_000  # different ones, which are examined one by one
# What the parser of a binary format may take, for the smallest file and for the largest.
MEMORY = (768 * 2**20, 2 * 2**30)
SECONDS = (30, 90)


class Reading(Parameters):
    """The options of `read`: answers for what a file leaves ambiguous, and marks that overrule the reader.

    By default everything is detected. Rows and columns are counted as in a spreadsheet, from 1 and from A.
    """

    sheet: str = parameter("", "Sheet", help="The name or number of the sheet, if a workbook has several.")
    encoding: str = parameter(
        "", "Text encoding", help="Such as utf-8 or windows-1252. Give it if accented letters look wrong."
    )
    decimal: Literal["auto", "point", "comma"] = parameter(
        "auto", "Decimal mark", help="Whether one and a half is written 1.5 (point) or 1,5 (comma)."
    )
    header_row: int | None = parameter(
        None,
        "Header row",
        low=1,
        high=10_000,
        help="The row that names the columns, counting from 1.",
        empty="auto",
    )
    missing: tuple[str, ...] = parameter(
        (),
        "Missing values",
        help="Codes or words that stand for a missing value, such as -99,Unknown. "
        "COLUMN=CODE is for one column.",
    )
    dash: Literal["auto", "zero", "missing"] = parameter(
        "auto", "A dash means", help="What a dash stands for in a column of numbers."
    )
    labels: Literal["auto", "codes", "labels"] = parameter(
        "auto", "Labeled values", help="Whether a Stata or SPSS file's codes are read, or their labels."
    )
    totals: Literal["auto", "keep", "drop"] = parameter(
        "auto", "Rows of totals", help="Totals, subtotals, regions and groups of countries."
    )
    where: tuple[str, ...] = parameter(
        (), "Keep only rows with", help="COLUMN=VALUE. Several values of one column are alternatives."
    )
    without: tuple[str, ...] = parameter((), "Leave out rows with", help="COLUMN=VALUE.")
    spread: str = parameter(
        "", "Spread a column", help="A column that names the measure. Each of its values becomes a column."
    )
    header_rows: str = parameter(
        "", "Header rows", help="The rows that name the columns, such as 3-5.", reader=read_run
    )
    data_rows: tuple[str, ...] = parameter(
        (), "Rows of data", help="Such as 7-56, or 7- for the rest.", reader=read_rows, empty="auto"
    )
    skip_rows: tuple[str, ...] = parameter((), "Rows to leave out", help="Such as 9,20-22.", reader=read_rows)
    skip_columns: tuple[str, ...] = parameter(
        (), "Columns to leave out", help="Letters or numbers, such as C,F-H.", reader=read_columns
    )
    measure: str = parameter(
        "", "Name of the measure", help="In place of “value”, where periods run across the columns."
    )

    def _check(self) -> None:
        if self.header_row and self.header_rows not in ("", str(self.header_row)):
            raise InputError("Give --header-rows or --header-row, not both.", "header_rows")
        head, body = spans([self.header_rows or str(self.header_row or "")]), spans(self.data_rows)
        if head and body and body[0][0] <= (last := head[0][1] or 0):
            raise InputError(
                f"The rows of data start in row {body[0][0]:,}, but must be below the header, which ends in "
                f"row {last:,}.",
                "data_rows",
            )


# The options that describe one sheet, and would misread another.
MARKS = ("header_rows", "data_rows", "skip_rows", "skip_columns", "measure")


@dataclass(frozen=True, kw_only=True, eq=False)
class Remedy(Result):
    """One way to settle a warning or a refusal of the reader.

    Attributes
    ----------
    warning : str
        The warning that it settles.
    label : str
        A few words for it, as on a button.
    options : dict of str to str
        The options of `Reading` to set, as they would be typed. A list adds to what is already set.
    removes : str
        Which rows or values would go, in words. It is empty if none would.
    """

    warning: str
    label: str
    options: dict[str, str]
    removes: str = ""


class Ambiguous(InputError):
    """The `InputError` for a file that can be read in more than one way.

    Its `remedies` are the ways, each a `Remedy` with the options of `Reading` that would choose it.
    """

    remedies: tuple[Remedy, ...] = ()


RemedyOptions = Mapping[str, dict[str, str]]  # a button's label: the options that it sets


def ambiguous(message: str, field: str, ways: RemedyOptions) -> Ambiguous:
    """Returns an `Ambiguous` error with these remedies."""
    error = Ambiguous(message, field)
    error.remedies = _remedies(message, ways)
    return error


def _remedies(
    warning: str, ways: RemedyOptions, removes: Mapping[str, str] | None = None
) -> tuple[Remedy, ...]:
    return tuple(
        Remedy(warning=warning, label=label, options=options, removes=(removes or {}).get(label, ""))
        for label, options in ways.items()
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Dataset(Result):
    """A clean table, with an account of how it was read.

    Attributes
    ----------
    frame : DataFrame
        The table.
    name : str
        What messages call it, which is usually the file's name.
    digest : str
        A SHA-256 hash of what it was made from, which identifies it in caches.
    detected : tuple of str
        What was found out about the file, such as its header and delimiter, in sentences.
    dropped : tuple of str
        What was left out, in sentences.
    warnings : tuple of str
        What may have been misread, in sentences.
    sheets : tuple of str
        The names of a workbook's sheets.
    unit, period : str or None
        The columns that seem to hold the place or person, and the period.
    rows : int
        The number of rows. It is filled in from `frame`.
    columns : tuple of str
        The columns' names. They are filled in from `frame`.
    remedies : tuple of Remedy
        Ways to settle the warnings.
    within : tuple of str
        Further columns that are needed to tell the units apart, such as their region.
    signs : dict of str to tuple of str
        By column, the currencies or percent signs that were removed from its numbers.
    """

    frame: pd.DataFrame = field(repr=False)
    name: str
    digest: str
    detected: tuple[str, ...] = ()
    dropped: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    unit: str | None = None
    period: str | None = None
    rows: int = 0
    columns: tuple[str, ...] = ()
    remedies: tuple[Remedy, ...] = ()
    within: tuple[str, ...] = ()
    signs: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        vars(self).update(rows=len(self.frame), columns=tuple(map(str, self.frame.columns)))
        super().__post_init__()

    def to_frame(self) -> pd.DataFrame:
        """Returns a copy of `frame`."""
        return self.frame.copy()


@dataclass
class Notes:
    """The sentences that the steps of reading leave for the user."""

    detected: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    remedies: list[Remedy] = field(default_factory=list)
    origin: Origin = field(default_factory=Origin)
    signs: dict[str, tuple[str, ...]] = field(default_factory=dict)

    def warn(self, warning: str, ways: RemedyOptions, removes: Mapping[str, str] | None = None) -> None:
        """Adds a warning with its remedies.

        `removes` says, by label, what a remedy would remove, where that cannot be worked out from the
        finished table.
        """
        self.warnings.append(warning)
        self.remedies += _remedies(warning, ways, removes)


def check_size(rows: int, columns: int) -> None:
    """Refuses a table before memory is spent on it."""
    if rows * columns > MAX_CELLS or rows > MAX_ROWS or columns > MAX_COLUMNS:
        raise InputError(
            f"The table has about {rows:,} rows and {columns:,} columns; the limits are {MAX_ROWS:,} rows, "
            f"{MAX_COLUMNS:,} columns and {MAX_CELLS:,} cells. Delete what you do not need and try again."
        )


def check_text(characters: float) -> None:
    """Refuses a table whose text would exceed the limit, before a long text is copied into many cells."""
    if characters > MAX_CHARACTERS:
        raise InputError(
            f"The table's text expands to more than the limit of {MAX_CHARACTERS:,} characters. "
            "Delete the columns of long text and try again."
        )


def check_copies(frame: pd.DataFrame, times: ArrayLike) -> None:
    """Refuses a table whose text would exceed the limit if each row were copied so many `times`.

    Short texts are limited as cells are.
    """
    lengths = (cells.str.len().astype(float) for _, cells in frame.items() if cells.dtype == "str")
    check_text(sum(((length - 40).clip(lower=0) * times).sum() for length in lengths))
