"""The search for the best policy, beside the authors' count of policies each simulated on its own."""

from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Row, seconds
from solvers.abm.converge import converge
from solvers.abm.grid_check import crackdown_grid
from solvers.abm.model import Model, Policy
from solvers.abm.search import Search, best_policy

_AUTHORS_POLICIES = {2: 165_000, 3: 440_000}


def run() -> Iterator[Row]:
    one = seconds(partial(converge, Policy(edges=(34,), resources=(30, 56)), Model()), 1)
    for name, search, target in [
        ("Best two-bin policy", Search(), 15),
        ("Best three-bin policy", Search(bins=3), 60),
        ("Best two-bin policy on the apprehension rate", Search(search_trigger="apprehension"), 15),
    ]:
        count = _AUTHORS_POLICIES[search.bins]
        measured = seconds(partial(best_policy, Model(), search), 1)
        yield Row(name, measured, target, one * count, note=f"baseline: {count:,} simulations, extrapolated")
    yield Row(
        "Table 2 of crackdown costs",
        seconds(crackdown_grid, 1),
        baseline=one * 520 * 150,
        note="baseline: 150 simulations of each of 520 policies, extrapolated",
    )
    yield Row("Best two-bin policy, 1,000 people", seconds(partial(best_policy, Model(population=1000)), 1))
