import pytest

from beccaria import equilibrium
from dashboard.topics.equilibrium import evidence
from tests.commands import answer, run
from tests.pages import read

PLACE = "--police 0.45 --sentence 20 --crimes 310,000 --prisoners 9000"


def test_a_calibration_is_reproduced_by_its_file_and_by_its_parameters(tmp_path):
    fit = answer(f"calibrate {PLACE} -o {tmp_path}/state.json")
    assert (fit["fitted"]["crimes"], fit["fitted"]["prisoners"]) == pytest.approx((310_000, 9000), rel=0.005)
    assert answer(f"equilibrium --scenario {tmp_path}/state.json") == fit["fitted"]
    sets = " ".join(f"--set {name}={value}" for name, value in fit["parameters"].items())
    assert answer(f"equilibrium {sets}") == fit["fitted"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("calibrate --police 1 --sentence 20 --crimes 100", "Prisoners is needed"),
        ("calibrate --police 1 --sentence 20 --crimes 100 --prisoners 90000", "prisoners"),
        (f"calibrate {PLACE} -o /no/such/folder/x.json", "Cannot write"),
        ("equilibrium --scenario /no/such.json", "Cannot read"),
        ("sweep --lever judges", "one of police, sentence"),
    ],
)
def test_bad_input_names_its_cause(line, message):
    result = run(line)
    assert result.exit_code == 2
    assert message in result.stderr


@pytest.mark.parametrize(
    ("line", "solve", "shown"),
    [
        ("sweep --lever sentence", lambda: equilibrium.sweep("sentence"), "Social loss"),
        ("margins --police 15", lambda: equilibrium.marginal(15), "Incapacitation"),
        ("margins --metric rs", lambda: equilibrium.marginal(metric="rs"), "social loss (RS)"),
        (
            "uncertainty --police 15 --draws 16",
            lambda: equilibrium.uncertainty(15, ranges=equilibrium.Ranges(draws=16)),
            "assumptions",
        ),
    ],
)
def test_commands_agree_with_python(line, solve, shown):
    assert answer(line) == solve().to_dict()
    assert shown in run(line).stdout


def test_table_3_is_shown_with_its_misses():
    rows = [check for check in evidence.paper().checks if check.source == "Table 3"]
    # From a separate solution on a 24,000-point grid.
    assert [check.ours for check in rows] == pytest.approx([40.8, 21.7, 26.7, 10.8], abs=0.1)
    assert [check.status == "reproduces" for check in rows] == [False, False, False, True]


@pytest.mark.parametrize("values", [{"metric": "rs"}, {"sentence": "0"}])
def test_the_page_splits_prisoners_and_the_loss(values):
    text = read("equilibrium", values, "channels")
    assert ("no percent change in prisoners" if "sentence" in values else "changes prisoners by") in text
    assert "adds to and takes from the model's loss" in text
