"""Deaths together with missing outcomes, and people whose status is unknown."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from solvers.trials import Columns, Design, evaluate, suggest_window
from solvers.trials.estimators.effects import effects
from solvers.trials.estimators.survival import VitalStatus
from solvers.trials.inference.analytic import influences
from solvers.trials.inference.resampling import present_values
from solvers.trials.sample.records import arrange

WIDE = Columns(id="id", treatment="arm", outcomes="y", alive="alive")
ESTIMATORS = ["md", "ols", "aipw"]
# One letter a period: Seen, alive but Missing, Dead, Outcome with a blank status, or ? for nothing.
CELLS = {"S": (100, 1), "M": (np.nan, 1), "D": (np.nan, 0), "O": (100, np.nan), "?": (np.nan, np.nan)}
WHOLE = {"SDD": 8, "SSD": 8, "SSS": 24}


def table(control, treated=WHOLE):
    rows = [
        [arm, *(CELLS[c][0] for c in life), *(CELLS[c][1] for c in life)]
        for arm, lives in enumerate((control, treated))
        for life, count in lives.items()
        for _ in range(count)
    ]
    names = ["arm", *(f"{stem}{t}" for stem in ("y", "alive") for t in (1, 2, 3))]
    return pd.DataFrame(rows, columns=names).rename_axis("id").reset_index()


@pytest.mark.parametrize("estimator", ESTIMATORS)
@pytest.mark.parametrize(
    "control",
    [
        {"SDD": 8, "SSD": 4, "SMD": 4, "SSS": 12, "SMM": 12},  # half of the living go unseen
        {"SDD": 4, "SSD": 4, "SSS": 12, "S??": 20},  # half are lost before any death
        {"SDD": 8, "SSD": 4, "SSS": 12, "SS?": 16},  # half are lost after the first deaths
        {"SD?": 8, "OOD": 8, "OOO": 12, "??S": 6, "??O": 6},  # blanks that say nothing new
        {"SDD": 4, "SSD": 4, "SSS": 12, "S?D": 8, "S?S": 12},  # half skip one round
    ],
)
def test_arms_that_differ_only_in_what_was_seen_have_no_effect(control, estimator):
    # Each person twice, so that the covariate is balanced.
    wide = pd.concat([table(control).assign(x=x) for x in (0, 1)]).assign(id=range(160))
    absent = (
        pd.wide_to_long(wide, ["y", "alive"], "id", "t")
        .reset_index()
        .dropna(how="all", subset=["y", "alive"])
    )
    design, columns = Design(estimator=estimator, draws=50), WIDE.replace(covariates="x")
    for trial in (evaluate(wide, columns, design), evaluate(absent, columns.replace(period="t"), design)):
        assert trial.effects == pytest.approx(0, abs=1e-5)
        assert trial.means[0, :, 0] == pytest.approx([100, 80, 60])
    assert suggest_window(wide, WIDE).path == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize("estimator", ESTIMATORS)
@pytest.mark.parametrize("name", ["trial-deaths", "trial-lost"])
def test_reference_cases(reference_data, name, estimator):
    path = reference_data.parent / "cases" / f"{name}.csv"
    if not path.exists():
        pytest.skip("needs the reference cases")
    columns = Columns(id="person", period="period", treatment="treated", outcomes="earnings", alive="alive")
    trial = evaluate(pd.read_csv(path), columns, Design(estimator=estimator, draws=50))
    assert trial.present_value == pytest.approx(0, abs=1e-6)
    assert any("unknown" in line for line in trial.warnings) == (name == "trial-lost")


def messy(seed, n=200, skips=0.2):
    rng = np.random.default_rng(seed)
    x, arm = rng.normal(size=n), np.arange(n) % 2
    alive = np.arange(4) < rng.geometric(0.2, n)[:, None] - 1
    heard = (np.arange(4) < rng.geometric(0.15, n)[:, None] - 1) & (rng.random((n, 4)) >= skips)
    y = np.where(alive & heard & (rng.random((n, 4)) < 0.8), 9 + x[:, None] + rng.normal(size=(n, 4)), np.nan)
    frame = pd.DataFrame({"id": range(n), "arm": arm, "x": x, "w": rng.uniform(1, 3, n)})
    return frame.join(
        [pd.DataFrame(y).add_prefix("y"), pd.DataFrame(np.where(heard, alive, np.nan)).add_prefix("alive")]
    )


def test_the_curve_is_kaplan_and_meiers_when_the_lost_stay_lost():
    records = arrange(messy(0, skips=0), WIDE, Design())
    lives = VitalStatus(records, records.treated)
    time, died = lives.living.sum(axis=1), lives.dead.any(axis=1)
    theirs = stats.ecdf(stats.CensoredData(time[died], right=time[~died] - 0.5)).sf.evaluate(range(4))
    assert lives.share(np.ones((1, 100)))[0] == pytest.approx(theirs)


def test_without_covariates_the_estimators_agree_in_every_resample():
    records = arrange(messy(1), WIDE.replace(weights="w"), Design())
    counts = np.random.default_rng(0).poisson(1, (20, 200)).astype(float)
    assert effects(records, Design(), counts, "aipw") == pytest.approx(
        effects(records, Design(), counts), abs=1e-6
    )


def test_the_analytic_influence_is_the_estimates_slope_in_each_weight():
    records = arrange(messy(2), WIDE.replace(weights="w"), Design())
    values = present_values(records, effects(records, Design(), 1 + 1e-5 * np.eye(201, 200)))[:, -1]
    slopes, found = (values[:-1] - values[-1]) / 1e-5, influences(records, Design())[:, -1]
    assert found / np.linalg.norm(found) == pytest.approx(slopes / np.linalg.norm(slopes), abs=1e-5)
    assert np.linalg.norm(found) == pytest.approx(np.linalg.norm(slopes), rel=0.02)


@pytest.mark.parametrize("estimator", ESTIMATORS)
def test_analytic_and_bootstrap_errors_agree(estimator):
    total = evaluate(
        messy(3, 400), WIDE.replace(covariates="x"), Design(estimator=estimator, draws=600)
    ).total
    assert total.analytic_std_error == pytest.approx(total.std_error, rel=0.1)


def test_aipw_allows_for_the_frail_being_the_ones_lost():
    # Half of the frail die, and a tenth of the rest. Three in four frail controls are lost.
    frail, sturdy = {"SSD": 400, "SSS": 400}, {"SSD": 80, "SSS": 720}
    parts = table({"SSD": 100, "SSS": 100, "SS?": 600}, frail).assign(x=1), table(sturdy, sturdy).assign(x=0)
    records = arrange(pd.concat(parts).assign(id=range(3200)), WIDE.replace(covariates="x"), Design())
    md, aipw = (effects(records, Design(), np.ones((1, 3200)), name)[0, 2, 0] for name in ("md", "aipw"))
    assert (md, aipw) == pytest.approx((-12, 0), abs=0.2)


def test_a_status_taken_after_the_last_outcome_shows_life():
    frame = table({"SDD": 8, "SSD": 8, "SSS": 12, "SS?": 12})
    frame["alive9"] = np.where(frame.alive3.isna(), 1, np.nan)
    assert evaluate(frame, WIDE, Design(draws=50)).present_value == pytest.approx(0, abs=1e-9)
