"""The model's signatures in real data (section 4 of the appendix).

If people learn the risk of capture from recent experience, crime is positively autocorrelated, and falls
after policing rises. Each figure is Pearson's correlation, within one unit, over the pairs of periods that
lie exactly the lag apart. Shared trends give the same signs, so this is no test of the model.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Array, Result
from solvers.text import listed, number, quoted

if TYPE_CHECKING:
    import pandas as pd

LAGS = (1, 2, 3)
FEWEST_PAIRS = 5
_SHORT = 20  # periods
_CONSTANT = 1e-12  # a spread below this share of the largest value is rounding


class SignatureColumns(Parameters):
    """The columns of a panel that `signatures` reads: the unit, the period, crime and, if any, policing."""

    unit: str = parameter(
        ..., "Unit column", help="Names each state, city or other place. It may take several: region,place."
    )
    time: str = parameter(..., "Time column", help="The column of years or dates.")
    crime: str = parameter(..., "Crime column", help="Best as a rate, such as crimes per 100,000 people.")
    police: str = parameter("", "Police column", help="Officers or spending per head. It may be left empty.")

    def _check(self) -> None:
        for name in ("unit", "time", "crime"):
            if not getattr(self, name):
                raise InputError(f"{self.specs()[name].label} is needed: name one of the table's.", name)


@dataclass(frozen=True, kw_only=True, eq=False)
class Signatures(Result):
    """Each unit's correlation of crime with its own past, and with past policing.

    The arrays have a row for each unit, and a column for each lag of 1 to 3 periods. NaN marks a constant
    series, or fewer than five pairs of periods.

    Attributes
    ----------
    units : tuple of str
        The units' names, sorted.
    autocorrelation : ndarray
        The correlation of crime with earlier crime.
    police_correlation : ndarray
        The correlation of crime with earlier policing. It is all NaN without a police column.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    units: tuple[str, ...]
    autocorrelation: Array
    police_correlation: Array
    warnings: tuple[str, ...]

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of both correlations, indexed by `unit` and `lag`."""
        import pandas as pd

        columns = {name: getattr(self, name).ravel() for name in ("autocorrelation", "police_correlation")}
        return pd.DataFrame(
            columns, index=pd.MultiIndex.from_product([self.units, LAGS], names=["unit", "lag"])
        )


def signatures(frame: pd.DataFrame, columns: SignatureColumns) -> Signatures:
    """Returns each unit's correlation of crime with its own past, and with past policing.

    The model predicts that the first is positive and the second negative. Shared trends give the same signs,
    so this is no test of it.

    Parameters
    ----------
    frame : DataFrame
        A panel with one row for each unit and period.
    columns : SignatureColumns
        Which columns hold the unit, the period, crime and policing.

    Returns
    -------
    Signatures
        Pearson's correlations at lags of 1 to 3 periods.

    Raises
    ------
    InputError
        If a column is missing, a unit has two rows for one period, or no unit has enough periods.

    Examples
    --------
    >>> from beccaria.abm import SignatureColumns, signatures
    >>> from beccaria.datasets import load
    >>> columns = SignatureColumns(unit="state", time="year", crime="violent", police="police")
    >>> result = signatures(load("states-police").frame, columns)
    >>> result.units[0], result.autocorrelation[0].round(2).tolist()
    ('Alabama', [0.92, 0.8, 0.76])
    """
    # Imported here so that the model itself starts without pandas.
    import pandas as pd

    from solvers.tables.columns import column, numbers, periods
    from solvers.tables.naming import unit_columns, unit_labels

    chosen: dict[str, str] = {}
    for field, name in columns:
        several = unit_columns(frame, name, field) if field == "unit" else ()
        for header in several or ([column(frame, name, field)] if name else []):
            if chosen.setdefault(header, field) != field:
                raise InputError(f"{quoted(header)} is chosen twice: give each role its own column.", field)
    names, time = unit_labels(frame, columns.unit, "unit"), periods(frame, columns.time, "time")
    placed = (names != "") & np.isfinite(time.index)
    if not placed.any():
        raise InputError("No row has both a unit and a period. Check those two columns.", "unit")
    codes, units = pd.factorize(names[placed], sort=True)
    when = time.index[placed]
    keys = pd.MultiIndex.from_arrays([codes, when])
    if keys.has_duplicates:
        code, index = keys[keys.duplicated()][0]
        raise InputError(
            f"{quoted(units[code])} has more than one row for {time.label(index)}. "
            "Keep one row for each unit and period.",
            "unit",
        )
    earlier = [keys.get_indexer(pd.MultiIndex.from_arrays([codes, when - lag])) for lag in LAGS]
    crime = numbers(frame, columns.crime, "crime")[placed]
    auto = _lagged(crime, crime, earlier, codes)
    if np.isnan(auto).all():
        raise InputError(
            f"No unit has {FEWEST_PAIRS + 1} consecutive periods over which {quoted(columns.crime)} varies. "
            "Give a longer panel, or check the columns.",
            "crime",
        )
    warnings = _unknown(auto, units, "Autocorrelations")
    with_police = np.full_like(auto, np.nan)
    if columns.police:
        with_police = _lagged(crime, numbers(frame, columns.police, "police")[placed], earlier, codes)
        warnings += _unknown(with_police, units, "Correlations with policing")
    if not placed.all():
        warnings.append(f"Rows without a unit or a period are left out: {np.sum(~placed):,}.")
    length = np.median(np.bincount(codes, np.isfinite(crime)))
    if length < _SHORT:
        warnings.append(
            f"The typical unit has only {number(length, 0)} periods, so each correlation is rough, and "
            "autocorrelations tend to be too low."
        )
    warnings.append("Trends alone can produce these correlations: they do not show that policing deters.")
    return Signatures(
        units=tuple(map(str, units)),
        autocorrelation=auto,
        police_correlation=with_police,
        warnings=tuple(warnings),
    )


def _lagged(now: Array, past: Array, earlier: list[NDArray[np.intp]], codes: NDArray[np.intp]) -> Array:
    """Returns each unit's correlation of `now` with `past` at each lag.

    `earlier` holds, for each lag, the row that many periods before each row, or -1.
    """
    count = int(codes.max()) + 1
    result = np.full((count, len(earlier)), np.nan)
    for lag, rows in enumerate(earlier):
        pairs = (rows >= 0) & np.isfinite(now) & np.isfinite(past[rows])
        unit = codes[pairs]
        size = np.bincount(unit, minlength=count)
        x, y = _centred(now[pairs], unit, size), _centred(past[rows[pairs]], unit, size)
        xx, yy, xy = (np.bincount(unit, product, count) for product in (x * x, y * y, x * y))
        known = (size >= FEWEST_PAIRS) & (np.minimum(xx, yy) > size * _CONSTANT**2)
        result[known, lag] = np.clip(xy[known] / np.sqrt(xx[known] * yy[known]), -1, 1)
    return result


def _centred(values: Array, unit: NDArray[np.intp], size: NDArray[np.intp]) -> Array:
    """Returns deviations from each unit's mean, as shares of its largest value so that squares cannot overflow."""
    largest = np.full(len(size), np.finfo(float).tiny)
    np.maximum.at(largest, unit, np.abs(values))
    scaled = values / largest[unit]
    return scaled - np.bincount(unit, scaled, len(size))[unit] / size[unit]


def _unknown(correlations: Array, units: NDArray[np.str_], what: str) -> list[str]:
    blank = units[np.isnan(correlations).any(axis=1)]
    if not len(blank):
        return []
    return [
        f"{what} are missing at some lags for {listed(blank, 5)}: "
        f"there are fewer than {FEWEST_PAIRS} pairs of periods, or a series is constant."
    ]
