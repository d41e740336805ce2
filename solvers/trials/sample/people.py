"""Identifies the person in each row.

With no column to say, each row is a person, unless the table shows otherwise.
"""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers import tables
from solvers.errors import InputError
from solvers.text import quoted
from solvers.trials.options import Columns

_PERSON = re.compile(
    r"(person|participant|subject|respondent|individual|child|p)?[\W_]*(id|no|number)?", re.I
)
_MOST_COLUMNS = 60


def people_of(frame: pd.DataFrame, columns: Columns) -> tuple[NDArray[np.str_], list[str]]:
    """Returns each row's person, and a warning if people seem to have several rows."""
    if columns.id:
        return tables.unit_labels(frame, columns.id, "id"), []
    rows = np.arange(1, len(frame) + 1).astype(str)
    if not (found := _person_and_period(frame, columns)):
        return rows, []
    person, period = found
    problem = f"Each {quoted(person)} has several rows" + (
        f", one for each {quoted(period)}" if period else ""
    )
    if _PERSON.fullmatch(person):
        raise InputError(f"{problem}. Name the person and period columns, with --id and --period.", "id")
    return rows, [
        f"{problem}, but every row is counted as a person. If they are one person's, name --id and --period; "
        "if they were assigned together, name --household."
    ]


def _person_and_period(frame: pd.DataFrame, columns: Columns) -> tuple[str, str] | None:
    """Returns a column that seems to name people, and one that tells a person's rows apart, or None.

    A person's value repeats, and within one arm only.
    """
    arm = tables.column(frame, columns.treatment, "treatment")
    home = tables.column(frame, columns.household, "household") if columns.household else None
    sizes = {name: frame[name].nunique() for name in frame.columns[:_MOST_COLUMNS] if name not in (arm, home)}
    repeating = [name for name, size in sizes.items() if 1 < size <= 0.75 * frame[name].count()]
    for person in sorted(repeating, key=lambda name: not _PERSON.fullmatch(str(name))):
        if sizes[person] < 4 or (frame.groupby(person)[arm].nunique() > 1).any():
            continue
        for period in sorted(repeating, key=sizes.__getitem__):
            full = sizes[person] * sizes[period] <= 3 * len(frame)
            if period != person and full and not frame.duplicated([person, period]).any():
                return str(person), str(period)
        if _PERSON.fullmatch(str(person)):
            return str(person), ""
    return None
