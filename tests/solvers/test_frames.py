"""The DataFrames of results that are tables, each checked against the result's own fields."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from beccaria import abm, cointegration, copula, perry
from beccaria.datasets import load

SMALL = abm.Model(population=6, memory=1)
QUICK = cointegration.Options(bootstrap=0, placebo=0)
CITIES = copula.Specification(crime="crime", security="security", controls=["gini", "prison", "rural"])
TRIAL = perry.Columns(id="person", period="age", treatment="treated", outcomes=["income", "crime"])
WORDS = {"method": "", "warnings": ()}


def checked_frame(result, **options):
    """Returns the result's frame, having checked that the result prints briefly and editing it is harmless."""
    assert len(repr(result)) <= 300
    before = result.to_dict()
    scratch = result.to_frame(**options)
    for name in scratch.select_dtypes("number"):
        scratch.loc[:, name] = -1
    assert result.to_dict() == before
    return result.to_frame(**options)


def assert_columns(frame, result, names):
    assert list(frame) == names.split()
    for name in frame:
        assert_array_equal(frame[name], getattr(result, name))


def assert_row(row, result):
    for name, value in row.items():
        assert value == getattr(result, name) or (pd.isna(value) and getattr(result, name) is None)


@pytest.fixture(scope="module")
def states():
    return load("states").frame


@pytest.fixture(scope="module")
def cities():
    return load("cities").frame.head(500)


@pytest.fixture(scope="module")
def study(cities):
    return copula.study(cities, CITIES)


@pytest.fixture(scope="module")
def preschool():
    return load("preschool").frame


def test_cliff():
    result = abm.cliff(SMALL)
    frame = checked_frame(result)
    assert_columns(
        frame,
        result,
        "violations cost enforcement_cost harm_cost investigation_rate apprehension_rate reserve_capacity "
        "stay_quiet stay_unruly std_error",
    )
    assert frame.index.name == "resources"
    assert frame["cost"].idxmin() == result.best_resources


def test_long_run_and_dynamics():
    result = abm.dynamics(3, SMALL)
    shares = checked_frame(result.long_run)["share"]
    assert shares.index.name == "violations"
    assert shares @ shares.index == pytest.approx(result.long_run.violations)
    assert_array_equal(checked_frame(result), np.column_stack([shares, result.next_violations]))


def test_history():
    result = abm.simulate(3, SMALL, abm.Run(periods=20))
    assert_columns(checked_frame(result), result, "violations caught belief risk resources cost")


def test_equilibria():
    result = abm.rational_equilibria()
    assert_columns(checked_frame(result), result, "resources violations stable")


def test_sanction_cliff():
    result = abm.sanction_cliff(3, SMALL)
    assert_columns(checked_frame(result).reset_index(), result, "sanction violations std_error")


def test_sanction_surface():
    result = abm.sanction_surface(SMALL)
    grid = checked_frame(result)["violations"].unstack("resources")
    assert_array_equal(grid, result.violations)
    assert_array_equal(grid.index, result.sanction)
    assert_array_equal(grid.columns, result.resources)


def test_signatures(states):
    columns = abm.SignatureColumns(unit="state", time="year", crime="violent", police="prisoners")
    result = abm.signatures(states, columns)
    ohio = result.units.index("Ohio")
    assert checked_frame(result).loc["Ohio", 2].to_dict() == {
        "autocorrelation": result.autocorrelation[ohio, 1],
        "police_correlation": result.police_correlation[ohio, 1],
    }


def test_simulator_check():
    result = abm.check_simulator(repeats=2)
    assert_row(checked_frame(result).loc[21], result.rows[1])


# The next results are slow to solve, so they are made by hand, with no two numbers or axes alike.


def test_drop_map():
    axes = {"mean_ratio": np.array([0.1, 0.2, 0.3]), "sd_ratio": np.array([0.4, 0.5])}
    result = abm.DropMap(**axes, drop=np.arange(6.0).reshape(2, 3), **WORDS)
    assert (
        checked_frame(result).query("sd_ratio == 0.5 and mean_ratio == 0.1")["drop"].item()
        == result.drop[1, 0]
    )


def test_cost_surface():
    axes = {"calm": np.arange(2), "edge": np.arange(10, 13), "crackdown": np.arange(20, 24)}
    result = abm.CostSurface(**axes, cost=np.arange(24.0).reshape(2, 3, 4), **WORDS)
    frame = checked_frame(result)
    assert frame.index.names == list(axes)
    assert frame.loc[(1, 10, 22), "cost"] == result.cost[1, 0, 2]


