"""Results of the life-cycle equilibrium model for a scenario."""

from dashboard.cache import cached
from dashboard.scenario import Scenario
from solvers import equilibrium
from solvers.equilibrium import Equilibrium, Goal, Model, Optimum, Surface

_solve = cached(equilibrium.solve)
_surface = cached(equilibrium.surface)


@cached
def _optimum(model: Model, goal: Goal) -> Optimum:
    return equilibrium.optimum(model, goal, grid=_surface(model))


def reform(scenario: Scenario) -> Equilibrium:
    return _solve(scenario["police"], scenario["sentence"], scenario.get(Model), metric=scenario["metric"])


def baseline(scenario: Scenario) -> Equilibrium:
    return reform(scenario.without(["police", "sentence"]))


def surface(scenario: Scenario) -> Surface:
    return _surface(scenario.get(Model))


def optimum(scenario: Scenario) -> Optimum:
    """The optimum under the scenario's own ceilings."""
    return _optimum(scenario.get(Model), scenario.get(Goal))


def best(scenario: Scenario, *, no_more_crime: bool = False, no_more_budget: bool = False) -> Optimum:
    """The optimum with no ceilings, or with the baseline's crimes or spending as ceilings."""
    today = baseline(scenario)
    goal = Goal(
        metric=scenario["metric"],
        max_crimes=today.crimes if no_more_crime else None,
        max_budget=today.spending / 1e9 if no_more_budget else None,
    )
    return _optimum(scenario.get(Model), goal)
