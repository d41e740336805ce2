"""Coverage of the simulators' error bounds, in models whose long run can also be solved for."""

from functools import cache, partial

import numpy as np

from dashboard.coverage import Case
from dashboard.topics.abm.words import LONG_SPELLS
from solvers.abm import LongRun, Model, Policy, converge
from solvers.abm.long_run import Solver
from solvers.abm.model import as_policy
from solvers.abm.search.best import within_noise
from solvers.abm.simulation.sweep import sweep
from solvers.results import no_progress

_VIOLATIONS, _COST = "Simulated violations", "Simulated cost"
_WARNED = "Simulated violations, counting a warning as right"
_BAND, _SAVING = "Band of a simulated cliff", "Saving beyond the noise"
_FIFTY = Model(population=50, memory=1)  # the model of the paper's Table 1, with its edge near 21


@cache
def _truth(policy: Policy, model: Model) -> LongRun:
    solver = Solver(model)
    solver.tolerance /= 10  # well inside the simulators' errors
    return solver.solve(policy)


def _seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**32))


def _long_run(policy: Policy, model: Model, rng: np.random.Generator) -> dict[str, bool]:
    run, truth = converge(policy, model, seed=_seed(rng)), _truth(policy, model)
    holds = abs(run.violations - truth.violations) <= run.error
    return {
        _VIOLATIONS: holds,
        _COST: abs(run.cost - truth.cost) <= 2 * (run.cost_std_error or 0),
        **({} if model == _FIFTY else {_WARNED: holds or not run.converged}),
    }


def _band(resources: float, model: Model, rng: np.random.Generator) -> dict[str, bool]:
    cell = sweep([model], np.array([resources]), _seed(rng), no_progress)
    miss = cell.violations.item() - _truth(as_policy(resources), model).violations
    return {_BAND: abs(miss) <= 2 * cell.std_error.item()}


def _no_saving(rng: np.random.Generator) -> dict[str, bool]:
    return {_SAVING: within_noise(*(converge(30, _FIFTY, seed=_seed(rng)) for _ in range(2)))}


_BOTH = (_VIOLATIONS, _COST)
CASES = (
    Case("Steady resources, far from the cliff", partial(_long_run, as_policy(30), _FIFTY), _BOTH, 100),
    Case("Steady resources, on the cliff", partial(_long_run, as_policy(21), _FIFTY), _BOTH, 100),
    Case("A crackdown", partial(_long_run, Policy(edges=(17,), resources=(15, 28)), _FIFTY), _BOTH, 100),
    Case(
        "Rare unruly spells that last very long",
        partial(_long_run, as_policy(16), Model(sanction=2)),
        _BOTH,
        30,
        limits=dict.fromkeys(_BOTH, LONG_SPELLS),
    ),
    Case("A point on the cliff's upper shoulder", partial(_band, 25, Model()), (_BAND,), 200),
    Case("A point at the cliff's foot, with rare waves", partial(_band, 45, Model()), (_BAND,), 40),
    Case("Two policies that cost the same", _no_saving, (_SAVING,), 50, "test"),
)
