"""Analytic errors, clustered by household (appendix A3.2.5 and A3.2.6).

A household's influence on a regression coefficient is (Q′WQ)⁻¹ Q_h′ W_h e_h. Discounting and adding these
over periods gives its influence on a present value, and the sum of their outer products is Liang and Zeger's
sandwich, with the covariances between periods and domains. For AIPW the regression is that of each person's
imputed effect on a constant, so the first stages are taken as known. With deaths, the error in each
arm's share alive is included.
"""

from typing import NamedTuple

import numpy as np

from solvers.results import Array, Mask
from solvers.trials.estimators.aipw import individual_effects
from solvers.trials.estimators.effects import arm_means
from solvers.trials.estimators.survival import VitalStatus, ratio, rebalance
from solvers.trials.options import Design
from solvers.trials.sample.records import Records


class Survival(NamedTuple):
    """One arm's share alive (A,), and each member's influence on it (n, A)."""

    arm: Mask
    status: VitalStatus
    share: Array
    influence: Array


def survivals(records: Records) -> list[Survival]:
    """Returns each arm's share alive with its influences, control first."""
    found = []
    for arm in (~records.treated, records.treated):
        status, w = VitalStatus(records, arm), records.weights[arm]
        found.append(Survival(arm, status, status.share(w[None])[0], status.influence(w)))
    return found


class ArmMean:
    """An arm's mean of one outcome in the periods where it is estimable, as a weighted mean of `y`."""

    def __init__(self, records: Records, survival: Survival, domain: int) -> None:
        arm, status, share, influence = survival
        kept, w = records.estimable[:, domain], records.weights[arm, None]
        y = records.y[arm, :, domain][:, kept]
        seen = ~np.isnan(y) & ~status.dead[:, kept]
        living, gone = w * seen, w * status.gone[:, kept]
        up, down = rebalance(share[kept], living.sum(axis=0), gone.sum(axis=0))
        self._groups, self._survival = (up * living, down * gone), influence[:, kept]
        self.y, self.weights = np.where(seen, y, 0.0), up * living + down * gone
        self.size = self.weights.sum(axis=0)

    def influence(self, values: Array) -> Array:
        """Returns each person's influence on the mean of `values`.

        It acts within the living or the dead, and through their shares.
        """
        means = [ratio((group * values).sum(axis=0), group.sum(axis=0)) for group in self._groups]
        within = sum(group * (values - mean) for group, mean in zip(self._groups, means, strict=True))
        return within / self.size + (means[0] - means[1]) * self._survival


def influences(records: Records, design: Design) -> Array:
    """Returns each household's influence on each domain and then the total, scaled for degrees of freedom."""
    if design.estimator == "aipw":
        inside, share = records.discount > 0, records.weights / records.weights.sum()
        values = np.einsum(
            "iad,a->di", individual_effects(records, design)[:, inside], records.discount[inside]
        )
        people = list(share * (values - (values @ share)[:, None]) + _unknown_status(records))
    else:
        z = records.covariates if design.estimator == "ols" else records.covariates[:, :0]
        arms = survivals(records)
        people = [_regression(records, z, domain, arms) for domain in range(len(records.names))]
    domains = np.column_stack([np.bincount(records.household, person) for person in people])
    domains *= np.sqrt(len(domains) / (len(domains) - 1))
    return np.column_stack([domains, domains.sum(axis=1)])


def _unknown_status(records: Records) -> Array:
    """Returns the (D, n) influence on AIPW through the chances of being alive that stand in for an unknown status."""
    found = np.zeros((len(records.names), len(records.treated)))
    for sign, (arm, status, share, influence), means in zip(
        (-1, 1), survivals(records), arm_means(records), strict=True
    ):
        if status.uncertain:
            w = records.weights[arm]
            as_if_known = (w / w.sum())[:, None] * (
                status.chances(w[None], np.empty((len(w), 0)))[0].T - share
            )
            living = ratio(np.where(records.estimable, means, 0.0), share[:, None])
            found[:, arm] = sign * ((influence - as_if_known) * records.discount @ living).T
    return found


def _regression(records: Records, z: Array, domain: int, survival: list[Survival]) -> Array:
    """Returns each person's influence in the regression on z and an intercept for each period and arm."""
    discount = records.discount[records.estimable[:, domain]]
    gram, moment, imbalance = np.zeros((z.shape[1],) * 2), np.zeros(z.shape[1]), np.zeros(z.shape[1])
    arms, rows, total = [], 0, 0.0
    for sign, each in zip((-1, 1), survival, strict=True):
        mean, own = ArmMean(records, each, domain), z[each.arm]
        w, size = mean.weights, mean.size
        centred, z_mean = mean.y - (w * mean.y).sum(axis=0) / size, w.T @ own / size[:, None]
        gram += (own.T * w.sum(axis=1)) @ own - (z_mean.T * size) @ z_mean
        moment += own.T @ (w * centred).sum(axis=1)
        imbalance += sign * discount @ z_mean
        rows, total = rows + int(np.count_nonzero(w)), total + size.sum()
        arms.append((each.arm, sign, mean, centred, z_mean))

    # A covariate that does not vary within any period and arm has no slope.
    spectrum, basis = np.linalg.eigh(gram)
    kept = spectrum > 1e-10 * total
    inverse = (basis[:, kept] / spectrum[kept]) @ basis[:, kept].T
    slopes, leverage = inverse @ moment, inverse @ imbalance
    influence = np.empty(len(z))
    for arm, sign, mean, centred, z_mean in arms:
        residuals = centred - ((z[arm] @ slopes)[:, None] - z_mean @ slopes)
        through_slopes = mean.weights * residuals * ((z[arm] @ leverage)[:, None] - z_mean @ leverage)
        influence[arm] = sign * mean.influence(residuals) @ discount - through_slopes.sum(axis=1)
    columns = 2 * len(discount) + kept.sum()
    return influence * (np.sqrt((rows - 1) / (rows - columns)) if rows > columns else np.nan)
