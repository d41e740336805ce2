"""Checks that refuse a panel on which the slopes or their errors are not defined."""

import numpy as np

from solvers.cointegration.estimators.shared import centred, least_squares, pooled, residuals
from solvers.errors import InputError
from solvers.results import Array
from solvers.text import listed, quoted

_LARGEST = 1e100  # squares of the data must not overflow


def check_arguments(y: Array, x: Array, names: tuple[str, ...], factors: int, *, clustered: bool) -> None:
    """Raises InputError for wrong shapes, too small a panel, or missing values."""
    if y.ndim != 2 or x.shape != (*y.shape, len(names)) or not names or not y.size:
        raise InputError(
            "Give y as (periods, units) and x as (periods, units, regressors), with at least one regressor "
            f"and a name for each; got {y.shape}, {x.shape} and {len(names)} names.",
            "x",
        )
    if len(set(names)) < len(names):
        raise InputError("A regressor is listed twice. List each once.", "x")
    periods, units, size = x.shape
    if periods < size + 4:
        raise InputError(
            f"The panel has {periods} periods and needs {size + 4}, four more than its regressors. "
            "Use fewer regressors or a longer panel.",
            "x",
        )
    if clustered and units < 2:
        raise InputError(
            "Errors clustered by unit need two units or more. Choose another estimator.", "estimator"
        )
    most = min(units - 1, periods - 3)
    if not isinstance(factors, int | np.integer) or not 0 <= factors <= most:
        raise InputError(
            f"With {units} units and {periods} periods, choose a whole number of common factors "
            f"from 0 to {most}, not {factors}.",
            "factors",
        )
    for field, values in (("y", y), ("x", x)):
        usable = np.abs(values) < _LARGEST
        if not usable.all():
            period, unit, *column = np.argwhere(~usable)[0]
            name = quoted(names[column[0]]) if column else "The outcome"
            raise InputError(
                f"{name} is missing or too large for unit {unit + 1} in period {period + 1}. "
                "Correct the value or leave the unit out.",
                field,
            )


def check_variation(y: Array, x: Array, names: tuple[str, ...], *, differenced: bool) -> None:
    """Raises InputError for constant, collinear or perfectly fitting series.

    With `differenced`, the regressors' differences must vary too.
    """
    within, level = centred(y), np.abs(y).max()
    if within.std() <= 1e-13 * level + 1 / _LARGEST:
        raise InputError("The outcome never changes within a unit. Choose one that varies over time.", "y")
    varying = centred(np.diff(x, axis=0)) if differenced else centred(x)
    gram = pooled(varying, varying) / y.size
    spread = np.sqrt(gram.diagonal())
    flat = spread <= 1e-13 * np.sqrt(pooled(x, x).diagonal() / y.size) + 1 / _LARGEST
    if flat.any():
        shape = "constant or a straight line in time" if differenced else "constant"
        raise InputError(f"{quoted(names[flat.argmax()])} is {shape} in every unit. Leave it out.", "x")
    values, vectors = np.linalg.eigh(gram / np.outer(spread, spread))
    if values[0] < 1e-11:
        tied = listed(names[k] for k in np.flatnonzero(np.abs(vectors[:, 0]) > 1e-4))
        raise InputError(f"The regressors {tied} move in lockstep (are collinear). Leave one out.", "x")
    scaled = centred(x) / spread
    if residuals(within, scaled, least_squares(within, scaled)).std() < 1e-9 * within.std():
        raise InputError(
            "The regressors reproduce the outcome exactly. Leave out the one that is computed from it.", "x"
        )
