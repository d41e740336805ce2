"""Probit, logit and linear regressions with frequency weights, small enough to refit in every draw."""

from typing import Literal, NamedTuple

import numpy as np
from scipy.special import expit, log_ndtr, ndtr

from solvers.results import Array

Link = Literal["probit", "logit", "lpm"]

_STEPS = 25


class Fit(NamedTuple):
    """A regression's coefficients, and whether its data are perfectly separated."""

    coefficients: Array
    separated: bool  # some chances are heading for exactly 0 or 1, and the coefficients for infinity


def fit(x: Array, y: Array, counts: Array, link: Link) -> Fit | None:
    """Fits by maximum likelihood with Newton's method, or by least squares.

    Returns None if the columns are collinear.
    """
    x, y, counts = x[counts > 0], y[counts > 0], counts[counts > 0]
    root = np.sqrt(counts)
    linear, _, rank, _ = np.linalg.lstsq(x * root[:, None], y * root, rcond=1e-9)
    if rank < x.shape[1]:
        return None
    if link == "lpm":
        return Fit(linear.astype(float), False)
    sign, beta = 2 * y - 1, np.zeros(x.shape[1])
    for _ in range(_STEPS):
        z = np.clip(sign * (x @ beta), -1e3, 1e3)
        if link == "logit":
            slope = expit(-z)
            curve = slope * expit(z)
        else:
            slope = np.exp(-(z**2) / 2 - log_ndtr(z)) / np.sqrt(2 * np.pi)
            curve = slope * (slope + z)
        step = np.linalg.lstsq(x.T * (counts * curve) @ x, x.T @ (counts * sign * slope), rcond=None)[0]
        beta += step
        if np.abs(step).max() < 1e-8:
            return Fit(beta, False)
    return Fit(beta, True)


def predict(x: Array, coefficients: Array, link: Link) -> Array:
    index = x @ coefficients
    return index if link == "lpm" else expit(index) if link == "logit" else ndtr(index)
