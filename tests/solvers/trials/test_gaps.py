"""The income models, and enrollment that is only partly known."""

import numpy as np
import pandas as pd
import pytest

from solvers.errors import InputError
from solvers.trials import Columns, Design, Spells, evaluate, reconcile_spells

COLUMNS = Columns(id="id", treatment="arm", outcomes="pay")
NAN = np.nan


def table(rows, *names):
    return pd.DataFrame(rows, columns=names).rename_axis("id").reset_index()


def test_interpolation_fills_gaps_by_period_and_leaves_the_ends():
    rows = [(0, 0, 10, 40), (0, 100, NAN, 140), (1, 0, 10, 40), (1, NAN, 30, NAN)] * 10
    trial = evaluate(table(rows, "arm", "pay0", "pay1", "pay4"), COLUMNS, Design(income_model="interpolated"))
    assert trial.means[..., 0] == pytest.approx(np.array([[50, 60, 90], [0, 20, 40]]))
    assert any("Filled in 10 values" in line for line in trial.warnings)


def test_matching_fills_in_and_forecasts_from_the_nearest_donors():
    people = [(0, 0, NAN, 10, 11, NAN), (1, 0, NAN, 50, NAN, NAN), (1, 0, NAN, 52, 60, NAN)] * 5
    donors = [(NAN, 1, 0, 9, 12, 20), (NAN, 1, 0, 51, 70, 90)] * 5
    frame = table(people + donors, "arm", "survey", "pay0", "pay1", "pay2", "pay3")
    trial = evaluate(
        frame, COLUMNS.replace(donor="survey"), Design(income_model="matched", discount_rate=0.1)
    )
    assert trial.present_value == pytest.approx(41 + 54 / 1.1 + 70 / 1.1**2)
    assert (trial.people, trial.dropped) == (15, 0)
    assert any("too narrow" in line and "donors" in line for line in trial.warnings)
    with pytest.raises(InputError, match="needs donors"):
        evaluate(frame, COLUMNS, Design(income_model="matched"))


def test_a_forecast_keeps_the_dead_at_zero_and_counts_the_donors_deaths():
    people = [(arm, 0, 10, NAN, 1, NAN) for arm in (0, 1, 1)] * 4 + [(0, 0, NAN, NAN, 0, NAN)] * 4
    donors = [(NAN, 1, 10, 30, 1, 1), (NAN, 1, 10, NAN, 1, 0)] * 4
    frame = table(people + donors, "arm", "survey", "pay1", "pay2", "alive1", "alive2")
    columns = COLUMNS.replace(donor="survey", alive="alive")
    trial = evaluate(frame, columns, Design(income_model="matched", draws=50))
    assert trial.means[..., 0] == pytest.approx(np.array([[5, 7.5], [10, 15]]))


def test_income_must_be_named_when_the_names_do_not_say():
    frame = table([(0, 1, 2), (1, 3, 4)] * 3, "arm", "a", "b")
    with pytest.raises(InputError) as caught:
        evaluate(frame, COLUMNS.replace(outcomes="a,b"), Design(income_model="interpolated"))
    assert caught.value.field == "income"


def test_knowing_who_enrolled_removes_the_bias_of_their_missing_years():
    # Half of each arm enrolls, at a cost of 100; only the treated who did so have unusable records.
    control = [(0, 1, -100)] * 20 + [(0, 0, 0)] * 20
    treated = [(1, 1, -100), (1, 1, NAN)] * 10 + [(1, NAN, 0)] * 20 + [(1, NAN, NAN)] * 8
    frame, design = table(control + treated, "arm", "went", "pay"), Design(estimator="aipw")
    assert evaluate(frame, COLUMNS, design).present_value == pytest.approx(50 / 3)
    trial = evaluate(frame, COLUMNS.replace(enrolled="went"), design)
    assert trial.present_value == pytest.approx(0, abs=1e-8)
    assert trial.total.analytic_std_error == pytest.approx(trial.std_error, rel=0.1)


def test_spells_mark_who_enrolled_even_when_their_years_are_missing():
    spells = pd.DataFrame({"id": [1, 2], "level": ["College", "school"], "start": [18, 6], "end": [NAN, 8]})
    found = reconcile_spells(spells, Spells(id="id", mark_enrolled=True)).frame.groupby("person").first()
    assert found.enrolled.tolist() == [1, 0] and found.college_years.isna().tolist() == [True, False]
