"""The rule's record follows from the pool and from each observed figure's own uncertainty."""

from dataclasses import replace

import pandas as pd
import pytest

from scripts import measure_reforms
from solvers.bills.crime import record
from solvers.bills.crime.record import Observed

REFORMS = {reform.key: reform for reform in record.reforms()}


@pytest.mark.parametrize(
    ("key", "predicted", "seen"),
    [
        ("ten-states-property", (3.4, -2.7, 9.6), (3.1, 2.5)),
        ("ten-states-violent", (1.8, -5.25, 8.85), (-6.1, 3.0)),
    ],
)
def test_the_ten_states_match_an_independent_calculation(key, predicted, seen):
    rule, observed = record.by_rule(REFORMS[key]), REFORMS[key].observed
    assert (rule.figure, rule.low, rule.high) == pytest.approx(predicted, abs=0.05)
    assert (observed.figure, observed.standard_error) == pytest.approx(seen, abs=0.05)


def test_the_sentence_names_every_miss_outside_the_pool():
    missed = {key for key, reform in REFORMS.items() if record.by_rule(reform).misses}
    assert missed == {"realignment-counties", "49-states", "proposition-47", "ten-states-violent"}
    said = record.sentence()
    assert "missed 3 of 5" in said and len(said) <= 200
    assert {key for key, reform in REFORMS.items() if reform.name in said} == missed - {
        "realignment-counties"
    }


def test_a_less_certain_observation_is_not_missed(monkeypatch):
    vague = replace(REFORMS["proposition-47"], observed=Observed.with_error(5.0, 3.0))
    monkeypatch.setattr(record, "reforms", lambda: (vague,))
    assert record.sentence.__wrapped__().startswith("This way of estimating crime missed none of 1 ")


@pytest.mark.parametrize(("figure", "error"), [(-0.4, -0.1), (-0.2, 0), (0, 0.17)])
def test_an_error_is_measured_from_the_nearer_end_of_a_range(figure, error):
    found = record.judged(REFORMS["italy"], figure)
    assert (found.error, found.misses) == (pytest.approx(error), bool(error))


def test_the_script_measures_states_made_by_hand():
    ends = {
        "jurisdiction": [80, 80, 100, 100],
        "property_crime": [110, 106, 101, 99],
        "population": [100] * 4,
    }
    columns = {(name, 2016): [100] * 4 for name in ends} | {(name, 2019): end for name, end in ends.items()}
    states = pd.DataFrame(columns, index=["CA", "OH", "TX", "UT"])
    expected = {"figure": 8, "standard_error": 5**0.5, "per_elasticity": -20, "per_crime": 20}
    assert measure_reforms.cutters(states, "property_crime") == pytest.approx(expected)
    one = measure_reforms.california(states.rename(columns={2019: 2017}), "property_crime", 2016, 4)
    assert (one["figure"], one["per_elasticity"]) == pytest.approx((2, -1))
