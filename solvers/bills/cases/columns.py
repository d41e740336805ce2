"""Finds the columns of stays and counts. One is taken unasked only if no other reading is possible."""

import re
from typing import Literal

import pandas as pd

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.tables import column
from solvers.tables.amounts import fits
from solvers.tables.units import unit_of, words
from solvers.text import listed, quoted

LONGEST = 1200.0  # months
NO_COLUMN = "none"

_STAY = {"stay", "stays", "sentence", "sentences", "term", "served", "los", "length", "duration"}
_FILLERS = {"of", "in", "time", "prison", "band", "range"}
_COUNT = re.compile(
    r"((number|no|num|n|count|total) (of )?)?(cases|admissions|people|persons|offenders|defendants|prisoners|inmates)|"
    r"(number|no|num|n|count) (of )?sentences|(case )?count|n|freq|frequency|number|total|weight"
)
_MAY_COUNT = {"count", "counts", "weight", "weights", "wt", "wgt", "freq", "frequency", "cases", "admissions"}
_NO_COUNT = {"%", "percent", "percentage", "pct", "share", "proportion", "cumulative"}


class CaseColumns(Parameters):
    """The options for reading a table of cases: its columns, their unit, and the years that it covers."""

    stay_column: str = parameter(
        "", "Column of stays", help="Each row's stay or sentence, or a band such as “1 to 2 years”."
    )
    stay_unit: Literal["auto", "days", "weeks", "months", "years"] = parameter(
        "auto",
        "Unit of stays",
        help="For cells that name no unit. With auto, the column's name must give it.",
    )
    stay_high_column: str = parameter(
        "", "Column of upper ends", help="For bands in two columns; the column of stays has the lower ends."
    )
    count_column: str = parameter(
        "", "Column of counts", help=f"The cases in each row, or “{NO_COLUMN}” if each row is one case."
    )
    share_served: float | None = parameter(
        None,
        "Share of the sentence served",
        unit="share",
        low=0.01,
        high=1,
        help="Every stay in the file is multiplied by this. Left empty, stays are served in full.",
        empty="same",
    )
    years_covered: float | None = parameter(
        None,
        "Time that the file covers",
        unit="years",
        low=0.01,
        high=100,
        help="Its cases are divided by this. Left empty, it covers one year.",
        empty="auto",
    )
    top_band_months: float | None = parameter(
        None,
        "Average of the open top band",
        unit="months",
        low=0,
        high=LONGEST,
        help="Needed for a band such as “20+ years”. The share served then applies to it.",
    )
    longest_months: float | None = parameter(
        None,
        "Longest time served",
        unit="months",
        low=1,
        high=LONGEST,
        help="A life sentence counts as this, and so does any stay that is longer after the share served.",
    )


def stay_column(frame: pd.DataFrame, named: str) -> str:
    """Returns the column that was named; or else the only one, or the only one whose name has to do with stays."""
    if named:
        return column(frame, named, "stay_column")
    headers = list(frame.columns)
    if len(headers) == 1:
        return headers[0]
    rivals = [h for h in headers if (_STAY & {*words(h)} or unit_of(h).length) and "date" not in words(h)]
    if len(rivals) == 1:
        unit = unit_of(rivals[0])
        plain = not (unit.rate or unit.per or unit.currencies or unit.scale)
        # “Years” alone may be an age.
        if plain and {*unit.rest} <= _STAY | _FILLERS and (unit.rest or unit.length != "years"):
            return rivals[0]
    raise InputError(
        f"Which column holds the stays? Name it with --stay-column. The columns are {listed(headers, 12)}.",
        "stay_column",
    )


def _is_count(header: str) -> bool:
    unit = unit_of(header)
    return bool(_COUNT.fullmatch(" ".join(unit.rest))) and fits(unit, "yearly") and not unit.length


def count_column(frame: pd.DataFrame, named: str, stays: list[str], banded: bool) -> tuple[str, list[str]]:
    """Returns the column of counts, or "" if each row is one case, and any warnings about that choice."""
    if named.lower() == NO_COLUMN:
        return "", []
    if named:
        found = column(frame, named, "count_column")
        if found in stays or _NO_COUNT & {*words(found)}:
            holds = "stays" if found in stays else "shares or running totals"
            raise InputError(
                f"Column {quoted(found)} holds {holds}. --count-column needs the number of cases in each row.",
                "count_column",
            )
        return found, []
    others = [header for header in frame.columns if header not in stays]
    likely = [header for header in others if _is_count(header)]
    numeric = [header for header in others if frame[header].dtype.kind in "if" and frame[header].count()]
    summary = banded and not frame.duplicated(stays).any()
    # In a list of sentences, “count” may be the count of the indictment and “number” the case's.
    if summary and len(likely) == 1 and all(_NO_COUNT & {*words(h)} for h in numeric if h not in likely):
        return likely[0], []
    how = f"Name the column of counts with --count-column, or give --count-column {NO_COLUMN} if each row is one case."
    if likely or summary:
        seen = f"The table has {listed(likely)}" if likely else "Each band comes once"
        raise InputError(f"{seen}: how many cases is each row? {how}", "count_column")
    # Few rows beside a column of numbers may be a table of frequencies under a name that is not known here.
    tabulated = banded or (len(others) == 1 and len(frame) <= 500 and not frame.duplicated(stays).any())
    possible = [
        header
        for header in numeric
        if _MAY_COUNT & {*words(header)} or (tabulated and not {"id", "case", "year"} & {*words(header)})
    ]
    return "", [f"Each row was counted as one case. Does {listed(possible[:1])} hold counts? {how}"] * bool(
        possible
    )
