import html
import re

import pytest

from dashboard.app import create_app
from tests.callbacks import callback
from tests.pages import read, receipts
from tests.servers import until

EDGES = [
    {"police": "0"},
    {"sentence": "0", "sanction": "0"},
    {"police": "50", "sentence": "1188", "sanction": "3"},
    {"metric": "rs", "police": "55", "sentence": "0"},
    {"baseline_sentence": "0", "police": "5", "sentence": "9"},
]


@pytest.mark.parametrize("values", EDGES)
def test_the_explorer_draws_at_the_edges(values):
    assert not any("error" in receipt or receipt["errors"] for receipt in receipts("", values))
    assert "n/a" not in read("", values)


@pytest.mark.parametrize("values", EDGES)
@pytest.mark.parametrize("section", ["levers", "channels", "ages", "police"])
def test_the_life_cycle_page_draws_at_the_edges(section, values):
    assert read("equilibrium", values, section).count("Numbers") >= 2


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
    assert (
        title.startswith("Over 10 years in Ohio, at 2025 prices and present value, the life-cycle model")
        and f">{title}</p>" in page
    )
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
