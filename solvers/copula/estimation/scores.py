"""Each row's slopes of the log-likelihood, and the standard errors clustered by place that follow from them."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from solvers.copula.estimation.likelihood import copula_term
from solvers.copula.estimation.optimise import Solution
from solvers.copula.families.copulas import Family
from solvers.copula.families.jet import Jet
from solvers.results import Array

SHAPES = 4  # the scores of skew and tail weight, which come before θ's
_BLOCK = 20_000  # rows held at once


def clustered(
    solution: Solution, family: Family, data: tuple[Array, ...], places: NDArray[np.intp]
) -> Solution:
    """Returns the solution with the sandwich covariance, which allows any correlation among one place's rows."""
    free = np.flatnonzero(np.isfinite(np.diag(solution.covariance)))
    sums = np.zeros((int(places.max()) + 1, len(free)))
    for start in range(0, len(places), _BLOCK):
        rows = slice(start, start + _BLOCK)
        scores = row_scores(family, solution.theta, *(part[rows] for part in data))
        np.add.at(sums, places[rows], scores[:, SHAPES + free])
    influence = sums @ solution.covariance[np.ix_(free, free)]
    small_sample = len(sums) / (len(sums) - 1) * (len(places) - 1) / (len(places) - len(free))
    covariance = solution.covariance.copy()
    covariance[np.ix_(free, free)] = small_sample * influence.T @ influence
    return replace(solution, covariance=covariance)


def row_scores(family: Family, theta: Array, c: Array, s: Array, X1: Array, X2: Array) -> Array:
    """Returns each row's slopes of ln L: in crime's skew and tail weight, in security's, then in θ."""
    one, two = np.split(theta[:-1], 2)
    z = np.column_stack([c, -s, -X1]), np.column_stack([s, -c, -X2])
    v, seen = np.array([z[0] @ one, z[1] @ two]), np.array([c > 0, s > 0])
    slopes = np.zeros((3, len(c)))
    for crime, security in ((True, True), (True, False), (False, True), (False, False)):
        if (cell := (seen[0] == crime) & (seen[1] == security)).any():
            with np.errstate(all="ignore"):
                jets = Jet.variables(v[0, cell], v[1, cell], theta[-1])
                slopes[:, cell] = copula_term(family, crime, security, *jets).first
    slopes[:2] -= seen * v
    both, determinant = seen.all(axis=0), one[0] * two[0] - one[1] * two[1]
    shape, usual = [], []
    for side, (own, other) in enumerate(((one, two), (two, one))):
        x, root, angle = v[side], np.hypot(1, v[side]), np.arcsinh(v[side])
        shape.append(slopes[side] * root + seen[side] * x / root)
        shape.append(slopes[side] * root * angle + seen[side] * (1 + x * angle / root))
        usual.append(z[side] * slopes[side][:, None])
        usual[-1][:, 0] += np.where(both, other[0] / determinant, seen[side] / own[0])
        usual[-1][:, 1] -= both * other[1] / determinant
    return np.nan_to_num(np.column_stack([*shape, *usual, slopes[2]]), posinf=0, neginf=0)