def test_cost_sections():
    result = abm.CostSections(
        policy=abm.Policy(),
        names=("First", "Second"),
        change=np.array([-1.0, 0, 1]),
        cost=np.arange(6.0).reshape(2, 3),
        two_bin_cost=9.0,
        **WORDS,
    )
    assert checked_frame(result).loc[-1.0, "Second"] == result.cost[1, 0]


def test_crackdown_grid():
    cell = abm.Cell(
        edge=34,
        calm=30,
        crackdown=56,
        published=1.0,
        cost=2.0,
        best_crackdown=57,
        best_cost=3.0,
        suspect=True,
    )
    assert_row(checked_frame(abm.CrackdownGrid(cells=(cell,), **WORDS)).loc[30, 34], cell)


def test_refinements():
    policy = abm.Policy(edges=(34, 44), resources=(30, 47, 64))
    cell = abm.Refinement(
        policy=policy, cost=1.0, two_bin_cost=2.0, saving=0.5, published_saving=None, published_cost=3.0
    )
    row = checked_frame(abm.Refinements(cells=(cell,), published=(), **WORDS)).iloc[0]
    assert_row(row[["edges", "resources"]], policy)
    assert_row(row.drop(["edges", "resources"]), cell)


def test_savings():
    point = abm.SavingsPoint(
        gain_mean=0.6, gain_sd=0.2, drop=0.7, rat=2.0, saving=0.1, refinement=0.01, reserve_capacity=0.3
    )
    assert checked_frame(abm.Savings(points=(point,), **WORDS)).to_dict("records") == [point.to_dict()]


def test_panel_slopes(states):
    columns = cointegration.Specification(
        unit="state", time="year", y="violent", x=["unemployment", "prisoners"]
    )
    result = cointegration.analyse(states, columns, QUICK)
    frame = checked_frame(result)
    assert list(frame.index) == ["unemployment", "prisoners"]
    for name, slope in result.coefficients.items():
        assert frame.loc[name].to_dict() == slope.to_dict() | {"reliable": name not in result.doubts}
    assert_row(checked_frame(result.fits["fe"]).loc["prisoners"], result.fits["fe"].coefficients["prisoners"])


def test_panel_grid(states):
    grid = cointegration.Grid(
        unit="state",
        time="year",
        crimes=["property", "violent"],
        deterrence=["prisoners"],
        controls=["unemployment"],
    )
    result = cointegration.analyse_grid(states, grid, QUICK)
    frame, row = checked_frame(result), result.rows[1]
    assert len(frame) == 4
    assert frame.loc["violent", "", "prisoners", "unemployment"].to_dict() == {
        **row.coefficients["unemployment"].to_dict(),
        "cointegrated": row.dh_panel.cointegrated,
        "reliable": "unemployment" not in row.doubts,
    }


def test_panel_description(states):
    variables = cointegration.Variables(unit="state", time="year", columns=["violent", "prisoners"])
    result = cointegration.describe(states, variables)
    prisoners = checked_frame(result).loc["prisoners"]
    assert tuple(prisoners.index) == result.units
    assert tuple(prisoners.pop("group")) == result.groups
    assert_columns(prisoners, result.summaries["prisoners"], "count mean std_dev")

    movement = result.comovement["violent"]
    frame = checked_frame(movement)
    assert tuple(frame.index) == movement.periods
    assert_array_equal(frame["average"], movement.average)
    assert_array_equal(frame["West"], movement.groups["West"].component)


def test_theory_of_crime():
    result = cointegration.solve_theory()
    assert checked_frame(result).to_dict("index") == result.to_dict()["elasticities"]


def test_copula_coefficients(study):
    frame = checked_frame(study)
    assert frame.loc[("crime", "security"), "estimate"] == study.gamma1
    assert frame.loc[("security", "crime"), "estimate"] == study.gamma2
    reduced = checked_frame(study.reduced)
    for row in study.reduced.security_equation:
        assert_row(reduced.loc["security", row.name], row)


def test_copula_effects(study):
    result = copula.what_if(study, 0.1)
    frame = checked_frame(result)
    assert list(frame.index) == [fit.family for fit in study.families]
    for effect in result.families:
        assert_row(frame.loc[effect.family], effect)
        assert list(checked_frame(effect).index) == [effect.family]


