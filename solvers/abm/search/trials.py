"""Short simulations of many policies at once, to find where the good ones lie.

Every policy meets the same luck (common random numbers), so differences in cost are far more precise than the
costs themselves. Binomial draws are looked up in tables of quantiles, and harm is its expectation given the
belief. The tables trim the farthest tails, so these costs rank policies and are never reported.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln, xlog1py, xlogy

from solvers.abm import behaviour
from solvers.abm.model import Model, Policy
from solvers.results import Array

_QUANTILES, _BELIEFS = 1024, 2048
_BATCH = 12_000  # paths advanced at once: few enough to stay in the processor's cache
_MAX_TABLES = 48


class SimulatedCosts:
    """An estimator of policies' costs by short simulations.

    `heartbeat` is called often, and may raise to cancel.
    """

    def __init__(self, model: Model, seed: int, heartbeat: Callable[[], None]) -> None:
        self._model, self._seed, self._heartbeat = model, seed, heartbeat
        beliefs = (np.arange(_BELIEFS) + 0.5) / _BELIEFS
        chances = np.exp(behaviour.log_chances(model, beliefs)[0])
        self._violations = _quantiles(np.full(_BELIEFS, model.population), chances).ravel()
        self._harm = (model.harm_multiple - 1) * model.population * behaviour.expected_gain(model, beliefs)
        self._catches: dict[float, NDArray[np.int16]] = {}

    def costs(self, policies: Sequence[Policy], paths: int, periods: int) -> Array:
        """Returns each policy's mean cost a period.

        The policies share a trigger and a number of bins. Half the paths start unruly.
        """
        size = _BATCH // paths
        batches = [policies[first : first + size] for first in range(0, len(policies), size)]
        return np.concatenate([self._run(batch, paths, periods) for batch in batches])

    def _run(self, policies: Sequence[Policy], paths: int, periods: int) -> Array:
        model, n, shape = self._model, self._model.population, (len(policies), paths)
        resources = np.array([policy.resources for policy in policies])
        levels, table = np.unique(resources.ravel(), return_inverse=True)
        catches = np.concatenate([self._catch_table(level) for level in levels])
        table *= (n + 1) * _QUANTILES
        edges = np.array([policy.edges for policy in policies]).T[:, :, None]
        by_rate = policies[0].trigger == "apprehension"
        calmest = np.repeat(np.arange(0, resources.size, resources.shape[1]), paths).reshape(shape)
        spending = model.resource_cost * resources.ravel()

        violations = np.broadcast_to(np.arange(paths) % 2 * n, shape)
        past = [(violations, np.zeros(shape, dtype=np.int16))] * model.memory
        seen, caught, total = np.zeros((3, *shape))
        seen += violations * model.memory
        warm_up = periods // 8 + 10 * model.memory
        rng = np.random.default_rng([self._seed, paths, periods])
        for period, uniforms in enumerate(rng.integers(_QUANTILES, size=(warm_up + periods, 2, paths))):
            if period % 128 == 0:
                self._heartbeat()
            level = calmest
            signal = np.divide(caught, seen, out=np.ones(shape), where=seen > 0) if by_rate else violations
            for edge in edges:
                level = level + (signal <= edge if by_rate else signal >= edge)
            belief = (behaviour.belief(model, caught, seen) * _BELIEFS).astype(np.intp)
            violations = self._violations.take(belief * _QUANTILES + uniforms[0]).astype(np.intp)
            arrests = catches.take(table.take(level) + violations * _QUANTILES + uniforms[1])
            oldest = past[period % model.memory]
            past[period % model.memory] = violations, arrests
            seen += violations - oldest[0]
            caught += arrests - oldest[1]
            if period >= warm_up:
                total += self._harm.take(belief) + spending.take(level)
        return total.mean(axis=1) / periods

    def _catch_table(self, resources: float) -> NDArray[np.int16]:
        if resources not in self._catches:
            self._heartbeat()
            if len(self._catches) >= _MAX_TABLES:
                del self._catches[next(iter(self._catches))]
            counts = np.arange(self._model.population + 1)
            chances = behaviour.catch_chance(self._model, counts, resources)
            self._catches[resources] = _quantiles(counts, chances).ravel()
        return self._catches[resources]


def _quantiles(trials: NDArray[np.intp], chances: Array) -> NDArray[np.int16]:
    """Returns a row for each binomial: its quantiles at the middles of equally likely cells."""
    n, p, k = trials[:, None], np.clip(chances, 1e-300, 1 - 1e-15)[:, None], np.arange(trials.max() + 1)
    log_factorial, rest = gammaln(k + 1), np.maximum(n - k, 0)
    logs = log_factorial[n] - log_factorial - log_factorial[rest] + k * xlogy(1, p) + rest * xlog1py(1, -p)
    cumulative = np.cumsum(np.exp(np.maximum(logs, -100)) * (k <= n), axis=1)
    cells = np.diff(np.rint(cumulative / cumulative[:, -1:] * _QUANTILES).astype(np.intp), prepend=0)
    return np.repeat(np.tile(k.astype(np.int16), len(trials)), cells.ravel()).reshape(len(trials), -1)
