import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from solvers.equilibrium import fit_place
from solvers.places import GROUPS, OFFENSES, find, preset, presets, states

ROOT = Path(__file__).parents[3]


# Worked out separately from the same sources.
@pytest.mark.parametrize(
    ("state", "offense", "prisoners", "admissions", "months"),
    [
        ("OH", "homicide", 7771, 556, 168),
        ("OH", "burglary", 4171, 1588, 31.5),
        ("OH", "theft", 724, 683, 12.7),
        ("OH", "drug-possession", 1882, 1815, 12.4),
        ("TX", "homicide", 16_617, 978, 204),
        ("TX", "burglary", 9596, 6290, 18.3),
        ("TX", "theft", 3755, 4830, 9.3),
        ("TX", "drug-possession", 9466, 11_384, 10.0),
    ],
)
def test_reference_rows(state, offense, prisoners, admissions, months):
    one = find(state).offenses[offense]
    assert (round(one.prisoners), round(one.admissions)) == (prisoners, admissions)
    assert round(one.months, 1 if months < 100 else 0) == months


def test_reference_sums():
    ohio, texas = find("Ohio"), find("Texas")
    assert (ohio.rates["prison"].amount, texas.rates["prison"].amount) == (29_049, 27_981)
    assert (ohio.all_prisoners, round(ohio.police / 1e6)) == (45_313, 4746)
    assert ohio.police_state_share == pytest.approx(515_262 / 4_314_609)
    assert sum(one.admissions for one in ohio.offenses.values()) == pytest.approx(17_728, abs=0.075)
    assert ohio.rates["jail"].amount == pytest.approx(50.51 * 365.25, abs=0.005)
    assert ohio.rates["parole"].amount == pytest.approx(4500 * 321.943 / 270.970, abs=0.005)
    assert ohio.rates["probation"].amount == pytest.approx(1168 * 321.943 / 304.702, abs=0.005)
    assert [setting for setting, rate in texas.rates.items() if rate.borrowed] == ["jail", "parole"]


def test_every_place_is_complete_and_holds_still():
    assert len(states()) == 50
    for place in (*states(), find("US")):
        assert tuple(place.offenses) == OFFENSES and find(place.name) is place
        # Fifteen figures a state, each rounded to a hundredth.
        assert sum(one.prisoners for one in place.offenses.values()) == pytest.approx(
            place.all_prisoners, abs=0.075 * (50 if place.code == "US" else 1)
        )
        for one in place.offenses.values():
            assert one.prisoners == pytest.approx(one.admissions * one.months / 12, rel=1e-14)
            assert not one.race or sum(one.race.values()) == pytest.approx(1, abs=0.004)


def test_the_50_states_have_the_published_national_mix():
    us = find("US")
    published = {"homicide": 155_115 + 18_776, "theft": 24_504, "other-public-order": 55_754 + 6729}
    for name, count in published.items():
        assert us.offenses[name].prisoners / us.all_prisoners == pytest.approx(count / 1_021_288, rel=1e-5)


def test_fiscal_years():
    odd = {one.code: one.fiscal_year_start for one in states() if one.fiscal_year_start != 7}
    assert odd == {"NY": 4, "TX": 9, "AL": 10, "MI": 10}


def test_weak_spots_are_marked():
    def marked(words):
        return {one.code for one in states() if words in " ".join(one.warnings)}

    assert marked("jails and prisons as one") == {"AK", "CT", "DE", "HI", "RI", "VT"}
    assert marked("other states' mix") == {"AR", "CT", "HI", "ID", "VT"}
    assert marked("admissions differ") == {"MT", "WA"}
    assert "under 200" in find("TX").offenses["vehicle-theft"].warning
    assert "does not report" in find("VA").offenses["fraud"].warning
    assert find("OH").offenses["theft"].warning == ""
    assert "hispanic" not in find("AL").offenses["theft"].race


def test_the_life_cycle_inputs_follow_from_the_table():
    found = {name: one.value for name, one in preset("OH").figures.items()}
    ohio = find("OH")
    held = sum(ohio.offenses[name].prisoners for name in (*GROUPS["property"], "robbery"))
    assert (found["prisoners"], found["prison_cost"], found["sentence"]) == (round(held), 29_049, 17.7)
    assert found["police"] == pytest.approx(4.314609 / 4 * 321.943 / 292.655, rel=5e-5)
    # The FBI's counts for 2023, of the nation and of the District of Columbia.
    outside = 13_373_330 * 29_246 / 6_419_149 + 694_860 * 4170 / 222_795
    assert preset("US").figures["crimes"].value == round(13_373_330 + 694_860 - outside)


def test_every_state_is_fitted_with_no_warning_but_its_own():
    assert {one.code: fit_place(one.code).warnings for one in presets()} == {
        one.code: one.warnings for one in presets()
    }


def test_reading_the_table_needs_no_pandas():
    code = "import sys, solvers.places as p; p.find('US'); sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_the_script_makes_the_bundled_files(reference_data, tmp_path):
    script = [sys.executable, ROOT / "scripts/extract_places.py", reference_data / "states", "--to", tmp_path]
    subprocess.run(script, check=True)
    for name in ("states.csv", "offenses.csv"):
        assert (tmp_path / name).read_text() == (ROOT / "solvers/places/data" / name).read_text()


def test_the_mix_is_closer_to_a_later_count_than_the_national_mix_is(reference_data):
    groups = {
        "Murder and Non-negligent Manslaughter": ["homicide"],
        "Rape or Sexual Assault": ["sexual-assault"],
        "Robbery": ["robbery"],
        "Aggravated or Simple Assault": ["assault"],
        "Property": ["property"],
        "Drugs": ["drug"],
        "Public order": ["public-order"],
    }
    counts = pd.read_csv(reference_data / "states/check_2020.csv").pivot_table("n", "state", "fbi_index")
    counts = counts[list(groups)].dropna().filter([one.name for one in states()], axis=0)

    def misplaced(place, counted):
        ours = np.array([sum(place.offenses[n].prisoners for n in place.covered(g)) for g in groups.values()])
        return np.abs(ours / ours.sum() - counted / counted.sum()).sum() / 2

    own = np.median([misplaced(find(name), row) for name, row in counts.iterrows()])
    pooled = np.median([misplaced(find("US"), row) for _, row in counts.iterrows()])
    assert round(own, 2) == 0.08
    assert own < pooled
