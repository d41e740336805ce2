"""The real bills against their published figures, and against a plain solver written apart from ours."""

import json
from dataclasses import replace

import pytest

from solvers import places
from solvers.bills.published import REAL_BILLS, beside, real_bill
from solvers.errors import InputError
from tests.solvers.bills.examples import heads, prison, scored
from tests.solvers.bills.people import SETTINGS


def gaps(key):
    return [pair.gap for pair in beside(real_bill(key))]


def test_tennessee_is_higher_by_the_same_proportion_each_year():
    assert gaps("tennessee-new-felony") == pytest.approx([0.036] * 3, abs=0.001)


def test_utah_to_the_dollar():
    assert [pair.ours for pair in beside(real_bill("utah-prison-then-parole"))] == pytest.approx(
        [35_900, 68_600, 73_800, 79_000], abs=0.005
    )


def test_connecticut_has_no_beds_for_eight_years_and_then_its_peak():
    early, peak = beside(real_bill("connecticut-three-strikes"))
    assert (early.ours, peak.ours) == pytest.approx((0, 5356), abs=1e-6)
    assert early.gap is None


def test_the_texas_minimum_is_a_month_short_of_theirs():
    (pair,) = beside(real_bill("texas-gun-minimum"))
    assert (pair.published, pair.ours) == pytest.approx((6094, 5965), abs=1)


def test_texas_revocations_start_more_slowly_than_theirs():
    assert gaps("texas-revocations") == pytest.approx([-0.058, -0.109, -0.050, 0.011, 0, 0], abs=0.001)


def test_the_federal_saving_is_larger_with_no_delay():
    """Those within 25 months of release save half of it on average."""
    (pair,) = beside(real_bill("federal-retroactive"))
    assert pair.ours == pytest.approx(-46_290 * 25 / 12 * (1 - 25 / 133 / 2))
    assert pair.gap == pytest.approx(87_400 / 79_740 - 1, abs=0.001)


def test_ohio_differs_by_its_count_of_prisoners():
    assert [pair.ours for pair in beside(real_bill("ohio-theft"))] == pytest.approx([-174, -330], rel=0.03)


# A plain solver's yearly averages, by setting and year.
PLAIN = {
    "tennessee-new-felony": {"prison": {1: 6.79, 3: 6.96}},
    "utah-prison-then-parole": {"prison": {1: 1, 2: 2, 5: 2}, "parole": {2: 0, 3: 1, 4: 2}},
    "connecticut-three-strikes": {"prison": {8: 0, 9: 51.5, 30: 2214.5, 60: 5304.5}},
    "texas-revocations": {"prison": {1: -209.1, 2: -959.76, 4: -2345.27}, "probation": {3: 1757.07}},
    "federal-retroactive": {"prison": {1: -8701.13, 10: -6612.86, 11: -2436.32, 12: -14.5}},
    "texas-gun-minimum": {"prison": {1: 364.99, 3: 2340.57, 5: 5194.52}, "probation": {1: -354, 5: -2832}},
    "ohio-theft": {"prison": {1: -25.8, 3: -124.56, 10: -174.49}},
}


def check(found, plain, share):
    largest = max(abs(value) for years in plain.values() for value in years.values())
    for setting, years in plain.items():
        ours = heads(found.years)[SETTINGS.index(setting)]
        assert {year: ours[year - 1] for year in years} == pytest.approx(years, abs=share * largest)


@pytest.mark.parametrize("key", REAL_BILLS)
def test_each_against_the_plain_solver(key):
    bill = REAL_BILLS[key]
    found = scored(bill.provisions, bill.place, **dict(bill.office))
    check(found, PLAIN[key], 0.03 if "offenses" in bill.provisions[0] else 0.005)


def test_overlapping_provisions_in_ohio_against_the_plain_solver():
    diversion = {"to": "probation", "term_months": 18, "lag_months": 6, "ramp_months": 6, "under_months": 24}
    credit = {"days_now": 1, "days_new": 5, "applies_to": "both", "parole_months": "rest"}
    bill = [
        {"kind": "move", "offenses": ["drug-possession"], "share": 0.6, **diversion},
        {"kind": "credit", "offenses": ["drug", "property"], **credit},
        {"kind": "minimum", "offenses": ["weapons"], "share": 0.25, "term_months": 36, "lag_months": 9},
        {"kind": "move", "offenses": ["theft"], "under_months": 12, "to": "jail", "term_months": 3},
    ]
    plain = {
        "prison": {1: -724.85, 3: -1981.05, 10: -1670.48},
        "jail": {1: 45.63, 10: 121.69},
        "parole": {1: 674.27, 2: 1339.81, 10: 1275.42},
        "probation": {1: 0, 2: 278.71, 10: 1433.19},
    }
    check(scored(bill, places.find("OH"), effective="2028-01-01"), plain, 0.03)


def test_nobody_in_ohio_is_freed_twice():
    ohio, theft = places.find("OH"), {"offenses": ["theft"]}
    bill = [{"kind": "move", "to": "none", **theft}, {"kind": "release", "lag_months": 24, **theft}]
    found = scored(bill, ohio, years=6)
    check(found, {"prison": {1: -259.72, 2: -517.26, 3: -723.57}}, 0.03)
    assert prison(found)[2:] == pytest.approx(-ohio.offenses["theft"].prisoners, rel=1e-3)


def test_ours_is_scored_and_theirs_is_data():
    bill = real_bill("connecticut-three-strikes")
    doubled = replace(bill, provisions=[bill.provisions[0] | {"cases": 206}])
    peak = beside(doubled)[-1]
    assert (peak.published, peak.ours, peak.gap) == pytest.approx((5356, 2 * 5356, 1))


def test_the_bills_are_plain_data():
    for bill in REAL_BILLS.values():
        assert json.loads(json.dumps(bill.to_dict()))["provisions"] == bill.provisions


def test_an_unknown_bill_gets_advice():
    with pytest.raises(InputError, match="Did you mean ohio-theft"):
        real_bill("ohio-thief")
