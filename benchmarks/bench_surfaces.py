"""The deterrence model's surfaces and dynamics, beside simulating each agent at every point."""

from collections.abc import Iterator

from benchmarks.bench_abm import PERIODS, each_agent
from benchmarks.harness import Row, seconds
from solvers.abm.curve import cliff
from solvers.abm.dynamics import dynamics
from solvers.abm.model import Model
from solvers.abm.surfaces import sanction_surface


def run() -> Iterator[Row]:
    longer, larger = Model(memory=3), Model(population=1000)
    plain = seconds(lambda: each_agent(Model(), 44, PERIODS), 1)
    plain_larger = 10 * seconds(lambda: each_agent(larger, 440, PERIODS // 10), 1)
    note = "Baseline extrapolated: 350,000 periods a point, each agent drawn"
    yield Row("Sanction surface, 101 x 31", seconds(sanction_surface, 1), 30, 101 * 31 * plain, note=note)
    yield Row("Dynamics of one policy", seconds(dynamics, 3), None, plain)
    yield Row("A simulated cliff, memory 3", seconds(lambda: cliff(longer), 1), None, 101 * plain, note=note)
    yield Row(
        "A simulated cliff, 1,000 people",
        seconds(lambda: cliff(larger), 1),
        None,
        1001 * plain_larger,
        note=note,
    )
