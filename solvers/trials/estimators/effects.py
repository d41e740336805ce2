"""Treatment effects by age and outcome (García and others, A3.1), under many resamples at once.

The mean difference compares the observed of each arm, age by age. OLS does the same after taking out
γ′Z, with γ from one regression an outcome, pooled over ages, on Z and an intercept for each age and arm.
The dead are always observed and the living are not, so both reweight the two to the arm's share alive.
Both need only weighted sums over people, so a block of resamples is a few matrix products.
"""

import numpy as np

from solvers.errors import InputError
from solvers.results import Array, Mask, Progress, no_progress
from solvers.trials.estimators.aipw import aipw
from solvers.trials.estimators.fitting import BLOCK, cross, slopes, with_intercept
from solvers.trials.estimators.survival import VitalStatus, rebalance
from solvers.trials.options import Design
from solvers.trials.sample.records import Records


def effects(
    records: Records,
    design: Design,
    counts: Array,
    estimator: str | None = None,
    progress: Progress = no_progress,
) -> Array:
    """Returns the (B, A, D) effects when person i counts `counts[b, i]` times. A row of ones is the estimate.

    An effect is NaN where a resample leaves an arm with nobody observed, and 0 in every row where the
    records themselves do (see `Records.estimable`).
    """
    method = Design.specs()["estimator"].read(estimator or design.estimator)
    if method != "md" and records.no_overlap:
        raise InputError(records.no_overlap, "covariates")
    people, ages, outcomes = records.y.shape
    z = records.covariates[:, :0] if method == "md" else records.covariates
    terms = 1 + z.shape[1]
    if method == "aipw":
        step = BLOCK // 4 // (ages * max(people, terms**2))
    else:
        step = 2 * BLOCK // max(people, ages * terms, terms**2)
    step = max(step, 1)

    found = np.empty((len(counts), ages, outcomes))
    for start in range(0, len(counts), step):
        progress(start / len(counts))
        weights = counts[start : start + step] * records.weights
        block = aipw(records, design, weights) if method == "aipw" else _adjusted(records, z, weights)
        found[start : start + step] = block
    found[:, ~records.estimable] = 0.0
    progress(1.0)
    return found


def arm_means(records: Records) -> Array:
    """Returns the (2, A, D) share alive times the mean of the observed living, control then treated; NaN for none."""
    found = np.empty((2, *records.estimable.shape))
    for index, arm in enumerate((~records.treated, records.treated)):
        w, status = records.weights[None, arm], VitalStatus(records, arm)
        share = status.share(w)
        for outcome in range(len(records.names)):
            cells = _Cells(records.y[arm, :, outcome], status, share, w, records.covariates[arm, :0], True)
            found[index, :, outcome] = cells.y_mean[0]
    return found


class _Cells:
    """One arm's weighted means at each age, and its sums of squares and products about them."""

    def __init__(
        self, y: Array, status: VitalStatus, share: Array, w: Array, z: Array, counted: Mask | bool
    ) -> None:
        seen = ~np.isnan(y) & ~status.dead & counted
        y, x = np.where(seen, y, 0.0), with_intercept(z)
        sums, y_sum = cross(w, seen, x), w @ y
        if status.any_deaths:
            gone = status.gone & counted
            theirs = cross(w, gone, x)
            up, down = rebalance(share, sums[..., 0], theirs[..., 0])
            sums, y_sum = up[..., None] * sums + down[..., None] * theirs, up * y_sum
        self.size = sums[..., 0]
        divisor = np.where(self.size > 0, self.size, 1.0)
        self.y_mean = np.where(self.size > 0, y_sum / divisor, np.nan)
        self.z_mean = sums[..., 1:] / divisor[..., None]
        if status.any_deaths and z.shape[1]:
            squares, products = cross(w * (up @ seen.T + down @ gone.T), z, z), (w * (up @ y.T)) @ z
        else:
            squares = cross(w, z * seen.sum(axis=1)[:, None], z)
            products = w @ (z * y.sum(axis=1)[:, None])
        self.gram = squares - self.z_mean.mT @ sums[..., 1:]
        self.moment = products - np.einsum("bak,ba->bk", self.z_mean, y_sum)


def _adjusted(records: Records, z: Array, weights: Array) -> Array:
    """Returns the OLS effects by Frisch-Waugh-Lovell. With no covariates they are the mean differences."""
    arms = []
    for arm in (~records.treated, records.treated):
        status, w = VitalStatus(records, arm), weights[:, arm]
        arms.append((arm, status, status.share(w), w))
    found = np.empty((len(weights), *records.estimable.shape))
    for outcome, estimable in enumerate(records.estimable.T):
        control, treated = (
            _Cells(records.y[arm, :, outcome], status, share, w, z[arm], estimable)
            for arm, status, share, w in arms
        )
        total = (control.size + treated.size).sum(axis=1)
        gamma = slopes(control.gram + treated.gram, control.moment + treated.moment, total)
        imbalance = np.einsum("bak,bk->ba", treated.z_mean - control.z_mean, gamma)
        found[..., outcome] = treated.y_mean - control.y_mean - imbalance
    return found
