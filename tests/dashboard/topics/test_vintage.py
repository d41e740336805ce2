import json

import pytest

from beccaria import places
from dashboard.app import create_app
from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.equilibrium import controls
from dashboard.ui.request import Request
from solvers.places import OLDER_FIGURES
from tests.commands import answer, run
from tests.pages import read

OHIO_CRIMES = {2016: 617_640, 2022: 433_845}


@pytest.mark.parametrize(
    ("query", "vintage"),
    [
        ("place=OH", 2022),
        ("place=OH&police=-10%25&sentence=12&time_served=20", 2022),
        ("place=OH&max_crimes=", 2022),
        ("place=OH&police=lots", 2022),
        ("place=OH&version=2", 2022),
        ("place=OH&version=1", 2016),
        ("place=OH&vintage=2016", 2016),
        ("place=OH&police=1.2", 2016),
        ("place=OH&max_crimes=500000", 2016),
        ("place=OH&max_budget=2", 2016),
        ("place=OH&police=1.2&version=1&vintage=2022", 2022),
    ],
)
def test_a_link_gets_the_vintage_that_it_was_written_against_and_then_names_it(query, vintage):
    scenario = Scenario.read(read_query(query))
    assert scenario["crimes"] == OHIO_CRIMES[vintage]
    assert f"vintage={vintage}" in scenario.query()
    assert scenario_file.loads(scenario_file.dumps(scenario).encode())[0].changes == scenario.changes
    assert scenario.replace(police=1.3)["vintage"] == scenario.without(["police"])["vintage"] == vintage


def test_with_no_place_there_is_no_vintage_to_name():
    assert Scenario.strict({"police": 14.7, "version": 1}).query() == "police=14.7"


def test_the_same_amount_is_a_cut_on_the_old_figures_and_a_rise_on_the_new():
    old, new = (answer(f"equilibrium --place OH --police 1.2 {more}") for more in ("", "--vintage 2022"))
    assert old["crimes"] > OHIO_CRIMES[2016] and new["crimes"] < OHIO_CRIMES[2022]
    assert OLDER_FIGURES not in new["warnings"]
    assert create_app().server.test_client().get("/api/v1/equilibrium?place=OH&police=1.2").json == old


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"{name} --police 1.2"
            for name in ("equilibrium", "path", "margins", "level-sentence", "next-dollar")
        ),
        "optimum --max-crimes 600000",
        "beds --admissions 100 --months 12 --new-months 6 --vintage 2016",
    ],
)
def test_a_result_says_that_it_uses_the_older_figures(line):
    for _ in ("computed", "from the cache"):
        assert answer(f"{line} --place OH")["warnings"].count(OLDER_FIGURES) == 1


def test_every_state_follows_the_vintage_and_says_so_once():
    found = places.every_place(place="OH", police=1.2, years=1)
    assert " ".join(found.notes).count(OLDER_FIGURES) == 1
    assert all("vintage=2016" in one.link and OLDER_FIGURES not in one.warnings for one in found.places)


def test_a_version_1_file_opens_on_2016_until_it_is_updated(tmp_path):
    content = {"format": "beccaria-scenario", "version": 1, "parameters": {"place": "OH"}}
    (file := tmp_path / "old.json").write_text(json.dumps(content))
    for more, vintage in {"": 2016, "--vintage 2022": 2022}.items():
        crimes = answer(f"equilibrium --scenario {file} {more}")["crimes"]
        assert crimes == pytest.approx(OHIO_CRIMES[vintage], rel=1e-3)


def test_the_page_offers_the_update_and_keeps_the_change_in_police():
    assert "Update to the 2022" not in read("places", {"place": "OH"})
    assert "Update to the 2022" in read("places", {"place": "OH", "version": "1"})
    button = controls.place(Request({"place": "OH", "police": "1.2"}))[1].children[0]
    assert json.loads(getattr(button, "data-set")) == {"vintage": "2022", "police": "-2.21%"}  # 1.2 on 1.2271


def test_places_lists_either_vintage():
    new, old = (
        {one["code"]: one for one in answer(line)["places"]} for line in ("places", "places --vintage 2016")
    )
    assert (new["OH"]["year"], new["OH"]["all_prisoners"], len(new["OH"]["offenses"])) == (2022, 45_313, 15)
    assert new["OH"]["offenses"]["burglary"] == pytest.approx(
        {"prisoners": 4171, "admissions": 1588, "months": 31.5}, rel=0.001
    )
    assert (old["OH"]["year"], old["OH"]["prisoners"], old["OH"]["offenses"]) == (2016, 12_939, {})
    assert create_app().server.test_client().get("/api/v1/places?vintage=2016").json["vintage"] == 2016
    refused = run("places --vintage 2019")
    assert refused.exit_code == 2 and "2022 or 2016" in refused.stderr
