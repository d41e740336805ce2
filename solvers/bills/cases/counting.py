"""The tally of a table of cases: how many there are a year, and how long they stay."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.bills.cases import plausibility, points
from solvers.bills.cases.columns import LONGEST, NO_COLUMN, CaseColumns, count_column, stay_column
from solvers.bills.cases.rows import Stays, between, read_stays
from solvers.errors import InputError
from solvers.results import Array, Mask, Result, frame_of
from solvers.tables import Dataset, column
from solvers.tables.amounts import amounts
from solvers.tables.units import unit_of
from solvers.text import counted, exact, listing, months, quoted, rough_percent

if TYPE_CHECKING:
    import pandas as pd

_AUTOMATIC = CaseColumns()
_MOST_CASES = 1e8
_TOUCHING = 0.04  # months: bands that end at 366 days and start at one year do not overlap


@dataclass(frozen=True, kw_only=True, eq=False)
class Tally(Result):
    """A table of cases, reduced to how many there are a year and how long they stay. No row of the table is kept.

    Attributes
    ----------
    cases : float
        Cases a year, for a provision's field of this name.
    stays : tuple of tuple
        Up to 120 pairs of months served and the table's cases that serve them, for a provision's field of
        this name.
    mean : float
        The mean time served, in months.
    exact : bool
        Whether every stay is as the table has it, with none binned or spread over a band.
    rows_used, rows_left_out : int
        The rows counted, and those left out as blanks or totals, among the rows that reading the file kept.
    columns : CaseColumns
        The options, with the columns and the unit that were used.
    warnings : tuple of str
        What to check before quoting the result.
    """

    cases: float
    stays: tuple[tuple[float, float], ...]
    mean: float
    exact: bool
    rows_used: int
    rows_left_out: int
    columns: CaseColumns
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the table's `cases` that serve each number of `months`."""
        return frame_of(({"months": stay, "cases": cases} for stay, cases in self.stays), "months")


def tally(data: Dataset, columns: CaseColumns = _AUTOMATIC) -> Tally:
    """Returns the cases a year and their stays, from a table of your own cases.

    Parameters
    ----------
    data : Dataset
        A table from `beccaria.tables.read`, with a row for each sentence, or for each band of stays with its
        count.
    columns : CaseColumns, default CaseColumns()
        Which columns hold the stays and counts, their unit, the share served and the years covered. By
        default a column is taken only if no other reading is possible, and the table is one year's cases.

    Returns
    -------
    Tally
        Its `cases` and `stays` go into a provision.

    Raises
    ------
    InputError
        If a column or unit is in doubt, or a cell is no stay. The error's `field` is the option to set.

    Examples
    --------
    >>> from beccaria.bills import tally
    >>> from beccaria.tables import read
    >>> result = tally(read(b"months served\\n6\\n6\\n24\\n36\\n", "cases.csv"))
    >>> result.cases, result.mean, result.stays
    (4.0, 18.0, ((6.0, 2.0), (24.0, 1.0), (36.0, 1.0)))
    """
    frame = data.frame
    headers = [stay_column(frame, columns.stay_column)]
    if signs := data.signs.get(headers[0]):
        raise InputError(
            f"The cells of {quoted(headers[0])} have {listing(signs)}, so they are no stays. Choose another column "
            "with --stay-column.",
            "stay_column",
        )
    stays = read_stays(frame, headers[0], columns.stay_unit)
    if columns.stay_high_column:
        headers.append(column(frame, columns.stay_high_column, "stay_high_column"))
        unit = stays.unit if columns.stay_unit == "auto" and stays.unit else columns.stay_unit
        stays = between(stays, read_stays(frame, headers[1], unit, "stay_high_column"))
    banded = bool((stays.low < stays.high).any())
    counter, warnings = count_column(frame, columns.count_column, headers, banded)
    counts = _counts(data, counter, columns, warnings) if counter else np.ones(len(frame))
    used = ~np.isnan(stays.low)[stays.codes] & ~np.isnan(counts)
    cases = np.bincount(stays.codes[used], counts[used], len(stays.cells)).astype(float)
    if not 0 < cases.sum() <= _MOST_CASES:
        problem = "More than 100 million cases have" if cases.any() else "No case has"
        raise InputError(
            f"{problem} a stay in column {quoted(stays.header)}. Check the columns.",
            "count_column" if used.any() else "stay_column",
        )
    warnings += _left_out(stays, counts, used, counter)
    if banded and counter:
        warnings += _overlaps(stays, cases)
    served, weights, is_term = _served(stays, cases, columns, warnings)
    found, whole = points.reduce_to_points(served, weights, is_term)
    mean = float(np.average(served, weights=weights))
    warnings += [
        *plausibility.of_stays(stays, cases, mean, columns),
        *plausibility.of_table(frame, stays.header, columns),
    ]
    return Tally(
        cases=float(f"{cases.sum() / (columns.years_covered or 1):.9g}"),
        stays=found,
        mean=mean,
        exact=whole,
        rows_used=int(used.sum()),
        rows_left_out=int((~used).sum()),
        columns=columns.replace(
            stay_column=stays.header, stay_unit=stays.unit or "auto", count_column=counter or NO_COLUMN
        ),
        warnings=tuple(warnings),
    )


