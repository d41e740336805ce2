"""The share of an arm that is alive in each period, when some people's status is unknown.

Someone last known to be alive in period L, and first known to be dead in R or never, dies in (L, R]. The curve
is Turnbull's maximum likelihood estimate. That is Kaplan and Meier's when nobody lost is heard of again, and the
share alive among those whose status is known when all are lost before the first death. That plain share will not
do in general: the dead stay known for ever, while the living go on being lost.
"""

import numpy as np

from solvers.results import Array, Mask
from solvers.trials.estimators.fitting import penalised_logit
from solvers.trials.sample.records import Records

_TOLERANCE = 1e-10
_MAX_STEPS = 300
_DIFFERENCE_STEP = 1e-6  # of the arm's weight


class VitalStatus:
    """The vital status of one arm's n people: who is known to be alive or dead, and when.

    Weights are (B, n).
    """

    def __init__(self, records: Records, arm: Mask) -> None:
        alive, known = records.alive[arm], records.known[arm]
        self.living, self.dead = alive & known, ~alive
        self.any_deaths = bool(self.dead.any())
        self.uncertain = self.any_deaths and not known.all()
        # The dead, and those in the gap before a death, who stand for the arm's dead in a regression.
        self.gone = ~self.living & self.dead[:, -1:]
        if self.uncertain:
            # People with the same L and R share a pattern, and the curve needs only each pattern's weight.
            ends = np.column_stack([self.living.sum(axis=1), alive.sum(axis=1)])
            spans, self._pattern = np.unique(ends, axis=0, return_inverse=True)
            self._first, self._last = spans.T  # the earliest and latest period of death; A for none
            self._order = np.argsort(self._pattern, kind="stable")
            self._starts = np.searchsorted(self._pattern[self._order], np.arange(len(spans)))

    def share(self, weights: Array) -> Array:
        """Returns the (B, A) share alive."""
        if self.uncertain:
            return self._curve(self._totals(weights))
        return 1 - ratio(weights @ self.dead, weights.sum(axis=1, keepdims=True))

    def influence(self, weights: Array) -> Array:
        """Returns each person's (n, A) influence on the share, under (n,) weights."""
        if not self.uncertain:
            return (weights / weights.sum())[:, None] * (~self.dead - self.share(weights[None]))
        totals, step = self._totals(weights[None]), _DIFFERENCE_STEP * weights.sum()
        curves = self._curve(np.vstack([totals, totals + step * np.eye(totals.size)]))
        return weights[:, None] * ((curves[1:] - curves[0]) / step)[self._pattern]

    def chances(self, weights: Array, z: Array) -> Array:
        """Returns each person's chance of being alive: (B, A, n), or (A, n) if every status is known.

        A death of unknown date is spread by the arm's curve. The lost die as others with their covariates do.
        """
        if not self.uncertain:
            return (~self.dead).T.astype(float)
        curve = np.pad(self.share(weights), ((0, 0), (1, 0)), constant_values=1)
        start, end = curve[:, None, self._first], curve[:, None, np.minimum(self._last + 1, len(curve.T) - 1)]
        spread = np.clip(ratio(curve[:, 1:, None] - end, start - end), 0, 1)[..., self._pattern]
        lost = (~self.living & ~self.gone).T
        alive = np.where(self.living.T, 1.0, spread * (self.gone & ~self.dead).T)
        at_risk = np.concatenate([np.ones_like(alive[:, :1]), alive[:, :-1]], axis=1) * ~lost
        lasting = 1 - penalised_logit(weights, at_risk - alive, at_risk, z) * (
            (at_risk @ weights[..., None]) > 0
        )
        return np.where(lost, np.cumprod(np.where(lost, lasting, 1.0), axis=1), alive)

    def _totals(self, weights: Array) -> Array:
        return np.add.reduceat(weights[:, self._order], self._starts, axis=1)

    def _curve(self, totals: Array) -> Array:
        """Returns the survival curve: Kaplan and Meier's product, repeated until the deaths of unknown date settle."""
        periods = np.arange(self.dead.shape[1])
        dies = self._last < len(periods)
        could = ((self._first[dies, None] <= periods) & (periods <= self._last[dies, None])).astype(float)
        followed = totals[:, ~dies] @ (periods < self._first[~dies, None])
        mass, totals = np.ones_like(followed), totals[:, dies]
        for _ in range(_MAX_STEPS):
            deaths = mass * (ratio(totals, mass @ could.T) @ could)
            hazard = ratio(deaths, followed + np.cumsum(deaths[:, ::-1], axis=1)[:, ::-1])
            curve = np.cumprod(1 - hazard, axis=1)
            before, mass = mass, hazard * np.pad(curve[:, :-1], ((0, 0), (1, 0)), constant_values=1)
            if np.abs(mass - before).max() < _TOLERANCE:
                break
        return np.asarray(curve, dtype=float)


def rebalance(share: Array, living: Array, gone: Array) -> tuple[Array, Array]:
    """Returns factors for the weights of the observed living and of the dead, so that `share` are alive.

    `living` and `gone` are their total weights, whose sum is kept. Both factors are 0 if the living are unseen.
    """
    size = np.where((living > 0) | (share < _TOLERANCE), living + gone, 0.0)
    return ratio(share * size, living), ratio((1 - share) * size, gone)


def ratio(top: Array, bottom: Array) -> Array:
    """Returns `top / bottom`, or 0 where there is nothing to divide by."""
    return top / np.where(bottom > 1e-200, bottom, np.inf)
