"""Places with several rows: noticed, counted, and given clustered standard errors."""

import numpy as np
import pandas as pd
import pytest

from solvers.copula import Specification, study
from solvers.copula.checks.margins import tested as with_test
from solvers.copula.estimation.fitting import arrays, fit_sample
from solvers.copula.implications.system import solve_outcomes
from solvers.copula.sample import prepare
from solvers.errors import InputError
from tests.solvers.copula import textbook

PLAIN = Specification(
    crime="crime", security="guards", controls=("a", "b"), exclude_crime="b", exclude_security="a"
)
BY_TOWN, GAMMA = PLAIN.replace(place="town"), -0.4


def towns(seed=0, count=60, years=3, lasting=0.9):
    """A share `lasting` of the variance of each control and error stays with its town."""
    rng = np.random.default_rng(seed)
    own = np.repeat(rng.standard_normal((4, count)), years, axis=1)
    a, b, u, v = np.sqrt(lasting) * own + np.sqrt(1 - lasting) * rng.standard_normal(own.shape)
    crime, guards = solve_outcomes(1.2 + a + u, 0.5 + b + 0.3 * u + np.sqrt(0.91) * v, GAMMA, 0.2)
    keys = {
        "town": np.repeat([f"T{n}" for n in range(count)], years),
        "year": np.tile(2020 + np.arange(years), count),
    }
    return pd.DataFrame(keys | {"crime": crime, "guards": guards, "a": a, "b": b})


def fitted(frame, specification):
    return fit_sample(prepare(frame, specification), "gaussian", ("b", "a"))


def test_clustered_errors_match_a_sandwich_of_the_textbook_likelihood():
    frame = towns(count=30)
    sample, pair, solution = fitted(frame, BY_TOWN).peak
    data, size = arrays(sample, pair), len(solution.theta)

    def slopes(rows):
        def at(step):
            return textbook.loglik("gaussian", solution.theta + step, *(part[rows] for part in data))

        return [float(at(step) - at(-step)) / 2e-6 for step in 1e-6 * np.eye(size)]

    sums = np.array([slopes(rows) for rows in frame.groupby("town").indices.values()])
    bread = fitted(frame, PLAIN).peak.solution.covariance
    twin = 30 / 29 * 89 / (90 - size) * bread @ sums.T @ sums @ bread
    assert solution.covariance == pytest.approx(twin, rel=1e-4, abs=1e-7)


def test_copies_of_a_row_add_no_certainty():
    once = towns(count=200, years=1)
    thrice = pd.concat([once] * 3, ignore_index=True)
    single, naive, clustered = (
        with_test(fitted(*pair)) for pair in ((once, PLAIN), (thrice, PLAIN), (thrice, BY_TOWN))
    )
    assert naive.gamma1_error == pytest.approx(single.gamma1_error / np.sqrt(3), rel=1e-3)
    assert clustered.gamma1_error == pytest.approx(single.gamma1_error, rel=0.2)
    for inflated, corrected in zip(naive.normality.margins, clustered.normality.margins, strict=True):
        assert corrected.statistic == pytest.approx(inflated.statistic / 3)


@pytest.mark.slow
def test_intervals_cover_only_when_clustered():
    fits = [[fitted(towns(seed), each) for each in (PLAIN, BY_TOWN)] for seed in range(100)]
    naive, clustered = np.mean(
        [[abs(fit.gamma1 - GAMMA) < 1.96 * (fit.gamma1_error or 0) for fit in pair] for pair in fits], axis=0
    )
    assert naive < 0.85 and clustered >= 0.9


def test_repeats_are_counted_and_warned_of_until_the_place_is_named():
    naive, clustered = study(towns(), PLAIN), study(towns(), BY_TOWN)
    assert (naive.places, naive.n, naive.clustered) == (60, 180, False)
    assert (clustered.places, clustered.n, clustered.clustered) == (60, 180, True)
    assert "“town” has 60 in 180 rows" in " ".join(naive.warnings)
    assert "repeat" not in " ".join(clustered.warnings)
    assert clustered.gamma1 == naive.gamma1


def test_a_cross_section_brings_no_warning():
    frame = towns(count=180, years=1).assign(region=np.arange(180) % 4)
    sample = prepare(frame, PLAIN)
    assert (sample.places, sample.place_warnings) == (180, ())
    assert fitted(frame, BY_TOWN).gamma1_error == fitted(frame, PLAIN).gamma1_error


def test_a_blank_place_and_too_few_places_are_refused():
    frame = towns()
    with pytest.raises(InputError, match="at least 10 places"):
        prepare(frame, PLAIN.replace(place="year"))
    frame.loc[4, "town"] = None
    with pytest.raises(InputError, match="data row 5"):
        prepare(frame, BY_TOWN)
