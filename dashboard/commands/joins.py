"""Which columns a second file is matched on: those named for the analysis, unless the user names others."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from solvers import tables
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.tables import Dataset
from solvers.text import listed, quoted

NONE = "-"
Keys = tuple[tuple[str, ...], str | None]


class Matching(Parameters):
    on: str = parameter("", "First file's column to match on", help="If it is not the analysis's own unit.")
    unit: str = parameter("", "Second file's unit", help="Left empty, it is found by name or by its values.")
    period: str = parameter("", "Second file's period", help=f"Left empty, it is found; {NONE} means none.")


def keys(left: Dataset, right: Dataset, unit: str, period: str | None, matching: Matching) -> dict[str, Any]:
    """Returns the keyword arguments for `tables.join` that name the columns to match on.

    `period` is empty if the analysis has no period, and None if it does not say.
    """
    units = (
        tables.unit_columns(left.frame, matching.on, "join_on")
        if matching.on
        else _left_columns(left, right, unit)
    )
    when = (_left_columns(left, right, period or "") or (None if period == "" else left.period,))[0]
    when = None if when in units else when
    guess = (*left.within, left.unit) if left.unit else ()
    if units and not (matching.on or matching.unit) and _shares_proxy_unit(left, right, units, guess):
        units = guess
    found: dict[str, Any] = {"left_keys": (units, when)} if units else {}
    if matching.unit or matching.period:
        found["right_keys"] = _right_keys(right, (units or guess, when), matching)
        if matching.period not in ("", NONE) and units and not when:
            raise InputError("The first file has no period to match the second's. Name one.", "join_period")
    return found


def joined(
    left: Dataset,
    right: Dataset,
    unit: str,
    period: str | None,
    matching: Matching,
    join: Callable[..., Dataset] = tables.join,
) -> Dataset:
    """Returns the two tables joined, with a warning if they were matched on another unit than was named."""
    chosen = keys(left, right, unit, period, matching)
    try:
        data = join(left, right, **chosen)
    except InputError as error:
        field = {"left_keys": "join_on", "right_keys": "join_unit"}.get(error.field or "", error.field)
        flags = (
            " The options are --join-on for the first file, and --join-unit and --join-period for the second."
        )
        raise InputError(
            f"{error}{flags * ('Say which' in str(error) or 'say which' in str(error))}", field
        ) from None
    named, used = _left_columns(left, right, unit), chosen.get("left_keys", ((),))[0]
    if named and used != named and not matching.on:
        warning = (
            f"{quoted(right.name)} has no column {listed(named)}, so the files were matched on {listed(used)}. "
            f"Check that it means the same in both, or name the second file's unit with --join-unit."
        )
        return replace(data, warnings=(*data.warnings, warning))
    return data


def _left_columns(left: Dataset, right: Dataset, text: str) -> tuple[str, ...]:
    """Returns the first file's columns that `text` names, or none if only the second file has them."""
    if not text or (not _found(left, text) and _found(right, text)):
        return ()
    return tables.unit_columns(left.frame, text)


def _found(data: Dataset, *texts: str) -> tuple[str, ...]:
    """Returns the columns that these texts name, or none if any is missing."""
    with suppress(InputError):
        return tuple(name for text in texts for name in tables.unit_columns(data.frame, text))
    return ()


def _shares_proxy_unit(left: Dataset, right: Dataset, units: tuple[str, ...], guess: tuple[str, ...]) -> bool:
    """Whether the second file lacks the named unit, but shares a column that follows from it, such as its code."""
    if not guess or _found(right, *units) or not _found(right, *guess) or set(guess) <= set(units):
        return False
    if left.frame[list(dict.fromkeys((*units, *guess)))].drop_duplicates().duplicated(list(units)).any():
        return False
    # The named unit may be there under another name, and any two lists that count from 1 agree.
    ours, codes = set(left.frame[units[-1]].dropna()), left.frame[guess[-1]]
    counts = codes.dtype.kind in "iuf" and codes.max() - codes.min() + 1 == codes.nunique()
    others = (name for name in right.columns if name not in _found(right, *guess))
    return not counts and not any(right.frame[name].isin(ours).mean() > 0.5 for name in others)


def _right_keys(right: Dataset, ours: Keys, matching: Matching) -> Keys:
    """Returns the second file's unit columns and period, to match the first file's keys, `ours`."""
    if matching.unit:
        units = tables.unit_columns(right.frame, matching.unit, "join_unit")
    else:
        units = _found(right, *ours[0])
        if not units:
            raise InputError(f"Name the unit of {quoted(right.name)} too, with --join-unit.", "join_unit")
    if matching.period:
        named = matching.period != NONE
        return units, tables.column(right.frame, matching.period, "join_period") if named else None
    if not ours[1]:
        return units, None
    repeats = right.frame.duplicated(list(units)).any() and right.period not in units
    return units, (*_found(right, ours[1]), right.period if repeats else None)[0]
