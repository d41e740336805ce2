"""Each column's mean and spread in each place, and how far places move together. Gaps are allowed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.cointegration.description import regions
from solvers.cointegration.description.comovement import Comovement, group_factors
from solvers.cointegration.panel.assembly import find_columns
from solvers.cointegration.panel.balance import largest_block
from solvers.cointegration.panel.cells import Cells, lay_out
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Array, Result
from solvers.text import quoted

_MIN_PERIODS = 6
_MIN_PLACES = 2


class Variables(Parameters):
    """The columns of a panel that `describe` reads."""

    unit: str = parameter(
        ..., "Place column", help="Names the state, county or other unit. It may take several: region,place."
    )
    time: str = parameter(..., "Period column", help="Gives the year, quarter or month of each row.")
    columns: tuple[str, ...] = parameter(..., "Columns to describe", help="Any columns of numbers.")
    group: str = parameter(
        "",
        "Column to group places by",
        help="Left empty, US states go by census region, and other places all together.",
    )

    def _check(self) -> None:
        if not self.columns:
            raise InputError("Name at least one column to describe.", "columns")


@dataclass(frozen=True, kw_only=True, eq=False)
class Summary(Result):
    """The mean and spread of one variable, in its own units.

    The arrays have an entry for each place, in the order of `Description.units`.

    Attributes
    ----------
    count : ndarray
        The number of values.
    mean : ndarray
        Their mean.
    std_dev : ndarray
        Their standard deviation, with n − 1. It is NaN for a single value.
    overall_mean, overall_std_dev : float
        The mean and standard deviation of all values together.
    """

    count: NDArray[np.int64]
    mean: Array
    std_dev: Array
    overall_mean: float
    overall_std_dev: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Description(Result):
    """Descriptive statistics of a panel.

    Attributes
    ----------
    units : tuple of str
        The places' names.
    groups : tuple of str
        Each place's group.
    log : bool
        Whether growth is measured as the change in logarithms.
    summaries : dict of str to Summary
        Each variable's mean and spread.
    comovement : dict of str to Comovement
        Each variable's shared movement. A variable with too few complete periods has none, and a warning says
        so.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    units: tuple[str, ...]
    groups: tuple[str, ...]
    log: bool
    summaries: dict[str, Summary]
    comovement: dict[str, Comovement]
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of `group`, `count`, `mean` and `std_dev`, indexed by `variable` and `unit`."""
        index = pd.Index(self.units, name="unit")
        tables = {
            name: pd.DataFrame(
                {"group": self.groups, "count": one.count, "mean": one.mean, "std_dev": one.std_dev},
                index=index,
            )
            for name, one in self.summaries.items()
        }
        return pd.concat(tables, names=["variable"])


def describe(frame: pd.DataFrame, variables: Variables, log: bool = True) -> Description:
    """Returns each variable's mean and spread in each place, and how far places move together.

    Parameters
    ----------
    frame : DataFrame
        A panel with one row for each place and period. It may have gaps.
    variables : Variables
        The columns of the place and the period, those to describe, and any that groups the places.
    log : bool, default True
        Whether growth is the change in the logarithm, or the plain change. Means are in the data's units
        either way.

    Returns
    -------
    Description
        A summary of each variable, and the movement that each group of places shares.

    Examples
    --------
    >>> from beccaria.cointegration import Variables, describe
    >>> from beccaria.datasets import load
    >>> result = describe(load("states").frame, Variables(unit="state", time="year", columns=["violent"]))
    >>> round(result.summaries["violent"].overall_mean)
    458
    """
    wanted = {"unit": [variables.unit], "time": [variables.time], "columns": variables.columns}
    unit, time, *names = find_columns(frame, wanted)
    summaries, movements, warnings = {}, {}, []
    groups: list[str] = []
    for name in names:
        # One at a time, so that a gap in one column costs the others nothing.
        cells = lay_out(frame, unit, time, {name: "columns"}, False)
        if not groups:
            own = variables.group
            groups = (
                regions.by_column(frame, unit, own, cells.units) if own else regions.by_region(cells.units)
            )
        warnings += [f"{problem}." for problem in cells.problems]
        if cells.problems:
            warnings.append("Missing values are left out, as are repeated rows that disagree.")
        summaries[name] = _summary(np.where(cells.usable, cells.values[name], np.nan))
        movement, cautions = _comovement(cells, name, groups, log)
        warnings += cautions
        if movement:
            movements[name] = movement
    return Description(
        units=tuple(cells.units),
        groups=tuple(groups),
        log=log,
        summaries=summaries,
        comovement=movements,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _summary(values: Array) -> Summary:
    places, pooled = pd.DataFrame(values), pd.Series(values.ravel())
    # Measured from a value of its own, a constant has a spread of exactly zero.
    return Summary(
        count=places.count().to_numpy(),
        mean=places.mean().to_numpy(),
        std_dev=(places - places.min()).std().to_numpy(),
        overall_mean=float(pooled.mean()),
        overall_std_dev=float((pooled - pooled.min()).std()),
    )


def _comovement(
    cells: Cells, name: str, groups: Sequence[str], log: bool
) -> tuple[Comovement | None, list[str]]:
    values, usable, warnings = cells.values[name], cells.usable, []
    if log and (values[usable] <= 0).any():
        usable = usable & (values > 0)
        warnings.append(
            f"{quoted(name)} has values of zero or less, which have a growth only with logarithms off."
        )
    block = largest_block(usable, cells.follows, _MIN_PERIODS, _MIN_PLACES)
    if block is None:
        need = f"{_MIN_PLACES} places with {_MIN_PERIODS} unbroken periods"
        return None, [*warnings, f"{quoted(name)} has no common movement to show: that needs {need}."]
    window, kept = block
    levels, time = values[window][:, kept], cells.time[window]
    periods = tuple(map(cells.label, time))
    if levels.shape != values.shape:
        warnings.append(
            f"The common movement in {quoted(name)} is for {kept.sum():,} of the {kept.size:,} places, from "
            f"{periods[0]} to {periods[-1]}: the largest part with no gaps."
        )
    growth = np.diff(np.log(levels) if log else levels, axis=0)
    factors = group_factors(growth, [groups[i] for i in np.flatnonzero(kept).tolist()])
    return Comovement(
        periods=periods[1:], time=time[1:], average=growth.mean(axis=1), groups=factors
    ), warnings
