"""All ages on one wage grid, so that a year passes for everyone in one step.

The steady state sums the years from 45 in closed form. Along a path nothing is constant, so they are one more row.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from solvers.equilibrium.parameters import Model
from solvers.equilibrium.people.wages import Wages, median_wages, value_stencil, wage_grid
from solvers.results import Array


@dataclass(frozen=True, eq=False)
class AgeWageGrid:
    """The wage grid at every age, with matrices for a year in prison that act on flattened (age, node) arrays."""

    model: Model
    wages: Wages
    medians: Array
    kept: Array
    value_after_prison: csr_array
    mass_after_prison: csr_array
    oldest_after_prison: csr_array  # The last block of `mass_after_prison`.


def age_wage_grid(model: Model) -> AgeWageGrid:
    """Returns the model's grid for all ages."""
    wages = wage_grid(model)
    kept = np.append(wages.kept, model.skill_retention)
    nodes, weights = wages.axis.stencil(wages.logs - np.log(kept)[:, None])
    return AgeWageGrid(
        model=model,
        wages=wages,
        medians=median_wages(model, wages),
        kept=kept,
        value_after_prison=_blocks(*value_stencil(wages.levels, kept)),
        mass_after_prison=_blocks(nodes, weights),
        oldest_after_prison=_blocks(nodes[-1:], weights[-1:]),
    )


def _blocks(columns: NDArray[np.intp], weights: Array) -> csr_array:
    ages, size, width = columns.shape
    shifted = columns + size * np.arange(ages)[:, None, None]
    rows = width * np.arange(ages * size + 1)
    return csr_array((weights.ravel(), shifted.ravel(), rows), shape=(ages * size, ages * size))
