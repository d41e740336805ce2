"""A scenario's bill: its provisions in files and links, the levers that are short for them, and the way back."""

import json
import re
from pathlib import Path

import pytest

from beccaria import beds, policy
from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.score import results
from dashboard.ui.request import Request
from solvers.errors import InputError
from solvers.places import find

FIXTURES = Path(__file__).parents[2] / "fixtures"
COVERED = ["property", "robbery"]


def prison(score):
    return [year.average.prison for year in score.years]


def ohio(**parameters):
    return policy.score(place="OH", **parameters)


def test_a_version_2_file_and_link_open_whole():
    stored = (FIXTURES / "scenario-v2.json").read_text()
    scenario, name = scenario_file.loads(stored.encode())
    link = (FIXTURES / "link-v2.txt").read_text().strip()
    assert Scenario.strict(read_query(link.removeprefix("/"))) == scenario
    assert json.loads(scenario_file.dumps(scenario, name)) == json.loads(stored)
    assert len(results.score(scenario).provisions) == 10


def test_a_link_of_twenty_provisions_is_readable_and_survives_mail():
    one = {"kind": "move", "offenses": ["drug", "theft"], "under_months": 24, "share": 0.6, "to": "probation"}
    label = {"kind": "cost", "label": "Clerks (2), at 50%: “Sec. 3” & more*.", "amounts": [1e15 / 1e3, -2.5]}
    scenario = Scenario.strict({"place": "OH", "provisions": [one] * 19 + [label]})
    query = scenario.query()
    assert "p19=move,offenses:drug/theft,to:probation,share:0.6,under_months:24&" in query
    assert re.fullmatch(r"[\w=&,:/.%+-]+\w", query, re.ASCII) and len(query) < 2000
    assert Scenario.strict(read_query(query)).data()["provisions"][19]["label"] == label["label"]


def test_a_bad_provision_is_named_and_the_rest_is_kept():
    raw = {
        "p1": "release,offenses:theft",
        "p2": "minimum,offenses:drug,term_months:long",
        "p3": "cost,amounts:5",
    }
    request = Request(raw)
    assert list(request.scenario.provisions) == ["p1", "p3"]
    assert request.errors["p2"].startswith("Provision 2 (minimum), field term_months:")
    assert request.link["p2"] == raw["p2"]
    with pytest.raises(
        InputError, match=r"Provision 3 \(release\), field offenses.*Did you mean theft"
    ) as caught:
        policy.score(time_served="-10%", p3="release,offenses:thefts")
    assert caught.value.field == "p3"


@pytest.mark.parametrize("values", [{"p51": "release"}, {"provisions": [{"kind": "release"}] * 100_000}])
def test_too_many_provisions_are_refused(values):
    with pytest.raises(InputError, match="at most 50 provisions"):
        Scenario.strict(values)


@pytest.mark.parametrize(
    ("levers", "provisions"),
    [
        ({"time_served": "-25%"}, [{"kind": "change", "offenses": COVERED, "percent": -25}]),
        ({"time_served": 22.275}, [{"kind": "change", "offenses": COVERED, "percent": -25}]),
        (
            {"time_served": "-75%", "offenses": "drug"},
            [{"kind": "change", "offenses": "drug", "percent": -75}],
        ),
        (
            {"time_served": "-25%", "reach": 0.5, "retroactive": True},
            [{"kind": "change", "offenses": COVERED, "percent": -25, "share": 0.5, "applies_to": "both"}],
        ),
        ({"released": 0.2}, [{"kind": "release", "offenses": COVERED, "share": 0.2}]),
        ({"police": "+10%", "phase_in": 2}, [{"kind": "police", "percent": 10, "phase_in": 2}]),
        (
            {"diversion": 0.3, "supervision_cost": 0},
            [{"kind": "move", "offenses": COVERED, "to": "none", "share": 0.3}],
        ),
    ],
)
def test_a_lever_is_short_for_a_provision(levers, provisions):
    short, long = ohio(**levers), ohio(provisions=provisions)
    assert prison(short) == pytest.approx(prison(long))
    assert short.total.total == pytest.approx(long.total.total)
    assert short.total.total != 0


@pytest.mark.parametrize("sentence", [8.85, 35.4])
def test_the_papers_sentence_changes_stays_and_admissions_so_that_beds_move_with_it(sentence):
    place = find("OH")
    held = sum(place.offenses[name].prisoners for name in place.covered(COVERED))
    assert ohio(sentence=sentence).full_effect.heads.prison == pytest.approx(held * (sentence / 17.7 - 1))


def test_diverted_cases_pay_fines_and_cost_supervision():
    place = find("OH")
    cases = 0.3 * sum(place.offenses[name].admissions for name in place.covered(COVERED))
    _, supervision, fines = ohio(diversion=0.3, fine=2000, effective="2028-01-01").provisions
    assert [year.cash.state for year in fines.years[:2]] == pytest.approx([-1000 * cases, -2000 * cases])
    assert supervision.years[5].cash.state == pytest.approx(cases * place.rates["prison"].amount / 8)


@pytest.mark.parametrize(
    "change",
    [{"new_months": 21}, {"new_admissions": 100, "new_months": 40}, {"new_admissions": 500, "new_months": 3}],
)
def test_a_caseload_is_scored_as_beds_projects_it(change):
    cases = {"admissions": 340, "months": 28, **change}
    closed_form = [year.average_change for year in beds.project(beds.Caseload(**cases)).years]
    assert prison(ohio(**cases)) == pytest.approx(closed_form, rel=1e-3)


def test_costing_is_marginal_where_it_was_asked_for_or_released_so():
    cases = {"admissions": 340, "months": 28, "new_months": 21}
    average = ohio(**cases)
    for marginal in (ohio(**cases, marginal_bed_share=0.12), ohio(**cases, version=1)):
        assert marginal.total.total == pytest.approx(0.12 * average.total.total)
        assert marginal.total_at_other_costing == pytest.approx(average.total.total)


def test_the_life_cycle_model_is_given_a_bills_changes_for_property_crime_and_robbery():
    provisions = [
        {"kind": "change", "offenses": ["all"], "percent": -25},
        {"kind": "move", "offenses": COVERED, "to": "jail", "share": 0.2},
        {"kind": "police", "amount": find("OH").police / 10},
    ]
    given = Scenario.strict({"place": "OH", "provisions": provisions}).for_model
    assert (given.changes["time_served"], given.changes["police"]) == ("-25%", "+10%")
    assert given["diversion"] == pytest.approx(0.2)
    assert not given.provisions and "the mean stay −25%" in given.notes[0]


def test_more_cases_reach_the_life_cycle_model_as_a_higher_chance_of_prison():
    given = Scenario.strict({"p1": "new-cases,offenses:property/robbery,share:0.1"}).for_model
    assert given["sentence"] / (given["sentence"] + 12) == pytest.approx(1.1 * 17.7 / 29.7)
    assert given["time_served"] == pytest.approx(29.7)


def test_the_life_cycle_model_says_when_a_bill_has_nothing_for_it():
    given = Scenario.strict({"time_served": "-25%", "offenses": "drug"}).for_model
    assert not given.changes and "nothing for the life-cycle model" in given.notes[0]