def _counts(data: Dataset, header: str, columns: CaseColumns, warnings: list[str]) -> Array:
    read = amounts(data, header, "yearly", "count_column")
    counts = read.checked("count_column")
    warnings += [*read.conversions, *read.questions]
    if (per := unit_of(header).per) and columns.years_covered not in (None, 1):
        warnings.append(
            f"Column {quoted(header)} is by the {per}, and was also divided by --years-covered. Is that right?"
        )
    if (counts < 0).any():
        code = exact(np.nanmin(counts))
        raise InputError(
            f"Column {quoted(header)} has {code}, but no count is negative. If that is a code, name it with --missing.",
            "count_column",
        )
    return counts


def _left_out(stays: Stays, counts: Array, used: Mask, counter: str) -> list[str]:
    """Returns a sentence for each kind of row that was not used."""
    totals, kept = stays.total[stays.codes], counts[used].sum()
    blank = np.isnan(stays.low)[stays.codes] & ~totals
    uncounted = ~used & ~blank & ~totals
    lines = []
    if totals.any():
        stated, rest = np.nan_to_num(counts[totals]).max(), np.nansum(counts[~totals])
        differs = counter and stated and not np.isclose(stated, rest, rtol=1e-3)
        lines.append(
            f"{stays.quote_cells(stays.total)}, left out as a total."
            + f" It says {exact(stated)}, but the other rows come to {exact(rest)}. Is a row missing?"
            * bool(differs)
        )
    if blank.any():
        lost = np.nansum(counts[blank])
        lines.append(
            f"Left out {counted(int(blank.sum()), 'row')} with no stay in {quoted(stays.header)}: "
            f"{rough_percent(lost / (lost + kept))} of the cases. Are they life sentences, or cases that the bill "
            "covers? If so, fill them in."
            if not (counter and np.isclose(lost, kept))
            else f"Left out {counted(int(blank.sum()), 'row')} with no stay, whose count is the total of the rest."
        )
    if uncounted.any():
        lines.append(f"Left out {counted(int(uncounted.sum()), 'row')} with no count in {quoted(counter)}.")
    return lines


def _overlaps(stays: Stays, cases: Array) -> list[str]:
    """Returns a warning if two bands of stays overlap.

    In a table with one row for each band it raises InputError instead, since cases would be counted twice.
    """
    bands = np.flatnonzero((stays.low < stays.high) & (cases > 0))
    bands = bands[np.lexsort((stays.high[bands], stays.low[bands]))]
    low, high = stays.low[bands], stays.high[bands]
    clash = (low[1:] < high[:-1] - _TOUCHING) & ((low[1:] != low[:-1]) | (high[1:] != high[:-1]))
    if not clash.any():
        return []
    one, other = (
        f"{exact(round(low[at], 1))} to {months(high[at])}"
        if np.isfinite(high[at])
        else f"{months(low[at])} or more"
        for at in (clash.argmax(), clash.argmax() + 1)
    )
    message = (
        f"Two bands in {quoted(stays.header)} overlap: {one}, and {other}. Is one a subtotal, or in another unit? "
        "Write the unit in its cell, or leave it out with --without."
    )
    if len(stays.codes) == len(stays.cells):
        raise InputError(message, "stay_column")
    return [message]


def _served(
    stays: Stays, cases: Array, columns: CaseColumns, warnings: list[str]
) -> tuple[Array, Array, Mask]:
    """Returns the months served, their weights, and which are terms and not steps of a band."""
    share, longest, present = columns.share_served or 1, columns.longest_months, cases > 0
    low, high = share * stays.low, share * _closed(stays, present, columns.top_band_months)
    if longest is None:
        _refuse_endless(stays, present & np.isinf(low), present & (high > LONGEST))
        longest = LONGEST
    terms, bands = present & (low == high), present & (low < high)
    steps, mass = points.split_bands(low[bands], high[bands], cases[bands], longest)
    served, weights = np.append(low[terms], steps), np.append(cases[terms], mass)
    if cut := weights[served > longest].sum():
        warnings.append(
            f"{rough_percent(cut / cases.sum())} of the cases are for life or longer than {months(longest)}, "
            "and were counted as that."
        )
    return np.minimum(served, longest), weights, np.arange(len(served)) < terms.sum()


def _closed(stays: Stays, present: Mask, average: float | None) -> Array:
    """Returns the upper ends, with that of an open band set so that its cases have this average."""
    unending = present & np.isinf(stays.high) & np.isfinite(stays.low)
    if not unending.any():
        return stays.high
    start = stays.low[unending].max()
    if average is None or average < start:
        raise InputError(
            f"{stays.quote_cells(unending)}: a band with no upper end. What is its average? "
            f"Give --top-band-months, of {months(start)} or more.",
            "top_band_months",
        )
    return np.where(unending, 2 * average - stays.low, stays.high)


def _refuse_endless(stays: Stays, life: Mask, overlong: Mask) -> None:
    if life.any():
        raise InputError(
            f"{stays.quote_cells(life)}. How long is that served? Give --longest-months, as in "
            f"--longest-months '40 years', or leave it out with {stays.leave_out(life)}.",
            "longest_months",
        )
    if overlong.any():
        unit = f"Is the column in {stays.unit}? If not, give --stay-unit. " * (
            stays.unit in ("months", "years")
        )
        raise InputError(
            f"{stays.quote_cells(overlong)}, which is over 100 years. {unit}If that is a code, leave it out with "
            f"{stays.leave_out(overlong)}. If it is real, give the longest time served with --longest-months.",
            "stay_unit" if unit and overlong[stays.codes].mean() > 0.02 else "stay_column",
        )
