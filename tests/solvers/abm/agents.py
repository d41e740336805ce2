"""Twins of the variants and the simulator, straight from the definitions and sharing no code with them."""

import numpy as np
from scipy.stats import binom, norm, uniform

from tests.solvers.abm.twin import gth


def _risk(model, v, resources):
    each = resources / np.maximum(v, 1)
    found = 1 - 1 / model.concavity**each if model.technology == "concave" else np.minimum(1, each)
    return model.clearance_rate * found


def _gains(model):
    if model.gain_shape == "uniform":
        return uniform(model.gain_low, model.gain_high - model.gain_low)
    return norm(model.gain_mean, model.gain_sd)


def choice(model, beliefs):
    """A person's chance of violating and expected gain, summed over fine slices of gains and of noise."""
    gains = _gains(model)
    cuts = np.linspace(gains.ppf(1e-14), gains.isf(1e-14), 20_001)
    below = np.append(0, np.cumsum(np.diff(gains.cdf(cuts)) * (cuts[1:] + cuts[:-1]) / 2))
    noise = model.belief_noise * (np.arange(-999, 1000, 2) / 1000)
    threshold = (beliefs[:, None] + noise) * model.sanction
    return gains.sf(threshold).mean(axis=1), (below[-1] - np.interp(threshold, cuts, below)).mean(axis=1)


def one_period_chain(resources, model):
    """Long-run violations, catches and cost at memory 1, with a state for every (violations, catches)."""
    v, a = np.tril_indices(model.population + 1)
    chance, gain = choice(model, (model.prior_caught + a) / (model.prior_caught + model.prior_missed + v))
    matrix = binom.pmf(v, model.population, chance[:, None]) * binom.pmf(a, v, _risk(model, v, resources))
    shares = gth(matrix + 1e-200)
    harm = (model.harm_multiple - 1) * model.population * shares @ gain
    return shares @ v, shares @ a, model.resource_cost * resources + harm


def each_agent(policy, model, chains=60, periods=400):
    """Mean violations and cost in each of several histories, with every person drawn."""
    rng, shape = np.random.default_rng(1), (model.population, chains)
    vs, catches, costs = [np.zeros(chains)] * model.memory, [np.zeros(chains)] * model.memory, []
    for _ in range(periods):
        v, a = sum(vs[-model.memory :]), sum(catches[-model.memory :])
        if policy.trigger == "apprehension":
            level = sum((v > 0) & (a / np.maximum(v, 1) <= edge) for edge in policy.edges)
        else:
            level = sum(vs[-1] >= edge for edge in policy.edges)
        resources = np.array(policy.resources)[level]
        q = (model.prior_caught + a) / (model.prior_caught + model.prior_missed + v)
        gain = _gains(model).ppf(rng.random(shape))
        violates = gain >= (q + model.belief_noise * rng.uniform(-1, 1, shape)) * model.sanction
        vs.append(violates.sum(axis=0))
        catches.append((violates & (rng.random(shape) < _risk(model, vs[-1], resources))).sum(axis=0))
        costs.append(model.resource_cost * resources + (model.harm_multiple - 1) * (gain * violates).sum(0))
    return np.mean(vs[-periods + 100 :], axis=0), np.mean(costs[100:], axis=0)
