"""Joins a second table to a first on unit and period, and says what did not match."""

import hashlib

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.tables.dataset import Dataset, check_copies, check_size
from solvers.tables.merge.counterparts import check_guess, counterparts
from solvers.tables.merge.sides import Columns, Keys, Side, bare, named
from solvers.text import counted, listed, quoted

_FREQUENCY = {1: "yearly", 4: "quarterly", 12: "monthly"}


def join(
    left: Dataset, right: Dataset, *, left_keys: Keys | None = None, right_keys: Keys | None = None
) -> Dataset:
    r"""Joins the columns of a second table to a first, on unit and period.

    US states match by name or postal code. If only one table's keys are given, the same columns are looked
    for in the other, by name and then by values.

    Parameters
    ----------
    left : Dataset
        The first table. All its rows are kept, in order.
    right : Dataset
        The table whose columns are added. It may have only one row for each key that matches.
    left_keys : str or tuple, optional
        The key columns of `left`, as (unit, period). The unit may be a tuple of columns, and the period may
        be None or left out. By default, they are those that the reader guessed.
    right_keys : str or tuple, optional
        The key columns of `right`, in the same form.

    Returns
    -------
    Dataset
        The joined table. The new columns are empty where a row found no match, and `dropped` names such rows.

    Raises
    ------
    InputError
        If no rows match, the keys cannot be found, `right` repeats a key, or the periods differ in length.

    Examples
    --------
    >>> from beccaria.tables import join, read
    >>> crime = read(b"state,year,crime\nOhio,2020,12\nIowa,2020,5\n")
    >>> police = read(b"state,year,police\nIA,2020,3\nOH,2020,7\n")
    >>> join(crime, police).frame["police"].tolist()
    [7, 3]
    """
    cautions: list[str] = []
    own, other = _columns(left, right, left_keys, right_keys, cautions)
    first = Side.of(left, own if other.period else Columns(own.units, None), "left_keys")
    second = Side.of(right, other, "right_keys")
    if first.time.per_year != second.time.per_year:
        raise InputError(
            f"{first.title} is {_FREQUENCY[first.time.per_year]} but {second.title} is "
            f"{_FREQUENCY[second.time.per_year]}. Convert one, so that both have the same periods.",
            "right_keys",
        )
    # Elsewhere GA may be Gabon, and Georgia a country.
    states = [a and b for a, b in zip(first.states, second.states, strict=True)]
    ours, theirs = first.keys(states), second.keys(states)
    wanted = second.placed & theirs.isin(ours[first.placed])
    if not wanted.any():
        raise InputError(
            f"No rows match: {first.summary}, but {second.summary}. Check the unit and period columns.",
            "right_keys",
        )
    if repeats := second.repeats(theirs, wanted):
        advice = " and period" if other.period else ", or name the period column of both tables"
        raise InputError(f"{repeats} Keep one row for each unit{advice}.", "right_keys")
    extra = right.frame.drop(columns=other.names)
    if extra.columns.empty:
        raise InputError(f"{second.title} has no columns to add besides its unit and period.", "right_keys")
    check_size(left.rows, len(left.columns) + len(extra.columns))

    rows = theirs[wanted].get_indexer(ours)
    matched = rows >= 0
    check_copies(extra[wanted], np.bincount(rows[matched], minlength=wanted.sum()))
    added = extra[wanted].reset_index(drop=True).reindex(rows).reset_index(drop=True)
    if not (left_keys or right_keys):
        check_guess(left, right, own, added)
    names = _distinct_names(left.columns, list(extra.columns))
    on = " and ".join(
        quoted(a) if bare(a) == bare(b) else f"{quoted(a)} = {quoted(b)}"
        for a, b in zip(first.columns.names, other.names, strict=True)
    )
    count = f"Joined {second.title} on {on}: {matched.sum():,} of {counted(left.rows, 'row')} matched"
    detected = [f"{count}, adding {listed(list(names.values()))}."]
    literal = [False] * len(states)
    if any(states) and not first.keys(literal)[matched].isin(second.keys(literal)).all():
        detected.append("US states were matched by name or postal code.")
    detected += [
        f"Both tables have a column {quoted(old)}; the one from {second.title} is now {quoted(new)}."
        for old, new in names.items()
        if old != new
    ]
    lost = first.unmatched(
        ~matched, ours, theirs, f"no match in {second.title}, so the new columns are empty"
    )
    dropped = (
        f"{lost} {count}.".lstrip(),
        second.unmatched(~wanted, theirs, ours, f"no match in {first.title}, and so no place in the result"),
    )
    # Without a period, many rows may rightly share one unit.
    cautions.append(first.repeats(ours, first.placed) if other.period else "")
    recipe = (left.digest, *own.names, right.digest, *other.names)
    return Dataset(
        frame=pd.concat([left.frame.reset_index(drop=True), added.rename(columns=names)], axis=1),
        name=f"{left.name} + {right.name}",
        digest=hashlib.sha256(repr(recipe).encode()).hexdigest(),
        detected=(*left.detected, *_from(right, right.detected), *detected),
        dropped=tuple(filter(None, (*left.dropped, *_from(right, right.dropped), *dropped))),
        warnings=tuple(filter(None, (*left.warnings, *_from(right, right.warnings), *cautions))),
        # The second table's would set the options of the first.
        remedies=left.remedies,
        sheets=left.sheets,
        unit=own.units[-1],
        within=own.units[:-1],
        period=own.period or (None if left.period in own.units else left.period),
    )


def _columns(
    left: Dataset, right: Dataset, left_keys: Keys | None, right_keys: Keys | None, cautions: list[str]
) -> tuple[Columns, Columns]:
    if not right_keys:
        own = named(left, left_keys, "left_keys")
        return own, counterparts(left, own, right, "right_keys", cautions)
    other = named(right, right_keys, "right_keys")
    if not left_keys:
        own = counterparts(right, other, left, "left_keys", cautions)
        return own, other if own.period else Columns(other.units, None)
    own = named(left, left_keys, "left_keys")
    if len(own.units) != len(other.units):
        raise InputError("Name the same number of columns for the unit in both tables.", "right_keys")
    return own, other if own.period else Columns(other.units, None)


def _distinct_names(existing: tuple[str, ...], new: list[str]) -> dict[str, str]:
    """Returns a name for each new column that clashes with no existing one.

    Columns are looked up without case or spacing, so names that differ only in those clash too.
    """

    clashing = set(map(bare, existing))
    taken, names = clashing | set(map(bare, new)), {}
    for name in new:
        names[name], number = name, 2
        while bare(name) in clashing and bare(names[name]) in taken:
            names[name], number = f"{name}_{number}", number + 1
        taken.add(bare(names[name]))
    return names


def _from(table: Dataset, sentences: tuple[str, ...]) -> list[str]:
    return [f"{quoted(table.name)}: {sentence}" for sentence in sentences]
