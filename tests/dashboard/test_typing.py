import json
import random

import pytest

from dashboard.scenario import SPECS, Scenario, as_text
from dashboard.ui.request import Request
from solvers.errors import InputError
from tests.commands import run
from tests.pages import read


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("sentence", "4,5", 4.5),
        ("sentence", "20.432", 20.432),
        ("sentence", "2 years", 24),
        ("sentence", "18 months", 18),
        ("sentence", "1 year 6 months", 18),
        ("fine", "£20", 20),
        ("prison_cost", "$25,000", 25_000),
        ("prison_cost", "30.000", 30),
        ("crimes", "1.200.000", 1_200_000),
        ("crimes", "1 200 000", 1_200_000),
        ("crimes", "300.000", 300_000),
        ("crimes", "1.200m", 1_200_000),
        ("prisoners", "300k", 300_000),
        ("entrants", "385.123", 385.123),
        ("diversion", "30%", 0.3),
        ("discount_rate", "3,5 per cent", 0.035),
        ("police", "450m", 0.45),
        ("police", "1.2bn", 1.2),
        ("police", "$62 million", 0.062),
        ("police", "14,700", 14_700),
        ("resources", "30,56", (30, 56)),
        ("seed", "1.000", 1),
        ("draws", "1.024", 1024),
    ],
)
def test_numbers_are_read_as_people_type_them(name, text, value):
    assert SPECS[name].read(text) == value


@pytest.mark.parametrize(
    "typed", ["sentence=$20", "sentence=2k", "crimes=30%", "fine=10²", "fine=1e3k", "fine=1,2,3", "fine=2m m"]
)
def test_a_sign_or_word_that_does_not_belong_is_refused(typed):
    name, text = typed.split("=")
    with pytest.raises(InputError, match="must be"):
        SPECS[name].read(text)


def test_links_and_boxes_read_back_exactly():
    rng = random.Random(0)
    for _ in range(200):
        for name, powers in {"police": (-9, 3), "entrants": (0, 9), "prison_cost": (0, 9)}.items():
            value = round(10 ** rng.uniform(*powers), rng.choice([0, 3, 6, 30]))
            assert SPECS[name].read(as_text(value)) == value
            assert SPECS[name].read(Request({name: value}).text(name)) == value
    assert Request({"police": "0.062018"}).text("police") == "62.018m"


@pytest.mark.parametrize(
    ("raw", "fix"),
    [
        ({"police": "14,700"}, "14,700m"),
        ({"place": "VT", "police": "30.000"}, "30m"),
        ({"place": "VT", "police": "$30,000,000"}, "30m"),
        ({"police": "30.000"}, ""),
        ({"sentence": "2"}, "2 years"),
        ({"time_served": "2.5"}, "2.5 years"),
        ({"prison_cost": "30.000"}, "30,000"),
        ({"diversion": "30"}, "30%"),
        ({"fine": "£20"}, ""),
        ({"place": "CA", "police": "+5"}, "+5%"),
        ({"place": "CA", "police": " 5"}, "+5%"),  # a link's plus
        ({"time_served": "+25"}, "+25%"),
        ({"police": "-5"}, "-5%"),
        ({"prison_cost": "85"}, "85 a day"),
        ({"jail_rate": "$55.50"}, "55.5 a day"),
        ({"parole_rate": "12"}, "12 a day"),
    ],
)
def test_a_doubtful_value_is_asked_about_until_it_is_fixed(raw, fix):
    name, request = list(raw)[-1], Request(raw)
    assert request.questions[name].fix == fix
    assert Request(request.link).questions == request.questions
    if fix:
        assert not Request(Request(raw | {name: fix}).link).questions


def test_ordinary_values_and_sliders_get_no_question():
    assert not Request({name: as_text(spec.default) for name, spec in SPECS.items()}).questions
    assert not Request(
        {"police": "14.7", "sentence": "20.432", "time_served": "-25%", "fine": "$20"}
    ).questions
    assert not Request({"sentence": "2"}, {"slid.sentence": "2"}).questions
    assert not Request(Request({"sentence": "2 months"}).link).questions
    assert Scenario.read({"sentence": "2"})["sentence"] == 2


def test_the_page_and_the_command_line_ask_alike():
    question = "Read as 2 months. Did you mean 2 years?"
    assert f"{question}   Use 2 years" in read("equilibrium", {"sentence": "2"})
    assert question in run("equilibrium --sentence 2 --json").stderr


def test_a_flag_with_a_plus_keeps_the_level_and_warns():
    done = run("equilibrium --place WV --police +0.00796 --json")
    assert json.loads(done.stdout)["police"] == pytest.approx(7.96e6)
    assert "Read as a level of 0.00796" in done.stderr and "Did you mean +0.00796%?" in done.stderr


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("police", "1,500,000,000", 1.5),
        ("deadweight_loss", "25%", 0.25),
        ("trial_deadweight_loss", "25%", 0.25),
        ("prison_rate", "$62.02 a day", 62.02 * 365.25),
        ("reach", "two thirds", 2 / 3),
    ],
)
def test_what_she_types_means_what_she_meant(name, text, value):
    request = Request({name: text})
    assert request.scenario[name] == pytest.approx(value)
    assert not request.errors and not request.questions


def test_a_stay_of_ten_months_is_not_taken_for_ten_years():
    request = Request({"time_served": "10", "months": "10"})
    assert not request.questions and "years" not in request.errors["time_served"]


def test_a_date_that_may_have_its_day_first_gets_a_question():
    assert "Did you mean July 1, 2027?" in run("score --time-served=-25% --effective 01/07/2027").stderr
    assert "Did you mean" not in run("score --time-served=-25% --effective 7/1/2027").stderr
