"""Solved costs for many neighboring policies: one order of quadrature, each started from the one before."""

import numpy as np

from solvers.abm.chain.stationary import Chain, Estimate
from solvers.abm.model import Model, Policy
from solvers.results import Progress


class QuickCosts:
    """A solver of costs that is several times faster than `solve`, since it does not check its error.

    `progress` is called only with 0, so that it can cancel.
    """

    def __init__(self, model: Model, progress: Progress, order: int = 3) -> None:
        self._model, self._progress, self._order = model, progress, order
        self._chain: Chain | None = None
        self._last: dict[int, Estimate] = {}

    def cost(self, policy: Policy) -> float:
        model, bins = self._model, len(policy.resources)
        self._chain = self._chain or Chain(model, self._order)
        tolerance = 0.003 * max(1, model.population / 100)
        estimate = self._chain.solve(policy, self._last.get(bins), tolerance, lambda: self._progress(0.0))
        self._last[bins] = estimate
        levels = np.array(policy.resources)[policy.bins(model.population)[estimate.counts]]
        resources = float(estimate.distribution @ levels)
        return model.resource_cost * resources + (model.harm_multiple - 1) * estimate.gains
