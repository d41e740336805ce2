"""A long or wide table as a grid of people by periods, before any judgment about the trial itself."""

import re
from bisect import bisect_left, bisect_right
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers import tables
from solvers.errors import InputError
from solvers.results import Array
from solvers.tables.columns import MISSING
from solvers.text import counted, exact, quoted
from solvers.trials.options import Columns
from solvers.trials.sample.people import people_of

MAX_PERIODS = 1000
MAX_GRID = 10_000_000
_LARGEST = 1e15
_YES = ("1", "1.0", "true", "yes", "y", "t", "treated", "treatment", "treat", "alive")
_NO = ("0", "0.0", "false", "no", "n", "f", "c", "control", "untreated", "dead")


@dataclass(frozen=True, eq=False)
class Grid:
    """Outcomes by person and period, and the rows of the table that they came from."""

    ids: NDArray[np.str_]  # (n,)
    periods: Array  # (A,)
    labels: tuple[str, ...]
    names: tuple[str, ...]
    y: Array  # (n, A, D)
    alive: Array  # (n, A): 1, 0, or NaN where the table does not say
    rows: NDArray[np.intp]  # the usable rows, earliest period first
    person: NDArray[np.intp]  # whose each of those rows is
    distinct: NDArray[np.intp]  # (n,): each person's rows, without repeats
    warnings: tuple[str, ...]


