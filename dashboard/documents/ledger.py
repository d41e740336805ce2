"""A sheet of live formulas. Each carries the model's own value, so it reads rightly before any recalculation.

In a formula, `{key}` is an input's cell, or a column's cell in the same row; `{key_all}` is the whole column.
Formulas are only ever our own text.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Digits = Literal["whole", "tenths", "fine", "share", "plain"]


@dataclass(frozen=True)
class Input:
    key: str
    label: str
    value: float
    digits: Digits = "whole"
    hint: str = ""
    formula: str = ""


@dataclass(frozen=True)
class Column:
    """`total` is a formula and its value, for a last row."""

    key: str
    label: str
    values: Sequence[float]
    digits: Digits = "whole"
    formula: str = ""
    total: tuple[str, float] | None = None


@dataclass(frozen=True)
class Account:
    title: str
    columns: Sequence[Column]


@dataclass(frozen=True)
class Ledger:
    """Every account has a row for each of `years`. The chart draws the columns of the first that `drawn` names."""

    title: str
    note: str
    inputs: Sequence[Input]
    years: Sequence[str]
    accounts: Sequence[Account]
    drawn: Sequence[str]
    axis: str
    total: str = "Total"  # what the last row is called
