"""The deterrence model's long run, beside simulating each agent for 350,000 periods."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.harness import Row, seconds
from solvers.abm import Model, Policy, cliff, solve
from solvers.abm.chain.sketch import sketch_cliff
from solvers.abm.simulation.splice import fastest_walker
from solvers.abm.simulation.walk import BLOCK

PERIODS = 350_000
# Run in a process of its own, so that the peak memory is this work's alone.
_LARGEST = """
import re, time
from solvers.abm import Model, solve
start = time.perf_counter()
solve(440, Model(population=1000, memory={memory}))
print(time.perf_counter() - start, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def each_agent(model: Model, resources: int, periods: int, chains: int = 100) -> float:
    """Draws a gain and a catch for every person, vectorized over people and independent chains."""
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


def million_periods(model: Model, resources: int, millions: int) -> float:
    """Seconds for each million periods of one unbroken history, with the building of tables included."""

    def draw() -> None:
        walker = fastest_walker(Policy(resources=(resources,)), model)
        blocks = walker.blocks(np.random.default_rng(0), unruly=False)
        for _ in range(millions * 10**6 // BLOCK):
            next(blocks)

    return seconds(draw, 3) / millions


def run() -> Iterator[Row]:
    model = Model()
    cold = seconds(cliff, 1)
    plain = seconds(lambda: each_agent(model, 44, PERIODS), 3)
    note = "Baseline: 350,000 periods, each agent drawn"
    for name, policy in (
        ("one policy", Policy(resources=(44,))),
        ("one policy on the cliff", Policy(resources=(41,))),
        ("one crackdown", Policy(edges=(34,), resources=(30, 56))),
    ):
        yield Row(f"Deterrence: {name}", seconds(partial(solve, policy), 21), 0.04, plain, note=note)
    for memory in (2, 50):
        script = _LARGEST.format(memory=memory)
        took, kilobytes = map(float, subprocess.check_output([sys.executable, "-c", script]).split())
        large = Model(population=1000, memory=memory)
        slow = 50 * seconds(partial(each_agent, large, 440, PERIODS // 50), 1)
        name = "Deterrence: 10× people" + (f", memory of {memory}" if memory != model.memory else "")
        yield Row(name, took, None, slow, note=f"{note}, extrapolated")
        yield Row(f"{name}, peak memory", kilobytes / 1000, 1000, unit="MB")
    note = "The first in a process, which also loads SciPy's splines. Baseline extrapolated"
    yield Row("Deterrence: cliff, cold", cold, 0.5, 101 * plain, note=note)
    another = seconds(partial(cliff, Model(sanction=1.05)), 1)
    yield Row("Deterrence: cliff at a new sanction", another, 0.5, 101 * plain, note="Baseline extrapolated")
    sketch = seconds(partial(sketch_cliff, model), 21)
    yield Row("Deterrence: sketch of a cliff", sketch, 0.01, cold, note="Baseline: the solved cliff")
    million = plain * 1e6 / PERIODS
    note = "Target: a tenth of drawing each agent"
    yield Row(
        "Deterrence: simulate 1 million periods",
        million_periods(model, 44, 4),
        million / 10,
        million,
        note=note,
    )
