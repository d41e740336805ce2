"""A whole cliff in a few milliseconds, to show until the solved one is ready.

The memory is treated as one period of a larger population, so that the chain needs no histories. An average
over z periods moves (z + 1)/2 times more slowly, with that much less noise, so that is how much larger. About
thirty counts stand for all, three nodes stand for the catches, and every amount of resources is solved at once.
"""

from dataclasses import dataclass

import numpy as np

from solvers.abm import behaviour
from solvers.abm.chain.quadrature import log_choose
from solvers.abm.model import BASELINE, Model
from solvers.results import Array, Result

_STATES, _BELIEFS = 32, 512
_NODES = ((-(3**0.5), 1 / 6), (0.0, 2 / 3), (3**0.5, 1 / 6))  # Gauss and Hermite's
_LEAST = -300.0  # the log of the smallest chance


@dataclass(frozen=True, kw_only=True, eq=False)
class CliffSketch(Result):
    """An approximate cliff: violations for resources from 0 to N.

    The solved curve passes within the two errors of every point.
    """

    violations: Array
    resources_error: int = 3
    violations_error: float = 2.5


def sketch_cliff(model: Model) -> CliffSketch | None:
    """Returns an approximate cliff for the paper's model at sanctions up to 3, and None for any other model.

    Its errors were measured only there.
    """
    free = {name: getattr(model, name) for name in ("sanction", "resource_cost", "harm_multiple")}
    if model.sanction > 3 or model != BASELINE.replace(**free):
        return None
    return CliffSketch(violations=_violations(model))


def _violations(model: Model) -> Array:
    scale = (model.memory + 1) / 2
    n, resources = round(scale * model.population), np.arange(model.population + 1)
    counts = np.unique(np.rint(n * np.sin(np.linspace(0, np.pi / 2, _STATES)) ** 2))
    violate, comply = behaviour.log_chances(model, (np.arange(_BELIEFS)[:, None] + 0.5) / _BELIEFS)
    logs = log_choose(n, counts) + counts * violate + (n - counts) * comply + np.log(np.gradient(counts))
    rows = np.exp(np.maximum(logs - logs.max(axis=1, keepdims=True), _LEAST))
    rows /= rows.sum(axis=1, keepdims=True)

    violations = counts[:, None] / scale
    risk = behaviour.catch_chance(model, violations, resources)
    spread = np.sqrt(risk * (1 - risk) / np.maximum(counts[:, None], 1))
    chain, remembered = np.zeros((len(counts), len(resources), len(counts))), model.memory * violations
    for node, weight in _NODES:
        belief = behaviour.belief(model, remembered * np.clip(risk + node * spread, 0, 1), remembered)
        chain += (weight * rows).take((belief * _BELIEFS).astype(np.intp), axis=0)
    return np.asarray(violations[:, 0] @ _stationary(chain.transpose(0, 2, 1).copy()))


def _stationary(chains: Array) -> Array:
    """Returns the stationary distributions of chains shaped (from, to, which), by GTH elimination."""
    for k in range(len(chains) - 1, 0, -1):
        chains[:k, k] /= chains[k, :k].sum(axis=0)
        chains[:k, :k] += chains[:k, k, None] * chains[k, :k]
    weights = np.ones(chains.shape[1:])
    for k in range(1, len(chains)):
        weights[k] = (weights[:k] * chains[:k, k]).sum(axis=0)
        weights[: k + 1] /= weights[: k + 1].sum(axis=0)
    return weights
