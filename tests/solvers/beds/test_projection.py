import numpy as np
import pytest
from scipy import integrate, stats

from beccaria import InputError, equilibrium
from beccaria.beds import Accounts, Caseload, project
from solvers.beds import projection

BILL = Caseload(admissions=340, months=28, new_months=21)


def changes(timing):
    return np.array([year.change for year in timing.years])


def averages(timing):
    return np.array([year.average_change for year in timing.years])


@pytest.mark.parametrize(("spread", "expected"), [(1, [-17.5, -51.4, -139.4]), (0, [0, -85, -198.3])])
def test_reference_values(spread, expected):
    result = project(BILL.replace(stay_spread=spread))
    assert changes(result)[[0, 1, 4]] == pytest.approx(expected, abs=0.05)
    assert result.long_run == pytest.approx(-198.3, abs=0.05)
    other = project(BILL.replace(stay_spread=0.4))
    assert (other.varied_terms if spread else other.fixed_terms).to_dict()["years"] == result.to_dict()[
        "years"
    ]


@pytest.mark.parametrize("spread", [0.2, 1, 3])
def test_a_simulation_of_individual_stays_agrees(spread):
    rng, ends = np.random.default_rng(0), np.arange(1, 11)

    def inside(rate, months):
        admitted = rng.uniform(0, 10, rng.poisson(10 * rate))
        freed = admitted + rng.gamma(spread**-2, months / 12 * spread**2, len(admitted))
        return np.array([np.sum((admitted <= end) & (freed > end)) for end in ends])

    old, new = inside(40_000, 30), inside(50_000, 14)
    cases = Caseload(admissions=40_000, months=30, new_admissions=50_000, new_months=14, stay_spread=spread)
    assert np.all(np.abs(changes(project(cases)) - (new - old)) < 4 * np.sqrt(old + new))  # Poisson counts


@pytest.mark.parametrize("spread", [0.05, 0.5, 2, 10])
def test_the_closed_form_is_the_integral_of_the_share_inside(spread):
    inside = stats.gamma(spread**-2, scale=2 * spread**2).sf
    found = project(
        Caseload(admissions=0, new_admissions=1, months=24, stay_spread=spread), Accounts(years=3)
    )
    assert changes(found) == pytest.approx([integrate.quad(inside, 0, end)[0] for end in (1, 2, 3)], abs=1e-7)


@pytest.mark.parametrize("months", [0.8, 7, 30, 400])
@pytest.mark.parametrize("spread", [0, 0.05, 0.5, 1, 2, 10])
def test_the_yearly_average_is_the_integral_of_the_beds(months, spread):
    mean = months / 12
    inside = stats.gamma(spread**-2, scale=mean * spread**2).sf if spread else lambda u: float(u < mean)

    def average(year):
        """Whoever was admitted u years before is counted for the part of the year that comes after u."""
        breaks = [point for point in (year - 1, mean) if 0 < point < year]
        return integrate.quad(lambda u: inside(u) * min(1, year - u), 0, year, points=breaks or None)[0]

    cases = Caseload(admissions=0, new_admissions=1, months=months, stay_spread=spread)
    found = averages(project(cases, Accounts(years=4)))
    assert found == pytest.approx([average(year) for year in (1, 2, 3, 4)], abs=1e-7)


def test_short_stays_fill_their_beds_for_nearly_all_of_the_first_year():
    stay = 24 / 365.25
    cases = Caseload(admissions=0, new_admissions=1000, months=12 * stay, stay_spread=0)
    assert project(cases).years[0].average_change == pytest.approx(1000 * stay * (1 - stay / 2))


@pytest.mark.parametrize("spread", [1e-300, 1e-9, 2e-9, 1e-8, 1e-7, 1e-5, 1e-3])
def test_a_tiny_spread_is_nearly_a_fixed_term(spread):
    result = project(Caseload(admissions=1, months=24, new_months=12, stay_spread=spread))
    assert changes(result) == pytest.approx(changes(result.fixed_terms), abs=spread + 1e-12)
    assert averages(result) == pytest.approx(averages(result.fixed_terms), abs=spread + 1e-12)


@pytest.mark.parametrize("months", [0, 1e-320, 1e-300])
def test_no_stay_is_the_same_as_no_admissions(months):
    assert changes(project(BILL.replace(new_months=months))) == pytest.approx(
        changes(project(BILL.replace(new_admissions=0)))
    )


def test_costs_by_hand_on_both_sides_of_a_closure():
    cases = Caseload(admissions=100, months=24, new_admissions=0, stay_spread=0)
    accounts = Accounts(years=3, all_prisoners=1000, discount_rate=0.1)
    result = project(cases, accounts, prison_cost=10_000)
    costs = [-50 * 1200, -120 * 1200 - 30 * 10_000, -120 * 1200 - 80 * 10_000]
    assert [year.average_change for year in result.years] == [-50, -150, -200]
    assert [year.cost for year in result.years] == pytest.approx(costs)
    assert result.present_value == pytest.approx(costs[0] + costs[1] / 1.1 + costs[2] / 1.21)
    assert result.long_run_cost == pytest.approx(costs[2])


def test_properties_of_random_bills():
    rng = np.random.default_rng(1)
    for admissions, old, new, spread in rng.uniform(0, [5000, 120, 120, 4], (40, 4)):
        cases = Caseload(admissions=admissions, months=old, new_months=new, stay_spread=spread)
        result = project(cases, Accounts(years=60))
        shares = np.append(0, changes(result) / result.long_run)
        assert np.all(np.diff(shares) > -1e-9)
        assert shares[-1] < 1 + 1e-9
        undone = project(cases.replace(months=new, new_months=old), Accounts(years=60))
        assert undone.present_value == pytest.approx(-result.present_value)
        assert not changes(project(cases.replace(new_months=None))).any()


def test_the_defaults_are_the_life_cycle_models_baseline():
    assert equilibrium.Model().prison_cost == projection.PRISON_COST
    assert equilibrium.solve(22, 17.7).prisoners == pytest.approx(projection.PRISONERS, abs=1)


def test_more_beds_than_the_system_has_draws_a_warning():
    assert not project(BILL).warnings
    assert "793 beds" in project(BILL, Accounts(all_prisoners=500)).warnings[0]


@pytest.mark.parametrize(
    ("cases", "given", "name"),
    [
        (Caseload(months=3), {}, "admissions"),
        (Caseload(admissions=3), {}, "months"),
        (BILL, {"prison_cost": -1}, "prison_cost"),
        (BILL, {"prisoners": float("nan")}, "prisoners"),
    ],
)
def test_a_refusal_names_the_field(cases, given, name):
    with pytest.raises(InputError, match=name) as refusal:
        project(cases, **given)
    assert refusal.value.field == name
