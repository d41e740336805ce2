"""Where a table's rows and columns stood in the sheet, so that a message can point at them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solvers.results import Mask
from solvers.tables.spans import letters
from solvers.text import listed, listing, quoted


@dataclass
class Origin:
    """The sheet's row and column behind each of a table's.

    Positions count from 0 here, and from 1 in messages. A column that the reader made has none.
    """

    rows: NDArray[np.intp] = field(default_factory=lambda: np.empty(0, np.intp))
    columns: dict[str, int] = field(default_factory=dict)
    blank: NDArray[np.intp] = field(default_factory=lambda: np.empty(0, np.intp))  # the sheet's empty rows

    def row(self, row: int) -> int:
        return int(self.rows[row]) + 1

    def cell(self, name: str, row: int) -> str:
        column = f"column {letters(self.columns[name] + 1)}" if name in self.columns else quoted(name)
        return f"row {self.row(row):,}, {column}"

    def named(self, names: Sequence[str]) -> str:
        """Returns the first few headings, with their columns' letters."""
        found = self._letters(names)
        return listed(names, 3) + f" (column{'s' * (len(found) > 1)} {listing(found, 3)})" * bool(found)

    def leaving_out(self, names: Sequence[str]) -> dict[str, dict[str, str]]:
        """Returns the remedy that leaves these columns out."""
        found = self._letters(names)
        return {f"Leave out {listed(names, 2)}": {"skip_columns": ",".join(found)}} if found else {}

    def after_blank(self) -> Mask:
        """Returns the table's rows that have an empty row of the sheet just above them."""
        return np.isin(self.rows - 1, self.blank)

    def _letters(self, names: Sequence[str]) -> list[str]:
        return [letters(self.columns[name] + 1) for name in names if name in self.columns]
