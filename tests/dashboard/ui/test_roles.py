import numpy as np
import pandas as pd
import pytest

from dashboard.topics.cointegration.page import SOURCE
from dashboard.topics.copula.page import SOURCE as COPULA
from dashboard.topics.trials.page import SOURCE as TRIAL
from dashboard.ui.request import Request
from solvers import tables

UNITS, YEARS = 20, 25


def guesses(source, frame):
    data = tables.read(frame.to_csv(index=False).encode())
    return source.columns(Request(local={f"{source.prefix}.file": "key"}), data)


def walk(rng, spread=0.3):
    steps = 0.05 * rng.normal(size=(UNITS, YEARS)).cumsum(axis=1)
    return np.exp(3 + spread * rng.normal(size=(UNITS, 1)) + steps).ravel()


@pytest.mark.parametrize(
    "copy",
    [
        lambda f, rng: np.log(f.a),
        lambda f, rng: 0.2 + 0.01 * f.a + 0.01 * rng.normal(size=len(f)),
        lambda f, rng: f.a * np.repeat(np.exp(8 + 2 * rng.normal(size=UNITS)), YEARS),
        lambda f, rng: f.crime * np.repeat(np.exp(8 + 2 * rng.normal(size=UNITS)), YEARS),
        lambda f, rng: np.repeat(rng.integers(1, 99, UNITS), YEARS),
    ],
    ids=["log", "noisy", "count", "count of the outcome", "code"],
)
def test_a_near_copy_is_known_by_its_values(copy):
    rng = np.random.default_rng(1)
    keys = {
        "place": np.repeat([f"Town {chr(65 + n)}" for n in range(UNITS)], YEARS),
        "year": np.tile(np.arange(YEARS) + 1990, UNITS),
    }
    frame = pd.DataFrame(keys | {"crime": walk(rng), "a": walk(rng)})
    frame = frame.assign(b=copy(frame, rng), c=walk(rng), d=walk(rng))
    assert guesses(SOURCE, frame)["x"] == ("a", "c", "d")


def test_two_measures_of_inequality_are_one_idea():
    rng = np.random.default_rng(2)
    keys = {
        "state": np.repeat([f"Town {chr(65 + n)}" for n in range(UNITS)], YEARS),
        "year": np.tile(np.arange(YEARS) + 1990, UNITS),
    }
    frame = pd.DataFrame(keys | {name: walk(rng) for name in ("crime", "Gini", "Top10_adj", "police")})
    assert guesses(SOURCE, frame)["x"] == ("Top10_adj", "police")


def test_a_count_and_its_rate_are_known_in_a_cross_section():
    rng = np.random.default_rng(3)
    frame = pd.DataFrame(
        np.exp(rng.normal(3, 0.5, (200, 5))), columns=["crime", "guards", "a", "people", "c"]
    )
    frame = frame.assign(b=frame.a * frame.people, d=frame.crime * frame.people)
    assert guesses(COPULA, frame)["controls"] == ("a", "people", "c")


def test_a_word_inside_another_name_is_no_guess():
    rng = np.random.default_rng(4)
    loose = ["birth_weight", "household_size", "family_income", "personal_debt", "farm_size", "learning"]
    frame = pd.DataFrame({name: rng.integers(1, 9, 40) for name in loose})
    frame = frame.assign(arm=np.arange(40) % 2, earnings=rng.normal(900, 50, 40))
    found = guesses(TRIAL, frame)
    assert [found[role] for role in ("id", "household", "weights", "treatment")] == ["", "", "", "arm"]
    assert "learning" not in found["outcomes"]
    found = guesses(TRIAL, frame.assign(FamilyID=np.arange(40) // 2, sample_weight=rng.uniform(1, 2, 40)))
    assert [found[role] for role in ("id", "household", "weights")] == ["", "FamilyID", "sample_weight"]


def test_an_identifier_is_no_control():
    rng = np.random.default_rng(5)
    codes = {name: rng.integers(10**6, 10**7, 200) for name in ("ibge7", "GEOID", "cod_mun", "countyFips")}
    codes |= {"n": np.arange(200), "muni": np.sort(rng.choice(10**6, 200, replace=False)) + 10**6}
    measures = {name: rng.uniform(1, 9, 200) for name in ("crime", "guards", "poverty")}
    frame = pd.DataFrame(codes | measures).assign(income=rng.integers(30_000, 90_000, 200))
    assert guesses(COPULA, frame)["controls"] == ("poverty", "income")
