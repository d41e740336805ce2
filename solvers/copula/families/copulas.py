"""The four copulas, as functions of the normal scores v1 and v2, with u = Φ(v1) and w = Φ(v2).

Each gives the logs of C(u, w), of the conditional distribution ∂C/∂w = P(U <= u | W = w) and of the density
∂²C/∂u∂w, derived from C itself (Nelsen, An Introduction to Copulas). All four are symmetric in u and w, so
the other conditional is the same function with its arguments swapped.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from solvers.copula.families.jet import (
    Jet,
    log1p,
    log_mean_decay,
    log_normal_cdf,
    log_sum_less_one,
    normal_cdf,
    softplus,
)
from solvers.copula.families.normal import conditional_score, log_bivariate_normal
from solvers.results import Array


class Family(ABC):
    """A family of copulas.

    `bounds` limit the search for ρ, which sets out from `starts`, the weakest first.
    """

    name: str
    label: str
    bounds: tuple[float, float]
    starts: tuple[float, ...]

    def log_density(self, v1: ArrayLike, v2: ArrayLike, rho: float) -> Array:
        a, b = np.broadcast_arrays(np.asarray(v1, dtype=float), np.asarray(v2, dtype=float))
        return self.density_jet(*Jet.variables(a.ravel(), b.ravel(), rho)).value.reshape(a.shape)

    def sample(self, rng: np.random.Generator, n: int, rho: float) -> tuple[Array, Array]:
        """Draws n pairs of normal scores, by inverting the conditional distribution."""
        p, w = np.clip(rng.random((2, n)), 1e-15, 1 - 1e-15)
        return special.ndtri(np.clip(self._quantile(p, w, rho), 1e-300, 1 - 1e-16)), special.ndtri(w)

    @abstractmethod
    def tau(self, rho: float) -> float:
        """Returns Kendall's rank correlation."""

    @abstractmethod
    def density_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet: ...

    @abstractmethod
    def conditional_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet: ...

    @abstractmethod
    def cdf_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet: ...

    @abstractmethod
    def _quantile(self, p: Array, w: Array, rho: float) -> Array:
        """Returns the u at which P(U <= u | W = w) is p."""


class Gaussian(Family):
    """The Gaussian copula: C = Φ2(v1, v2; ρ)."""

    name, label = "gaussian", "Gaussian"
    bounds, starts = (-0.999, 0.999), (0.0, 0.9, -0.7)

    def tau(self, rho: float) -> float:
        return float(2 / np.pi * np.arcsin(rho))

    def density_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        gap = conditional_score(v1, v2, rho)
        return 0.5 * (v1 * v1 - gap * gap - log1p(-rho * rho))

    def conditional_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        return log_normal_cdf(conditional_score(v1, v2, rho))

    def cdf_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        return log_bivariate_normal(v1, v2, rho)

    def _quantile(self, p: Array, w: Array, rho: float) -> Array:
        return np.asarray(special.ndtr(rho * special.ndtri(w) + np.sqrt(1 - rho**2) * special.ndtri(p)))


class FarlieGumbelMorgenstern(Family):
    """The FGM copula: C = uw(1 + ρ(1 - u)(1 - w)).

    The bounds stop just short of ±1, where the density touches zero.
    """

    name, label = "fgm", "FGM"
    bounds, starts = (-1 + 1e-8, 1 - 1e-8), (0.0, 0.9, -0.9)

    def tau(self, rho: float) -> float:
        return 2 * rho / 9

    def density_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        return log1p(rho * (1 - 2 * normal_cdf(v1)) * (1 - 2 * normal_cdf(v2)))

    def conditional_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        return log_normal_cdf(v1) + log1p(rho * normal_cdf(-v1) * (1 - 2 * normal_cdf(v2)))

    def cdf_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        return log_normal_cdf(v1) + log_normal_cdf(v2) + log1p(rho * normal_cdf(-v1) * normal_cdf(-v2))

    def _quantile(self, p: Array, w: Array, rho: float) -> Array:
        b = 1 + rho * (1 - 2 * w)
        return 2 * p / (b + np.sqrt(b * b - 4 * (b - 1) * p))


