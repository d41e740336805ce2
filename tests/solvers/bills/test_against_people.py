"""The scorer against a simulation of individual people: every setting, year and provision."""

import numpy as np
import pytest

from tests.solvers.bills.examples import STATE, heads, prison, random_bill, random_office, scored
from tests.solvers.bills.people import SETTINGS, simulate

THEFT = {"offenses": ["theft"]}
SPREAD = {"cases": 900, "months": 20, "spread": 1.3}
BANDS = {"cases": 900, "stays": [[2, 4], [12, 3], [30, 2], [100, 1]]}


def agree(provisions, office, people=8192):
    """Within five of the simulation's standard errors, and three of its people for what is too rare to vary."""
    found, crowd = scored(provisions, **office), simulate(provisions, STATE, office, people=people)
    for measure in ("average", "end"):
        each = getattr(crowd, measure)
        parts = [("the bill", found, each.sum(axis=1))]
        parts += [(f"provision {j + 1}", one, each[:, j]) for j, one in enumerate(found.provisions)]
        for name, part, batches in parts:
            # Eight batches give a rough error for one year, so each setting takes its worst year's.
            error = batches.std(axis=0, ddof=1).max(axis=1) / np.sqrt(len(batches))
            for setting, ours, theirs, allowed in zip(
                SETTINGS, heads(part.years, measure), batches.mean(axis=0), 5 * error, strict=True
            ):
                where = f"{measure} in {setting}, {name}, of {provisions} under {office}"
                assert ours == pytest.approx(theirs, abs=allowed + 3 * crowd.heaviest), where
    return found


BILLS = {
    "change": [{"kind": "change", **THEFT, "percent": -25, "add_months": -2, "parole_months": 12}],
    "a floor on a distribution": [{"kind": "minimum", **SPREAD, "term_months": 24, "parole_months": "rest"}],
    "a floor on bands": [{"kind": "minimum", **BANDS, "term_months": 24, "lag_months": 3, "ramp_months": 9}],
    "a cap for everyone": [{"kind": "maximum", "offenses": ["all"], "term_months": 30, "applies_to": "both"}],
    "share served": [
        {"kind": "share-served", **SPREAD, "shape": "gamma", "served_now": 0.5, "served_new": 0.85}
    ],
    "credit": [
        {"kind": "credit", **BANDS, "days_now": 3, "days_new": 15, "applies_to": "both", "lag_months": 7}
    ],
    "a longer stay spares those inside": [{"kind": "change", **THEFT, "percent": 80, "applies_to": "both"}],
    "moved inside": [
        {"kind": "move", **THEFT, "to": "jail", "term_months": 9, "applies_to": "inside", "parole_months": 6},
        {"kind": "move", **BANDS, "to": "parole", "applies_to": "both", "lag_months": 5, "over_months": 12},
    ],
    "moved into prison": [
        {
            "kind": "move",
            **SPREAD,
            "setting": "probation",
            "to": "prison",
            "term_months": 7,
            "parole_months": 10,
        }
    ],
    "a count of those inside": [
        {
            "kind": "release",
            "people_inside": 400,
            "months": 40,
            "spread": 0.8,
            "lag_months": 9,
            "over_months": 30,
        },
        {
            "kind": "change",
            **BANDS,
            "people_inside": 300,
            "percent": -40,
            "applies_to": "both",
            "lag_months": 14,
        },
    ],
    "new cases meet later provisions": [
        {"kind": "release", **THEFT, "share": 0.5, "lag_months": 20, "parole_months": "rest"},
        {"kind": "maximum", **THEFT, "term_months": 18},
        {"kind": "new-cases", **THEFT, "share": 0.4, "over_months": 6, "parole_months": 12},
        {"kind": "change", **THEFT, "percent": 50},
        {"kind": "new-cases", **SPREAD, "setting": "jail", "ramp_months": 18},
    ],
    "different dates": [
        {"kind": "move", **THEFT, "to": "none"},
        {"kind": "release", **THEFT, "lag_months": 24},
    ],
    "a later provision starts sooner": [
        {"kind": "minimum", **THEFT, "term_months": 24, "lag_months": 15, "ramp_months": 12},
        {"kind": "move", **THEFT, "under_months": 12, "to": "probation", "ramp_months": 20},
        {"kind": "credit", **THEFT, "days_new": 10, "applies_to": "inside", "lag_months": 30},
        {
            "kind": "maximum",
            **THEFT,
            "term_months": 12,
            "applies_to": "inside",
            "lag_months": 22,
            "share": 0.5,
        },
    ],
    "two on one day": [
        {
            "kind": "change",
            **THEFT,
            "percent": -50,
            "applies_to": "inside",
            "lag_months": 6,
            "parole_months": 9,
        },
        {"kind": "move", **THEFT, "over_months": 12, "to": "jail", "applies_to": "inside", "lag_months": 6},
    ],
    "a stay cut to nothing is still a case": [
        {"kind": "change", **THEFT, "add_months": -9, "parole_months": 6},
        {"kind": "minimum", **THEFT, "term_months": 3, "share": 0.5},
    ],
    "stays of 24 days": [
        {"kind": "move", "cases": 9000, "months": 24 / 30.4375, "setting": "jail", "to": "none"}
    ],
}
OFFICES = {
    "plain": {"years": 5},
    "odd day and growth": {"years": 4, "effective": "2028-02-20", "growth": 0.1},
}


@pytest.mark.parametrize("office", OFFICES)
@pytest.mark.parametrize("name", BILLS)
def test_each_kind_and_field(name, office):
    assert heads(agree(BILLS[name], OFFICES[office]).years).any()


@pytest.mark.parametrize("side", ["under_months", "over_months"])
def test_an_exact_term_carried_onto_a_threshold(side):
    """A floor of 36 becomes 27 and then 18, with rounding error. Nearly every case is on the threshold."""
    bill = [
        {"kind": "minimum", **THEFT, "term_months": 36},
        {"kind": "credit", **THEFT, "days_new": 10},
        {"kind": "share-served", **THEFT, "served_now": 0.9, "served_new": 0.6},
        {"kind": "move", **THEFT, side: 18, "to": "probation"},
    ]
    moved = prison(agree(bill, {"years": 4}).provisions[-1])
    assert not moved.any() if side == "under_months" else moved[-1] < -1200 * 1.5


def test_twenty_shares():
    kinds = (
        {"kind": "change", "percent": -15, "applies_to": "both"},
        {"kind": "minimum", "term_months": 12},
        {"kind": "change", "add_months": 3, "under_months": 24},
        {"kind": "move", "to": "probation", "under_months": 12, "applies_to": "both"},
        {"kind": "maximum", "term_months": 24, "parole_months": "rest"},
    )
    bill = [kinds[j % 5] | THEFT | {"share": 0.2 + 0.02 * j, "lag_months": 5 * (j % 3)} for j in range(20)]
    agree(bill, {"years": 5}, people=32768)


@pytest.mark.parametrize("seed", range(40))
def test_random_bills(seed):
    rng = np.random.default_rng(seed)
    office = random_office(rng)
    agree(random_bill(rng, office), office)


def test_the_simulation_is_tight_enough_to_catch_a_small_error():
    crowd = simulate([{"kind": "move", **THEFT, "to": "none"}], STATE, {"years": 5})
    last = crowd.average[:, 0, 0, -1]
    assert 5 * last.std(ddof=1) / np.sqrt(len(last)) + 3 * crowd.heaviest < 0.01 * abs(last.mean())
