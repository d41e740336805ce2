"""The tabs under the builder."""

import pytest

from dashboard.scenario import Scenario
from dashboard.topics.builder.page import cases, real_bills
from dashboard.topics.builder.results import real_bill_in, scenario_of
from dashboard.topics.score import results
from dashboard.topics.score.parameters import Outlook
from dashboard.topics.score.results.prisoners import prisoners
from dashboard.topics.score.results.race import by_race
from dashboard.topics.score.words import race
from dashboard.ui.request import Request
from solvers import tables
from solvers.bills.published import REAL_BILLS
from solvers.errors import InputError
from tests.pages import read

CUT, MINIMUM = "change,offenses:theft,percent:-25", "minimum,offenses:weapons,term_months:36"
OWN = "new-cases,cases:1000,months:120"


def scored(**values):
    return results.score(Scenario.strict(values))


@pytest.mark.parametrize("tab", ["years", "cash", "prisoners", "crime", "cases"])
@pytest.mark.parametrize("bill", [{}, {"police": "10%"}, {"place": "OH", "p1": CUT, "p2": OWN, "years": "1"}])
def test_every_tab_draws_and_leaves_the_headline_to_the_top(tab, bill):
    assert read("bill", bill, tab).count(scored(**bill).headline) <= 1


def test_who_pays_gives_each_rate_its_payer_and_the_other_costing():
    bill = {"place": "OH", "p1": "move,offenses:theft,term_months:3,to:jail", "jail_rate": "20000"}
    text = read("bill", bill, "cash")
    assert "Jail $20,000 Local Yours" in text
    assert f"at marginal cost the total would be +${scored(**bill).total_at_other_costing:,.0f}" in text


@pytest.mark.parametrize(
    "typed", ["45,300; 900; 950", "45,300\t900\t950", "45300, 900, 950", [45300, 900, 950]]
)
def test_a_forecast_survives_its_link(typed):
    again = Scenario.strict(Scenario.strict({"forecast": typed}).texts())
    assert again.get(Outlook).by_year == [45300, 900, 950]


def test_a_bad_forecast_is_named():
    with pytest.raises(InputError, match=r"Each year of the forecast.*“soon”"):
        Outlook(forecast="45000 soon")


def test_the_bill_is_added_to_her_forecast_or_to_a_flat_line():
    score = scored(place="OH", p1=OWN, years=3, cohorts="first-day")
    assert prisoners(score, Outlook()).without == [score.place.all_prisoners] * 3
    found = prisoners(score, Outlook(forecast=[45_000, 46_000]))
    assert found.with_bill == pytest.approx([46_000, 48_000, 49_000])


def test_the_page_says_when_capacity_is_crossed_and_doubts_another_places_figures():
    bill = {"p1": OWN, "cohorts": "first-day", "forecast": "45000/46000", "capacity": "48,500"}
    text = read("bill", bill | {"place": "OH"}, "prisoners")
    assert "with the bill go over capacity in year 3. Without it they are within capacity in every" in text
    assert "Is it for this place?" not in text
    assert "Is it for this place?" in read("bill", bill | {"place": "TX"}, "prisoners")


def test_opposite_provisions_each_keep_their_offenses_shares():
    score = scored(place="OH", p1=CUT, p2=MINIMUM)
    found = by_race(score)
    for side, offense in ((found.removed, "theft"), (found.added, "weapons")):
        shares = {name: size / sum(side.values()) for name, size in side.items()}
        assert shares == pytest.approx(score.place.offenses[offense].race, abs=0.002)
    net = sum(found.added.values()) - sum(found.removed.values())
    assert net == pytest.approx(sum(year.average.prison for year in score.years))
    assert "both adds and removes" in race.table(score).note


def test_race_says_what_it_does_not_know():
    alabama = race.table(scored(place="AL", p1=CUT, p2=OWN))
    assert alabama.rows[2][:2] == ["Hispanic", "not recorded"]
    assert "your own cases, whose race is not known (Provision 2)" in alabama.note
    for bill, why in (
        ({"place": "CT", "p1": CUT}, "no racial shares by offense for Connecticut"),
        ({"place": "OH", "p1": OWN}, "all in your own cases"),
        ({"place": "OH", "police": "5%"}, "prison time alone"),
    ):
        assert race.table(scored(**bill)) is None and why in race.why_none(scored(**bill))
    ohio = scored(place="OH", p1="change,offenses:all,percent:-10")
    assert by_race(ohio).without_shares and "offenses with no racial shares" in race.table(ohio).note


@pytest.mark.parametrize("key", REAL_BILLS)
def test_published_figures_show_only_while_the_bill_is_unchanged(key):
    link = scenario_of(key).texts()
    assert REAL_BILLS[key].differs in read("bill", link)
    assert "beside ours Change" not in read("bill", link | {"growth": "0.05"})
    assert real_bill_in(Scenario.strict(link | {"sponsor": "Rep. Day"})) is real_bill_in(
        Scenario.strict(link)
    )


def test_a_real_bill_asks_only_if_she_has_something_to_lose():
    def asks(values):
        return "data-confirm" in str(real_bills.offered(Request(values)))

    utah = scenario_of("utah-prison-then-parole").texts()
    assert not asks({"place": "OH"}) and not asks(utah)
    assert asks({"p1": CUT}) and asks({"p1": "nonsense"}) and asks(utah | {"capacity": "7000"})
    assert asks(utah | {"sponsor": "Rep. Day"})


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("a,b\n1,2\n3,4\n", "Name it with “Column of stays”"),
        ("offense,stay_months,cases\ntheft,5,2\ndrug,7,x\n", "Column of counts"),
        ("stay\n5\n7\n", "“Unit of stays”"),
        ("stay_months\n5\nlife\n", "“Longest time served”, such as 40 years"),
        ("stay_months,count\n5,2\n7,1\n", "or choose “Each row is one case”"),
        ("sentence_months\n0\n12\n999\n", "(sentence_months=999)."),
    ],
)
def test_no_message_about_cases_names_a_flag(monkeypatch, table, said):
    data = tables.read(table.encode(), "cases.csv")
    monkeypatch.setattr("dashboard.server.uploads.dataset", lambda *_: data)
    text = read("bill", {"p1": MINIMUM}, cases.SECTION.key, {"cases.file": "x"})
    assert said in text and "--" not in text.partition("Cases from a file")[2]
    assert "--stay" not in text and "--without" not in text
