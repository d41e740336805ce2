"""The channels for prisoners and the loss, against finite differences of `solve` and a plain histogram of lives."""

from functools import partial

import numpy as np
import pytest
from pytest import approx
from scipy.special import ndtr

from solvers.equilibrium import Model, Sentencing, marginal, solve
from solvers.equilibrium.sensitivity import margins
from solvers.errors import InputError
from tests.solvers.equilibrium import twins

PARTS = ("deterrence", "incapacitation", "rehabilitation", "load")
LEVERS = ("police", "sentence")


@pytest.mark.parametrize(
    ("policy", "given"),
    [
        ((22, 17.7), {}),
        ((8, 6), {"metric": "srs"}),
        ((40, 17.7), {"metric": "rs", "model": Model(police_load=0.05)}),
        ((22, 30), {"sentencing": Sentencing(diversion=0.3, fine=500, time_served=20)}),
    ],
)
def test_totals_match_finite_differences(policy, given):
    found = marginal(*policy, **given)
    for lever, move in zip(LEVERS, np.exp(1e-3 * np.eye(2)), strict=True):
        low, high = solve(*(policy / move), **given), solve(*(policy * move), **given)
        inside, loss = found.prisoners[lever], found.loss[lever]
        assert inside.total == approx(np.log(high.prisoners / low.prisoners) / 2e-3, abs=1e-3)
        assert loss.total == approx((high.loss.total - low.loss.total) / 0.2, abs=3e5)
        assert loss.budget == approx((high.police - low.police) / 0.2, rel=1e-5)
        assert sum(getattr(inside, part) for part in PARTS) == approx(inside.total)
        assert sum(getattr(loss, part) for part in (*PARTS, "budget")) == approx(loss.total)


@pytest.mark.parametrize("metric", ["nrs", "srs", "rs"])
def test_with_no_deterrence_and_no_scar_it_is_all_incapacitation(metric):
    model = Model(
        loot=1e6, wage_log_mean=2, police_load=0, skill_retention=1, wage_growth=0, wage_curvature=0
    )
    found = marginal(model=model, metric=metric)
    for lever in LEVERS:
        inside, loss = found.prisoners[lever], found.loss[lever]
        assert inside.incapacitation == approx(inside.total, rel=1e-4) and inside.total > 0.1
        assert loss.incapacitation == approx(loss.total - loss.budget, rel=1e-4)


def plain_outcomes(model, base, cutoffs, faced, years=60):
    """Prisoners and the loss when wages follow `base`, people offend below `cutoffs` and meet `faced`.

    A joint histogram follows each life as it is under `base`, and whether it is free under `faced`, with shared
    luck. Each offense is then charged for its whole spell, a year at a time.
    """
    wage = twins.wage_points(model, 3000)
    logs = np.log(wage)
    step = logs[1] - logs[0]
    edges = np.append(logs - step / 2, np.inf) - np.log(100)
    mass = np.zeros((2, 2, wage.size))  # inside under base, inside under faced, wage
    mass[0, 0] = model.entrants * np.diff(ndtr((edges - model.wage_log_mean) / model.wage_log_sd))
    (p0, mu0, held), (p, mu) = base, faced
    caught0, caught = (1 - np.exp(-model.opportunities * each) for each in (p0, p))
    prisoners = loss = 0.0
    for age in range(years):
        tempted, willing = (
            np.clip((np.log(each[min(age, twins.YEARS)]) - logs) / step + 0.5, 0, 1)
            for each in (cutoffs, held)
        )
        offenders = mass[:, 0].sum(axis=0) * tempted
        loss += offenders.sum() * caught / p * (model.victim_harm + twins.offence_cost(model, age))
        heads = (1 - mu) * caught * offenders.sum()
        pay, gap = (1 - mu) * caught * offenders @ wage * twins.growth(model, age), 0.0
        for later in range(age + 1, years):
            heads, pay, gap = np.array([heads, pay, gap]) * (1 - model.exit_rate * (later > twins.YEARS))
            prisoners += heads
            loss += heads * (model.prison_cost - model.prison_consumption) + pay + gap
            rise = twins.growth(model, later)
            gap = gap * rise + pay * (rise - model.skill_retention)
            heads, pay = heads * (1 - mu), pay * model.skill_retention * (1 - mu)

        after = np.zeros_like(mass)
        for was, now in np.ndindex(2, 2):
            first, second = 1 if was else willing * caught0, 1 if now else willing * caught
            both = np.minimum(first, second) * (1 - max(mu0, mu))
            if not was and not now:
                both = willing * min(caught0, caught) * (1 - max(mu0, mu))
            first, second = first * (1 - mu0), second * (1 - mu)
            chances = [1 - first - second + both, second - both, first - both, both]
            shift = np.log(model.skill_retention if was else twins.growth(model, age))
            for to, chance in zip(np.ndindex(2, 2), chances, strict=True):
                after[to] += np.interp(logs - shift, logs, mass[was, now] * chance, left=0, right=0)
        mass = after * (1 - model.exit_rate * (age >= twins.YEARS))
    return np.array([prisoners, loss])


@pytest.mark.parametrize("lever", LEVERS)
def test_deterrence_and_incapacitation_match_a_plain_histogram(lever, monkeypatch):
    # The usual grid puts deterrence up to 4% out, which would hide a fault of that size in the split.
    for name in ("respond", "wage_grid"):
        monkeypatch.setattr(margins, name, partial(getattr(margins, name), nodes=800))
    model, step = Model(police_load=0), 0.02
    move = np.exp(step * (np.array(LEVERS) == lever))
    before, after = ((1 - np.exp(-0.0242 * k), 12 / (12 + 17.7 * s)) for k, s in ((1, 1), move))
    held, moved = (twins.value_iteration(model, *each)[0] for each in (before, after))
    start, deterred, jailed = (
        plain_outcomes(model, (*before, held), *each)
        for each in ((held, before), (moved, before), (held, after))
    )
    state, found = solve(model=model), marginal(*(np.sqrt(move) * [22, 17.7]), model)
    assert start == approx([state.prisoners, state.loss.total - state.police], rel=0.005)
    for part, end in (("deterrence", deterred), ("incapacitation", jailed)):
        prisoners, loss = (end - start) / step
        assert getattr(found.prisoners[lever], part) == approx(prisoners / start[0], rel=0.025)
        assert getattr(found.loss[lever], part) == approx(loss / 100, rel=0.025)


def test_an_empty_prison_has_no_elasticity_but_the_loss_has_a_slope():
    found = marginal(sentence=0)
    assert np.isnan(found.prisoners["police"].total) and "Nobody is in prison" in found.warnings[-1]
    assert found.loss["police"].incapacitation < 0 == found.loss["sentence"].total
    with pytest.raises(InputError, match="nrs"):
        marginal(metric="gdp")
