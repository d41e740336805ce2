"""The policy grid and the search over it."""

import re

import numpy as np
import pytest
from pytest import approx

from beccaria.equilibrium import Goal, Model, optimum, solve, surface
from solvers.errors import InputError


@pytest.fixture(scope="module")
def grid():
    return surface()


def policy(state):
    return state.police / 1e9, 12 / (12 + state.sentence)


def test_the_grid_is_the_papers(grid):
    assert list(grid.police) == [step / 10 for step in range(501)]
    assert 12 / (12 + grid.sentence) == approx(np.arange(100, 0, -1) / 100)
    assert grid.crimes.shape == grid.loss("rs").shape == (100, 501)
    assert not grid.multiple.any() and not grid.warnings
    with pytest.raises(InputError, match="nrs, srs, rs"):
        grid.loss("gdp")


def test_the_surface_matches_exact_solutions(grid):
    rng = np.random.default_rng(0)
    corners = [(row, column) for row in (0, 1, 99) for column in (0, 1, 500)]
    for row, column in corners + list(rng.integers([100, 501], size=(30, 2))):
        metric = rng.choice(["nrs", "srs", "rs"])
        state = solve(grid.police[column], grid.sentence[row], metric=metric)
        exact = [state.crimes, state.prisoners, state.spending, state.loss.total]
        layers = [grid.crimes, grid.prisoners, grid.spending, grid.loss(metric)]
        assert [layer[row, column] for layer in layers] == approx(exact, rel=0.001)


def test_the_surface_is_within_20_million_dollars_near_the_optimum(grid):
    near = np.argwhere(grid.loss() < grid.loss().min() + 1e9)
    for row, column in np.random.default_rng(0).choice(near, 30):
        exact = solve(grid.police[column], grid.sentence[row]).loss.total
        assert grid.loss()[row, column] == approx(exact, abs=0.02e9)


@pytest.mark.parametrize(
    ("goal", "minimum", "recommended"),
    [
        (Goal(), (13.1, 0.33), (14.4, 0.37)),
        (Goal(max_crimes=15.1e6), (16.7, 0.27), (17.5, 0.29)),
        (Goal(metric="srs"), (13.9, 0.34), (14.9, 0.38)),
        (Goal(metric="rs"), (15.4, 0.28), (16.7, 0.31)),
    ],
)
def test_reference_optima(grid, goal, minimum, recommended):
    best = optimum(goal=goal, grid=grid)
    for state, (police, mu) in ((best.minimum, minimum), (best.recommended, recommended)):
        assert policy(state) == (approx(police, abs=0.5), approx(mu, abs=0.02))
        assert state.loss.total == solve(state.police / 1e9, state.sentence, metric=goal.metric).loss.total
    assert 0 <= best.recommended.loss.total - best.minimum.loss.total <= 0.1e9
    assert not best.warnings


def test_ceilings_hold_exactly_even_a_hair_below_the_best_policy(grid):
    free = optimum(grid=grid).minimum
    assert free.loss.total == approx(53.57e9, abs=0.02e9)
    for goal in (Goal(max_crimes=free.crimes - 1), Goal(max_budget=free.spending / 1e9 - 1e-9)):
        best = optimum(goal=goal, grid=grid)
        for state in (best.minimum, best.recommended):
            assert state.crimes <= (goal.max_crimes or np.inf)
            assert state.spending / 1e9 <= (goal.max_budget or np.inf)
        assert best.minimum.loss.total == approx(free.loss.total, abs=0.01e9)


def test_a_ceiling_just_under_a_plateau_is_still_met(grid):
    ceiling = solve(0).crimes - 1
    assert optimum(goal=Goal(max_crimes=ceiling, max_budget=0.2), grid=grid).minimum.crimes <= ceiling


def test_no_budget_means_no_police(grid):
    best = optimum(goal=Goal(max_budget=0), grid=grid)
    assert best.minimum.spending == best.recommended.spending == 0
    assert "edge" in best.warnings[0]


def test_an_impossible_crime_ceiling_gives_the_best_attainable(grid):
    with pytest.raises(InputError) as error:
        optimum(goal=Goal(max_crimes=1e6, max_budget=30), grid=grid)
    fewest = re.search(r"attainable is ([\d,]+),", str(error.value))[1]
    assert error.value.field == "max_crimes"
    best = optimum(goal=Goal(max_crimes=fewest), grid=grid)
    assert best.minimum.crimes == approx(grid.crimes.min(), rel=0.001)
    assert len([warning for warning in best.warnings if "edge" in warning]) == 2


def test_an_impossible_pair_of_ceilings_gives_the_budget_needed(grid):
    with pytest.raises(InputError) as error:
        optimum(goal=Goal(max_crimes=10e6, max_budget=20), grid=grid)
    needed = float(re.search(r"costs \$([\d.]+) billion", str(error.value))[1])
    assert error.value.field == "max_budget"
    assert needed == approx(grid.spending[grid.crimes <= 10e6].min() / 1e9, rel=0.002)
    assert optimum(goal=Goal(max_crimes=10e6, max_budget=needed), grid=grid).minimum.crimes <= 10e6


def test_a_small_state_whose_off_grid_baseline_is_already_good():
    size = 1 / 700
    model = Model(
        baseline_police=13.37 * size,
        baseline_sentence=23.9,
        entrants=385_000 * size,
        patrol_efficiency=1.1 / size,
        police_load=0.0013 / size,
    )
    small, baseline = surface(model), solve(model=model)
    assert max(len(np.format_float_positional(value)) for value in small.police) <= 9
    assert small.police[-1] == approx(50 / 22 * model.baseline_police, rel=1e-4)

    best = optimum(model, grid=small)
    assert best.minimum.police / 1e9 / size == approx(13.1, abs=0.5)
    assert policy(best.recommended) == policy(baseline)
    no_worse = Goal(max_crimes=baseline.crimes, max_budget=baseline.spending / 1e9)
    assert optimum(model, no_worse, grid=small).minimum.loss.total <= baseline.loss.total


@pytest.mark.slow
def test_the_surface_marks_policies_with_several_equilibria():
    model = Model(police_load=0.4, wage_log_sd=0.4, baseline_police=44)
    folded, rng = surface(model), np.random.default_rng(0)
    for flag in (True, False):
        for row, column in rng.choice(np.argwhere(folded.multiple == flag), 8):
            state = solve(folded.police[column], folded.sentence[row], model)
            assert bool(state.others) == flag
            assert folded.crimes[row, column] == approx(state.crimes, rel=0.003)
    assert "several equilibria" in folded.warnings[0]
    best = optimum(model, grid=folded)
    assert best.minimum.others and any("several equilibria" in warning for warning in best.warnings)


def test_a_grid_for_another_model_is_refused(grid):
    with pytest.raises(InputError, match="another model"):
        optimum(Model(loot=1000), grid=grid)


def test_progress_can_cancel():
    def cancel(share):
        if share > 0:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        optimum(progress=cancel)