def test_copula_density():
    result = copula.Density(scores=np.array([-1.0, 1]), density=np.arange(4.0).reshape(2, 2))
    point = checked_frame(result).query("security_error == 1 and crime_error == -1")
    assert point["density"].item() == result.density[1, 0]


def test_reaction_curves():
    result = copula.theory_curves()
    frame = checked_frame(result).set_index("curve")
    assert_columns(frame.loc["crime"], result, "security crime")
    assert_array_equal(frame.loc["demand"], np.column_stack([result.demand, result.crime_grid]))


def test_exclusions(cities):
    result = copula.sweep_exclusions(cities, CITIES)
    frame = checked_frame(result)
    assert len(frame) == 6
    assert list(frame) == ["gamma1", "gamma2", "p_value", "loglik", "scaled_gamma1", "scaled_gamma2"]
    pair = frame.query("exclude_crime == 'rural' and exclude_security == 'gini'")
    for name in frame:
        assert pair[name].item() == getattr(result, name)[2, 0]


def test_normality(cities):
    result = copula.check_normality(cities, CITIES, draws=19)
    assert_row(checked_frame(result).loc["security"], result.margins[1])


def test_copula_summary(cities):
    result = copula.summarise(cities, CITIES)
    assert checked_frame(result).loc["gini", "both"].tolist() == [result.means[2, 3], result.deviations[2, 3]]


def test_appraisal():
    result = perry.appraise(perry.Assumptions(generations="extended"))
    values = checked_frame(result)["present_value"]
    assert values.xs("age").to_dict() == result.by_age
    assert values.groupby("breakdown").sum().tolist() == pytest.approx([result.present_value] * 4)


def test_crime_bill():
    result = perry.rebuild_crime()
    assert checked_frame(result).reset_index().to_dict("records") == result.to_dict()["rows"]


def test_trial(preschool):
    result = perry.evaluate(preschool, TRIAL, perry.Design(draws=50))
    frame = checked_frame(result)
    assert list(frame.index) == ["income", "crime", "total"]
    for name, inference in {**result.domains, "total": result.total}.items():
        assert tuple(frame.loc[name, ["low", "high"]]) == inference.interval
        assert_row(frame.loc[name].drop(["low", "high"]), inference)

    cell = result.periods.tolist().index(25), 1
    assert checked_frame(result, by_period=True).loc[25, "crime"].to_dict() == {
        "control": result.means[0][cell],
        "treated": result.means[1][cell],
        "effect": result.effects[cell],
        "low": result.effects_low[cell],
        "high": result.effects_high[cell],
    }


def test_a_trial_without_p_values_has_numeric_columns():
    table = pd.DataFrame({"arm": [0, 0, 1, 1], "total": [1, 1, 3, 3]})
    result = perry.evaluate(table, perry.Columns(treatment="arm", outcomes=["total"]), perry.Design(draws=50))
    frame = checked_frame(result)
    assert frame["estimate"].tolist() == [2, 2]
    assert np.isnan(frame["p_value"]).all()


def test_comparison(preschool):
    result = perry.compare_estimators(preschool, TRIAL, perry.Design(draws=50))
    assert checked_frame(result)["estimate"].to_dict() == {
        name: one.estimate for name, one in result.totals.items()
    }


def test_window(preschool):
    result = perry.suggest_window(preschool, TRIAL)
    assert_array_equal(checked_frame(result)["effect"].unstack("period").loc[result.penalties], result.path)


def test_forecast():
    adults = pd.DataFrame({"graduated": [0, 1] * 10, "income": [20, 30] * 10})
    children = pd.DataFrame({"arm": [0, 0, 1, 1], "graduated": [0, 1, 1, 1]})
    mediation = perry.Mediation(outcome="income", mediators=["graduated"], treatment="arm", draws=50)
    result = perry.forecast_children(adults, children, mediation)
    assert list(checked_frame(result)["coefficient"].items()) == list(result.coefficients.items())


def test_results_that_hold_a_table_return_a_copy(preschool):
    spells = pd.DataFrame({"person": ["a"], "level": "college", "start": 18, "end": 20})
    for result in (
        load("states"),
        perry.monetise(preschool, perry.Prices(arrests="arrests")),
        perry.reconcile_spells(spells, perry.Spells(id="person")),
    ):
        original = result.frame.copy()
        pd.testing.assert_frame_equal(checked_frame(result), original)
