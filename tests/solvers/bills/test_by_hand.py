"""Figures that can be worked out on paper: heads, ranges, dates and cash."""

import numpy as np
import pytest
from scipy import integrate, stats

from tests.solvers.bills.examples import STATE, cash, heads, offense, place, prison, scored

NEW = {"kind": "new-cases", "cases": 120, "months": 18}
DIVERT = {"kind": "move", "offenses": ["theft"], "to": "none"}


def test_a_fixed_stay_fills_its_beds_evenly():
    found = scored([NEW], years=3)
    assert prison(found, "end") == pytest.approx([120, 180, 180])
    assert prison(found) == pytest.approx([60, 165, 180])


def test_stays_of_24_days_are_not_the_mean_of_the_years_two_ends():
    stay = 24 / 365.25
    found = scored([NEW | {"months": 12 * stay}], years=2)
    assert prison(found) == pytest.approx([120 * stay * (1 - stay / 2), 120 * stay])
    assert prison(found, "end")[0] / 2 / prison(found)[0] == pytest.approx(0.52, abs=0.005)


@pytest.mark.parametrize(
    ("provision", "becomes"),
    [
        ({"kind": "change", "percent": -25}, lambda x: 0.75 * x),
        ({"kind": "change", "add_months": -6}, lambda x: max(x - 6, 0)),
        ({"kind": "minimum", "term_months": 30}, lambda x: max(x, 30)),
        ({"kind": "maximum", "term_months": 9}, lambda x: min(x, 9)),
    ],
)
def test_lognormal_stays_against_an_integral(provision, becomes):
    """At time t, cases that stay x hold cases × min(x, t) beds."""
    variance = np.log(1 + 1.3**2)

    def change(z, t):
        x = 12 * np.exp(np.sqrt(variance) * z - variance / 2)
        return 100 * (min(becomes(x), t) - min(x, t)) * np.exp(-z * z / 2) / np.sqrt(2 * np.pi)

    expected = [integrate.quad(change, -8, 8, (t,), epsabs=1e-3, limit=200)[0] for t in (12, 24, 36, 48)]
    found = scored([provision | {"offenses": ["theft"]}], years=4)
    assert prison(found, "end") == pytest.approx(expected, rel=1e-3)


def test_a_filter_takes_the_short_cases_and_so_few_beds():
    sigma = np.sqrt(np.log(1 + 1.3**2))
    found = scored([DIVERT | {"under_months": 12}], years=2)
    assert prison(found)[1] == pytest.approx(-1200 * stats.norm.cdf(-sigma / 2), rel=1e-4)


def stays(mean):
    variance = np.log(1 + 1.3**2)
    return stats.lognorm(np.sqrt(variance), scale=mean * np.exp(-variance / 2))


@pytest.mark.parametrize("percent", [-50, -25, 50])
def test_a_narrow_filter_after_a_change_takes_the_right_cases(percent):
    change = {"kind": "change", "offenses": ["theft"], "percent": percent}
    band = DIVERT | {"over_months": 5, "under_months": 6, "to": "jail", "term_months": 12}
    changed = stays(12 * (1 + percent / 100))
    moved = scored([change, band], years=2).years[1].average.jail
    assert moved == pytest.approx(1200 * (changed.cdf(6) - changed.cdf(5)), rel=1e-4)


def test_a_first_day_cohort_with_changed_stays_at_the_years_end():
    cut = {"kind": "change", "offenses": ["theft"], "percent": -25, "parole_months": 5}
    end = scored([cut], cohorts="first-day").years[0].end
    fewer = 1200 * (stays(9).sf([12, 7]) - stays(12).sf([12, 7]))
    assert (end.prison, end.parole) == pytest.approx((fewer[0], fewer[1] - fewer[0]), rel=1e-4)


def test_a_release_is_undone_as_those_freed_would_have_left():
    found = scored([{"kind": "release", "people_inside": 480, "months": 48, "share": 0.5}], years=5)
    assert prison(found, "end") == pytest.approx([-180, -120, -60, 0, 0])
    assert prison(found) == pytest.approx([-210, -150, -90, -30, 0])


def test_two_shares_are_independent():
    half = DIVERT | {"share": 0.5}
    first, second = scored([half, half]).provisions
    assert prison(second) == pytest.approx(prison(first) / 2)
    assert prison(first) == pytest.approx(prison(scored([DIVERT])) / 2)


def test_a_floor_on_cases_with_no_spread_is_warned_of():
    floor = {"kind": "minimum", "cases": 100, "months": 20, "term_months": 24}
    assert any("spread" in line for line in scored([floor]).warnings)
    assert not any("spread" in line for line in scored([floor | {"spread": 1}]).warnings)


def widths(found):
    ends = np.abs([prison(found, "low"), prison(found, "high")])
    assert ends.prod(axis=0) == pytest.approx(prison(found) ** 2)
    return np.log(ends.max(axis=0) / abs(prison(found)))


