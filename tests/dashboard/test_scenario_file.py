"""The version 1 fixtures stand for what users have stored. Never edit them: add a migration instead."""

import json
from pathlib import Path

import pytest

from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from solvers.errors import InputError
from solvers.results import plain

FIXTURES = Path(__file__).parents[1] / "fixtures"
FILE = (FIXTURES / "scenario-v1.json").read_text()


def test_a_version_1_file_and_link_open_whole():
    stored = json.loads(FILE)
    scenario, name = scenario_file.loads(FILE.encode())
    link = Scenario.strict(read_query((FIXTURES / "link-v1.txt").read_text().strip().removeprefix("/")))
    assert name == stored["name"]
    for opened in (scenario, link):
        assert {key: plain(opened[key]) for key in stored["parameters"]} == stored["parameters"]
    assert json.loads(scenario_file.dumps(scenario, name))["parameters"] == stored["parameters"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_saved_by_windows_opens(encoding):
    assert scenario_file.loads(FILE.encode(encoding)) == scenario_file.loads(FILE.encode())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version": 1', '"version": 3', "newer Beccaria"),
        ('"sanction"', '"sanktion"', "Did you mean sanction"),
        ('"parameters"', '"paramters"', "Did you mean parameters"),
        ('"sentence": 24.5', '"police": 1', "twice"),
        ("beccaria-scenario", "other", "not a Beccaria scenario"),
        ("500", "500,", "not valid JSON"),
    ],
)
def test_a_bad_file_says_why(old, new, message):
    with pytest.raises(InputError, match=message):
        scenario_file.loads(FILE.replace(old, new).encode())


def test_a_newer_link_says_so():
    assert "newer Beccaria" in Scenario.read({"version": "3", "police": "5"}).errors["version"]
