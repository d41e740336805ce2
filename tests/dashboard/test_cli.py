import json
import re

import pytest

from dashboard.commands import INDEX
from solvers import equilibrium
from tests.commands import answer, run


def test_equilibrium_is_in_dollars_and_agrees_with_python():
    result = answer("equilibrium --police 14.7 --sentence 18.8 --set prison_cost=30000")
    assert result == equilibrium.solve(14.7, 18.8, equilibrium.Model(prison_cost=30_000)).to_dict()
    assert result["police"] == result["loss"]["police"] == pytest.approx(14.7e9)
    assert result["loss"]["prison"] == pytest.approx(30_000 * result["prisoners"])


def test_no_police_is_still_json():
    assert answer("equilibrium --police 0")["crimes"] == pytest.approx(113.3e6, rel=1e-3)


def test_optimum_respects_a_ceiling():
    result = answer("optimum --max-crimes 15100000")
    assert result["minimum"]["crimes"] <= 15.1e6
    assert result["recommended"]["police"] == pytest.approx(17.5e9, abs=0.5e9)


def test_the_deterrence_commands():
    assert answer("abm --resources 41")["violations"] == pytest.approx(33.133, abs=0.1)
    assert answer("abm --edges 34 --resources 30,56")["cost"] == pytest.approx(130.312, abs=0.05)
    cliff = answer("cliff")
    assert cliff["violations"][40] == pytest.approx(60.634, abs=0.1)
    assert cliff["drop"] == pytest.approx(0.705, abs=0.001)


@pytest.mark.parametrize(
    ("line", "expected"),
    [("equilibrium", "$56.0 billion"), ("optimum", "Recommended"), ("abm", "148.2"), ("cliff", "0.705")],
)
def test_tables_are_readable(line, expected):
    assert expected in run(line).stdout


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("equilibrium --police -1", "Police spending must be"),
        ("equilibrium --sentence nan", "Average sentence must be"),
        ("equilibrium --set prison_cots=3", "Did you mean prison_cost"),
        ("equilibrium --set loot", "NAME=VALUE"),
        ("optimum --metric best", "nrs, srs, rs"),
        ("optimum --max-crimes 1000", "The fewest attainable"),
    ],
)
def test_bad_input_exits_2_with_the_cause(line, expected):
    result = run(f"{line} --json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert expected in result.stderr


@pytest.mark.parametrize("name", INDEX)
def test_every_command_has_help(name):
    group = INDEX[name].group
    alone = run(f"{name} --help").stdout
    assert "--json" in alone
    if group in ("", name):
        assert f"\n  {name} " in run("--help").stdout
    else:
        short = name.removeprefix(f"{group}-")
        assert f"\n  {short} " in run(f"{group} --help").stdout
        assert run(f"{group} {short} --help").stdout.partition("\n")[2] == alone.partition("\n")[2]


def test_the_help_lists_twenty_commands_at_most_and_the_analysts_first():
    listed = re.findall(r"^  ([a-z-]+[a-z])(?: \[\.\.\.\])?  ", run("--help").stdout, re.MULTILINE)
    assert listed[:2] == ["--version", "score"] and 15 < len(listed) - 1 <= 20


def test_a_command_in_a_group_answers_as_its_released_spelling_does():
    assert run("perry crime --json").stdout == run("perry-crime --json").stdout != ""


def test_a_data_file_named_like_a_command_in_the_group_is_still_read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "children").write_text("treated,earnings\n" + "1,30\n1,34\n0,10\n0,14\n" * 5)
    found = run("trial children --treatment treated --outcomes earnings --cost 5 --draws 50 --json")
    assert json.loads(found.stdout)["present_value"] == pytest.approx(20)


def test_a_range_of_years_has_no_commas_and_the_vintages_are_named():
    assert "from 1900 to 2200" in run("score --set start_year=1800").stderr
    assert "2022 or 2016" in " ".join(run("fiscal-note --help").stdout.split())
