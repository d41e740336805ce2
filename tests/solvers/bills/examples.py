"""A small made-up place, random bills for it, and a score as arrays."""

import numpy as np

from solvers.bills import Bill, Office, score
from solvers.places import Offense, Place, Rate
from solvers.prices import Basis
from tests.solvers.bills.people import SETTINGS

RATES = {"prison": 30_000, "jail": 18_000, "parole": 4_000, "probation": 1_500}


def offense(admissions, months, group, spread=1.3, own=False):
    return Offense(
        prisoners=admissions * months / 12,
        admissions=admissions,
        months=months,
        spread=spread,
        groups=(group, "all"),
        own=own,
    )


def place(offenses, **changes):
    figures = {
        "code": "XX",
        "basis": Basis(place="Testland", price_year=2025),
        "year": 2022,
        "offenses": offenses,
        "all_prisoners": sum(one.prisoners for one in offenses.values()),
        "rates": {name: Rate(amount=amount, source="made up") for name, amount in RATES.items()},
        "police": 200e6,
        "police_state_share": 0.25,
    }
    return Place(**figures | changes)


STATE = place(
    {
        "theft": offense(1200, 12, "property"),
        "burglary": offense(600, 30, "property"),
        "homicide": offense(100, 150, "violent", spread=1.0),
    }
)


def scored(provisions, where=STATE, **office):
    return score(Bill(provisions), where, Office(**office))


def heads(years, measure="average"):
    """Setting × year."""
    return np.array([[getattr(getattr(year, measure), name) for year in years] for name in SETTINGS])


def prison(found, measure="average"):
    return heads(found.years, measure)[0]


def cash(found, payer="total"):
    return np.array([getattr(year.cash, payer) for year in found.years])


def _pick(rng, *choices):
    return choices[rng.integers(len(choices))]


def random_office(rng):
    return {
        "years": _pick(rng, 3, 5, 7),
        **_pick(rng, {}, {"effective": "2028-01-01"}, {"effective": "2027-10-17", "fiscal_year_start": 4}),
        **_pick(rng, {}, {}, {"growth": 0.08}, {"growth": -0.1}),
        **_pick(rng, {}, {}, {}, {"cohorts": "first-day"}),
    }


def random_bill(rng, office, own=0.2, most=6):
    """Terms and thresholds come from one short list, so that they often fall exactly on each other."""
    return [_provision(rng, office, rng.random() < own) for _ in range(rng.integers(1, most + 1))]


def _provision(rng, office, own):
    def term():
        return _pick(rng, 3, 6, 9, 12, 18, 24, 36)

    one = _pick(
        rng,
        {"kind": "change", "percent": _pick(rng, -100, -50, -25, 50)},
        {"kind": "change", "percent": _pick(rng, 0, -25, 100), "add_months": _pick(rng, -6, -3, 6, 12)},
        {"kind": "minimum", "term_months": term()},
        {"kind": "maximum", "term_months": term()},
        {"kind": "share-served", "served_now": _pick(rng, 0.5, 0.85), "served_new": _pick(rng, 0.25, 0.75)},
        {"kind": "credit", "days_now": _pick(rng, 0, 4), "days_new": _pick(rng, 2, 10, 30)},
        {"kind": "move", "to": _pick(rng, *SETTINGS[1:], "none"), **_pick(rng, {}, {"term_months": term()})},
        {"kind": "new-cases"},
        {"kind": "release"},
    )
    one |= _pick(rng, {}, {"share": round(rng.uniform(0.1, 0.9), 2)})
    low = term()
    one |= _pick(rng, {}, {}, {"under_months": low}, {"over_months": low}, _band(low, term()))
    one |= _pick(rng, {}, {"lag_months": _pick(rng, 2.5, 6, 12, 17, 24)})
    one |= _pick(rng, {}, {"parole_months": _pick(rng, "rest", 5, 24)})
    if one["kind"] not in ("new-cases", "release"):
        one["applies_to"] = _pick(rng, "new", "new", "inside", "both")
    inside_only = one["kind"] == "release" or one.get("applies_to") == "inside"
    if not inside_only and office.get("cohorts") != "first-day":
        one |= _pick(rng, {}, {"ramp_months": _pick(rng, 4, 12, 30)})
    if not own:
        return one | {"offenses": _pick(rng, ["theft"], ["property"], ["all"], ["theft", "homicide"])}
    one |= {"cases": 500} | _pick(
        rng,
        {"months": term()},
        {"months": 20, "spread": _pick(rng, 0.3, 1.3), **_pick(rng, {}, {"shape": "gamma"})},
        {"stays": [[0.8, 5], [6, 3], [18, 2], [term() + 24, 1]]},
    )
    if inside_only or one.get("applies_to") == "both":
        one |= _pick(rng, {}, {"people_inside": 700})
    if rng.random() < 0.3:
        one["setting"] = _pick(rng, *SETTINGS[1:])
        if one.get("to") == one["setting"]:
            one["to"] = "prison"
    return one


def _band(low, width):
    return {"over_months": low, "under_months": low + width}
