"""What must hold for any bill, tried on seeded random ones."""

from functools import cache

import numpy as np
import pytest

from tests.solvers.bills.examples import RATES, STATE, cash, heads, prison, random_bill, random_office, scored

SEEDS = range(30)


@cache
def drawn(seed, own=0.2):
    rng = np.random.default_rng(1000 + seed)
    office = random_office(rng)
    bill = random_bill(rng, office, own, most=8)
    return bill, office, scored(bill, **office)


def test_an_empty_bill_is_nothing():
    found = scored([], years=4)
    assert len(found.years) == 4 and not found.provisions
    assert not any(heads(found.years, measure).any() for measure in ("average", "end", "low", "high"))
    assert not any(cash(found, payer).any() for payer in ("state", "local", "total", "low", "high"))


@pytest.mark.parametrize("seed", SEEDS)
def test_prisoners_never_fall_below_zero(seed):
    """Then everyone who is left is sent home, so the count must reach zero and not pass it."""
    bill, office, _ = drawn(seed, own=0)
    office = {"years": office["years"] + 2, "effective": office.get("effective")}
    everyone = {"kind": "move", "offenses": ["all"], "to": "none", "applies_to": "both", "lag_months": 25}
    for found in (scored(bill, **office), scored([*bill, everyone], **office)):
        for measure in ("average", "end"):
            assert prison(found, measure).min() >= -STATE.all_prisoners * (1 + 1e-6)
    assert prison(found)[-1] == pytest.approx(-STATE.all_prisoners, rel=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_effects_add_up(seed):
    bill, _, found = drawn(seed)
    assert len(found.provisions) == len(bill)
    for measure in ("average", "end", "low", "high"):
        parts = sum(heads(one.years, measure) for one in found.provisions)
        assert parts == pytest.approx(heads(found.years, measure), abs=1e-6)
    for payer in ("state", "local", "total", "low", "high"):
        assert sum(cash(one, payer) for one in found.provisions) == pytest.approx(
            cash(found, payer), abs=0.01
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_splitting_by_offense_changes_no_central_figure(seed):
    bill, office, whole = drawn(seed, own=0)
    split = scored(
        [one | {"offenses": [name]} for one in bill for name in STATE.covered(one["offenses"])], **office
    )
    for measure in ("average", "end"):
        assert heads(split.years, measure) == pytest.approx(heads(whole.years, measure), abs=0.01)
    assert cash(split) == pytest.approx(cash(whole), abs=0.01 * RATES["prison"])


@pytest.mark.parametrize("seed", SEEDS)
def test_ranges_hold_the_central_figure(seed):
    *_, found = drawn(seed)
    for part in (found, *found.provisions):
        low, central, high = (heads(part.years, measure) for measure in ("low", "average", "high"))
        assert (low <= central + 1e-9).all() and (central <= high + 1e-9).all()
        assert (cash(part, "low") <= cash(part) + 1e-6).all() and (
            cash(part) <= cash(part, "high") + 1e-6
        ).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_cash_is_heads_times_rates(seed):
    *_, found = drawn(seed)
    spent = dict(zip(RATES, heads(found.years) * np.array([*RATES.values()])[:, None], strict=True))
    assert cash(found, "local") == pytest.approx(spent["jail"], abs=0.01)
    assert cash(found, "state") == pytest.approx(
        spent["prison"] + spent["parole"] + spent["probation"], abs=0.01
    )
    assert cash(found) == pytest.approx(sum(spent.values()), abs=0.01)


@pytest.mark.parametrize("seed", SEEDS[:10])
def test_showing_more_years_changes_none_of_the_first(seed):
    bill, office, found = drawn(seed)
    longer = scored(bill, **office | {"years": 25}).years[: office["years"]]
    assert heads(longer) == pytest.approx(heads(found.years), abs=1e-3 * abs(heads(found.years)).max() + 1e-9)
