import pytest

from beccaria import equilibrium
from dashboard.app import create_app
from tests.commands import answer, run
from tests.pages import read

BILL = {"time_served": 22.275, "diversion": 0.2, "fine": 500}
FLAGS = "--time-served 22.275 --diversion 0.2 --fine 500"


def test_python_the_command_and_the_api_agree():
    rollout, accounts = equilibrium.Rollout(phase_in=2, notice_sentence=0.5), equilibrium.Accounts(years=4)
    found = equilibrium.path(25, None, equilibrium.Model(), equilibrium.Sentencing(**BILL), rollout, accounts)
    printed = answer(f"path --police 25 {FLAGS} --phase-in 2 --set notice_sentence=0.5 --years 4")
    query = BILL | {"police": 25, "phase_in": 2, "notice_sentence": 0.5, "years": 4}
    assert (
        printed
        == found.to_dict()
        == create_app().server.test_client().get("/api/v1/path", query_string=query).json
    )
    crimes = [printed[end][0]["crimes"] for end in ("unnoticed", "years", "noticed")]
    assert len(set(crimes)) == 3


@pytest.mark.parametrize("command", ["equilibrium", "sweep"])
def test_the_steady_state_commands_take_the_lasting_levers(command):
    crimes = answer(f"{command} {FLAGS}")["crimes"]
    end = answer(f"path {FLAGS} --years 60")["years"][-1]["crimes"]
    assert pytest.approx(end, rel=0.001) in (crimes if isinstance(crimes, list) else [crimes])


def test_the_map_over_time_served_agrees_with_single_policies():
    held = equilibrium.Sentencing(diversion=0.2, fine=500)
    grid = equilibrium.surface(sentencing=held, along="time_served")
    one = equilibrium.solve(grid.police[150], sentencing=held.replace(time_served=grid.sentence[60]))
    assert (grid.loss()[60, 150], grid.spending[60, 150]) == pytest.approx(
        (one.loss.total, one.spending), rel=0.001
    )
    best = equilibrium.optimum(sentencing=held, grid=grid).minimum
    assert (best.sentence, best.loss.total) == (17.7, pytest.approx(grid.loss().min(), rel=0.001))


def test_elasticities_under_a_bill_match_nearby_solutions():
    bill = equilibrium.Sentencing(**BILL)
    less, more = (equilibrium.solve(22, 17.7 * step, sentencing=bill).crimes for step in (0.99, 1.01))
    slope = (more - less) / (more + less) / 0.01
    assert equilibrium.marginal(sentencing=bill).elasticity_sentence == pytest.approx(slope, rel=0.01)


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        ("--time-served 6", "Time served"),
        ("--diversion 30", "diverted"),
        ("--years 61", "Years"),
        ("--phase-in 0", "Phase in"),
    ],
)
def test_a_value_out_of_range_names_its_lever(flags, named):
    result = run(f"path {flags}")
    assert result.exit_code == 2 and named in result.stderr


def test_tables_are_printed():
    assert "no violent crime" in " ".join(run("path --police 20").stdout.split())
    assert "Share of the draws" in run("path-uncertainty --police 20 --draws 16 --years 2").stdout


@pytest.mark.parametrize(
    "values",
    [{}, {"police": "0"}, {"sentence": "0", "years": "1"}, {"released": "1", "notice_police": "0.5"}],
)
def test_the_page_draws_at_the_edges(values):
    text = read("equilibrium", values | {"draws": "16"}, "years")
    assert "If nobody changes behavior" in text
    assert "n/a" not in text[text.index("If nobody changes behavior") :]


def test_a_search_with_a_time_served_moves_that_and_not_the_sentence():
    best = answer("optimum --time-served=-25%")["minimum"]
    assert best["sentence"] == 17.7 and 12 < best["time_served"] < 60
