"""Users' tables, read as people really save them, with an account of what was detected and dropped."""

from solvers.tables.columns import Periods, column, labels, numbers, periods
from solvers.tables.dataset import (
    MARKS,
    MAX_BYTES,
    MAX_CELLS,
    MAX_UNPACKED_BYTES,
    Ambiguous,
    Dataset,
    Reading,
    Remedy,
)
from solvers.tables.merge import join
from solvers.tables.naming import rejoined, unit_columns, unit_labels
from solvers.tables.reader import read, read_sheet
from solvers.tables.rows.select import flag
from solvers.tables.rows.subset import subset
from solvers.tables.sheet import Sheet
