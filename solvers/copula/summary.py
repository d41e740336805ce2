"""The data before any model: Petterini and Flores's Table 2 and Figure 2(b)."""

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
    """`means` and `deviations` are indexed [column, cell], in the data's units, and NaN with too few rows.

    `columns` has crime, security, then the controls. `densities[k]` is outcome k's smoothed histogram at
    `levels[k]`, among its values above zero, as far as their 99th percentile.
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


def summarise(frame: pd.DataFrame, specification: Specification) -> Summary:
    """The rows that a study would use, split by which outcomes are above zero."""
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
    """A normal kernel of Silverman's width, reflected at zero so that no mass falls below it."""
    from scipy import stats

    spread = min(values.std(ddof=1), stats.iqr(values) / 1.349 or np.inf)
    width = max(0.9 * spread * len(values) ** -0.2, levels[1])  # no finer than the grid can show
    kernel = stats.gaussian_kde(values, width / values.std(ddof=1))
    return np.asarray(kernel(levels) + kernel(-levels))
