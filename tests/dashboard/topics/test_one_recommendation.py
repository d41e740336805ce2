"""One link gets one recommendation from the life-cycle model, and none that is absurd."""

import json
from unittest.mock import patch

import pytest

from beccaria import equilibrium
from dashboard.documents.blocks import Paragraph
from dashboard.scenario import SPECS, Scenario
from dashboard.scenario.words import changed
from dashboard.topics.briefing.document.models import models
from dashboard.topics.equilibrium import controls, page, results, words
from dashboard.topics.equilibrium.commands import COMMANDS
from dashboard.topics.equilibrium.page import PAGE
from dashboard.topics.explorer.page.long_run import VIEWS, _scope
from dashboard.topics.path.results import path
from dashboard.ui.request import Request
from solvers.equilibrium.calibration.least_squares import FITTED
from tests.pages import read

NONE = "finds no best policy in a range that can be trusted"


def advice(**values):
    scenario = Scenario.strict(values)
    return words.advice(results.baseline(scenario), results.best(scenario))


def briefing(values):
    scenario = Scenario.strict(values)
    part = models(scenario, results.is_reform(scenario), lambda call: call.run())
    return " ".join(block.text for block in part.blocks if isinstance(block, Paragraph))


def drawn_map(values):
    view = next(view for view in VIEWS if view.name == "map")
    receipt = view.answer({"values": values, "section": "map", "ticket": 1})
    return json.dumps(receipt, ensure_ascii=False, default=lambda part: part.to_plotly_json())


def best_tab(values):
    with patch.object(Request, "run", lambda self, call, what, *how: call.run()):
        parts = page._optimum(Request(values))
    return json.dumps(parts, ensure_ascii=False, default=_plain)


def _plain(part):
    return part.to_plotly_json() if hasattr(part, "to_plotly_json") else str(part)


def keep_level(values):
    message = {"values": values, "ticket": 1, "action": "level"}
    return next(view for view in PAGE.views if view.name == "equilibrium-headline").answer(message)


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"place": "OH"},
        {"max_crimes": "0%"},
        pytest.param({"max_crimes": "0%", "time_served": "-25%", "draws": "16"}, marks=pytest.mark.slow),
        {"length_lever": "sentence"},
    ],
)
def test_the_map_the_tab_and_the_briefing_give_one_recommendation(values):
    said = advice(**values)
    assert "The recommended policy is" in said and "property crime alone" in said and "Held fixed" in said
    assert said in briefing(values)
    values = {name: value for name, value in values.items() if name != "draws"}
    assert said in best_tab(values) and said in drawn_map(values)


def test_moving_a_slider_does_not_move_the_recommendation():
    assert advice(max_crimes=14_977_000) == advice(max_crimes=14_977_000, time_served="-25%")
    assert advice(place="OH") == advice(place="OH", police="+10%")
    assert advice(length_lever="sentence") == advice(length_lever="sentence", time_served="+1%")


def test_released_links_and_commands_keep_the_papers_lever():
    assert advice(sentence=30) == advice(length_lever="sentence") != advice()
    found = COMMANDS["optimum"].run(Scenario()).run().recommended
    assert found.sentence == equilibrium.optimum().recommended.sentence


def test_the_recommended_policy_is_adopted_as_time_served_and_stays_recommended():
    values = {"max_crimes": "0%"}
    best = results.best(Scenario.strict(values)).recommended
    sets = json.loads(controls.adopt(Request(values), "Use", best).to_plotly_json()["props"]["data-set"])
    assert sets["sentence"] is None
    adopted = values | {name: text for name, text in sets.items() if text}
    assert results.reform(Scenario.strict(adopted)).crimes == pytest.approx(best.crimes, rel=1e-4)
    assert advice(**adopted) == advice(**values)


def test_keeping_crime_level_moves_time_served():
    assert "From 29.7 to 22.3 months served" in read("equilibrium", {"time_served": "-25%"})
    sets = keep_level({"time_served": "-25%", "police": "-10%"})["sets"]
    assert list(sets) == ["time_served"]
    after, today = results.reform(Scenario.strict(sets | {"police": "-10%"})), results.baseline(Scenario())
    assert after.crimes == pytest.approx(today.crimes, rel=0.002) and after.prisoners > today.prisoners


def test_a_level_sentence_far_from_today_is_not_set_or_printed():
    assert "sets" not in keep_level({"police": "-30%"})
    command = COMMANDS["level-sentence"]
    found = command.run(Scenario.strict({"police": "-40%"})).run()
    assert found.time_served > 2 * 29.7 and "over twice today's time served" in words.no_level(found)
    assert command.tables(found)[0].rows[0][1] == "None that can be trusted"


def test_ohio_is_not_told_to_hold_thieves_for_years():
    command = COMMANDS["optimum"]
    found = command.run(Scenario.strict({"place": "OH", "vintage": 2016})).run()
    assert found.recommended.sentence > 100 and found.untrusted in found.warnings
    (table,) = command.tables(found)
    assert NONE in table.note and "Recommended" not in table.columns


@pytest.mark.parametrize("values", [{"place": "OH", "length_lever": "sentence"}, {"place": "CA"}])
def test_no_page_recommends_or_marks_a_policy_far_from_today(values):
    for text in (best_tab(values), drawn_map(values), briefing(values)):
        assert NONE in text and "half to twice" in text
        assert "Recommended" not in text and "recommended policy" not in text


def test_the_advice_names_a_diversion_that_it_held():
    assert "the diversion of 30% of prison cases" in advice(diversion=0.3)


def test_a_ceiling_in_percent_is_a_change_from_the_baseline():
    scenario = Scenario.strict({"place": "OH", "max_crimes": "-10%", "max_budget": "0%"})
    today = results.baseline(scenario)
    assert scenario["max_crimes"] == pytest.approx(0.9 * today.crimes)
    assert scenario["max_budget"] == pytest.approx(today.spending / 1e9)
    assert changed(scenario).rows[-1][1:] == ("+0%", "none")


def test_ceilings_that_cannot_be_met_leave_the_map_and_the_briefing_standing():
    values = {"max_crimes": "-50%", "max_budget": "-50%"}
    assert "No policy meets your ceilings" in drawn_map(values)
    assert "raise one of the two ceilings" in briefing(values)


def test_the_metrics_have_names():
    assert SPECS["metric"].shown[0] == "Everyone counts (NRS)"


def test_a_full_fit_to_the_nations_targets_is_not_called_ohio():
    ohio = Scenario.strict({"place": "OH"})
    assert results.full_fit(ohio).key == results.full_fit(Scenario()).key
    assert results.full_fit(ohio.replace(target_crimes=4e5)).key != results.full_fit(Scenario()).key


def test_the_picker_undoes_a_full_fit():
    values = {name: str(0.99 * SPECS[name].default) for name in FITTED}
    assert set(controls.left_behind(Scenario.strict(values))) == set(FITTED)
    assert "Your full fit" in json.dumps(controls.place(Request(values)), default=_plain)


def test_a_path_far_from_today_warns_and_so_does_a_perverse_rise():
    said = " ".join(path(Scenario.strict({"place": "WY", "vintage": 2016, "time_served": "+300%"})).warnings)
    assert "over twice today's time served" in said and "6.4% higher in year 1" in said
    assert not path(Scenario.strict({"time_served": "+25%"})).warnings


def test_the_first_screen_explains_its_two_prison_savings():
    assert "differs from the cash chart's" in _scope(Request({"time_served": "-25%"}))