def test_the_range_of_her_own_cases_grows_with_the_years_number():
    year = np.arange(1, 4)
    expected = np.sqrt(0.05**2 * year + 0.17**2 * year)
    assert widths(scored([NEW], years=3, effective="2031-07-01")) == pytest.approx(expected)
    hers = place({"theft": offense(1200, 12, "property", own=True)})
    assert widths(scored([DIVERT], hers, years=3, effective="2031-07-01")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("effective", "first"), [(None, 1), ("2028-01-01", 6), ("2028-07-01", 7), ("2010-07-01", 1)]
)
def test_the_range_of_bundled_figures_grows_from_2022(effective, first):
    a = first + np.arange(3)
    found = scored([DIVERT], years=3, effective=effective)
    assert widths(found) == pytest.approx(np.sqrt(0.05**2 * a + 0.17**2 * (a + 7)))


def test_several_offenses_narrow_the_range_and_several_provisions_add_their_ends():
    each = [DIVERT | {"offenses": [name]} for name in STATE.offenses]
    apart = scored(each, years=3, effective="2028-01-01")
    beds = np.array([prison(one) for one in apart.provisions])
    mix, a = ((beds / beds.sum(axis=0)) ** 2).sum(axis=0), np.arange(6, 9)
    together = scored([DIVERT | {"offenses": ["all"]}], years=3, effective="2028-01-01")
    assert widths(together) == pytest.approx(np.sqrt(0.05**2 * a + 0.17**2 * mix * (a + 7)))
    assert widths(apart) == pytest.approx(np.sqrt(0.05**2 * a + 0.17**2 * (a + 7)))


@pytest.mark.parametrize(
    ("office", "months", "label"),
    [
        ({"effective": "2027-07-01"}, 12, "2028"),
        ({"effective": "2028-01-01"}, 6, "2028"),
        ({"effective": "2028-01-16"}, 6 - 15 / 30.4375, "2028"),
        ({"effective": "2028-06-30"}, 1 - 29 / 30.4375, "2028"),
        ({"effective": "2028-05-01", "fiscal_year_start": 4}, 11, "2029"),
        ({"effective": "2028-05-01", "fiscal_year_start": 1}, 8, "2028"),
    ],
)
def test_year_1_holds_the_effective_date_and_is_named_for_its_end(office, months, label):
    first = scored([NEW], **office).years[0]
    assert (first.end.prison, first.average.prison) == pytest.approx((10 * months, 10 * months**2 / 24))
    assert label in first.label


def test_the_fiscal_year_is_the_places_own():
    found = scored([NEW], place(STATE.offenses, fiscal_year_start=10), effective="2028-01-01")
    assert found.years[0].end.prison == pytest.approx(90)


def test_first_day_cohorts_come_on_anniversaries_and_grow():
    found = scored([NEW], years=3, cohorts="first-day", growth=0.1, effective="2028-01-01")
    assert prison(found) == pytest.approx([60, 120 + 66, 132 + 72.6])
    assert prison(found, "end") == pytest.approx([120, 120 + 132, 132 + 145.2])


def test_police_money_is_shared_as_the_places_is():
    found = scored([{"kind": "police", "percent": 10}], years=2)
    assert (*cash(found, "state"), *cash(found, "local")) == pytest.approx([5e6, 5e6, 15e6, 15e6])
    assert not heads(found.years).any()


def test_officers_are_phased_in_with_their_startup_cost():
    hire = {"kind": "police", "officers": 100, "officer_cost": 1e5, "startup_cost": 2e4, "phase_in": 2}
    found = scored([hire | {"payer": "state"}], years=3)
    assert cash(found, "state") == pytest.approx([6e6, 11e6, 10e6])
    assert not cash(found, "local").any()


def test_police_steps_are_averaged_over_the_fiscal_year():
    found = scored([{"kind": "police", "amount": 8e6, "phase_in": 2}], years=4, effective="2028-01-01")
    assert cash(found) == pytest.approx([2e6, 6e6, 8e6, 8e6])


def test_lines_of_cost_and_revenue():
    once = {"kind": "cost", "label": "Software", "payer": "state", "amounts": [500, 200]}
    fees = {"kind": "cost", "label": "Fees", "payer": "local", "amounts": [-10, -30], "recurring": True}
    found = scored([once, fees], years=4)
    assert (*cash(found, "state"), *cash(found, "local")) == pytest.approx(
        [500, 200, 0, 0, -10, -30, -30, -30]
    )
    assert cash(scored([once], years=1)) == pytest.approx([500])


@pytest.mark.parametrize("sign", [1, -1])
def test_marginal_costing_takes_the_bills_beds_together(sign):
    """12% of 3,950 prisoners is 474 beds at 12% of the cost. Each provision alone would stay under that."""
    one = {"kind": "change", "cases": 300, "months": 24, "add_months": 12 * sign}
    found = scored([one, one], years=5, costing="marginal")
    assert cash(found)[-1] == pytest.approx(sign * 30_000 * (0.12 * 474 + 126))
    assert sum(cash(part) for part in found.provisions) == pytest.approx(cash(found))
    assert cash(scored([one], years=5, costing="marginal"))[-1] == pytest.approx(sign * 30_000 * 0.12 * 300)


def test_a_typed_rate_is_used_as_typed():
    assert cash(scored([NEW], years=3, costing="marginal", prison_rate=1000))[-1] == pytest.approx(180_000)
    assert cash(scored([NEW], years=3, prison_rate="$62.02 a day"))[-1] == pytest.approx(180 * 62.02 * 365.25)