def lay_out(frame: pd.DataFrame, columns: Columns) -> Grid:
    """Reshapes the table. Repeated rows count once; rows that contradict each other are refused."""
    ids, cautions = people_of(frame, columns)
    read = _long if columns.period else _wide
    when, periods, labels, names, values, warnings = read(frame, columns)
    warnings += cautions
    if len(set(names)) < len(names):
        raise InputError("An outcome is named twice, so it would count twice. Name each once.", "outcomes")
    rows = np.flatnonzero((ids != "") & (when >= 0))
    if lost := len(frame) - len(rows):
        warnings.append(f"Left out {counted(lost, 'row')} with no person or no period.")
    if not len(rows):
        raise InputError("No row names both a person and a period. Check those columns.", "id")
    person, people = pd.factorize(ids[rows])
    _check_size(len(people), len(periods), len(names))
    order = np.argsort(when[rows], kind="stable")
    rows, person = rows[order], person[order]

    slots = len(periods) if columns.period else 1
    slot = person * slots + when[rows]
    grid = np.full((len(people) * slots, *values.shape[1:]), np.nan)
    grid[slot] = given = values[rows]
    distinct = np.bincount(np.unique(slot) // slots)
    if repeats := len(slot) - int(distinct.sum()):
        same = (grid[slot] == given) | (np.isnan(grid[slot]) & np.isnan(given))
        if not same.all():
            row = rows[same.reshape(len(rows), -1).all(axis=1).argmin()]
            where = f" in period {labels[when[row]]}" if columns.period else ""
            fix = "Keep one, or add them up." if columns.period else "Name the period column, or keep one."
            raise InputError(
                f"Person {quoted(ids[row])} has duplicate rows{where} with different outcomes "
                f"(one is data row {row + 1:,}). {fix}",
                "id" if columns.period else "period",
            )
        warnings.append(f"Left out {counted(repeats, 'duplicate row')} repeating another's outcomes.")
    grid = grid.reshape(len(people), len(periods), -1)
    y, alive = grid[..., :-1], grid[..., -1]
    ids = np.asarray(people, dtype=str)
    return Grid(ids, periods, labels, names, y, alive, rows, person, distinct, tuple(warnings))


def flags(frame: pd.DataFrame, name: str, field: str) -> Array:
    """Returns a yes-or-no column as 1, 0 or NaN."""
    texts, codes = np.unique(tables.labels(frame, name, field), return_inverse=True)
    texts = np.char.lower(texts)
    yes, no = np.isin(texts, _YES), np.isin(texts, _NO)
    odd = (~yes & ~no & ~np.isin(texts, list(MISSING)))[codes]
    if odd.any():
        row = int(odd.argmax())
        raise InputError(
            f"Column {quoted(name)} must hold 1 or 0 (or yes or no), but data row {row + 1:,} has "
            f"{quoted(texts[codes[row]])}. Recode it, or choose another column.",
            field,
        )
    return np.where(yes, 1.0, np.where(no, 0.0, np.nan))[codes]


def amounts(frame: pd.DataFrame, name: str, field: str) -> Array:
    """Returns a column of numbers small enough to square and sum."""
    values = tables.numbers(frame, name, field)
    if (huge := np.abs(values) > _LARGEST).any():
        raise InputError(
            f"Column {quoted(name)} has {exact(values[huge][0])} in data row {huge.argmax() + 1:,}, which is "
            "too large. Empty the cell if it stands for a missing value.",
            field,
        )
    return values


# Each row's slot in time (-1 for none), periods, labels, outcomes' names, values with alive last, warnings.
_Read = tuple[NDArray[np.intp], Array, tuple[str, ...], tuple[str, ...], Array, list[str]]


def _long(frame: pd.DataFrame, columns: Columns) -> _Read:
    time = tables.periods(frame, columns.period, "period")
    when, periods = pd.factorize(time.index, sort=True)
    labels = tuple(time.label(period) for period in periods)
    warnings = []
    if time.per_year > 1 and len(periods):
        periods = periods - periods[0] + 1
        unit = "quarter" if time.per_year == 4 else "month"
        warnings.append(f"A period is a {unit}, and {labels[0]} is period 1.")
    names = tuple(str(tables.column(frame, name, "outcomes")) for name in columns.outcomes)
    values = [amounts(frame, name, "outcomes") for name in columns.outcomes]
    alive = flags(frame, columns.alive, "alive") if columns.alive else np.full(len(frame), np.nan)
    return when, periods, labels, names, np.column_stack([*values, alive]), warnings


def _wide(frame: pd.DataFrame, columns: Columns) -> _Read:
    series = [_series(frame, name, "outcomes") for name in columns.outcomes]
    numbered = sorted({period for _, found in series for period in found if period is not None})
    periods = numbered or [0]
    _check_size(len(frame), len(periods), len(series))
    values = np.full((len(frame), len(periods), len(series) + 1), np.nan)
    warnings = []
    for index, (name, found) in enumerate(series):
        if None in found and len(periods) > 1:
            warnings.append(f"{quoted(name)} has no period in its name, so it counts in period {periods[0]}.")
        for period, header in found.items():
            at = 0 if period is None else periods.index(period)
            values[:, at, index] = amounts(frame, header, "outcomes")
    if columns.alive:
        name, found = _series(frame, columns.alive, "alive")
        if None in found and len(periods) > 1:
            raise InputError(
                f"One column {quoted(name)} cannot say when people died. Give one a period, numbered "
                "like the outcomes.",
                "alive",
            )
        for period, header in found.items():
            status, when_seen = flags(frame, header, "alive"), periods[0] if period is None else period
            # Between two periods, a death shows in the later one and life in the earlier.
            for value, at in (
                (0, bisect_left(periods, when_seen)),
                (1, bisect_right(periods, when_seen) - 1),
            ):
                if 0 <= at < len(periods):
                    values[:, at, -1] = np.fmin(values[:, at, -1], np.where(status == value, value, np.nan))
    names = tuple(name for name, _ in series)
    when = np.zeros(len(frame), dtype=np.intp)
    return when, np.array(periods, dtype=float), tuple(map(str, periods)), names, values, warnings


def _series(frame: pd.DataFrame, name: str, field: str) -> tuple[str, dict[int | None, str]]:
    """Returns the one column that a name means, or else the numbered columns of which it is the stem."""
    try:
        header = tables.column(frame, name, field)
    except InputError:
        pattern = re.compile(re.escape(name) + r"[\s_.-]*([0-9]{1,9})", re.IGNORECASE)
        matches = [(int(m[1]), h) for h in frame.columns if name and (m := pattern.fullmatch(str(h)))]
        if not matches:
            raise
        if len(dict(matches)) < len(matches):
            message = f"Two columns that start with {quoted(name)} have the same period. Rename one."
            raise InputError(message, field) from None
        return name.lower(), dict(matches)
    return str(header), {None: header}


def _check_size(people: int, periods: int, outcomes: int) -> None:
    if periods > MAX_PERIODS or people * periods * outcomes > MAX_GRID:
        raise InputError(
            f"{people:,} people by {periods:,} periods by {counted(outcomes, 'outcome')} is too many: the "
            f"limits are {MAX_PERIODS:,} periods and {MAX_GRID:,} cells. Check the person and period "
            "columns, or use longer periods.",
            "period",
        )
