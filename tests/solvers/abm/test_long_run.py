import numpy as np
import pytest
from scipy.stats import binom, norm

from solvers.abm import Model, Policy, cliff, solve
from solvers.errors import InputError
from tests.solvers.abm.twin import unreduced

# From the unreduced chain of 520,000 states: (edges, resources, model, violations, cost).
EXACT = [
    ((), (30,), {}, 95.568, 296.753),
    ((), (40,), {}, 60.634, 243.347),
    ((), (41,), {}, 33.133, 180.368),
    ((), (43,), {}, 18.322, 148.744),
    ((), (44,), {}, 17.307, 148.223),
    ((), (45,), {}, 16.908, 149.212),
    ((30,), (29, 54), {}, 19.116, 131.284),
    ((34,), (30, 56), {}, 18.833, 130.312),
    ((35,), (30, 57), {}, 18.887, 130.310),
    ((34, 44), (30, 47, 64), {}, 18.731, 129.775),
    ((), (47,), {"gain_sd": 0.13}, 52.919, 228.540),
]


@pytest.mark.parametrize(("edges", "resources", "changes", "violations", "cost"), EXACT)
def test_matches_the_exact_chain(edges, resources, changes, violations, cost):
    run = solve(Policy(edges=edges, resources=resources), Model(**changes))
    assert run.converged
    assert run.violations == pytest.approx(violations, abs=0.1)
    # One more violation costs (λ − 1) times a gain of about 0.6.
    assert run.cost == pytest.approx(cost, abs=0.25)


@pytest.mark.parametrize(("memory", "population"), [(1, 30), (2, 7)])
@pytest.mark.parametrize("gain_sd", [0.05, 0.2])
@pytest.mark.parametrize("crackdown", [False, True])
def test_matches_every_history_written_out(memory, population, gain_sd, crackdown):
    model = Model(memory=memory, population=population, gain_sd=gain_sd)
    level = round(0.5 * population)
    policy = (
        Policy(edges=(level,), resources=(level - 2, level + 2)) if crackdown else Policy(resources=level)
    )
    joint, cost = unreduced(policy, model)
    run = solve(policy, model)
    assert run.violations == pytest.approx(joint.sum(axis=0) @ np.arange(population + 1), abs=0.05)
    assert run.cost == pytest.approx(cost, abs=0.15)
    assert run.joint == pytest.approx(joint, abs=0.005)


def test_without_a_sanction_violations_are_binomial():
    run = solve(44, Model(sanction=0, gain_mean=0.1))
    assert run.distribution == pytest.approx(binom.pmf(np.arange(101), 100, norm.cdf(0.5)), abs=1e-9)
    assert run.harm_cost == pytest.approx(400 * (0.1 * norm.cdf(0.5) + 0.2 * norm.pdf(0.5)))


def test_only_gains_relative_to_the_sanction_matter():
    doubled = solve(42, Model(sanction=2, gain_mean=1.2, gain_sd=0.4))
    assert doubled.violations == pytest.approx(solve(42).violations)
    assert doubled.harm_cost == pytest.approx(2 * solve(42).harm_cost)


@pytest.mark.parametrize("seed", range(8))
def test_any_long_run_is_a_stationary_distribution(seed):
    rng = np.random.default_rng(seed)
    model = Model(population=rng.integers(1, 60), sanction=rng.uniform(0, 3), memory=rng.integers(1, 3))
    run = solve(rng.uniform(0, model.population), model)
    assert run.distribution.min() >= 0
    assert run.distribution.sum() == pytest.approx(1)
    assert run.joint.sum(axis=0) == pytest.approx(run.joint.sum(axis=1), abs=1e-9)


def test_the_baseline_cliff():
    curve = cliff()
    for edges, resources, changes, violations, _ in EXACT:
        if not edges and not changes:
            assert curve.violations[resources[0]] == pytest.approx(violations, abs=0.1)
    assert (curve.drop_from, curve.best_resources) == (38, 44)
    assert curve.drop == pytest.approx(0.705, abs=0.002)
    assert np.diff(curve.violations).max() < 0.02
    for resources in (13, 35, 57, 80):  # where the curve may be interpolated
        assert curve.violations[resources] == pytest.approx(solve(resources).violations, abs=0.05)


def test_with_little_harm_the_best_policy_is_no_enforcement():
    assert cliff(Model(harm_multiple=2)).best_resources == 0


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"resources": "30,56"}, "one more level"),
        ({"resources": "1,2,3", "edges": "9,4"}, "must rise"),
        ({"resources": -1}, "from 0 to"),
    ],
)
def test_a_bad_policy_says_why(values, message):
    with pytest.raises(InputError, match=message):
        Policy(**values)


def test_a_lasting_unruly_start_is_named():
    run = solve(45, Model(gain_shape="uniform", gain_low=0.5, gain_high=0.7))
    assert run.violations == pytest.approx(0, abs=0.01)
    assert run.warnings
    assert solve(41).warnings == ()