class Clayton(Family):
    """Clayton's copula: C = (u^-ρ + w^-ρ - 1)^(-1/ρ), for ρ > 0; independence is its limit at 0."""

    name, label = "clayton", "Clayton"
    bounds, starts = (1e-4, 100.0), (0.2, 6.0, 1.5)

    def tau(self, rho: float) -> float:
        return rho / (rho + 2)

    def density_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        x, y = -rho * log_normal_cdf(v1), -rho * log_normal_cdf(v2)
        total = log_sum_less_one(x, y)
        return log1p(rho) + (1 + rho**-1) * (x + y - total) - total

    def conditional_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        x, y = -rho * log_normal_cdf(v1), -rho * log_normal_cdf(v2)
        return (1 + rho**-1) * (y - log_sum_less_one(x, y))

    def cdf_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        return -(rho**-1) * log_sum_less_one(-rho * log_normal_cdf(v1), -rho * log_normal_cdf(v2))

    def _quantile(self, p: Array, w: Array, rho: float) -> Array:
        excess = np.log(np.expm1(-rho / (1 + rho) * np.log(p))) - rho * np.log(w)
        return np.asarray(np.exp(-np.logaddexp(0, excess) / rho))


class Frank(Family):
    """Frank's copula: C = -ln(1 - g(u) g(w) / g(1)) / ρ, with g(x) = 1 - exp(-ρx).

    g(1) - g(u) g(w) is split into two terms of one sign and ρ is divided out, so nothing cancels, even at 0.
    """

    name, label = "frank", "Frank"
    bounds, starts = (-100.0, 100.0), (0.0, 12.0, -6.0)

    def tau(self, rho: float) -> float:
        size = abs(rho)
        if size < 0.05:
            return rho / 9 - rho**3 / 900
        rest = -np.expm1(-size)
        debye = (np.pi**2 / 6 + size * np.log(rest) - special.spence(rest)) / size
        return float(np.sign(rho) * (1 - 4 * (1 - debye) / size))

    def density_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        x, y = rho * normal_cdf(v1), rho * normal_cdf(v2)
        below, above = _log_g(v1, x) - y, _log_g(-v1, rho - x) - x
        return log_mean_decay(rho) - x - y - 2 * (below + softplus(above - below))

    def conditional_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        x, y = rho * normal_cdf(v1), rho * normal_cdf(v2)
        return -softplus(_log_g(-v1, rho - x) - x - _log_g(v1, x) + y)

    def cdf_jet(self, v1: Jet, v2: Jet, rho: Jet) -> Jet:
        x, y = rho * normal_cdf(v1), rho * normal_cdf(v2)
        g1, whole = _log_g(v1, x), log_mean_decay(rho)
        below, above = g1 - y, _log_g(-v1, rho - x) - x
        # g(C) = g(u) g(w) / g(1) recovers C from ρC without dividing by ρ.
        rho_c = whole - below - softplus(above - below)
        return g1 + _log_g(v2, y) - whole - log_mean_decay(rho_c)

    def _quantile(self, p: Array, w: Array, rho: float) -> Array:
        if abs(rho) < 1e-7:
            return p
        rest = (1 - p) * np.exp(-rho * w)
        return np.asarray(np.log((rest + p) / (rest + p * np.exp(-rho))) / rho)


FAMILIES: dict[str, Family] = {
    family.name: family for family in (Gaussian(), FarlieGumbelMorgenstern(), Clayton(), Frank())
}


def _log_g(score: Jet, rho_u: Jet) -> Jet:
    """Returns Frank's ln(g(u) / ρ), at u = Φ(score)."""
    return log_normal_cdf(score) + log_mean_decay(rho_u)
