import html
import re

import pytest

from dashboard.app import create_app
from dashboard.scenario import Scenario
from dashboard.topics.score.results import score
from tests.callbacks import VIEWS, callback, receipt_of
from tests.pages import read, receipts
from tests.servers import until

EDGES = [
    {"police": "0"},
    {"sentence": "0", "sanction": "0"},
    {"police": "50", "sentence": "1188", "sanction": "3"},
    {"metric": "rs", "police": "55", "sentence": "0"},
    {"police": "-100%", "time_served": "-90%"},
    {"baseline_sentence": "0", "police": "5", "sentence": "9"},
]


@pytest.mark.parametrize("values", EDGES)
def test_the_explorer_draws_at_the_edges(values):
    assert not any("error" in receipt or receipt["errors"] for receipt in receipts("", values))
    assert "n/a" not in read("", values)


@pytest.mark.parametrize("values", EDGES)
@pytest.mark.parametrize("section", ["levers", "channels", "ages", "police"])
def test_the_life_cycle_page_draws_at_the_edges(section, values):
    text = read("equilibrium", values, section)
    if values.get("time_served") == "-90%":  # a bill that can be scored, but that this model cannot take
        assert "cannot represent a stay under a year" in text and "Did you mean" not in text
    else:
        assert text.count("Numbers") >= 2


def test_every_equilibrium_is_shown():
    text = read("equilibrium", {"police": "65", "police_load": "0.4", "wage_log_sd": "0.4"}, "police")
    assert "This policy has 3 equilibria" in text
    assert "2: unstable" in text


def test_an_impossible_ceiling_says_so():
    text = read("equilibrium", {"max_crimes": "1000", "max_budget": "1", "shares": "0.25"}, "best")
    assert "No policy" in text
    assert "The recommended policy is" not in text


def test_a_bad_figure_for_a_place_is_reported_beside_its_box():
    assert read("equilibrium", {"place": "OH", "crimes": "many"}, "place").count("“many” is not") == 1


def test_a_shared_link_holds_its_headline_as_text():
    client, name = create_app().server.test_client(), '"><script>{%config%}'
    page = client.get("/?place=OH&time_served=-25%25").text
    title = re.search('property="og:title" content="([^"]*)"', page)[1]
    assert html.unescape(title) == score(Scenario.strict({"place": "OH", "time_served": "-25%"})).headline
    assert f">{title}</p>" in page
    page = client.get("/", query_string={"place": "OH", "place_name": name}).text
    assert "<script>{" not in page and page.count('id="_dash-config"') == 1
    assert name in html.unescape(page)
    assert "og:title" in client.get("/?place=Nowhere").text


def test_a_labelled_sketch_stands_in_until_the_cliff_is_solved(configure):
    client = create_app().server.test_client()

    def cliff():
        asked = callback("cliff", {"ticket": 1, "values": {"sanction": "1.35"}})
        return client.post("/_dash-update-component", json=asked).text

    first = cliff()
    assert all(mark in first for mark in ("A quick sketch", "Approximation", '"poll"'))
    solved = until(lambda: "sketch" not in (text := cliff()) and text)
    assert "deterrence gives way" in solved and '"poll"' not in solved


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, ["Example: sentences cut", "in the 50 states", "the paper's US of 2004", "checks against real"]),
        ({"offenses": "drug", "time_served": "-25%"}, ["This bill has nothing for it"]),
        ({"time_served": "-80%"}, ["fewer prison beds", "goes outside the life-cycle model"]),
        ({"place": "OH", "police": "+10%"}, ["of the whole force costs", "differs from the cash chart's"]),
        ({"p1": "minimum,offenses:robbery,term_months:60"}, ["Also in this link", "is given this bill's"]),
        ({"retroactive": "true", "years": "5"}, ["Also in this link", ": yes", "Build a bill"]),
    ],
)
def test_the_first_screen_says_what_acts_and_what_each_row_is_about(values, words):
    text = read("", values)
    assert [one for one in words if one not in text] == []


def test_the_first_screen_starts_no_job():
    for name in ("bill", "table", "loss", "map", "cliff"):
        receipt = VIEWS[name].answer({"ticket": 1, "values": {"time_served": "-25%", "population": "1000"}})
        assert "poll" not in receipt and "error" not in receipt


def test_a_move_sends_only_the_sliders_and_what_changed_in_the_charts():
    client, last = create_app().server.test_client(), {}
    for police in ("+5%", "+6%"):
        message = {"ticket": 1, "values": {"police": police, "time_served": "-20%"}}
        message |= {name: last.get(name, {}) for name in ("held", "kept")}
        last = receipt_of(client.post("/_dash-update-component", json=callback("bill", message)).json)
    assert list(last["controls"]) == ["bill--sliders"]
    edits = last["content"]["years"]["operations"]
    assert {edit["location"][0] for edit in edits} == {1, 2}  # police move cash and crime, and no beds
    assert all(len(edit["location"]) > 1 for edit in edits)
