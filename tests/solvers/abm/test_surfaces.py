import numpy as np
import pytest
from scipy.stats import norm

from solvers.abm import Model, Policy, cliff, solve
from solvers.abm.chain.rough import rough_cliff
from solvers.abm.indices import RARE, largest_fall
from solvers.abm.simulation.sweep import sweep
from solvers.abm.studies.surfaces import drop_map, sanction_cliff, sanction_surface
from solvers.errors import InputError
from solvers.results import no_progress
from tests.solvers.abm.twin import unreduced

SMALL = Model(population=20, memory=1)


def indices(policy, model):
    """Violations, the investigation rate and the two persistences, from the unreduced chain."""
    joint, counts = unreduced(policy, model)[0], np.arange(model.population + 1)
    shares, quiet = joint.sum(axis=0), counts < model.population / 2
    stays = [
        joint[side][:, side].sum() / joint[side].sum() if joint[side].sum() > RARE else np.nan
        for side in (quiet, ~quiet)
    ]
    return shares @ counts, shares @ np.minimum(counts, policy.resources[0]) / (shares @ counts), *stays


@pytest.mark.parametrize("model", [SMALL, Model(population=3, memory=3)])
def test_the_indices_match_the_unreduced_chain(model):
    curve = cliff(model)
    assert curve.std_error.any() == (model.memory == 3)
    assert curve.cost == pytest.approx(curve.harm_cost + curve.enforcement_cost)
    assert curve.apprehension_rate == pytest.approx(0.8 * curve.investigation_rate, abs=0.01)
    for at in range(1, model.population, 3):
        violations, *rates = indices(Policy(resources=(at,)), model)
        assert curve.violations[at] == pytest.approx(violations, abs=0.05)
        assert curve.reserve_capacity[at] == pytest.approx(max(0, 1 - violations / at), abs=0.02)
        found = [curve.investigation_rate[at], curve.stay_quiet[at], curve.stay_unruly[at]]
        assert found == pytest.approx(rates, abs=0.02, nan_ok=True)


def test_a_sweep_agrees_with_the_solver_within_its_standard_error():
    models, levels = [Model(), Model(sanction=0.8)], np.array([25.0, 60.0])
    cells = sweep(models, levels, 1, no_progress)
    exact = np.array([[solve(level, model).violations for level in levels] for model in models])
    assert (np.abs(cells.violations - exact) < 4 * cells.std_error).all()
    assert not cells.split.any()


def test_a_sweep_says_when_the_starts_never_meet(monkeypatch):
    monkeypatch.setattr("solvers.abm.simulation.sweep._ROUNDS", [(400, 1.0), (400, 1.0)])
    assert sweep([Model(population=1000, memory=5)], np.array([300.0]), 0, no_progress).split.all()


def test_the_surface_matches_single_solves():
    surface = sanction_surface(SMALL)
    assert surface.violations.shape == (31, 21)
    assert surface.violations[0] == pytest.approx(20 * norm.cdf(3))
    assert surface.violations[:, 8] == pytest.approx(sanction_cliff(8, SMALL).violations, abs=0.2)


def test_a_row_of_the_full_size_surface_matches_single_solves():
    model = Model(sanction=1.3)
    curve, doubtful = rough_cliff(model, lambda: None)
    edge = int(np.argmin(np.diff(curve)))
    assert not doubtful
    for at in (7, 21, edge - 1, edge, edge + 1, edge + 2, 43, 77):
        assert curve[at] == pytest.approx(solve(at, model).violations, abs=0.4)


# `exact` is from an independent solver. Table 5 prints 0.3781, 0.3870 and 0.3968.
@pytest.mark.parametrize(
    ("mean", "sd", "exact"), [(0.9125, 0.4088, 0.377), (0.9981, 0.2993, 0.387), (0.7825, 0.4856, 0.387)]
)
def test_table_5(mean, sd, exact):
    curve, _ = rough_cliff(Model(population=160, gain_mean=0.8 * mean, gain_sd=0.8 * sd), lambda: None)
    assert largest_fall(curve)[0] == pytest.approx(exact, abs=0.002)


def test_the_drop_map_is_laid_out_by_spread_then_mean():
    model = Model(population=4, memory=1, sanction=2, clearance_rate=0.5)
    found = drop_map(model)
    assert found.drop.shape == (9, 21)
    for row, column in [(1, 12), (7, 3)]:
        there = model.replace(gain_mean=found.mean_ratio[column], gain_sd=found.sd_ratio[row])
        curve = [indices(Policy(resources=(at,)), there)[0] for at in range(5)]
        assert found.drop[row, column] == pytest.approx(-np.diff(curve).min() / 4, abs=0.01)


def test_the_drop_map_needs_an_expected_sanction():
    with pytest.raises(InputError, match="clearance rate"):
        drop_map(Model(clearance_rate=0))
