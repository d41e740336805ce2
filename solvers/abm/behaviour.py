"""What people and enforcers do in one period. Every assumption of the model is here.

People share a belief q about the chance of being caught, draw a normal gain g, and violate if g ≥ qF. One
unit of resources investigates one violation, and catches the violator with probability γ.

The variants make gains uniform, add a personal uniform error to q, or give resources diminishing returns.
People stay independent given q in all of them, so violations stay binomial, with a chance in closed form.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfcx, log_ndtr, ndtr

from solvers.abm.model import Model
from solvers.results import Array

# Noise narrower than this share of the spread of gains changes less than rounding would.
_NEGLIGIBLE = 1e-4
_NEVER = 1e-300  # stands for a chance of zero, which has no log


def belief(model: Model, caught: Array, violations: Array) -> Array:
    """Returns the perceived chance of being caught, from the totals over the periods that people remember."""
    return (model.prior_caught + caught) / (model.prior_caught + model.prior_missed + violations)


def log_chances(model: Model, belief: Array) -> tuple[Array, Array]:
    """Returns the logs of the chances that a person violates and complies.

    Both stay accurate far into the tails.
    """
    margin, noise = _margin(model, belief), _noise(model)
    if model.gain_shape == "normal" and not noise:
        return log_ndtr(margin), log_ndtr(-margin)
    if model.gain_shape == "normal":
        rarer = _log_mean_ndtr(-np.abs(margin), noise)
    else:
        rarer = np.log(np.maximum(_uniform_tail(-np.abs(margin), noise)[0], _NEVER))
    commoner = np.log1p(-np.exp(rarer))
    return np.where(margin < 0, rarer, commoner), np.where(margin < 0, commoner, rarer)


def violation_chance(model: Model, belief: Array) -> Array:
    """Returns the chance that a person violates."""
    return np.exp(log_chances(model, belief)[0])


def expected_gain(model: Model, belief: Array) -> Array:
    """Returns a person's expected gain in a period, counting nothing for one who complies."""
    margin, noise = _margin(model, belief), _noise(model)
    if model.gain_shape == "uniform":
        excess = _uniform_tail(margin, noise)[1]
    elif noise:
        excess = (ndtr(noise - np.abs(margin)) - ndtr(-noise - np.abs(margin))) / (2 * noise)
    else:
        excess = np.exp(-(margin**2) / 2) / np.sqrt(2 * np.pi)
    centre, scale = _gain_scale(model)
    return np.maximum(centre * violation_chance(model, belief) + scale * excess, 0)


def catch_chance(model: Model, violations: ArrayLike, resources: ArrayLike) -> Array:
    """Returns the true chance that each of a period's violators is caught."""
    each = resources / np.maximum(violations, 1)
    if model.technology == "concave":
        return model.clearance_rate * -np.expm1(-each * np.log(model.concavity))
    return model.clearance_rate * np.minimum(1, each)


def draw_gains(model: Model, rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
    """Draws a gain for each person, in an array of this shape."""
    if model.gain_shape == "uniform":
        return rng.uniform(model.gain_low, model.gain_high, shape)
    return rng.normal(model.gain_mean, model.gain_sd, shape)


def _gain_scale(model: Model) -> tuple[float, float]:
    """Returns the center and scale of gains.

    A gain is center + scale × x, where x is standard normal, or uniform from −1 to 1.
    """
    if model.gain_shape == "uniform":
        return (model.gain_high + model.gain_low) / 2, (model.gain_high - model.gain_low) / 2
    return model.gain_mean, model.gain_sd


def _margin(model: Model, belief: Array) -> Array:
    centre, scale = _gain_scale(model)
    return (centre - belief * model.sanction) / scale


def _noise(model: Model) -> float:
    """Returns how far personal noise moves the margin, either way."""
    noise = model.belief_noise * model.sanction / _gain_scale(model)[1]
    return noise if noise > _NEGLIGIBLE else 0.0


def _log_mean_ndtr(margin: Array, noise: float) -> Array:
    """Returns the log of the mean of Φ over margin ± noise."""
    upper, lower = _log_ndtr_integral(margin + noise), _log_ndtr_integral(margin - noise)
    return upper + np.log(-np.expm1(lower - upper) / (2 * noise))


def _log_ndtr_integral(x: Array) -> Array:
    """Returns the log of xΦ(x) + φ(x), with the density taken out as a factor so that it cannot underflow."""
    far = np.abs(x)
    left = -(far**2) / 2 + np.log(1 / np.sqrt(2 * np.pi) - far * erfcx(far / np.sqrt(2)) / 2)
    return np.where(x > 0, np.log(np.maximum(far + np.exp(left), _NEVER)), left)


def _uniform_tail(margin: Array, noise: float) -> tuple[Array, Array]:
    """Returns the chance that x + margin + noise ≥ 0, for x uniform from −1 to 1, and the mean of x.

    The mean counts x as 0 where the inequality fails.
    """
    low, high = np.clip(margin - noise, -1, 1), np.clip(margin + noise, -1, 1)
    chance, excess = (2 + low + high) / 4, (1 - (low**2 + low * high + high**2) / 3) / 4
    if not noise:
        return chance, excess
    undecided, certain = (high - low) / (2 * noise), np.clip((margin + noise - 1) / (2 * noise), 0, 1)
    return certain + undecided * chance, undecided * excess
