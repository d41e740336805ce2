"""The life-cycle equilibrium, beside plain value iteration on 3,000 wage points."""

import tracemalloc
from collections.abc import Iterator
from importlib import import_module

import numpy as np

from benchmarks.harness import Row, seconds
from solvers.equilibrium import Model, optimum, solve, surface
from solvers.equilibrium.response import respond

# Imported by name so that the type checker does not follow it into the unannotated tests.
twins = import_module("tests.solvers.equilibrium.twins")


def run() -> Iterator[Row]:
    model = Model()
    first_grid = seconds(surface, repeats=1)
    plain = seconds(lambda: twins.plain_equilibrium(model, 22, 17.7))
    yield Row("One equilibrium", seconds(solve, 51), 0.01, plain, note="Baseline: plain value iteration")

    def plain_response() -> float:
        return twins.grid_crimes(model, 0.023, 0.4, twins.value_iteration(model, 0.023, 0.4)[0])

    one = seconds(plain_response)
    yield Row("One response to (p, μ)", seconds(lambda: respond(model, 0.023, 0.4), 51), baseline=one)
    for cases in (256, 2560):
        p = np.linspace(0.005, 0.05, cases)
        took = seconds(lambda p=p: respond(model, p, 0.4), 3)  # type: ignore[misc]
        yield Row(f"{cases:,} responses at once", took, baseline=cases * one, note="Baseline extrapolated")

    note = "Baseline extrapolated from one equilibrium"
    yield Row("The 501 × 100 policy grid, cold", first_grid, 3, 50_100 * plain, note=note)
    yield Row("The grid for a further model", seconds(lambda: surface(Model(skill_retention=0.88)), 1), 3)

    grid = surface()
    yield Row("An optimum, given the grid", seconds(lambda: optimum(grid=grid)))
    near = np.random.default_rng(0).choice(np.argwhere(grid.loss() < grid.loss().min() + 1e9), 100)
    error = max(abs(grid.loss()[i, j] - solve(grid.police[j], grid.sentence[i]).loss.total) for i, j in near)
    note = "Largest gap from the exact solution, over 100 policies within $1bn of the minimum"
    yield Row("Grid error near the optimum", error / 1e9, 0.02, unit="$bn", note=note)

    tracemalloc.start()
    surface()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    yield Row("Peak memory for the grid", peak / 1e6, unit="MB")
