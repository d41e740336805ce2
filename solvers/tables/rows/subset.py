"""Selects rows from a table that is already clean."""

import hashlib
from dataclasses import replace

from solvers.tables.dataset import Dataset, Notes, Reading
from solvers.tables.rows.select import select


def subset(data: Dataset, reading: Reading) -> Dataset:
    """Returns the rows that `reading.where` and `reading.without` choose."""
    notes = Notes()
    rows = select(data.frame, reading, notes).rows
    return replace(
        data,
        frame=data.frame[rows].reset_index(drop=True),
        digest=hashlib.sha256(repr((data.digest, reading.where, reading.without)).encode()).hexdigest(),
        dropped=(*data.dropped, *notes.dropped),
    )
