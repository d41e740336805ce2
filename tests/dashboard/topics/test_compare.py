from urllib.parse import urlencode

import pytest

from dashboard.app import create_app
from dashboard.scenario import Scenario, provisions, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.compare import figures, results, words
from dashboard.topics.compare.controls import Library
from dashboard.topics.compare.results.matching import Difference, differences
from dashboard.topics.score.results import score
from dashboard.ui.request import Request
from tests.pages import read

OHIO, VERMONT = "place=OH&time_served=-25%25", "place=VT&time_served=-25%25"
POUNDS = (
    "place_name=Wessex&currency=GBP&price_year=2024&baseline_police=0.3&crimes=200000&prisoners=4000"
    "&income=15000&prison_cost=45000&time_served=-25%25"
)
MINIMUM, CUT = "minimum,offenses:weapons,term_months:36", "change,offenses:drug,percent:-20"
RELEASE, COST = "release,offenses:theft,share:0.1", "cost,amounts:5000"


def scenario(query):
    return Scenario.strict(read_query(query))


def compare(**queries):
    return results.compare({name: scenario(query) for name, query in queries.items()})


def saved(**queries):
    return {f"saved.{name}": f"version=1&{query}" for name, query in queries.items()}


def bill(*lines):
    return urlencode({"place": "OH", **dict(zip(provisions.NAMES, lines, strict=False))})


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ([MINIMUM, CUT], [MINIMUM, CUT], []),
        ([MINIMUM, CUT], [COST, MINIMUM, CUT], [Difference(None, 0)]),
        ([MINIMUM, CUT], [CUT], [Difference(0, None)]),
        ([MINIMUM, CUT, COST], [CUT, COST, MINIMUM], [Difference(0, 2, reordered=True)]),
        ([CUT], [CUT + ",enabled:false"], [Difference(0, 0, ("enabled",))]),
        ([CUT], ["change,offenses:theft,percent:-20"], [Difference(0, 0, ("offenses",))]),
        ([CUT], ["change,offenses:theft,percent:5"], [Difference(None, 0), Difference(0, None)]),
        ([CUT + ",share:0.5", CUT], [CUT], [Difference(0, None)]),
        (["release,offenses:drug/theft"], ["release,offenses:theft/drug"], []),
    ],
)
def test_provisions_are_matched(old, new, expected):
    assert differences(*([provisions.from_text(line) for line in one] for one in (old, new))) == expected


def test_an_amendment_names_each_field_and_both_values():
    amended = bill("minimum,offenses:weapons,term_months:24,share:0.25", RELEASE, COST + ",enabled:false")
    found = compare(a=bill(MINIMUM, CUT, COST), b=amended + "&prison_rate=30000")
    assert [row[1:] for row in words.provisions_differing(found, "b").rows] == [
        ["Term (months)", "36", "24"],
        ["Share of cases", "100%", "25%"],
        ["Added", "Absent", "Number 2"],
        ["Switched on", "Yes", "No"],
        ["Removed", "Number 2", "Absent"],
    ]
    assert "changes 2 provisions, adds 1 provision and removes 1" in words.headline(found).finding
    (row,) = words.assumptions_differing(found).rows
    assert row == ["Prison rate ($ a year)", "default", "30,000"]


def test_a_lever_is_matched_with_the_provision_that_it_stands_for():
    found = compare(a="place=OH&offenses=drug&time_served=-25%25", b=bill(CUT))
    assert found.differences("b") == [Difference(0, 0, ("percent",))]
    assert words.assumptions_differing(found) is None


def test_places_are_compared_per_resident_over_the_same_years():
    found, vermont = compare(a=OHIO, b=VERMONT + "&years=3"), score(scenario(VERMONT))
    people = vermont.place.residents
    beds = [1e5 * year.average.prison / people for year in vermont.years]
    assert [row[4] for row in figures.heads(found, "prison").table.rows] == pytest.approx(beds, rel=1e-4)
    cells = {row[0]: row[2].replace("\u2060", "") for row in words.side_by_side(found).rows}
    assert cells["Spending per resident over 10 years"].startswith(
        vermont.basis.money(vermont.total.total / people, sign=True)
    )


