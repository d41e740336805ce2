"""What people and enforcers do in one period. Every assumption of the model is here.

People share a belief q about the chance of being caught, draw a normal gain g, and violate if g ≥ qF. One
unit of resources investigates one violation, and catches the violator with probability γ.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr, ndtr

from solvers.abm.model import Model
from solvers.results import Array


def belief(model: Model, caught: Array, violations: Array) -> Array:
    """The perceived chance of being caught, from the totals over the periods that people remember."""
    return (model.prior_caught + caught) / (model.prior_caught + model.prior_missed + violations)


def log_chances(model: Model, belief: Array) -> tuple[Array, Array]:
    """The logs of the chances that a person violates and complies. Both stay accurate far into the tails."""
    margin = _margin(model, belief)
    return log_ndtr(margin), log_ndtr(-margin)


def expected_gain(model: Model, belief: Array) -> Array:
    """A person's expected gain in a period, counting nothing for one who complies."""
    margin = _margin(model, belief)
    density = np.exp(-(margin**2) / 2) / np.sqrt(2 * np.pi)
    return np.maximum(model.gain_mean * ndtr(margin) + model.gain_sd * density, 0)


def catch_chance(model: Model, violations: ArrayLike, resources: ArrayLike) -> Array:
    """The true chance that each of a period's violators is caught."""
    return model.clearance_rate * np.minimum(1, resources / np.maximum(violations, 1))


def _margin(model: Model, belief: Array) -> Array:
    return (model.gain_mean - belief * model.sanction) / model.gain_sd
