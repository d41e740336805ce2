"""Commands of the life-cycle equilibrium model."""

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.models import equilibrium as results
from dashboard.summaries.equilibrium import outcomes
from solvers.equilibrium import Equilibrium, Goal, Model, Optimum, Policy


def _equilibrium(result: Equilibrium) -> list[Table]:
    return [outcomes({"Model result": result} | {f"Also ({i})": e for i, e in enumerate(result.others, 2)})]


def _optimum(result: Optimum) -> list[Table]:
    return [outcomes({"Minimum": result.minimum, "Recommended": result.recommended})]


COMMANDS = {
    "equilibrium": Command(
        results.reform, _equilibrium, (Policy, Goal, Model), ("police", "sentence", "metric")
    ),
    "optimum": Command(results.optimum, _optimum, (Goal, Model), ("metric", "max_crimes", "max_budget")),
}
