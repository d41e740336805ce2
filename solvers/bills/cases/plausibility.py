"""Questions about a table of cases that can be read, but perhaps not as its owner meant."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from solvers.bills.cases.columns import CaseColumns
from solvers.bills.cases.rows import Stays
from solvers.results import Array, Mask
from solvers.tables.rows.select import label
from solvers.tables.units import MONTHS_IN, length_named, unit_of, words
from solvers.text import listed, listing, months, quoted, rough_percent

_CODE = re.compile(r"9{2,}[6-9](\.9+[6-9]?)?|8{3,}|99")
_USUAL_MEAN = (1, 180)  # months
_TYPICAL = 24  # months
_WHEN = {"year", "fy", "date", "sentenced", "admitted"}
_OF_THE_CASE = {"fiscal", "calendar", "of", "sentence", "sentencing", "admission", "admit", "disposition"}


def of_stays(stays: Stays, cases: Array, mean: float, columns: CaseColumns) -> Iterator[str]:
    """Yields a question for each sign that the stays were misread, such as a wrong unit or a code like 999.

    `cases` has the number for each entry of `stays`, and `mean` is in months served.
    """
    name, shares = quoted(stays.header), cases / cases.sum()
    if stays.unit and length_named(stays.header) not in ("", stays.unit):
        yield f"Column {name} was read as {stays.unit}, against its name. Is --stay-unit right?"
    elif stays.written and length_named(stays.header) not in ("", *stays.written):
        yield (
            f"Column {name} has cells in {listing(sorted(stays.written))}, against its name. Each cell that names "
            "a unit was read in it. Is that right?"
        )
    elif not _USUAL_MEAN[0] <= mean <= _USUAL_MEAN[1]:
        asked = f"Is column {name} in {stays.unit}?" if stays.unit else f"Does column {name} hold the stays?"
        if stays.unit and (likely := _likely_unit(mean / MONTHS_IN[stays.unit])) != stays.unit:
            asked += f" If it is in {likely}, give --stay-unit {likely}."
        yield f"The average stay comes to {months(mean)}, which is unusual for prison. {asked}"
    if (codes := _codes(stays, shares)).any():
        yield (
            f"{stays.quote_cells(codes)}, counted as a real stay. Is that a code for life or for unknown? If so, "
            f"write “life” in its place, or leave it out with {stays.leave_out(codes)}."
        )
    if (none := (stays.high == 0) & (cases > 0)).any():
        yield (
            f"{rough_percent(shares[none].sum())} of the cases have a stay of 0, which a minimum would raise. Are "
            f"they held at all? If not, leave them out with {stays.leave_out(none)}."
        )
    years = np.round(stays.low / (365 * MONTHS_IN["days"]), 9)
    if shares[(stays.low == stays.high) & np.isin(years, np.arange(1, 100))].sum() >= 0.02:
        yield (
            "Some stays are years of 365 days. Such a year is 11.99 months, so a provision on stays under 12 months "
            "covers it. If it should not, put the limit just below, as in 11.9."
        )
    said = {*words(stays.header)}
    if columns.share_served is None and said & {"sentence", "sentences", "term"} and "served" not in said:
        yield f"Column {name} was counted as served in full. If it holds sentences passed, give --share-served."


def of_table(frame: pd.DataFrame, header: str, columns: CaseColumns) -> Iterator[str]:
    """Yields a question if other columns suggest that a term is split among several, or the file is not one year's."""
    stem = {*unit_of(header).rest}
    others = [name for name in frame.columns if name != header]
    parts = [name for name in others if length_named(name) and {*unit_of(name).rest} == stem]
    if parts and length_named(header):
        yield (
            f"Only {quoted(header)} was read, and not {listed(parts)}. If each holds a part of the term, "
            "add them up in one column."
        )
    for name in others if columns.years_covered is None else ():
        said = {*words(name)}
        if said & _WHEN and said <= _WHEN | _OF_THE_CASE and (ends := _not_a_year(frame[name])):
            yield (
                f"The file was counted as one year's cases, but {quoted(name)} runs from {ends[0]} to {ends[1]}. "
                "Does it cover one year? If not, give --years-covered, or choose a year with --where."
            )
            return


def _likely_unit(mean: float) -> str:
    """Returns the unit in which this average is nearest to a usual stay."""
    return min(
        ("days", "months", "years"),
        key=lambda unit: abs(np.log(max(mean, 1e-9) * MONTHS_IN[unit] / _TYPICAL)),
    )


def _codes(stays: Stays, shares: Array) -> Mask:
    """Marks the entries that look like codes: those such as 999 that are the longest, or unusually common."""
    terms = (stays.low == stays.high) & np.isfinite(stays.low) & (shares > 0)
    like = np.zeros(len(terms), bool)
    for at in np.flatnonzero(terms & (stays.low > 888 * MONTHS_IN["days"] - 1)).tolist():
        like[at] = bool(_CODE.fullmatch(label(stays.cells[at])))
    ordinary = terms & ~like
    for at in np.flatnonzero(like).tolist():
        near = ordinary & (np.abs(stays.low / stays.low[at] - 1) < 0.05)
        longest = not (stays.low[ordinary] > stays.low[at]).any()
        like[at] = longest or shares[at] > max(0.01, 5 * shares[near].max(initial=0))
    return like


def _not_a_year(cells: pd.Series) -> tuple[str, str] | None:
    """Returns the first and last of a column's years or dates, if they span much more or less than a year."""
    distinct = cells.dropna().drop_duplicates()
    texts = [label(cell) for cell in distinct.iloc[:20_000].tolist()]
    if len(texts) < 2:
        return None
    if all(re.fullmatch(r"(FY ?)?(19|20)\d\d", text) for text in texts):
        return min(texts), max(texts)
    dates = pd.to_datetime(pd.Series(texts), format="ISO8601", errors="coerce", utc=True)
    if dates.isna().any():
        dates = pd.to_datetime(pd.Series(texts), format="%m/%d/%Y", errors="coerce")
    if dates.isna().any():
        return None
    days = (dates.max() - dates.min()).days
    # A few cases may fall close together by chance.
    odd = days > 380 or (days < 290 and len(cells) >= 50)
    return (texts[dates.argmin()], texts[dates.argmax()]) if odd else None
