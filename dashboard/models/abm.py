"""Results of the deterrence model for a scenario."""

from dataclasses import dataclass

from dashboard.cache import cached
from dashboard.scenario import Scenario
from solvers import abm
from solvers.abm import Cliff, LongRun, Model, Policy

_solve = cached(abm.solve)
_cliff = cached(abm.cliff)


@dataclass(frozen=True)
class Position:
    """Where a police budget and sanction put the deterrence model, on that sanction's cliff."""

    sanction: float
    resources: int
    violations: float
    cliff: Cliff


def long_run(scenario: Scenario) -> LongRun:
    return _solve(scenario.get(Policy), scenario.get(Model))


def cliff(scenario: Scenario) -> Cliff:
    return _cliff(scenario.get(Model))


def reform(scenario: Scenario) -> Position:
    """Resources scale with police spending. Beyond one a person, more of them change nothing."""
    scaled = scenario["baseline_resources"] * scenario["police"] / scenario["baseline_police"]
    resources = min(int(scaled + 0.5), scenario["population"])
    # Solved, not read off the curve, so that it is the command's figure to the digit.
    run = _solve(Policy(resources=(resources,)), scenario.get(Model))
    return Position(scenario["sanction"], resources, run.violations, cliff(scenario))


def baseline(scenario: Scenario) -> Position:
    return reform(scenario.without(["police", "sanction"]))
