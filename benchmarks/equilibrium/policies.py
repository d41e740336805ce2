"""The life-cycle equilibrium, beside plain value iteration on 3,000 wage points."""

import tracemalloc
from collections.abc import Iterator
from functools import partial
from importlib import import_module

import numpy as np

from benchmarks.harness import Row, seconds
from solvers.equilibrium import Model, optimum, solve, surface
from solvers.equilibrium.people.response import respond

# Imported by name so that the type checker does not follow it into the unannotated tests.
twins = import_module("tests.solvers.equilibrium.twins")


def run() -> Iterator[Row]:
    model = Model()
    first_grid = seconds(surface, repeats=1)
    plain = seconds(lambda: twins.plain_equilibrium(model, 22, 17.7))
    yield Row(
        "Life cycle: one policy", seconds(solve, 51), 0.01, plain, note="Baseline: plain value iteration"
    )

    def plain_response() -> float:
        return twins.grid_crimes(model, 0.023, 0.4, twins.value_iteration(model, 0.023, 0.4)[0])

    one = seconds(plain_response)
    for name, cases in (("256 responses", 256), ("10× responses", 2560)):
        p = np.linspace(0.005, 0.05, cases)
        took = seconds(partial(respond, model, p, 0.4), 3)
        yield Row(f"Life cycle: {name}", took, baseline=cases * one, note="Baseline extrapolated")

    note = "Baseline extrapolated from one equilibrium"
    yield Row("Life cycle: policy grid, cold", first_grid, 3, 50_100 * plain, note=note)

    grid = surface()
    yield Row("Life cycle: best policy", seconds(optimum, 3), None, 50_100 * plain, note=note)
    near = np.random.default_rng(0).choice(np.argwhere(grid.loss() < grid.loss().min() + 1e9), 100)
    error = max(abs(grid.loss()[i, j] - solve(grid.police[j], grid.sentence[i]).loss.total) for i, j in near)
    note = "Largest gap from the exact solution, over 100 policies within $1 billion of the minimum"
    yield Row("Life cycle: grid error", error / 1e9, 0.02, unit="$ billion", note=note)

    tracemalloc.start()
    surface()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield Row("Life cycle: grid, peak memory", peak / 1e6, unit="MB")
