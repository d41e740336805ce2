"""The short cuts, against the chain on every count."""

import numpy as np
import pytest
from scipy.stats import binom

from solvers.abm import Model, Policy, cliff, solve
from solvers.abm.chain.sketch import sketch_cliff
from solvers.abm.chain.states import thinned


@pytest.mark.parametrize("seed", range(20))
def test_thinned_counts_sum_a_binomial_that_bends_and_jumps_with_the_policy(seed):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(60, 500))
    edge, calm, hard = rng.uniform(0, 1.1 * n, 3)
    states = thinned(Model(population=n), Policy(edges=(edge,), resources=(calm, hard)))
    v = np.arange(n + 1)
    terms = binom.pmf(v, n, rng.uniform(0.1, 0.9)) * np.minimum(v, np.where(v < edge, calm, hard))
    assert states.width.min() > 0
    assert len(states.counts) < 0.85 * n
    assert terms[states.counts[:-2]] @ states.width[:-2] == pytest.approx(terms.sum(), rel=3e-3)


@pytest.mark.parametrize(
    ("policy", "changes"),
    [
        (40, {}),
        (Policy(edges=(34,), resources=(30, 56)), {}),
        (25, {"sanction": 1.5}),
        (13, {"sanction": 1.9, "gain_mean": 0.4, "gain_sd": 0.32, "clearance_rate": 0.61}),
    ],
)
def test_thinning_leaves_the_long_run_as_it_was(policy, changes, monkeypatch):
    thin = solve(policy, Model(**changes))
    monkeypatch.setattr("solvers.abm.long_run.can_thin", lambda model: False)
    full = solve(policy, Model(**changes))
    assert thin.violations == pytest.approx(full.violations, abs=0.02)
    assert thin.cost == pytest.approx(full.cost, abs=0.05)
    assert np.abs(thin.joint - full.joint).sum() < 0.005


@pytest.mark.parametrize("sanction", [0, 0.75, 1, 1.55])
def test_a_sketch_keeps_its_stated_error(sanction):
    sketch, solved = sketch_cliff(Model(sanction=sanction)), cliff(Model(sanction=sanction)).violations
    left, right = (np.clip(np.arange(101) + side * sketch.resources_error, 0, 100) for side in (-1, 1))
    assert (sketch.violations <= solved[left] + sketch.violations_error).all()
    assert (sketch.violations >= solved[right] - sketch.violations_error).all()
