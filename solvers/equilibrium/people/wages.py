"""The wage grid, which moves with the earnings of someone who is never jailed.

A node is a wage relative to the median never-jailed person of the same age. A free year leaves everyone on
their node, so only prisoners are interpolated: a year inside moves them down by log(γ/θ), whatever the
policy. Each age's move is therefore one sparse matrix, shared by every policy in a batch.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.special import ndtr

from solvers.equilibrium.parameters import YEARS, Model
from solvers.results import Array

# Totals are then good to about 0.05% near the baseline, and 1 or 2% at worst, far from it.
NODES = 200

# Turns the powers of a position between two nodes into cubic weights on those nodes and their neighbors.
_CUBIC = np.linalg.inv(np.vander([-1.0, 0, 1, 2], increasing=True))


@dataclass(frozen=True)
class Axis:
    """Log relative wages, evenly spaced near `centre` and ever wider apart in the tails."""

    centre: float
    width: float
    start: float
    step: float
    size: int

    def nodes(self) -> Array:
        """Returns the log relative wage at each node."""
        return self.centre + self.width * np.sinh(self.start + self.step * np.arange(self.size))

    def stencil(self, log_wage: Array) -> tuple[NDArray[np.intp], Array]:
        """Returns four nodes and their cubic weights for each point. A point off the grid takes the end's value."""
        place = (np.arcsinh((log_wage - self.centre) / self.width) - self.start) / self.step
        place = np.clip(place, 0, self.size - 1)
        cell = place.astype(np.intp)
        part = (place - cell)[..., None]
        weights = _CUBIC[0] + part * (_CUBIC[1] + part * (_CUBIC[2] + part * _CUBIC[3]))
        return np.clip(cell[..., None] + np.arange(-1, 3), 0, self.size - 1), weights


@dataclass(frozen=True, eq=False)
class Wages:
    """The grid, and what a year in prison does to functions on it."""

    axis: Axis
    logs: Array
    levels: Array  # Zero, then exp(logs): values are needed right down to no income.
    path: Array  # The never-jailed wage at each age, relative to age 18.
    kept: Array  # The share of the relative wage that survives a year inside, by age.
    entry: Array  # (node, measure): entrants below each node, by head, by wage and by never-jailed wage.
    value_after_prison: tuple[csr_array, ...]
    mass_after_prison: tuple[csr_array, ...]


def wage_grid(model: Model, nodes: int = NODES) -> Wages:
    """Returns the model's grid. It does not depend on the income level, so calibration seldom rebuilds it."""
    return _build(model.wage_log_sd, model.skill_retention, model.wage_growth, model.wage_curvature, nodes)


def median_wages(model: Model, wages: Wages) -> Array:
    """Returns the median never-jailed wage at each age, in dollars."""
    return 100 * np.exp(model.wage_log_mean) * wages.path


@lru_cache(maxsize=16)
def _build(spread: float, retention: float, growth: float, curvature: float, nodes: int) -> Wages:
    rises = np.maximum(0, growth + curvature * (2 * np.arange(YEARS) + 1))
    falls = rises - np.log(retention)

    # Offenders are mostly below the median. The ends cover a life in prison, and the top of the wage mass.
    centre, width = -1.3 * spread - 0.2, 0.8 * spread
    ends = np.array([-6 * spread - falls.sum(), spread**2 + 6 * spread])
    start, stop = np.arcsinh((ends - centre) / width)
    axis = Axis(centre, width, start, (stop - start) / (nodes - 1), nodes)
    logs = axis.nodes()
    levels = np.append(0, np.exp(logs))

    heads, earnings = ndtr(logs / spread), ndtr(logs / spread - spread)
    earnings *= np.exp(spread**2 / 2) / earnings[-1]

    return Wages(
        axis=axis,
        logs=logs,
        levels=levels,
        path=np.exp(np.append(0, rises.cumsum())),
        kept=np.exp(-falls),
        entry=np.column_stack([heads / heads[-1], earnings, earnings]),
        value_after_prison=_matrices(*value_stencil(levels, np.exp(-falls))),
        mass_after_prison=_matrices(*axis.stencil(logs + falls[:, None])),
    )


def value_stencil(levels: Array, kept: Array) -> tuple[NDArray[np.intp], Array]:
    """Returns two wage levels and their linear weights, to read a value at each level times each share `kept`."""
    after = kept[:, None] * levels
    cell = np.minimum(np.searchsorted(levels, after, side="right") - 1, levels.size - 2)
    part = (after - levels[cell]) / np.diff(levels)[cell]
    return np.stack([cell, cell + 1], -1), np.stack([1 - part, part], -1)


def _matrices(columns: NDArray[np.intp], weights: Array) -> tuple[csr_array, ...]:
    _, size, width = columns.shape
    rows = width * np.arange(size + 1)
    return tuple(
        csr_array((weight.ravel(), column.ravel(), rows), shape=(size, size))
        for column, weight in zip(columns, weights, strict=True)
    )
