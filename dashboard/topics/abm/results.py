"""Results of the deterrence model for a scenario. Those that can be slow come as calls, for a job to run."""

from dataclasses import dataclass

from dashboard.runtime.cache import Call, cached
from dashboard.runtime.tables import on_table
from dashboard.scenario import Scenario
from solvers import abm
from solvers.abm import Cliff, LongRun, Model, Policy, Run
from solvers.abm.chain.sketch import CliffSketch, sketch_cliff
from solvers.results import Progress, no_progress
from solvers.tables import Dataset

_solve = cached(abm.solve)
_QUICK_POPULATION = 120  # up to here one policy is solved in well under a second


@dataclass(frozen=True)
class Position:
    """Where a police budget and sanction put the deterrence model, on that sanction's cliff."""

    sanction: float
    resources: int
    violations: float
    cliff: Cliff | CliffSketch


def is_quick(scenario: Scenario) -> bool:
    """Whether the scenario's policy can be solved within a request, with no need for a background job."""
    return scenario["population"] <= _QUICK_POPULATION and abm.is_solvable(*_policy(scenario))


def cliff_is_quick(scenario: Scenario) -> bool:
    """Whether the whole cliff can be solved within about two seconds.

    Gains that are narrow beside the sanction need finer grids, and so take longer.
    """
    uniform = scenario["gain_shape"] == "uniform"
    spread = (scenario["gain_high"] - scenario["gain_low"]) / 12**0.5 if uniform else scenario["gain_sd"]
    smooth = spread >= 0.15 and scenario["sanction"] <= 16 * spread
    return smooth and scenario["population"] <= 100 and is_quick(passive(scenario, 0))


def passive(scenario: Scenario, resources: float | None = None) -> Scenario:
    """Returns the scenario under a passive policy of steady `resources`, by default the baseline's."""
    level = scenario["baseline_resources"] if resources is None else resources
    return scenario.replace(resources=(level,), edges=(), trigger="violations")


def crackdown(scenario: Scenario) -> Scenario:
    """Returns the scenario under the paper's best crackdown, scaled to its population."""
    edge, calm, hard = (round(level * scenario["population"] / 100) for level in (34, 30, 56))
    return scenario.replace(resources=(calm, hard), edges=(edge,), trigger="violations")


def long_run(scenario: Scenario) -> Call[LongRun]:
    return _solve.call(*_policy(scenario), seed=scenario["seed"])


def cliff(scenario: Scenario) -> Call[Cliff]:
    return cached(abm.cliff).call(scenario.get(Model), seed=scenario["seed"])


def cliff_sketch(scenario: Scenario) -> CliffSketch | None:
    """Returns a quick approximation to the cliff, or None where its error is not known.

    Show it with `words.sketch_label`.
    """
    return sketch_cliff(scenario.get(Model))


def funded(scenario: Scenario) -> Scenario:
    """Returns the scenario with steady resources in proportion to its police spending.

    They are capped at one a person, since more would change nothing.
    """
    scaled = scenario["baseline_resources"] * scenario["police"] / scenario["baseline_police"]
    return passive(scenario, min(int(scaled + 0.5), scenario["population"]))


def position(scenario: Scenario, curve: Cliff | CliffSketch) -> Position:
    """Returns where the scenario's police spending puts it on this cliff.

    Violations are read off the curve, which is within 0.05 of solving that policy alone, and far quicker.
    """
    resources = int(funded(scenario)["resources"][0])
    return Position(scenario["sanction"], resources, float(curve.violations[resources]), curve)


def path(scenario: Scenario) -> Call[abm.History]:
    """Returns the call that simulates one history under the scenario's policy."""
    return cached(abm.simulate).call(*_policy(scenario), scenario.get(Run))


def dynamics(scenario: Scenario) -> Call[abm.Dynamics]:
    return cached(abm.dynamics).call(*_policy(scenario), seed=scenario["seed"])


def across_the_cliff(scenario: Scenario, curve: Cliff) -> Call[dict[int, LongRun]]:
    """Returns the call for the long run at the top, middle and foot of the cliff's steepest stretch."""
    middle = (curve.drop_from + curve.drop_to) // 2 if curve.edge is None else round(curve.edge)
    levels = sorted({curve.drop_from, middle, curve.drop_to})
    return _long_runs.call(levels, scenario.get(Model), scenario["seed"])


def rational_equilibria(scenario: Scenario) -> abm.Equilibria:
    return cached(abm.rational_equilibria)(scenario.get(Model))


def sanction_cliff(scenario: Scenario) -> Call[abm.SanctionCliff]:
    return cached(abm.sanction_cliff).call(*_policy(scenario.without(["sanction"])), seed=scenario["seed"])


def sanction_surface(scenario: Scenario) -> Call[abm.SanctionSurface]:
    model = scenario.without(["sanction"]).get(Model)
    return cached(abm.sanction_surface).call(model, seed=scenario["seed"])


def drop_map(scenario: Scenario) -> Call[abm.DropMap]:
    return cached(abm.drop_map).call(scenario.get(Model), seed=scenario["seed"])


def best_policy(scenario: Scenario) -> Call[abm.BestPolicy]:
    return cached(abm.best_policy).call(scenario.get(Model), scenario.get(abm.Search))


def savings(scenario: Scenario) -> Call[abm.Savings]:
    return cached(abm.savings).call(scenario.get(Model))


def crackdown_grid(scenario: Scenario) -> Call[abm.CrackdownGrid]:
    return cached(abm.crackdown_grid).call()


def cost_surface(scenario: Scenario) -> Call[abm.CostSurface]:
    return cached(abm.cost_surface).call()


def cost_sections(scenario: Scenario) -> Call[abm.CostSections]:
    return cached(abm.cost_sections).call()


def refinements(scenario: Scenario) -> Call[abm.Refinements]:
    return cached(abm.refinements).call()


def simulator_check(scenario: Scenario) -> Call[abm.SimulatorCheck]:
    return cached(abm.check_simulator).call(seed=scenario["seed"])


def signatures(scenario: Scenario, data: Dataset, columns: abm.SignatureColumns) -> Call[abm.Signatures]:
    return on_table(abm.signatures, data, columns)


@cached
def _long_runs(
    levels: list[int], model: Model, seed: int, progress: Progress = no_progress
) -> dict[int, LongRun]:
    runs: dict[int, LongRun] = {}
    for level in levels:
        runs[level] = abm.solve(
            level, model, seed=seed, progress=lambda s: progress((len(runs) + s) / len(levels))
        )
    return runs


def _policy(scenario: Scenario) -> tuple[Policy, Model]:
    return scenario.get(Policy), scenario.get(Model)
