"""Exact first and second derivatives in (v1, v2, ρ), carried through a formula by the chain rule.

Each copula is then written once, in logs, and Newton's method gets its gradient and Hessian from that.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import special

from solvers.results import Array

LOG_ROOT_TWO_PI = 0.5 * float(np.log(2 * np.pi))
# The six distinct second derivatives, in the order 11, 12, 1ρ, 22, 2ρ, ρρ.
ROWS, COLUMNS = np.triu_indices(3)


@dataclass(slots=True)
class Jet:
    """Values (n,) with their first derivatives (3, n) and second derivatives (6, n). n may be a broadcast 1."""

    value: Array
    first: Array
    second: Array

    @staticmethod
    def variables(v1: Array, v2: Array, rho: float) -> tuple[Jet, Jet, Jet]:
        unit, flat = np.eye(3)[:, :, None], np.zeros((6, 1))
        return Jet(v1, unit[0], flat), Jet(v2, unit[1], flat), Jet(np.array([float(rho)]), unit[2], flat)

    def __add__(self, other: Jet | float) -> Jet:
        if isinstance(other, Jet):
            return Jet(self.value + other.value, self.first + other.first, self.second + other.second)
        return Jet(self.value + other, self.first, self.second)

    __radd__ = __add__

    def __neg__(self) -> Jet:
        return self * -1.0

    def __sub__(self, other: Jet) -> Jet:
        return Jet(self.value - other.value, self.first - other.first, self.second - other.second)

    def __rsub__(self, other: float) -> Jet:
        return -self + other

    def __mul__(self, other: Jet | float) -> Jet:
        if not isinstance(other, Jet):
            return Jet(self.value * other, self.first * other, self.second * other)
        cross = self.first[ROWS] * other.first[COLUMNS] + self.first[COLUMNS] * other.first[ROWS]
        return Jet(
            self.value * other.value,
            self.first * other.value + other.first * self.value,
            self.second * other.value + other.second * self.value + cross,
        )

    __rmul__ = __mul__

    def __pow__(self, power: float) -> Jet:
        x = self.value
        return self.chain(x**power, power * x ** (power - 1), power * (power - 1) * x ** (power - 2))

    def chain(self, value: Array, slope: Array, curvature: Array) -> Jet:
        """Returns f(self), given f, f' and f'' at this jet's values."""
        second = slope * self.second + curvature * (self.first[ROWS] * self.first[COLUMNS])
        return Jet(value, slope * self.first, second)


def log1p(x: Jet) -> Jet:
    slope = 1 / (1 + x.value)
    return x.chain(np.log1p(x.value), slope, -slope * slope)


def softplus(x: Jet) -> Jet:
    """Returns ln(1 + exp x)."""
    slope = special.expit(x.value)
    return x.chain(np.logaddexp(0, x.value), slope, slope * special.expit(-x.value))


def log_sum_less_one(x: Jet, y: Jet) -> Jet:
    """Returns ln(exp x + exp y - 1) for x, y >= 0, without overflow or cancellation."""
    high, low = np.maximum(x.value, y.value), np.minimum(x.value, y.value)
    value = high + np.log1p(-np.exp(low - high) * np.expm1(-low))
    p, q = np.exp(x.value - value), np.exp(y.value - value)
    first = p * x.first + q * y.first
    second = p * (x.second + x.first[ROWS] * x.first[COLUMNS]) - first[ROWS] * first[COLUMNS]
    return Jet(value, first, second + q * (y.second + y.first[ROWS] * y.first[COLUMNS]))


def log_mean_decay(x: Jet) -> Jet:
    """Returns ln((1 - exp(-x)) / x), which is smooth through 0, where its series is used."""
    t = x.value
    small = np.abs(t) < 0.02
    safe, square = np.where(small, 1.0, t), t * t
    inverse = 1 / np.expm1(safe)
    return x.chain(
        np.log(special.exprel(-t)),
        np.where(small, -0.5 + t * (1 / 12 - square / 720), inverse - 1 / safe),
        np.where(small, 1 / 12 - square / 240, 1 / safe**2 - inverse * (1 + inverse)),
    )


def normal_cdf(x: Jet) -> Jet:
    density = np.exp(-0.5 * x.value**2 - LOG_ROOT_TWO_PI)
    return x.chain(special.ndtr(x.value), density, -x.value * density)


def log_normal_cdf(x: Jet) -> Jet:
    mills = np.sqrt(2 / np.pi) / special.erfcx(-x.value / np.sqrt(2))
    return x.chain(special.log_ndtr(x.value), mills, -mills * (x.value + mills))
