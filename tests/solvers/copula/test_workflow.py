import json
import pickle
from dataclasses import replace
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from scipy import integrate

from solvers.copula import FAMILIES, security_effect, summarise, what_if
from solvers.copula.checks import exclusions, margins
from solvers.copula.checks.exclusions import sweep_exclusions
from solvers.copula.estimation import optimise
from solvers.copula.estimation.fitting import arrays, describe, direction, fit_sample
from solvers.copula.estimation.likelihood import Likelihood
from solvers.copula.estimation.newton import Climb
from solvers.copula.estimation.optimise import maximise
from solvers.copula.implications.effects import simulate_effect
from solvers.copula.options import Options, Specification
from solvers.copula.sample import prepare
from solvers.copula.workflow import study
from solvers.errors import InputError
from tests.solvers.copula import textbook

SPEC = Specification(
    crime="c",
    security="s",
    controls="income,gangs,banks,port",
    exclude_crime="banks",
    exclude_security="gangs",
)
PAIR = ("banks", "gangs")
COUNTIES = Specification(
    crime="c_murders_per_1000",
    security="s_guards_per_1000",
    controls="per_capita_income_2010,poverty_2010,unemployment_rate_2010,bachelors_2010,"
    "housing_multi_unit_2010,metro_2013",
    exclude_crime="bachelors_2010",
    exclude_security="unemployment_rate_2010",
)


def towns(n=400, seed=0, gamma1=-0.5, level=0.0):
    """Known coefficients on controls in awkward units; the two equations are solved by iteration."""
    rng = np.random.default_rng(seed)
    income, gangs, banks = rng.normal([500, 10, 3], [100, 2, 1], (n, 3)).T
    port = rng.integers(2, size=n)
    first = level - 2 - 0.004 * income + 0.5 * gangs + 0.6 * port + rng.normal(0, 1.0, n)
    second = -5 + 0.003 * income + 1.0 * banks + 0.4 * port + rng.normal(0, 0.7, n)
    s = np.zeros(n)
    for _ in range(40):
        c = np.maximum(first + gamma1 * s, 0)
        s = np.maximum(second + 0.4 * c, 0)
    return pd.DataFrame({"c": c, "s": s, "income": income, "gangs": gangs, "banks": banks, "port": port})


def said(result, text):
    return any(text in warning for warning in result.warnings)


def test_estimates_recover_the_truth_in_the_datas_units():
    frame = towns(6000)
    fit = fit_sample(prepare(frame, SPEC), "gaussian", PAIR)
    truths = (
        {"s": -0.5, "constant": -2, "income": -0.004, "gangs": 0.5, "port": 0.6},
        {"c": 0.4, "constant": -5, "income": 0.003, "banks": 1.0, "port": 0.4},
    )
    for rows, truth in zip((fit.crime_equation, fit.security_equation), truths, strict=True):
        assert [row.name for row in rows] == list(truth)
        assert all(abs(row.estimate - truth[row.name]) < 3.5 * row.std_error for row in rows)
    assert (fit.sd_crime, fit.sd_security) == pytest.approx((1.0, 0.7), rel=0.05)
    assert fit.aic == pytest.approx(2 * 13 - 2 * fit.loglik)
    _, constant, *slopes = fit.crime_equation
    assert fit.index_crime == pytest.approx(
        constant.estimate + sum(r.estimate * frame[r.name] for r in slopes)
    )


