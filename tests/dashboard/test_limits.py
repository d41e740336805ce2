"""Work that would hold up other visitors is a job or is refused, and so is what no link could carry."""

from unittest.mock import Mock, patch

import pytest

from dashboard.app import create_app
from dashboard.runtime import jobs
from dashboard.scenario import Scenario
from dashboard.scenario import file as scenario_file
from dashboard.server import uploads
from dashboard.topics.abm import results as abm
from dashboard.topics.cointegration import results as cointegration
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.together import results as together
from dashboard.ui.request import Request, Waiting
from solvers import datasets, tables
from solvers.cointegration import Specification
from solvers.errors import InputError
from tests import pages
from tests.dashboard.slow import queued_by
from tests.pages import PAGES


@pytest.mark.parametrize(
    ("path", "section", "values"),
    [
        ("", "", {"gain_sd": "0.01"}),
        ("", "", {"gain_shape": "uniform", "gain_low": "0.4", "gain_high": "0.8"}),
        ("equilibrium", "levers", {"police_load": "3000"}),
        ("equilibrium", "channels", {"police_load": "3000"}),
        ("cointegration", "steps", {"panel_bootstrap": "9999"}),
    ],
)
def test_slow_values_go_to_a_job(path, section, values):
    asked = []

    def run(request, call, what, priority=jobs.Priority.ASKED):
        asked.append(priority)
        raise Waiting(call.key, what, jobs.Status("none"))

    view = next(page for page in PAGES if page.path == path).views[-1]
    with patch.object(Request, "run", run):
        view.answer({"values": values, "section": section, "ticket": 1})
    # The first screen starts no job unasked.
    assert set(asked) == {jobs.Priority.NEEDED if path else jobs.Priority.ASKED}


@pytest.mark.parametrize(
    "route", ["sweep?police_load=3000", "optimum?police_load=3000", "cliff?gain_sd=0.01"]
)
def test_slow_values_wait_in_the_queue(route):
    with patch.object(jobs, "wait", queued_by(Mock(side_effect=jobs.Busy("Full.")))):
        assert create_app().server.test_client().get(f"/api/v1/{route}").status_code == 429


def test_the_sliders_need_no_job():
    columns = Specification(unit="state", time="year", y="property", x=("unemployment", "prisoners"))
    assert abm.cliff_is_quick(Scenario.strict({"sanction": 3}))
    assert equilibrium.is_quick(Scenario.strict({"police": 50, "sentence": 120}))
    assert cointegration.is_quick(Scenario(), datasets.load("states"), columns)


def test_enrolment_too_large_for_a_page_points_to_the_command():
    spells = "id,level,start,end\n" + "".join(f"p{person},school,0,101\n" for person in range(2000))
    with patch.object(uploads, "dataset", return_value=tables.read(spells.encode())):
        text = pages.read("trial", {"trial_draws": "50"}, "enrolment", {"spells.file": "key"})
    assert "202,000 rows" in text
    assert "beccaria trial enrolment" in text


def test_only_the_first_wrong_names_in_a_link_get_suggestions():
    errors = Scenario.read({f"police{n}": "1" for n in range(100)}).errors
    assert (len(errors), sum("Did you mean" in message for message in errors.values())) == (100, 20)


def test_half_a_character_in_a_file_is_refused():
    content = rb'{"format": "beccaria-scenario", "version": 1, "parameters": {"panel_y": "\ud800"}}'
    with pytest.raises(InputError, match="broken character"):
        scenario_file.loads(content)


@pytest.mark.parametrize("values", [{"police": 1e-300}, {"baseline_sentence": 1e-300, "sentence": 5}])
def test_an_elasticity_has_no_answer_for_a_lever_that_is_all_but_zero(values):
    answers = together.together(Scenario.strict(values | {"population": 10})).answers
    moved = "police" if "police" in values else "sentence"
    assert {answer.change for answer in answers if answer.levers == (moved,)} == {None}
