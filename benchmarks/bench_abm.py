"""The deterrence model's long run, beside simulating each agent for 350,000 periods."""

from collections.abc import Iterator

import numpy as np

from benchmarks.harness import Row, seconds
from solvers.abm import Model, Policy, cliff, solve

PERIODS = 350_000


def each_agent(model: Model, resources: int, periods: int, chains: int = 100) -> float:
    """Draws a gain and a catch for every person, vectorised over people and independent chains."""
    rng = np.random.default_rng(0)
    violations, caught = np.zeros((2, model.memory, chains))
    total = 0
    for period in range(periods // chains):
        prior = model.prior_caught + model.prior_missed
        belief = (model.prior_caught + caught.sum(axis=0)) / (prior + violations.sum(axis=0))
        gains = rng.normal(model.gain_mean, model.gain_sd, (model.population, chains))
        violates = gains >= belief * model.sanction
        count = violates.sum(axis=0)
        chance = model.clearance_rate * np.minimum(1, resources / np.maximum(count, 1))
        violations[period % model.memory] = count
        caught[period % model.memory] = (violates & (rng.random(gains.shape) < chance)).sum(axis=0)
        total += count.sum()
    return total / periods


def run() -> Iterator[Row]:
    model = Model()
    cold = seconds(cliff, 1)
    plain = seconds(lambda: each_agent(model, 44, PERIODS), 3)
    note = "Baseline: 350,000 periods, each agent drawn"
    yield Row("One deterrence policy, resources 44", seconds(lambda: solve(44), 21), 0.04, plain, note=note)
    yield Row("One policy on the cliff, resources 41", seconds(lambda: solve(41), 11), 0.04, plain)
    crackdown = Policy(edges=(34,), resources=(30, 56))
    yield Row("One crackdown", seconds(lambda: solve(crackdown), 11), 0.04, plain)
    yield Row("A whole cliff, cold", cold, 1.5, 101 * plain, note="Baseline extrapolated")
