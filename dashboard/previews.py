"""A user's table in words: what was made of the file, and its first rows."""

import math
from typing import Any

from dashboard.content import Origin, Table
from solvers.tables import Dataset

_ROWS, _COLUMNS = 8, 40


def report(data: Dataset) -> list[Table]:
    """Returns a table of what was detected and dropped in reading a file, or no table if nothing was."""
    # A join's count is in both, so that the command line shows it.
    dropped = [line for line in data.dropped if not any(s.startswith(line[:-1]) for s in data.detected)]
    rows = [*(("Detected", line) for line in data.detected), *(("Dropped", line) for line in dropped)]
    return (
        [Table(["Step", "Detail"], rows, f"How {data.name} was read", origin=None, words=(1,))]
        if rows
        else []
    )


def preview(data: Dataset, origin: Origin | None = None) -> Table:
    """Returns the first rows and columns of a user's table, as text."""
    head = data.frame.iloc[:_ROWS, :_COLUMNS]
    rows = [list(map(_cell, row)) for row in head.itertuples(index=False)]
    title = f"The first {len(rows)} of {data.rows:,} rows"
    if head.shape[1] < len(data.columns):
        title += f", and {head.shape[1]} of {len(data.columns):,} columns"
    shown = origin if origin == "Simulated example" else None
    return Table(list(head.columns), rows, title, origin=shown, verbatim=True)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else f"{value:.10g}"
    return str(value)[:60]