def test_figures_match_a_fit_to_the_raw_columns():
    frame = towns()
    fit = fit_sample(prepare(frame, SPEC), "gaussian", PAIR)
    X1, X2 = (frame.assign(one=1.0)[["one", "income", name, "port"]].to_numpy() for name in PAIR[::-1])
    raw = maximise(frame.c.to_numpy(), frame.s.to_numpy(), X1, X2, "gaussian")
    assert fit.loglik == pytest.approx(raw.loglik)
    for place, row in enumerate(fit.crime_equation, start=1):
        ratio, V = raw.theta[place] / raw.theta[0], raw.covariance
        error = np.sqrt(V[place, place] - 2 * ratio * V[0, place] + ratio**2 * V[0, 0]) / raw.theta[0]
        assert (row.estimate, row.std_error) == pytest.approx((ratio, error), rel=1e-4)
    scaled = np.array([(row.scaled, row.scaled_error) for row in fit.crime_equation])[[0, 2, 4]]
    plain = np.column_stack([raw.theta, np.sqrt(np.diag(raw.covariance))])[[1, 3, 5]]
    assert scaled == pytest.approx(plain * [[1], [frame.income.std()], [1]], rel=1e-4)


@pytest.mark.parametrize("family", ["gaussian", "fgm", "clayton", "frank"])
def test_rescaling_the_outcomes_only_rescales_the_estimates(family):
    frame, a, b = towns(), 1e7, 1e-5
    old, new = (
        fit_sample(prepare(each, SPEC), family, PAIR)
        for each in (frame, frame.assign(c=frame.c * a, s=frame.s * b))
    )
    assert (new.gamma1 * b / a, new.gamma2 * a / b) == pytest.approx((old.gamma1, old.gamma2))
    assert (new.rho, new.sd_crime / a, new.sd_security / b) == pytest.approx(
        (old.rho, old.sd_crime, old.sd_security)
    )
    shift = (frame.c > 0).sum() * np.log(a) + (frame.s > 0).sum() * np.log(b)
    assert new.loglik + shift == pytest.approx(old.loglik)
    for x, y in zip(old.crime_equation[1:], new.crime_equation[1:], strict=True):
        assert (y.estimate / a, y.std_error / a, y.scaled) == pytest.approx(
            (x.estimate, x.std_error, x.scaled)
        )


@pytest.mark.parametrize(("gamma1", "verdict"), [(-0.5, "reduces"), (0, "does not change"), (0.5, "raises")])
def test_study_finds_the_verdict(gamma1, verdict):
    shares = []
    result = study(towns(gamma1=gamma1), SPEC, progress=shares.append)
    assert result.verdict == verdict
    assert gamma1 >= 0 or said(result, "The verdict depends on the exclusions")
    assert [fit.aic for fit in result.families] == sorted(fit.aic for fit in result.families)
    assert shares == sorted(shares) and shares[-1] == 1
    assert "sample" not in json.loads(
        json.dumps(pickle.loads(pickle.dumps(result)).to_dict(), allow_nan=False)
    )


def test_empty_exclusions_take_the_suggestion():
    result = study(towns(gamma1=0), SPEC.replace(exclude_crime="", exclude_security=""))
    assert (result.exclude_crime, result.exclude_security) == result.suggested
    assert result.exclude_crime == "banks" and said(result, "suggestion")


def test_log_option_is_the_fit_to_logged_columns():
    frame = towns()
    by_hand = fit_sample(
        prepare(frame.assign(c=np.log1p(frame.c), s=np.log1p(frame.s)), SPEC), "gaussian", PAIR
    )
    assert study(frame, SPEC, Options(log=True)).gamma1 == pytest.approx(by_hand.gamma1)
    assert study(frame, SPEC).logged.gamma1 == pytest.approx(by_hand.gamma1)


def test_one_exclusion_is_kept_and_a_weak_one_is_flagged():
    frame = towns().assign(noise=np.random.default_rng(1).normal(size=400))
    result = study(
        frame, SPEC.replace(controls=(*SPEC.controls, "noise"), exclude_crime="NOISE", exclude_security="")
    )
    assert result.exclude_crime == "noise" != result.exclude_security
    assert said(result, "“noise”, left out of the crime equation, is a weak")


