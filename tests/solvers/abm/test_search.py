"""The policy search, against brute force, the solver and the published optima."""

import json
import pickle
from itertools import combinations, product

import numpy as np
import pytest
from scipy.stats import binom, norm

from solvers.abm.checks import crackdowns
from solvers.abm.long_run import solve
from solvers.abm.model import Model, Policy
from solvers.abm.search import savings
from solvers.abm.search.best import SIMULATED, SOLVED, Search, best_policies, best_policy
from solvers.abm.search.trials import SimulatedCosts
from solvers.errors import InputError


def brute_force(model, bins):
    """The least cost of every policy, at memory 1, on the chain of (violations, catches)."""
    n = model.population
    v, a = np.tril_indices(n + 1)
    belief = (model.prior_caught + a) / (model.prior_caught + model.prior_missed + v)
    margin = (belief * model.sanction - model.gain_mean) / model.gain_sd
    harm = (
        (model.harm_multiple - 1) * n * (model.gain_mean * norm.sf(margin) + model.gain_sd * norm.pdf(margin))
    )
    onward = binom.pmf(v, n, norm.sf(margin)[:, None])
    catches = binom.pmf(
        a, v, model.clearance_rate * np.minimum(1, np.arange(n + 1)[:, None] / np.maximum(v, 1))
    )
    least = np.inf
    for edges in combinations(range(1, n + 1), bins - 1):
        levels = np.array(list(product(range(n + 1), repeat=bins)))[
            :, np.digitize(v, edges) if edges else 0 * v
        ]
        balance = (onward * catches[levels]).transpose(0, 2, 1) - np.eye(len(v))
        balance[:, 0] = 1
        shares = np.linalg.solve(balance, np.eye(len(v))[0])
        least = min(least, (shares * (harm + model.resource_cost * levels)).sum(axis=1).min())
    return least


@pytest.mark.parametrize("changes", [{}, {"harm_multiple": 7, "gain_sd": 0.12}])
def test_matches_brute_force(changes):
    model = Model(population=7, memory=1, **changes)
    for bins, found in enumerate(best_policies(model, Search(bins=3)), 1):
        assert found.long_run.cost == pytest.approx(brute_force(model, bins), rel=5e-4)


def test_baseline_reaches_the_published_optima():
    passive, two, three = best_policies(search=Search(bins=3))
    assert passive.policy == three.passive_policy == Policy(resources=(44,))
    assert two.long_run.cost <= 130.36
    assert three.long_run.cost <= 129.83
    assert two.saving == pytest.approx(0.12, abs=0.005)
    assert (three.method, three.warnings) == (SOLVED, ())
    json.dumps(pickle.loads(pickle.dumps(three)).to_dict(), allow_nan=False)


def test_apprehension_trigger_is_costed_on_fresh_draws():
    found = best_policy(search=Search(search_trigger="apprehension"))
    assert (found.policy.trigger, found.method) == ("apprehension", SIMULATED)
    assert found.long_run.cost < 117.3 + 3 * found.long_run.cost_std_error
    other = solve(found.policy, seed=1)
    assert found.long_run.cost == pytest.approx(other.cost, abs=6 * other.cost_std_error)


def test_no_enforcement_is_best_when_harm_is_low():
    found = best_policy(Model(harm_multiple=2))
    assert (found.policy, found.saving) == (Policy(resources=(0,)), 0)


@pytest.mark.parametrize(
    ("changes", "bins"), [({"population": 1}, 3), ({"harm_multiple": 1}, 2), ({"resource_cost": 0}, 2)]
)
def test_corners_give_an_answer(changes, bins):
    found = best_policy(Model(**{"population": 4, "memory": 1, **changes}), Search(bins=bins))
    assert 0 <= found.saving < 1


@pytest.mark.parametrize("changes", [{}, {"memory": 1}, {"technology": "concave"}, {"belief_noise": 0.2}])
def test_trials_agree_with_the_solver(changes):
    model, policy = Model(population=30, **changes), Policy(edges=(10,), resources=(9, 18))
    costs = SimulatedCosts(model, 0, lambda: None).costs([policy, policy], 256, 800)
    assert costs[0] == costs[1] == pytest.approx(solve(policy, model).cost, rel=0.01)


def test_progress_rises_and_can_cancel():
    shares = []
    best_policy(Model(population=2, memory=1), progress=shares.append)
    assert shares == sorted(shares)
    assert shares[-1] == 1
    with pytest.raises(ZeroDivisionError):
        best_policy(progress=lambda _: 1 / 0)


def test_table_2_around_the_misprint(monkeypatch):
    monkeypatch.setattr(crackdowns, "EDGES", range(30, 34))
    for name in "_PUBLISHED_COSTS", "_PUBLISHED_CRACKDOWNS":
        monkeypatch.setattr(crackdowns, name, {31: getattr(crackdowns, name)[31][:4]})
    grid = crackdowns.crackdown_grid()
    assert [cell.edge for cell in grid.cells if cell.suspect] == [31]
    assert len(grid.warnings) == 1
    assert all(0 <= cell.cost - cell.best_cost < 0.05 for cell in grid.cells)


def test_savings_match_brute_force(monkeypatch):
    monkeypatch.setattr(savings, "GAIN_RATIOS", ((0.75, 0.25),))
    monkeypatch.setattr(savings, "RATS", (0.25, 2))
    model = Model(population=4, memory=1)
    low, usual = savings.savings(model).points
    assert (low.saving, low.refinement, low.reserve_capacity) == (0, 0, 0)
    assert usual.saving == pytest.approx(1 - brute_force(model, 2) / brute_force(model, 1), abs=5e-4)


@pytest.mark.parametrize("changes", [{"sanction": 0}, {"gain_shape": "uniform"}])
def test_savings_refuse_gains_that_cannot_be_varied(changes):
    with pytest.raises(InputError) as error:
        savings.savings(Model(**changes))
    assert error.value.field in changes
