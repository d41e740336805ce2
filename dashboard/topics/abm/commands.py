"""Commands of the deterrence model."""

from dashboard.charts.style import columns
from dashboard.commands import Command
from dashboard.content import Table
from dashboard.topics.abm import results, words
from dashboard.topics.abm.figures import enforcement, neighbourhood, waves
from solvers import abm
from solvers.abm import Model, Policy, Run, Search
from solvers.text import number


def _cliff(result: abm.Cliff) -> list[Table]:
    curve = columns(
        {"Resources": range(len(result.cost)), "Violations": result.violations, "Cost": result.cost}
    )
    rows = [
        ("Height of the cliff (DROP)", number(result.drop, 3)),
        ("Steepest between resources of", f"{result.drop_from} and {result.drop_to}"),
        ("Resources with the lowest cost", str(result.best_resources)),
    ]
    return [curve, Table(["Summary", "Model result"], rows, note=result.method)]


def _path(result: abm.History) -> list[Table]:
    names = ("violations", "caught", "belief", "risk", "resources", "cost")
    series = {name.capitalize(): getattr(result, name) for name in names}
    return [columns({"Simulated period": range(1, len(result.cost) + 1), **series})]


def _dynamics(result: abm.Dynamics) -> list[Table]:
    rows = [(stat.label, stat.value, stat.detail) for stat in words.persistence(result)]
    return [
        Table(["Measure", "Model result", ""], rows, note=result.method),
        waves.autocorrelation(result).table,
    ]


def _savings(result: abm.Savings) -> list[Table]:
    names = {
        "DROP": "drop",
        "RAT": "rat",
        "Saving": "saving",
        "Third bin's saving": "refinement",
        "Reserve capacity": "reserve_capacity",
    }
    return [
        columns({label: [getattr(point, name) for point in result.points] for label, name in names.items()})
    ]


def _signatures(result: abm.Signatures) -> list[Table]:
    kinds = {"Crime": result.autocorrelation, "Policing": result.police_correlation}
    lags = {f"{name}, lag {k + 1}": cells[:, k] for name, cells in kinds.items() for k in range(3)}
    return [columns({"Correlation of crime with": result.units, **lags})]


_POLICY = ("resources", "edges", "trigger", "sanction", "seed")
COMMANDS = {
    "abm": Command(
        results.long_run,
        lambda run: [words.outcomes({"Model result": run})],
        (Policy, Model),
        _POLICY,
        quick=results.is_quick,
    ),
    "cliff": Command(results.cliff, _cliff, (Model,), ("sanction", "seed"), quick=results.cliff_is_quick),
    "simulate": Command(results.path, _path, (Policy, Model, Run), (*_POLICY, "periods")),
    "dynamics": Command(results.dynamics, _dynamics, (Policy, Model), _POLICY),
    "rational": Command(
        results.rational_equilibria, lambda r: [enforcement.rational(r).table], (Model,), ("sanction",)
    ),
    "sanction-cliff": Command(
        results.sanction_cliff,
        lambda r: [enforcement.over_sanction(r, 1).table],
        (Policy, Model),
        ("resources", "edges", "trigger", "seed"),
    ),
    "sanction-surface": Command(
        results.sanction_surface, lambda r: [enforcement.surface(r).table], (Model,), ("seed",)
    ),
    "drop-map": Command(
        results.drop_map, lambda r: [enforcement.drop_map(r, Model()).table], (Model,), ("seed",)
    ),
    "crackdown": Command(
        results.best_policy,
        lambda r: [words.best(r)],
        (Search, Model),
        ("bins", "search_trigger", "sanction", "seed"),
    ),
    "signatures": Command(results.signatures, _signatures, (), form=abm.SignatureColumns, reads=True),
    "savings": Command(results.savings, _savings, (Model,)),
    "crackdown-grid": Command(results.crackdown_grid, lambda r: [words.grid(r)], ()),
    "cost-surface": Command(results.cost_surface, lambda r: [words.cost_surface(r)], ()),
    "cost-sections": Command(results.cost_sections, lambda r: [neighbourhood.sections_table(r)], ()),
    "refinements": Command(results.refinements, words.refinements, ()),
    "simulator-check": Command(results.simulator_check, lambda r: [words.simulator_check(r)], (), ("seed",)),
}
