"""A workbook's sheet of live formulas. Each also holds its value, for programs that do not recalculate.

In a formula, `{key}` is an input's cell, or a column's cell in the same row; `{key_all}` is the whole column.
Formulas are only ever our own text.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Digits = Literal["whole", "tenths", "fine", "share", "plain"]


@dataclass(frozen=True)
class Input:
    """A cell that the reader may change, such as a unit cost."""

    key: str
    label: str
    value: float
    digits: Digits = "whole"
    hint: str = ""
    formula: str = ""


@dataclass(frozen=True)
class Column:
    """One column of an account, with a value for each year. `total` is the last row's formula and value."""

    key: str
    label: str
    values: Sequence[float]
    digits: Digits = "whole"
    formula: str = ""
    total: tuple[str, float] | None = None


@dataclass(frozen=True)
class Account:
    """A titled table with a row for each year."""

    title: str
    columns: Sequence[Column]


@dataclass(frozen=True)
class Ledger:
    """The whole sheet: its inputs, and accounts that each have a row for each of `years`.

    Its chart draws those columns of the first account that `drawn` names.
    """

    title: str
    note: str
    inputs: Sequence[Input]
    years: Sequence[str]
    accounts: Sequence[Account]
    drawn: Sequence[str]
    axis: str
    total: str = "Total"  # what the last row is called