def test_a_boundary_has_no_standard_error():
    frame = towns(gamma1=-1.5)  # opposes the reduced form's errors, which Clayton cannot follow
    fit = fit_sample(prepare(frame, SPEC), "clayton", None)
    assert fit.rho_on_boundary and fit.rho_error is None and said(fit, "limit")
    assert fit.crime_equation[0].name == "constant" and fit.crime_equation[0].std_error > 0


def test_county_file_matches_a_separate_implementation(reference_data):
    result = study(pd.read_csv(reference_data / "us_counties_crime_guards.csv"), COUNTIES)
    fits = {fit.family: fit for fit in result.families}
    assert result.n == 2891 and list(fits) == ["frank", "clayton", "gaussian", "fgm"]
    for family, loglik, *printed in (
        ("gaussian", -936.361, 0.0330, -254.5, 0.327),
        ("fgm", -940.038, 0.0354, -188.2, 0.717),
        ("clayton", -833.042, -0.0228, -15.0, 12.29),
    ):
        fit = fits[family]
        assert fit.loglik == pytest.approx(loglik, abs=5e-4)
        assert [fit.gamma1, fit.gamma2, fit.rho] == pytest.approx(printed, rel=2.5e-3)  # three figures
    assert fits["frank"].loglik > -814.597 and fits["frank"].gamma1 < 0
    assert said(result, "The sign of the effect depends on the copula family") and said(result, "disagree")

    # Frank's peak is higher than the reference's, so it is confirmed in long decimals and the data's units.
    fit, sample = fits["frank"], result.sample
    theta = [1 / fit.sd_crime, *(row.scaled for row in fit.crime_equation)]
    theta += [1 / fit.sd_security, *(row.scaled for row in fit.security_equation), fit.rho]
    X1, X2 = arrays(sample, (result.exclude_crime, result.exclude_security))[2:]
    slow = textbook.loglik("frank", np.array(theta), sample.crime, sample.security, X1, X2)
    assert slow == pytest.approx(fit.loglik, abs=1e-4)


@pytest.mark.parametrize(
    ("columns", "changes", "field", "text"),
    [
        ({"c": lambda f: f.c.mask(f.index == 6, -1)}, {}, "crime", "data row 7 has −1"),
        ({"s": 0}, {}, "security", "zero in every row"),
        ({"c": 0}, {}, "crime", "zero in every row"),
        ({"c": 3}, {}, "crime", "only one value"),
        ({"s": lambda f: (f.s > 0) * 1}, {}, "security", "only one value"),
        ({"s": lambda f: (f.index < 3) * f.banks}, {}, "security", "only 3 of"),
        ({"s": lambda f: 2 * f.c}, {}, "crime", "follows exactly"),
        ({"s": lambda f: f.income / 7}, {}, "security", "follows exactly"),
        ({"c": lambda f: f.c * 1e200}, {}, "crime", "Change its units"),
        ({"c": np.inf}, {}, "crime", "must hold numbers"),
        ({"port": "yes"}, {}, "controls", "must hold numbers"),
        ({"port": np.nan}, {}, "controls", "no values"),
        ({"port": lambda f: f.port.where(f.index < 9)}, {}, "controls", "Dropped 391 of 400"),
        ({"port": 0.1}, {}, "controls", "same in every row"),
        ({"port": 0}, {}, "controls", "same in every row"),
        ({"port": lambda f: 1 + f.income - f.banks}, {}, "controls", "collinear with “income” and “banks”:"),
        ({}, {"crime": "cc"}, "crime", "no column"),
        ({}, {"security": "C"}, "security", "both crime and security"),
        ({}, {"controls": "banks"}, "controls", "at least two"),
        ({}, {"controls": "banks,gangs,Banks"}, "controls", "twice"),
        ({}, {"controls": "banks,gangs,c"}, "controls", "is an outcome"),
        ({}, {"controls": ["banks"] * 41}, "controls", "at most 40"),
        ({}, {"controls": "income,gangs"}, "exclude_crime", "not among the controls"),
        ({}, {"exclude_security": "banks"}, "exclude_security", "both equations"),
    ],
)
def test_bad_data_is_explained(columns, changes, field, text):
    with pytest.raises(InputError, match=text) as caught:
        study(towns().assign(**columns), SPEC.replace(**changes))
    assert caught.value.field == field