def test_other_prices_and_unknown_residents_are_named():
    text = read("compare", local=saved(a=OHIO, b=POUNDS))
    assert "Residents are unknown for “b”" in text
    assert "2024 pounds" in text and "are not converted" in text


def test_a_bill_is_never_set_against_its_own_copy():
    local = saved(up="police=%2B10%25", down="police=-10%25")
    assert Library(Request({"police": "-10%"}, local)).ticked == ["up", "down"]
    link = {"compared": Library(Request({"police": "-10%"}, local)).link()}
    assert Library(Request(link | {"police": "-5%"}, local)).ticked == ["up", "down", "Current bill"]


def test_a_bad_bill_is_left_out_and_the_rest_are_shown():
    local = saved(good=OHIO, unread="police=lots", unscored=bill("release,offenses:piracy"))
    text = read("compare", local=local)
    assert "“unread” is left out" in text and "“unscored” is left out" in text
    assert score(scenario(OHIO)).headline in text
    assert "newer Beccaria" in read("compare", local={"saved.Next": "version=9"})
    assert "5 are checked" in read(
        "compare", local={f"saved.{n}": "" for n in "abcde"} | {"compare.shown": "a,b,c,d,e"}
    )


def test_a_bill_with_a_refused_value_is_not_saved():
    client = create_app().server.test_client()
    assert client.post("/scenario-check", data=OHIO).status_code == 200
    refused = client.post("/scenario-check", data=bill(CUT, "minimum,offenses:drug,term_months:long"))
    assert refused.status_code == 400 and "Provision 2" in refused.json["error"]


def test_the_link_shows_an_empty_browser_the_same():
    local = saved(**{'Why, "not"?': OHIO, "b": VERMONT})
    link = {"compared": Library(Request({}, local)).link()}
    assert read("compare", link) == read("compare", link, local=local) == read("compare", local=local)
    assert "Save in this browser" in read("compare", link, "saved")
    assert Request(link).link == link
    assert "compared" not in scenario_file.dumps(Scenario.strict(link)) + Scenario.strict(link).query()


def test_the_link_carries_four_bills_of_twenty_provisions():
    lines = [f"{MINIMUM},share:0.0{n + 1},label:Section {n} of the act as it was amended" for n in range(20)]
    bills = {name: bill(*lines) + f"&years={n + 2}" for n, name in enumerate("abcd")}
    link = {"compared": Library(Request({}, saved(**bills) | {"compare.shown": "a,b,c,d"})).link()}
    assert len(urlencode(link)) < 65_000
    assert [len(one.provisions) for one in Library(Request(link)).comparison().scores.values()] == [20] * 4


def test_a_link_never_replaces_a_bill_of_the_same_name():
    shown = Library(Request({"compared": "a?police=12"}, saved(a="police=15"))).comparison().scenarios
    assert {name: one["police"] for name, one in shown.items()} == {"a (link)": 12}


def test_a_bill_too_long_for_the_link_is_named_on_both_sides():
    stays = "/".join(f"{n}.123456x0.123456" for n in range(1, 1000))
    library = Library(Request({}, saved(long=bill(*[f"change,cases:9,percent:5,stays:{stays}"] * 3))))
    assert "Too long for the link: “long”" in library.warnings()[0]
    assert "Not in this link: “long”" in read("compare", {"compared": library.link()})


def test_a_released_link_opens_with_its_bills():
    library = Library(Request({"police": "15", "compared": "No reform,On the sliders,a?police=12"}))
    assert list(library.comparison().scores) == ["a", "Current bill"]
    assert library.warnings() == []


def test_scenarios_saved_by_release_1_0_open_unchanged():
    stored = {"saved.Old": "version=1&police=14.4&sentence=20.432&entrants=385.123&resources=30,56&edges=40"}
    changes = {"police": 14.4, "sentence": 20.432, "entrants": 385.123, "resources": (30, 56), "edges": (40,)}
    assert Library(Request({}, stored)).comparison().scenarios["Old"].changes == changes
