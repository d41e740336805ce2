"""An office's file, and what it does on the command line."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from beccaria import InputError, policy
from dashboard.cli import main
from dashboard.scenario import Scenario, file, office

SAVED = Path(__file__).parents[1] / "fixtures" / "office-v1.json"
BILL = ("--provision", "new-cases,cases:10,months:24")


def run(*words):
    result = CliRunner().invoke(main, list(map(str, words)))
    assert result.exit_code == 0, result.output
    return result


def written(**parts):
    return json.dumps({"format": "beccaria-office", "version": 1, "parameters": {}} | parts).encode()


def test_a_released_file_reads():
    assert policy.read_office(SAVED) == {
        **{"office_name": "Budget Office", "place": "OH", "vintage": 2022, "fiscal_year_start": 7},
        **{"years": 5, "cohorts": "first-day", "jail_payer": "state", "summary": "highest"},
        "prison_rate": pytest.approx(82 * 365.25),
    }


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (written(version=2), "newer Beccaria"),
        (written(name="Ours"), "An office file has no part “name”"),
        (written(parameters=[]), 'needs "parameters"'),
        (written(parameters={"prison_rat": 1}), "prison_rate"),
        (written(parameters={"growth": 0.1}), "belongs to a bill"),
        (written(parameters={"years": 5, "prison_rate": "lots"}), "Prison rate"),
        (written(parameters={"place": "Narnia"}), "Narnia"),
        (written()[:-1], "office file is not valid JSON"),
        (file.dumps(Scenario()).encode(), "a scenario file, not an office file"),
        (b"%PDF-1.7", "a document, not an office file"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        office.loads(data)


def test_an_office_is_no_scenario():
    with pytest.raises(InputError, match="an office file, not a scenario file"):
        file.read(SAVED)


def test_the_command_writes_an_office_and_flags_win_over_it(tmp_path):
    rules = ("--place", "OH", "--prison-rate", "$82 a day")
    run("office", *rules, "--years", 5, "-o", path := tmp_path / "office.json")
    for command in ("score", "fiscal-note"):
        lever = ("--time-served=-25%", "--offenses", "drug", "--years", 3, "--json")
        assert run(command, "--office", path, *lever).stdout == run(command, *rules, *lever).stdout


def test_a_scenario_file_is_filled_only_where_it_is_silent(tmp_path):
    content = {"format": file.FORMAT, "version": 2, "parameters": {"place": "UT", "cohorts": "even"}}
    (bill := tmp_path / "bill.json").write_text(json.dumps(content))
    said = run("score", bill, "--office", SAVED, *BILL, "--years", 4, "-o", tmp_path / "out.json").stderr
    scored = file.read(tmp_path / "out.json")[0]
    assert [scored[name] for name in ("place", "cohorts", "years", "jail_payer")] == [
        "UT",
        "even",
        4,
        "state",
    ]
    filled, overrode = said.split("overrode")
    assert "jail_payer=state" in filled and "years=" not in said
    assert overrode.startswith(" place=OH, cohorts=first-day.")


def test_a_file_keeps_its_own_place_and_its_costing():
    made = office.fill(
        {"place_name": "Erewhon", "costing": "average"}, {"place": "OH", "marginal_bed_share": 0.3}
    )
    assert (made.scenario["place"], made.scenario["costing"]) == ("", "average")
    assert (made.filled, made.overridden) == (("marginal_bed_share",), ("place",))
