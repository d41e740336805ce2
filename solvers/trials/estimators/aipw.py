"""Augmented inverse probability weighting (García and others, A.2 and A3.1.3).

For arm d, with φ the chance of that arm, λ of being observed if alive, s of being alive, and m the
predicted outcome of the living, each given the covariates:

    completed = alive × (m + observed × (y − m) / λ)
    θ = s m + 1{arm = d} × (completed − s m) / φ

The effect is the mean of θ¹ − θ⁰. With no deaths this is A.2. It is consistent if either the
predictions (s, m) or the chances (φ, λ) are right. Where a person's status is unknown, `alive` is its chance.

People whose record shows only whether they enrolled (A3.3.1) count as observed, with y first completed in the
same way among those who did as they did.
"""

from collections.abc import Iterator

import numpy as np

from solvers.results import Array, Mask
from solvers.trials.estimators.fitting import penalised_logit, regression, with_intercept
from solvers.trials.estimators.survival import VitalStatus
from solvers.trials.options import Design
from solvers.trials.sample.records import Records

_TINY = 1e-12  # only someone absent from a resample can have so small a chance


def aipw(records: Records, design: Design, weights: Array) -> Array:
    """Returns the AIPW effects, shaped (B, A, D), under weights shaped (B, n)."""
    found = np.zeros((len(weights), *records.estimable.shape))
    for outcome, sign, theta in _potential_outcomes(records, design, weights):
        found[..., outcome] += sign * (theta @ weights[..., None])[..., 0]
    total = weights.sum(axis=1)
    return found / np.where(total > 0, total, np.nan)[:, None, None]


def individual_effects(records: Records, design: Design) -> Array:
    """Returns each person's θ¹ − θ⁰, (n, A, D). Their weighted mean is the estimate."""
    found = np.zeros(records.y.shape)
    for outcome, sign, theta in _potential_outcomes(records, design, records.weights[None]):
        found[..., outcome] += sign * theta[0].T
    return np.where(records.estimable, found, 0.0)


def _potential_outcomes(records: Records, design: Design, weights: Array) -> Iterator[tuple[int, int, Array]]:
    """Yields, for each outcome and arm, the outcome's index, the arm's sign in the effect, and θ as (B, A, n)."""
    z = records.covariates
    assigned = records.treated[None].astype(float)
    propensity = penalised_logit(weights, assigned, np.ones_like(assigned), z)
    for sign, arm, chance in ((-1, ~records.treated, 1 - propensity), (1, records.treated, propensity)):
        w, own, phi = weights[:, arm], z[arm], np.maximum(chance[..., arm], _TINY)
        status = VitalStatus(records, arm)
        alive, living = status.chances(w, own), status.living.T
        survival = penalised_logit(w, alive, np.ones_like(alive), own, z)
        nobody_alive = ((alive @ w[..., None])[..., 0] < _TINY) & (w.sum(axis=1) > 0)[:, None]
        pattern = None
        for outcome in range(len(records.names)):
            y = records.y[arm, :, outcome].T
            seen = (~np.isnan(y) & living).astype(float)
            y = np.nan_to_num(y)
            bandwidth = design.bandwidths[outcome] if design.bandwidths else design.bandwidth
            kernel = _kernel(records.periods, bandwidth)
            if outcome == records.enrolled_outcome:
                groups = [living * (records.enrolled[arm] == value) * 1.0 for value in (0, 1)]
                predicted, y = _by_enrolment(w, y, seen, groups, arm, z, kernel, design.two_part)
                seen = groups[0] + groups[1]
            else:
                predicted = _predict(w, y, seen, own, z, kernel, design.two_part)
            if pattern is None or not np.array_equal(seen, pattern):
                pattern = seen
                inverse = seen / np.maximum(penalised_logit(w, seen, alive, own), _TINY)
            theta = survival * predicted
            mine = predicted[..., arm]
            completed = alive * mine + inverse * (y - mine)
            theta[..., arm] += (completed - theta[..., arm]) / phi
            theta[(w @ seen.T == 0) & ~nobody_alive] = np.nan
            yield outcome, sign, theta


def _by_enrolment(
    w: Array, y: Array, seen: Array, groups: list[Array], arm: Mask, z: Array, kernel: Array, two_part: bool
) -> tuple[Array, Array]:
    """Returns everyone's prediction, and the arm's outcomes completed separately by whether people enrolled."""
    own = z[arm]
    enrols = penalised_logit(w, groups[1], groups[0] + groups[1], own, z)
    predicted, completed = np.zeros_like(enrols), np.zeros((len(w), *y.shape))
    for group, chance in zip(groups, (1 - enrols, enrols), strict=True):
        full = seen * group
        fitted = _predict(w, y * full, full, own, z, kernel, two_part)
        fitted[(w @ full.T == 0) & (w @ group.T > 0)] = np.nan
        inverse = full / np.maximum(penalised_logit(w, full, group, own), _TINY)
        predicted += chance * fitted
        completed += group * fitted[..., arm] + inverse * (y - fitted[..., arm])
    return predicted, completed


def _predict(w: Array, y: Array, seen: Array, own: Array, z: Array, kernel: Array, two_part: bool) -> Array:
    """Returns everyone's outcome if alive in this arm, from its observed living members at and near each age."""
    used = seen * (y != 0) if two_part else seen
    trials = kernel @ used
    amount = regression(w, kernel @ y, trials, own) @ with_intercept(z).T
    if two_part:
        amount *= penalised_logit(w, trials, trials + kernel @ (seen - used), own, z)
    return amount


def _kernel(periods: Array, bandwidth: float) -> Array:
    """Returns normal weights between ages, 1 at the age itself, and cut off where they no longer matter."""
    distance = np.abs(periods[:, None] - periods) / max(bandwidth, 0.01)
    return np.where(distance <= 8, np.exp(-0.5 * np.minimum(distance, 8) ** 2), 0.0)