@pytest.mark.parametrize(
    ("frame", "text"),
    [
        (towns(200, level=9), "“c” is never zero"),
        (towns(200).query("c > 0 or s > 0"), "No row has both outcomes at zero"),
        (towns(200).query("c == 0 or s == 0"), "No row has both outcomes above zero"),
        (towns(200).query("c > 0 or s == 0"), "No row has “s” above zero with “c” at zero"),
        (towns(200).query("port == 0 or s == 0"), "“s” is zero whenever “port” is 1"),
    ],
)
def test_awkward_data_is_fitted_with_a_warning(frame, text):
    result = study(frame, SPEC)
    assert said(result, text) and np.isfinite([result.gamma1, result.gamma2, result.loglik]).all()


def test_missing_rows_are_dropped_and_counted():
    frame = towns().astype({"banks": object}).assign(unused=np.nan)
    frame.loc[:4, "c"], frame.loc[3:6, "banks"] = np.nan, "."
    sample, kept = prepare(frame, SPEC), frame[7:]
    assert sample.dropped == 7 and said(
        sample, "Dropped 7 of 400 rows for missing values (5 in “c”, 4 in “banks”)"
    )
    assert (
        sample.cells["crime_only"] == len(kept.query("c > 0 and s == 0"))
        and sum(sample.cells.values()) == 393
    )
    assert sample.controls[:, :3].std(axis=0, ddof=1) == pytest.approx(1)
    assert (sample.controls[:, 3] == kept.port).all()


@pytest.mark.parametrize(("family", "small"), [("fgm", 60), ("gaussian", 0)])
def test_sweep_cells_match_separate_fits(family, small, monkeypatch):
    monkeypatch.setattr(exclusions, "_SMALL", small)
    frame, shares = towns(), []
    result = sweep_exclusions(frame, SPEC, Options(family=family), progress=shares.append)
    sample, verdicts = prepare(frame, SPEC), dict.fromkeys(result.verdicts, 0)
    for i, j in permutations(range(4), 2):
        fit = fit_sample(sample, family, (sample.names[i], sample.names[j]))
        verdicts[direction(fit)] += 1
        cell = result.gamma1[i, j], result.gamma2[i, j], result.p_value[i, j]
        assert cell == pytest.approx((fit.gamma1, fit.gamma2, fit.crime_equation[0].p_value), abs=1e-4)
        scaled = fit.gamma1 / fit.sd_crime, fit.gamma2 / fit.sd_security
        assert (result.scaled_gamma1[i, j], result.scaled_gamma2[i, j]) == pytest.approx(scaled, abs=1e-3)
    assert result.verdicts == verdicts and np.isnan(np.diag(result.gamma1)).all()
    assert said(result, "depends on the exclusions") and shares == sorted(shares) and shares[-1] == 1


def test_large_sweep_does_not_follow_one_peak_where_there_are_several(reference_data, monkeypatch):
    monkeypatch.setattr(exclusions, "_SMALL", 0)
    frame = pd.read_csv(reference_data / "us_counties_crime_guards.csv")
    result, sample = sweep_exclusions(frame, COUNTIES, Options(family="fgm")), prepare(frame, COUNTIES)
    for i in range(4):
        fit = fit_sample(sample, "fgm", (sample.names[i], "metro_2013"))
        assert result.loglik[i, 5] == pytest.approx(fit.loglik)


