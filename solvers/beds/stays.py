"""How long people stay. Stays are gamma, with a given mean and coefficient of variation."""

import numpy as np
from scipy.special import gammainc, gammaincc

from solvers.results import Array

_FIXED = 1e-9  # a smaller spread moves the answer by under a billionth of the mean
_FIXED_ON_AVERAGE = 1e-6  # a mean over time moves with the spread's square, so rounding swamps it sooner


def served(years: Array, mean: float, spread: float) -> Array:
    """Returns the beds that one admission a year fills by each time t. That is E min(stay, t)."""
    if spread < _FIXED or mean == 0:
        return np.minimum(years, mean)
    shape = spread**-2
    with np.errstate(over="ignore"):  # for a vanishing mean, infinity is the right limit
        scaled = shape * (years / mean)
    return years * gammaincc(shape, scaled) + mean * gammainc(shape + 1, scaled)


def bed_years(years: Array, mean: float, spread: float) -> Array:
    """Returns the integral of `served` from 0 to t. A stay of x adds t²/2 while x > t, and x(t − x/2) after."""
    if spread < _FIXED_ON_AVERAGE or mean == 0:
        stay = np.minimum(years, mean)
        return stay * (years - stay / 2)
    shape = spread**-2
    with np.errstate(over="ignore"):
        scaled = shape * (years / mean)
    return (
        years**2 / 2 * gammaincc(shape, scaled)
        + years * mean * gammainc(shape + 1, scaled)
        - mean**2 * (1 + spread**2) / 2 * gammainc(shape + 2, scaled)
    )
