import pytest

from solvers.equilibrium import level_sentence, solve
from solvers.errors import InputError


@pytest.mark.parametrize("police", [12, 17.6, 40])
def test_a_tenth_of_a_month_less_lets_crime_rise(police):
    found = level_sentence(police)
    assert found.police == police * 1e9
    assert found.crimes <= solve().crimes < solve(police, found.sentence - 0.1).crimes


def test_the_baseline_budget_needs_the_baseline_sentence():
    assert level_sentence().sentence == 17.7


def test_no_sentence_makes_up_for_no_police():
    with pytest.raises(InputError, match="no sentence of up to"):
        level_sentence(0)
