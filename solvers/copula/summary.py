"""Descriptive statistics, as in Petterini and Flores's Table 2 and Figure 2(b)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.copula.options import Specification
from solvers.copula.sample import prepare
from solvers.results import Array, Result

if TYPE_CHECKING:
    import pandas as pd

_POINTS = 200
_SHOWN = 0.99  # of the positive values; a few vast ones would flatten the rest


@dataclass(frozen=True, kw_only=True, eq=False)
class Summary(Result):
    """Descriptive statistics of the rows that a study would use, in the data's units.

    Attributes
    ----------
    columns : tuple of str
        The names of crime, security and then the controls.
    cells : dict of str to int
        The number of rows in each cell, by which outcomes are above zero: "neither", "crime_only",
        "security_only" and "both".
    means, deviations : ndarray
        The means and standard deviations, indexed [column, cell]. They are NaN in a cell with too few rows.
    levels : ndarray
        For crime and then security, 200 levels from zero to the 99th percentile of the values above zero.
    densities : ndarray
        The smoothed density of each outcome's values above zero, at those levels.
    medians : ndarray
        The median of each outcome's values above zero.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    places : int
        The number of places, which is below the number of rows where places repeat.
    """

    columns: tuple[str, ...]
    cells: dict[str, int]
    means: Array
    deviations: Array
    levels: Array
    densities: Array
    medians: Array
    warnings: tuple[str, ...]
    places: int

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of `mean` and `std_dev`, indexed by `column` and `cell`."""
        import pandas as pd

        index = pd.MultiIndex.from_product([self.columns, list(self.cells)], names=["column", "cell"])
        return pd.DataFrame({"mean": self.means.ravel(), "std_dev": self.deviations.ravel()}, index=index)


def summarise(frame: pd.DataFrame, specification: Specification) -> Summary:
    """Returns descriptive statistics of the rows that `study` would use, by which outcomes are above zero.

    Parameters
    ----------
    frame : DataFrame
        A table with a row for each place, or each place and period.
    specification : Specification
        The columns of crime, security and the controls.

    Returns
    -------
    Summary
        Counts, means and standard deviations in each cell, and each outcome's density.

    Examples
    --------
    >>> from beccaria.copula import Specification, summarise
    >>> from beccaria.datasets import load
    >>> columns = Specification(crime="crime", security="security", controls=["gini", "prison"])
    >>> summarise(load("cities").frame, columns).cells
    {'neither': 1596, 'crime_only': 3061, 'security_only': 35, 'both': 383}
    """
    sample = prepare(frame, specification)
    table = np.column_stack([sample.crime, sample.security, sample.means + sample.scales * sample.controls])
    cell = (sample.crime > 0) + 2 * (sample.security > 0)
    means, deviations = np.full((2, table.shape[1], 4), np.nan)
    for place, count in enumerate(sample.cells.values()):
        if count:
            means[:, place] = table[cell == place].mean(axis=0)
        if count > 1:
            deviations[:, place] = table[cell == place].std(axis=0, ddof=1)
    positive = [y[y > 0] for y in (sample.crime, sample.security)]
    levels = np.array([np.linspace(0, np.quantile(y, _SHOWN), _POINTS) for y in positive])
    return Summary(
        columns=(sample.crime_name, sample.security_name, *sample.names),
        cells=sample.cells,
        means=means,
        deviations=deviations,
        levels=levels,
        densities=np.array([_smoothed(y, grid) for y, grid in zip(positive, levels, strict=True)]),
        medians=np.array([np.median(y) for y in positive]),
        warnings=sample.warnings,
        places=sample.places,
    )


def _smoothed(values: Array, levels: Array) -> Array:
    """Returns a kernel density at `levels`.

    The kernel is normal, of Silverman's width, and reflected at zero so that no mass falls below it.
    """
    from scipy import stats

    spread = min(values.std(ddof=1), stats.iqr(values) / 1.349 or np.inf)
    width = max(0.9 * spread * len(values) ** -0.2, levels[1])  # no finer than the grid can show
    kernel = stats.gaussian_kde(values, width / values.std(ddof=1))
    return np.asarray(kernel(levels) + kernel(-levels))
