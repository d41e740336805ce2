"""Commands of the deterrence model."""

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.models import abm as results
from dashboard.text import number
from solvers.abm import Cliff, LongRun, Model, Policy


def _long_run(result: LongRun) -> list[Table]:
    rows = [
        ("Violations", number(result.violations, 2)),
        ("Resources", number(result.resources, 2)),
        ("Cost of enforcement", number(result.enforcement_cost, 2)),
        ("Cost of harm", number(result.harm_cost, 2)),
        ("Total cost", number(result.cost, 2)),
        ("Method", result.method),
    ]
    return [Table(["Long-run mean a period", "Model result"], rows)]


def _cliff(result: Cliff) -> list[Table]:
    curve = [
        (str(resources), number(violations, 2), number(cost, 2))
        for resources, (violations, cost) in enumerate(zip(result.violations, result.cost, strict=True))
    ]
    summary = [
        ("Height of the cliff (DROP)", number(result.drop, 3)),
        ("Steepest between resources of", f"{result.drop_from} and {result.drop_to}"),
        ("Resources with the lowest cost", str(result.best_resources)),
        ("Method", result.method),
    ]
    return [Table(["Resources", "Violations", "Cost"], curve), Table(["Summary", "Model result"], summary)]


COMMANDS = {
    "abm": Command(results.long_run, _long_run, (Policy, Model), ("resources", "edges", "sanction")),
    "cliff": Command(results.cliff, _cliff, (Model,), ("sanction",)),
}
