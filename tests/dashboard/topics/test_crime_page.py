"""The tabs on crime and its studies, and the way in for an estimate from the user's own panel."""

import json
from types import SimpleNamespace

import pytest

from dashboard.scenario import Scenario
from dashboard.topics.builder.page.crime import STUDIES
from dashboard.topics.cointegration.page.study import offer
from dashboard.topics.path import results as path
from dashboard.topics.path.results.second_opinion import per_bed, second_opinion
from dashboard.topics.path.words.second_opinion import side_by_side
from dashboard.topics.score import figures, results
from dashboard.topics.score.words import crime as words
from dashboard.ui.request import Request
from solvers.bills import Studies

CUT = Scenario.strict({"place": "OH", "time_served": "-25%"})


def test_the_model_stands_beside_the_studies_in_their_units():
    score, opinion, years = results.score(CUT), second_opinion(CUT), path.path(CUT)
    more = sum(year.crimes for year in years.unnoticed) / (10 * years.baseline.crimes) - 1
    assert opinion.unnoticed.percent == pytest.approx(100 * more)
    crimes = sum(score.place.reported_crimes[name] for name in ("burglary", "theft", "vehicle-theft"))
    assert per_bed(score)[0] == pytest.approx(0.2675 * crimes / 45_313)
    assert "stress test" in side_by_side(score, opinion).rows[2][0]


def test_outside_the_evidence_the_chart_is_marked_and_the_tables_are_withheld():
    score = results.score(Scenario.strict({"place": "OH", "police": "+50%"}))
    assert "extrapolation" in figures.crime(score).title
    assert words.by_year(score) is None and words.victims(score) is None


def test_the_forest_plot_shows_what_is_left_out_and_added():
    rows = figures.custody_studies(
        Studies(without_studies="owens", own_studies="Ours:-0.4"), "property"
    ).table.rows
    assert [row[0] for row in rows[3:5]] == ["Ours", "Owens 2009 (left out)"]
    assert rows[-1][1] == pytest.approx((-0.26 - 0.07 - 0.51 - 0.4) / 4)


def test_a_typed_study_moves_into_the_link_or_stays_in_its_boxes():
    typed = {"study.add": "yes", "study.name": "Ours", "study.violent": "-0.2"}
    good, bad = Request({"own_studies": "First:-0.1"}, typed), Request({}, typed | {"study.violent": "-20"})
    STUDIES.controls(good), STUDIES.controls(bad)
    assert good.sets["own_studies"] == "First:-0.1/Ours::-0.2" and good.sets["study.name"] is None
    assert not bad.sets and "from -3 to 3" in bad.errors["study.violent"]


def test_only_a_slope_that_passes_its_tests_is_offered():
    slopes = {"jobless": SimpleNamespace(estimate=0.5), "prisoners": SimpleNamespace(estimate=-0.1234)}
    _, row = offer(Request(), SimpleNamespace(coefficients=slopes, doubts={}))
    assert json.loads(getattr(row.children[0], "data-set")) == {"own_studies": "Our panel, prisoners:-0.123"}
    (refusal,) = offer(Request(), SimpleNamespace(coefficients=slopes, doubts={"prisoners": "it fails"}))
    assert "cannot join" in refusal.children
