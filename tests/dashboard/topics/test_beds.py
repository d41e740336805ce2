import pytest

from beccaria.beds import Accounts, Caseload, project
from dashboard.app import create_app
from dashboard.topics.beds import words
from tests.commands import answer, run

BILL = {"admissions": "340", "months": "28", "new_months": "21"}
LINE = "beds --admissions 340 --months 28 --new-months 21"


def test_python_command_and_api_agree():
    values = BILL | {"prison_cost": "40000", "all_prisoners": "1000", "start_year": "2027"}
    result = project(Caseload(**BILL), Accounts(all_prisoners=1000, start_year=2027), prison_cost=40_000)
    found = answer(f"{LINE} --start-year 2027 --set prison_cost=40000 --set all_prisoners=1000")
    assert found == result.to_dict()
    assert found == create_app().server.test_client().get("/api/v1/beds", query_string=values).json


def test_every_surface_says_that_crime_is_left_out():
    for text in (run(LINE).output, answer(LINE)["note"]):
        assert "crime is not modeled" in " ".join(text.lower().split())


def test_a_missing_figure_is_asked_for():
    refused = run("beds --admissions 340")
    assert refused.exit_code == 2
    assert "“months”" in refused.stderr


@pytest.mark.parametrize(
    ("cases", "years", "said"),
    [
        (BILL, 10, "frees about 190 beds, and it saves about $3.0 million over 10 years"),
        (
            {"admissions": 0, "months": 12, "new_admissions": 4000},
            60,
            "4,000 more beds, and it costs about $330 million",
        ),
        ({"admissions": 0, "months": 12, "new_admissions": 400}, 60, "costs about $33 million"),
        (BILL, 1, "beds is too close to call (−18 to 0)"),
        (BILL | {"new_admissions": 400}, 4, "at present value is too close to call"),
        (BILL | {"new_months": 28}, 10, "do not change"),
    ],
)
def test_the_sentence_has_two_figures_and_claims_only_what_every_spread_shows(cases, years, said):
    assert said in words.sentence(project(Caseload(**cases), Accounts(years=years)))


def test_the_range_holds_a_spread_beyond_both_ends():
    rows = words.table(project(Caseload(**BILL, stay_spread=3))).rows
    assert rows[9][2] == f"−198 to {rows[9][1]}"
