"""Many small weighted fits at once: B sets of people's weights by L problems on the same covariates.

The logit has Greenland and Mansournia's log-F(1,1) prior on each slope: half a success and half a
failure at 1 in that column and 0 in all others, the intercept's too. Slopes stay finite under separation.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.special import expit

from solvers.results import Array, Mask

BLOCK = 2_000_000  # numbers in a working array
_RIDGE = 1e-11
_NONE = 1e-12  # a weight that is only rounding error
_TOLERANCE = 1e-4  # on Newton's last step in log odds; the error left is about its square
_MAX_STEPS = 200


def cross(weights: Array, left: Array | Mask, right: Array) -> Array:
    """Returns the (B, L, R) sums over people of weights (B, n) times left (n, L) times right (n, R)."""
    width = left.shape[1] * right.shape[1]
    total = np.zeros((len(weights), width))
    step = max(1, BLOCK // max(width, 1))
    for start in range(0, len(left), step):
        part = slice(start, start + step)
        products = left[part, :, None] * right[part, None, :]
        total += weights[:, part] @ products.reshape(len(products), width)
    return total.reshape(len(weights), left.shape[1], right.shape[1])


def slopes(gram: Array, moment: Array, size: Array) -> Array:
    """Solves centered normal equations. A covariate with no variation in a resample gets no slope."""
    ridge = _RIDGE * np.where(size > 0, size, 1.0)[..., None, None] * np.eye(gram.shape[-1])
    return np.asarray(np.linalg.solve(gram + ridge, moment[..., None])[..., 0], dtype=float)


def regression(weights: Array, totals: Array, trials: Array, z: Array) -> Array:
    """Returns least-squares coefficients (B, L, 1 + k).

    In problem l, person i has `trials[l, i]` outcomes that sum to `totals[l, i]`.
    """
    x = with_intercept(z)
    gram = cross((weights[:, None] * trials).reshape(-1, len(x)), x, x).reshape(
        len(weights), len(trials), x.shape[1], x.shape[1]
    )
    moment = cross(weights, totals.T, x)
    size = gram[..., 0, 0]
    means = gram[..., 0, 1:] / np.where(size > 0, size, 1.0)[..., None]
    beta = slopes(
        gram[..., 1:, 1:] - means[..., None] * gram[..., :1, 1:],
        moment[..., 1:] - means * moment[..., :1],
        size,
    )
    intercept = moment[..., 0] / np.where(size > 0, size, 1.0) - (means * beta).sum(axis=-1)
    return np.concatenate([intercept[..., None], beta], axis=-1)


def penalised_logit(
    weights: Array, successes: Array, trials: Array, z: Array, at: Array | None = None
) -> Array:
    """Returns fitted chances (B, L, people) at covariates `at`, from (L, n) successes in trials at covariates z.

    Trials, and with them successes, may instead be (B, L, n): different under each set of weights.
    """
    if trials.ndim == 3:
        each = weights[:, None] * trials, weights[:, None] * successes
        tried, won = (part.reshape(-1, len(z)) for part in each)
        found = _logit(won @ with_intercept(z), (tried - won).sum(axis=1), lambda rows: tried[rows], z, at)
        return found.reshape(*trials.shape[:2], -1)
    x = with_intercept(z)
    # Ages and outcomes often share a pattern, which is then fitted once.
    seen: dict[bytes, int] = {}
    twin = [
        seen.setdefault(s.tobytes() + t.tobytes(), i)
        for i, (s, t) in enumerate(zip(successes, trials, strict=True))
    ]
    distinct, back = np.unique(twin, return_inverse=True)
    successes, trials = successes[distinct], trials[distinct]

    target = cross(weights, successes.T, x).reshape(-1, x.shape[1])
    losses = (weights @ (trials - successes).T).ravel()
    found = _logit(
        target, losses, lambda rows: weights[rows // len(trials)] * trials[rows % len(trials)], z, at
    )
    return found.reshape(len(weights), len(trials), -1)[:, back]


def with_intercept(z: Array) -> Array:
    return np.column_stack([np.ones(len(z)), z])


def _logit(
    target: Array, losses: Array, trials: Callable[[NDArray[np.intp]], Array], z: Array, at: Array | None
) -> Array:
    """Fits one penalized logit a row, and returns its chances.

    `target` has the successes' sums of (1, z), `losses` the failures' weight, and `trials` gives people's
    weighted trials.
    """
    wins, beta = target[:, 0], np.zeros_like(target)
    # With one kind of outcome only, the unpenalized intercept runs off and the chance is 0 or 1.
    beta[:, 0] = np.where(losses > _NONE, -np.inf, np.inf)
    mixed = np.flatnonzero((wins > _NONE) & (losses > _NONE))
    beta[mixed, 0] = np.log(wins[mixed]) - np.log(losses[mixed])
    if z.shape[1] and len(mixed):
        beta[mixed] = _newton(beta[mixed], trials(mixed), target[mixed], with_intercept(z))
    return np.asarray(expit(beta[:, :1] + beta[:, 1:] @ (z if at is None else at).T))


def _newton(beta: Array, trials: Array, target: Array, x: Array) -> Array:
    active = np.arange(len(beta))
    diagonal = np.arange(1, x.shape[1])
    for _ in range(_MAX_STEPS):
        now = beta[active]
        chance, prior = expit(now @ x.T), expit(now[:, 1:])
        expected = trials * chance
        score = target - expected @ x
        score[:, 1:] += 0.5 - prior
        hessian = cross(expected * (1 - chance), x, x)
        hessian[:, diagonal, diagonal] += prior * (1 - prior)
        step = slopes(hessian, score, hessian[:, 0, 0])
        reach = np.maximum(np.abs(step @ x.T).max(axis=1), np.abs(step[:, 1:]).max(axis=1))
        # The logistic loss is self-concordant, so a step damped like this always improves it.
        long = np.maximum(reach, 1.5)
        beta[active] = now + step * np.where(reach > 1.5, np.log1p(long) / long, 1.0)[:, None]
        going = reach > _TOLERANCE
        if not going.any():
            break
        active, trials, target = active[going], trials[going], target[going]
    return beta
