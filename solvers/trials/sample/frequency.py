"""Checks whether a trial's periods look as long as its design says they are."""

import re

import pandas as pd

from solvers import tables
from solvers.text import quoted
from solvers.trials.options import Columns, Design
from solvers.trials.sample.layout import Grid

_NOUNS = {1: "years", 4: "quarters", 12: "months", 52: "weeks"}
_NAMED = {
    4: r"quarter|qtr|trimest|(^|[ _.])q$",
    12: r"month|mth|(^|[ _.])(m|mo|mon)$",
    52: r"week|(^|[ _.])wk$",
    1: r"year|(^|[ _.])(yr|age)$",
}


def cautions(frame: pd.DataFrame, columns: Columns, design: Design, grid: Grid) -> list[str]:
    """Returns a warning if the dates or the headers point to another number of periods in a year."""
    seen, sign = _apparent(frame, columns, grid) if len(grid.periods) > 1 else (None, "")
    if seen in (None, design.periods_per_year):
        return []
    harm = (
        f"The discount rate is applied in full to each, and the rate of return is for one of those {_NOUNS[seen]}."
        if design.periods_per_year == 1
        else "Discounting and the rate of return are wrong if so."
    )
    return [
        f"The periods look like {_NOUNS[seen]} (see {quoted(sign)}), but “Periods in a year” is "
        f"{design.periods_per_year}. {harm} For yearly rates, set it to {seen}."
    ]


def _apparent(frame: pd.DataFrame, columns: Columns, grid: Grid) -> tuple[int | None, str]:
    """Returns the periods in a year that the table suggests, and the name that suggests it."""
    if columns.period and (dated := tables.periods(frame, columns.period, "period").per_year) > 1:
        return dated, columns.period
    for name in [columns.period] if columns.period else grid.names:
        for per_year, pattern in _NAMED.items():
            if re.search(pattern, name, re.IGNORECASE):
                return per_year, name
        if not columns.period and name.lower().endswith("q"):  # as in earnq1, earnq2
            return 4, name
    return None, ""