def test_a_large_sweep_leaves_a_neighbours_lower_peak(reference_data):
    frame = pd.read_csv(reference_data / "us_counties_crime_guards.csv")
    controls = (*COUNTIES.controls, "hs_grad_2010", "age_over_65_2010", "homeownership_2010")
    result = sweep_exclusions(frame, COUNTIES.replace(controls=controls), Options(family="clayton"))
    assert result.loglik[4, 2] == pytest.approx(-837.71, abs=0.005)
    assert result.gamma1[4, 2] == pytest.approx(-0.0218, abs=5e-5)
    assert not result.reliable and said(result, "fails its test")


def test_skewed_errors_keep_their_numbers_and_lose_their_verdict():
    frame = towns(gamma1=0.5)
    result = study(frame.assign(c=frame.c**2), SPEC)
    assert result.gamma1 > 2 * result.fit.gamma1_error
    assert (result.verdict, result.to_dict()["reliable"]) == ("cannot tell", False)
    effect = security_effect(result.fit, 0.1)
    assert effect.share > 0 and not effect.reliable and effect.warnings == result.fit.warnings != ()


def test_a_fit_that_did_not_converge_is_unreliable_and_has_no_interval(monkeypatch):
    monkeypatch.setattr(optimise, "climb", lambda likelihood, point, *_, **__: Climb(point, False, 0))
    result = study(towns(), SPEC)
    effect = what_if(result, 0.1)
    assert (result.verdict, result.reliable, effect.reliable) == ("cannot tell", False, False)
    assert effect.share_interval is None and said(effect, "did not converge")


def test_the_what_ifs_interval_matches_draws_of_the_parameters():
    sample = prepare(towns(1500), SPEC)
    fit, rng = fit_sample(sample, "gaussian", PAIR), np.random.default_rng(0)
    solution = fit.peak.solution
    others = (
        replace(describe(sample, "gaussian", PAIR, replace(solution, theta=theta)), peak=None)
        for theta in rng.multivariate_normal(solution.theta, solution.covariance, 300)
    )
    drawn = [simulate_effect(other, 0.5, np.random.default_rng(1), 6000) for other in others]
    effect = security_effect(fit, 0.5)
    for name in ("change", "share"):
        low, high = getattr(effect, f"{name}_interval")
        assert low < getattr(effect, name) < high
        assert high - low == pytest.approx(3.92 * np.std([getattr(one, name) for one in drawn]), rel=0.12)
    assert security_effect(fit, 0).share_interval == (0, 0)
    assert security_effect(fit, 1e6).share_interval == (-1, -1)


@pytest.mark.parametrize("family", ["gaussian", "fgm", "clayton", "frank"])
def test_the_normality_tests_scores_add_up_to_the_likelihoods_gradient(family):
    sample = prepare(towns(), SPEC)
    data = arrays(sample, PAIR)
    theta = np.r_[2, -0.5, 0.3, -0.2, 0.4, 0.1, 1.5, 0.6, -0.4, 0.2, 0.5, 0.3, 0.5]
    gradient = Likelihood(*data, FAMILIES[family]).at(theta).gradient
    assert margins.row_scores(FAMILIES[family], theta, *data).sum(axis=0)[4:] == pytest.approx(gradient)


def test_the_summary_matches_pandas_and_its_histograms_hold_the_data():
    frame = towns()
    result, groups = summarise(frame, SPEC), frame.groupby((frame.c > 0) + 2 * (frame.s > 0))
    assert result.columns == tuple(frame) and list(result.cells.values()) == list(groups.size())
    assert result.means == pytest.approx(groups.mean().T.to_numpy())
    assert result.deviations == pytest.approx(groups.std().T.to_numpy())
    for y, levels, density in zip((frame.c, frame.s), result.levels, result.densities, strict=True):
        below = integrate.cumulative_trapezoid(density, levels)
        assert below == pytest.approx([np.mean(y[y > 0] <= level) for level in levels[1:]], abs=0.05)
    assert np.isnan(summarise(frame.query("c > 0 or s > 0"), SPEC).means[:, 0]).all()
