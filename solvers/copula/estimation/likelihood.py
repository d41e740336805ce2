"""The log-likelihood of the two censored equations, with its exact gradient and Hessian.

With σ a precision, v1 = σ1 c - (σ1γ1) s - X1 (σ1β1) and v2 = σ2 s - (σ2γ2) c - X2 (σ2β2) are standard normal
and linear in θ = [σ1, σ1γ1, σ1β1..., σ2, σ2γ2, σ2β2..., ρ]. A row contributes

    both positive    σ1σ2 (1 - γ1γ2) φ(v1) φ(v2) times the copula density
    one positive     its σ φ(v) times the other's conditional distribution
    both zero        C(Φ(v1), Φ(v2))
"""

from typing import NamedTuple

import numpy as np

from solvers.copula.families.copulas import Family
from solvers.copula.families.jet import LOG_ROOT_TWO_PI, Jet
from solvers.results import Array

# Rows are taken in blocks that fit the processor's cache, which keeps time linear in their number.
_BLOCK = 2048
# ln(1 - γ1γ2) keeps the model coherent. When no row has both outcomes it stays in with this small weight.
_BARRIER = 1e-4


class Point(NamedTuple):
    """A value of θ, with the log-likelihood and its derivatives there."""

    theta: Array
    value: float
    gradient: Array
    hessian: Array


def copula_term(family: Family, crime: bool, security: bool, v1: Jet, v2: Jet, rho: Jet) -> Jet:
    """Returns the copula's part of ln L, for rows in which these outcomes are above zero."""
    if crime:
        return family.density_jet(v1, v2, rho) if security else family.conditional_jet(v2, v1, rho)
    return family.conditional_jet(v1, v2, rho) if security else family.cdf_jet(v1, v2, rho)


class Likelihood:
    """The log-likelihood of one data set under one family. X1 and X2 include the constant."""

    def __init__(self, c: Array, s: Array, X1: Array, X2: Array, family: Family) -> None:
        self.family = family
        self.split = X1.shape[1] + 2
        self.size = self.split + X2.shape[1] + 3
        self.cross = [1, self.split + 1]
        z1, z2 = np.column_stack([c, -s, -X1]), np.column_stack([s, -c, -X2])
        self._blocks = []
        for crime, security in ((True, True), (True, False), (False, True), (False, False)):
            cell = np.flatnonzero(((c > 0) == crime) & ((s > 0) == security))
            for start in range(0, len(cell), _BLOCK):
                rows = cell[start : start + _BLOCK]
                # Stored by column, since the Hessian weights each column by a value for every row.
                self._blocks.append(
                    (crime, security, np.asfortranarray(z1[rows]), np.asfortranarray(z2[rows]))
                )
        self._scratch = np.empty(_BLOCK * self.size)  # reused: fresh memory costs as much as the products
        self._positive = int(np.sum(c > 0)), int(np.sum(s > 0))
        self._both = int(np.sum((c > 0) & (s > 0)))
        # The normal densities of the positive outcomes are a quadratic form in θ.
        self._squares = np.zeros((self.size, self.size))
        self._squares[: self.split, : self.split] = z1[c > 0].T @ z1[c > 0]
        self._squares[self.split : -1, self.split : -1] = z2[s > 0].T @ z2[s > 0]

    def slack(self, theta: Array) -> float:
        """Returns 1 - γ1γ2, which coherence requires to be positive."""
        return float(1 - theta[1] * theta[self.split + 1] / (theta[0] * theta[self.split]))

    def loglik(self, point: Point) -> float:
        """Returns a point's value without the barrier."""
        return point.value - (0.0 if self._both else _BARRIER * float(np.log(self.slack(point.theta))))

    def at(self, theta: Array) -> Point | None:
        """Returns the value and derivatives at θ, or None if θ is outside the model or they overflow."""
        with np.errstate(all="ignore"):
            if not (theta[0] > 0 and theta[self.split] > 0 and self.slack(theta) > 0):
                return None
            gradient, hessian = -self._squares @ theta, -self._squares
            value = theta @ gradient / 2 - sum(self._positive) * LOG_ROOT_TWO_PI
            value += self._add_jacobian(theta, gradient, hessian) + self._add_copula(theta, gradient, hessian)
        if not (np.isfinite(value) and np.isfinite(gradient).all() and np.isfinite(hessian).all()):
            return None
        return Point(theta, float(value), gradient, hessian)

    def _add_jacobian(self, theta: Array, gradient: Array, hessian: Array) -> float:
        places = [0, 1, self.split, self.split + 1]
        sigma1, cross1, sigma2, cross2 = theta[places]
        weight = self._both or _BARRIER
        determinant = sigma1 * sigma2 - cross1 * cross2
        slope = np.array([sigma2, -cross2, sigma1, -cross1]) / determinant
        curvature = np.array([[0, 0, 1, 0], [0, 0, 0, -1], [1, 0, 0, 0], [0, -1, 0, 0]]) / determinant
        gradient[places] += weight * slope
        hessian[np.ix_(places, places)] += weight * (curvature - np.outer(slope, slope))
        value = weight * np.log(determinant)
        for place, positive in zip((0, self.split), self._positive, strict=True):
            alone = positive - weight
            value += alone * np.log(theta[place])
            gradient[place] += alone / theta[place]
            hessian[place, place] -= alone / theta[place] ** 2
        return float(value)

    def _add_copula(self, theta: Array, gradient: Array, hessian: Array) -> float:
        one, two, value = slice(self.split), slice(self.split, -1), 0.0
        for crime, security, z1, z2 in self._blocks:
            v1, v2, rho = Jet.variables(z1 @ theta[one], z2 @ theta[two], theta[-1])
            term = copula_term(self.family, crime, security, v1, v2, rho)
            value += term.value.sum()
            gradient[one] += term.first[0] @ z1
            gradient[two] += term.first[1] @ z2
            gradient[-1] += term.first[2].sum()
            h11, h12, h1r, h22, h2r, hrr = term.second
            for rows, columns, left, weights, right in (
                (one, one, z1, h11, z1),
                (one, two, z1, h12, z2),
                (two, two, z2, h22, z2),
            ):
                weighted = self._scratch[: left.size].reshape(left.T.shape)
                hessian[rows, columns] += np.multiply(left.T, weights, out=weighted) @ right
            hessian[one, -1] += h1r @ z1
            hessian[two, -1] += h2r @ z2
            hessian[-1, -1] += hrr.sum()
        hessian[two, one] = hessian[one, two].T
        hessian[-1, :-1] = hessian[:-1, -1]
        return value
