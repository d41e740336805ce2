import pytest

from beccaria import abm
from dashboard.coverage import measure
from dashboard.scenario import Scenario
from dashboard.topics.abm import coverage, results, words
from tests.commands import answer, run
from tests.pages import read

SMALL = {"population": "12", "memory": "1", "baseline_resources": "6", "resources": "5", "periods": "50"}
SETS = "--set population=12 --set memory=1"
MODEL = abm.Model(population=12, memory=1)


@pytest.mark.parametrize("section", ["watch", "long-run", "cliff"])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"sanction": "0", "resources": "0"},
        {"sanction": "10", "population": "1"},
        {"edges": "0.7", "resources": "3,8", "trigger": "apprehension", "gain_shape": "uniform"},
    ],
)
def test_the_page_draws_at_the_edges(section, changes):
    assert read("deterrence", SMALL | changes, section).count("Numbers") >= 4


def test_a_simulated_long_run_says_so():
    assert "standard error of violations" in read("deterrence", SMALL | {"memory": "3"})


@pytest.mark.parametrize(
    ("line", "solve", "shown"),
    [
        (
            "simulate --resources 5 --periods 20",
            lambda: abm.simulate(5, MODEL, abm.Run(periods=20)),
            "Belief",
        ),
        ("dynamics --resources 5", lambda: abm.dynamics(5, MODEL), "Tipping point"),
        ("rational", lambda: abm.rational_equilibria(MODEL), "stable"),
        ("sanction-cliff --resources 5", lambda: abm.sanction_cliff(5, MODEL), "Sanction"),
        ("crackdown", lambda: abm.best_policy(MODEL), "The best policy found"),
    ],
)
def test_commands_agree_with_python(line, solve, shown):
    assert answer(f"{line} {SETS}") == solve().to_dict()
    assert shown in run(f"{line} {SETS}").stdout


def test_too_many_people_are_refused():
    assert "from 1 to 1,000" in run("abm --set population=1001").stderr


@pytest.mark.parametrize(
    ("design", "samples", "least"),
    [("Steady resources, on the cliff", 14, 0.85), ("A point on the cliff's upper shoulder", 30, 0.9)],
)
def test_two_standard_errors_hold_the_solved_long_run(design, samples, least):
    case = next(case for case in coverage.CASES if case.design == design)
    assert min(rate.right for rate in measure(case, samples)) >= least


def test_the_limit_of_a_simulation_is_beside_its_result():
    limits = {limit for case in coverage.CASES for limit in case.limits.values()}
    assert limits == {words.LONG_SPELLS}
    assert words.LONG_SPELLS in read("deterrence", SMALL | {"memory": "3"})


def test_a_sketch_is_offered_only_where_its_error_is_known():
    assert "within 3 units" in words.sketch_label(results.cliff_sketch(Scenario().replace(harm_multiple=3)))
    assert results.cliff_sketch(Scenario().replace(gain_sd=0.1)) is None
    assert results.cliff_sketch(Scenario().replace(sanction=4)) is None
