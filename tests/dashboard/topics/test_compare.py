import pytest

from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.compare import results, words
from dashboard.topics.compare.controls import Library
from dashboard.topics.path import results as path
from dashboard.ui.request import Request
from solvers.places import price_level
from tests.pages import read

OHIO, VERMONT = "place=OH&time_served=-25%25", "place=VT&time_served=-25%25"
POUNDS = (
    "place_name=Wessex&currency=GBP&price_year=2024&baseline_police=0.3&crimes=200000&prisoners=4000"
    "&income=15000&prison_cost=45000&time_served=-25%25"
)


def compare(**queries):
    return results.compare({name: Scenario.strict(read_query(query)) for name, query in queries.items()})


def saved(**queries):
    return {f"saved.{name}": f"version=1&{query}" for name, query in queries.items()}


def test_places_are_compared_per_resident_and_never_in_per_cent():
    vermont = Scenario.strict(read_query(VERMONT))
    found = path.path(vermont)
    before = found.baseline.outcome("crimes")
    ends = sorted(years[4].outcome("crimes") - before for years in (found.noticed, found.unnoticed))
    low, high = compare(a=OHIO, b=VERMONT).ends("crimes")["b"]
    assert [low[4], high[4]] == pytest.approx([1e5 * end / vermont["residents"] for end in ends])
    text = read("compare", section="outcomes", local=saved(a=OHIO, b=VERMONT))
    assert "per 100,000 residents" in text
    assert "residents unknown" in text
    assert "%)" not in text


def test_dollars_of_two_years_are_converted():
    footing = compare(a=OHIO + "&price_year=2010", b=OHIO + "&price_year=2020").footing
    assert footing.sums == pytest.approx({"a": price_level(2020) / price_level(2010), "b": 1})
    assert "2020 dollars, converted" in words.basis(footing)


def test_what_cannot_be_compared_is_withheld_with_the_reason():
    text = read("compare", local=saved(a=OHIO, b=POUNDS + "&residents=5000000"))
    assert "Money is left out" in text
    assert "Public spending" not in text
    assert "Residents are unknown for “b”" in read("compare", local=saved(a=OHIO, b=POUNDS))


def test_no_bill_is_ranked_by_the_models_loss():
    close = words.headline(compare(a="time_served=-25%25", b="time_served=-26%25")).finding
    apart = words.headline(compare(a="police=200", b="police=21")).finding
    assert close == apart and "no bill is ranked" in apart
    assert all("No draws" in finding for finding in (close, apart))


def test_the_link_shows_an_empty_browser_the_same():
    local = saved(**{'Why, "not"?': OHIO, "b": VERMONT})
    link = {"compared": Library(Request({}, local)).link()}
    assert read("compare", link) == read("compare", link, local=local) == read("compare", local=local)
    assert "Save in this browser" in read("compare", link, "saved")
    assert Request(link).link == link
    assert "compared" not in scenario_file.dumps(Scenario.strict(link)) + Scenario.strict(link).query()


def test_a_link_never_replaces_a_scenario_of_the_same_name():
    shown = Library(Request({"compared": "a?police=12"}, saved(a="police=15"))).shown()
    assert {name: one["police"] for name, one in shown.items()} == {"a (link)": 12}


def test_a_scenario_too_long_for_the_link_is_named_on_both_sides():
    library = Library(Request({}, saved(long="panel_y=" + "x" * 995)))
    assert "Too long for the link: “long”" in library.warnings()[0]
    assert "Not in this link: “long”" in read("compare", {"compared": library.link()})


def test_scenarios_saved_by_release_1_0_open_unchanged():
    stored = {"saved.Old": "version=1&police=14.4&sentence=20.432&entrants=385.123&resources=30,56&edges=40"}
    changes = {"police": 14.4, "sentence": 20.432, "entrants": 385.123, "resources": (30, 56), "edges": (40,)}
    assert Library(Request({}, stored)).shown()["Old"].changes == changes
