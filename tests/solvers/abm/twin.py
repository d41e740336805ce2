"""The deterrence model written out in full, sharing no code with the solver."""

from itertools import product

import numpy as np
from scipy.special import comb
from scipy.stats import binom, norm


def gth(matrix):
    """The stationary distribution by elimination without subtraction."""
    a = matrix.copy()
    for k in range(len(a) - 1, 0, -1):
        rows = np.flatnonzero(a[:k, k])
        a[rows, k] /= a[k, :k].sum()
        a[rows, :k] += np.outer(a[rows, k], a[k, :k])
    weights = np.ones(len(a))
    for k in range(1, len(a)):
        weights[k] = weights[:k] @ a[:k, k]
        weights[: k + 1] /= weights[: k + 1].sum()
    return weights


def _level(policy, last):
    return policy.resources[sum(last >= edge for edge in policy.edges)]


def _catch(model, policy, last, v):
    return model.clearance_rate * min(1, _level(policy, last) / v) if v else 0


def _margin(model, caught, violations):
    q = (model.prior_caught + caught) / (model.prior_caught + model.prior_missed + violations)
    return (q * model.sanction - model.gain_mean) / model.gain_sd


def _violations(model, margin):
    n, v = model.population, np.arange(model.population + 1)
    return comb(n, v) * norm.sf(margin)[..., None] ** v * norm.cdf(margin)[..., None] ** (n - v)


def unreduced(policy, model):
    """Every history of (violations, catches) is a state. Returns the joint of (last v, v), and the cost."""
    n = model.population
    outcomes = [(v, a) for v in range(n + 1) for a in range(v + 1)]
    states = np.array(list(product(outcomes, repeat=model.memory)))
    margin = _margin(model, states[:, :, 1].sum(axis=1), states[:, :, 0].sum(axis=1))
    onward, last = _violations(model, margin), states[:, -1, 0]
    v, a = np.array(outcomes).T
    catches = np.array([binom.pmf(a, v, [_catch(model, policy, u, w) for w in v]) for u in range(n + 1)])
    matrix = np.zeros((len(states), len(states)))
    for i in range(len(states)):
        first = i * len(outcomes) % len(states)
        matrix[i, first : first + len(outcomes)] = onward[i, v] * catches[last[i]]
    shares = gth(matrix)
    joint = np.array([shares[last == u] @ onward[last == u] for u in range(n + 1)])
    gains = n * shares @ (model.gain_mean * norm.sf(margin) + model.gain_sd * norm.pdf(margin))
    resources = shares @ [_level(policy, u) for u in last]
    return joint, model.resource_cost * resources + (model.harm_multiple - 1) * gains


def two_period_violations(policy, model, rounds=40):
    """Expected violations at memory 2 with every catch counted, for populations too large for `unreduced`.

    The state is (last v, its catches, v). The chain on pairs (last v, v) is solved exactly in each round.
    """
    size = model.population + 1
    counts, totals = np.arange(size), np.arange(2 * size)
    onward = _violations(model, _margin(model, totals, totals[:, None]))  # [violations, catches, next v]
    chance = np.array([[_catch(model, policy, u, v) for v in counts] for u in counts])
    catches = binom.pmf(counts, counts[:, None], chance[:, :, None])  # [u, v, catches among v]
    given = np.repeat(catches[counts, counts, None], size, axis=1)  # [u, v, catches among u]
    pairs, before = np.zeros((size,) * 4), None
    for _ in range(rounds):
        flow = np.zeros((size,) * 4)  # [u, v, catches among v, next v]
        for u, v in product(counts, counts):
            window = np.lib.stride_tricks.sliding_window_view(onward[u + v, : u + v + 1], u + 1, axis=0)
            flow[u, v, : v + 1] = window @ given[u, v, : u + 1] * catches[u, v, : v + 1, None]
            pairs[u, v, v] = flow[u, v].sum(axis=0) + 1e-250
        joint = gth(pairs.reshape(size**2, -1)).reshape(size, size)
        given = np.einsum("uv,uvbw->vwb", joint / joint.sum(axis=0), flow) + 1e-300 * (counts == 0)
        given /= given.sum(axis=2, keepdims=True)
        if before is not None and np.allclose(joint.sum(axis=0), before, rtol=1e-5, atol=0):
            break
        before = joint.sum(axis=0)
    return joint.sum(axis=0) @ counts
