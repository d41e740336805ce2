"""Bad provisions are named with their field, and a bill beyond the limits is refused before any work."""

import itertools
import math

import pytest

from solvers.bills import MAX_PROVISIONS, MAX_STAYS, Bill
from solvers.errors import InputError
from tests.solvers.bills.examples import prison, scored

GOOD = {"kind": "change", "offenses": ["theft"], "percent": -10}
OWN = {"kind": "minimum", "term_months": 12, "cases": 10}


@pytest.mark.parametrize(
    ("bad", "field"),
    [
        (GOOD | {"kind": "pardon"}, "kind"),
        (GOOD | {"percent": -101}, "percent"),
        (GOOD | {"percent": math.nan}, "percent"),
        (GOOD | {"share": 1.5}, "share"),
        (GOOD | {"lag_months": -1}, "lag_months"),
        (GOOD | {"offenses": ["thieft"]}, "offenses"),
        (GOOD | {"term_months": 12}, "term_months"),
        (GOOD | {"over_months": 24, "under_months": 12}, "under_months"),
        (GOOD | {"parole_months": "some"}, "parole_months"),
        (GOOD | {"applies_to": "everyone"}, "applies_to"),
        (GOOD | {"sahre": 0.5}, "sahre"),
        ({"kind": "minimum", "offenses": ["theft"]}, "term_months"),
        ({"kind": "move", "offenses": ["theft"], "to": "mars"}, "to"),
        ({"kind": "share-served", "offenses": ["theft"], "served_now": 0, "served_new": 1}, "served_now"),
        (OWN, "months"),
        (OWN | {"months": 6, "cases": -1}, "cases"),
        (OWN | {"stays": [[6, 0]]}, "stays"),
        (OWN | {"stays": [[-6, 1]]}, "stays"),
        (OWN | {"stays": [6, 12]}, "stays"),
        ({"kind": "police", "officers": 10}, "officer_cost"),
        ({"kind": "cost", "amounts": [math.inf]}, "amounts"),
    ],
)
def test_an_error_names_the_provision_and_its_field(bad, field):
    with pytest.raises(InputError, match=rf"^Provision 2\b.*field {field}") as caught:
        scored([GOOD, bad, GOOD])
    assert caught.value.field == field


def test_first_day_cohorts_refuse_a_ramp():
    with pytest.raises(InputError, match=r"^Provision 2\b.*ramp_months"):
        scored([GOOD, GOOD | {"ramp_months": 6}], cohorts="first-day")


def test_too_many_provisions_are_refused_without_being_read():
    with pytest.raises(InputError, match=f"at most {MAX_PROVISIONS} provisions"):
        Bill(itertools.repeat({"kind": "not even a kind"}))


def test_too_many_stays_are_refused_without_being_read():
    with pytest.raises(InputError, match=f"field stays.*at most {MAX_STAYS:,}"):
        Bill([OWN | {"stays": ["not even a stay"] * (MAX_STAYS + 1)}])


def test_a_bill_at_the_limits_is_scored():
    many = scored([GOOD | {"percent": -1}] * MAX_PROVISIONS)
    once = prison(scored([GOOD | {"percent": 100 * (0.99**MAX_PROVISIONS - 1)}]))
    assert prison(many) == pytest.approx(once, rel=0.005)  # each of the many blurs the grid of stays a little
    stays = [[12 * (band + 0.5) / MAX_STAYS, 1] for band in range(MAX_STAYS)]
    assert prison(scored([OWN | {"stays": stays}]))[-1] == pytest.approx(5)
