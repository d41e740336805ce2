"""The effect on crime: against the method's reference values, sums by hand, and the rules for its words."""

import math
import re
from dataclasses import replace

import pytest

from solvers.bills import Bill, Office, Studies, score
from solvers.bills.crime.studies import own_studies, pooled
from solvers.errors import InputError
from solvers.places import find, price_level

OHIO = find("OH")
SHORTER = {"kind": "change", "offenses": ["property", "robbery"], "percent": -25}
POLICE = {"kind": "police", "percent": 10}


def crime(*provisions, place=OHIO, studies=None):
    return score(Bill(provisions), place, Office(), studies or Studies()).crime


def ends(change):
    return [change.percent, change.low, change.high]


@pytest.mark.parametrize(
    ("kind", "expected"), [("property", [-0.27, -0.75, 0.21]), ("violent", [-0.14, -0.69, 0.41])]
)
def test_the_pool(kind, expected):
    pool = pooled(Studies(), kind)
    assert [pool.estimate, pool.low, pool.high] == pytest.approx(expected, abs=0.005)


@pytest.mark.parametrize(
    ("provision", "property_", "violent"),
    [(SHORTER, [0.9, -0.7, 2.5], [0.5, -1.4, 2.3]), (POLICE, [-1.7, -2.7, -0.7], [-3.4, -4.8, -2.1])],
)
def test_ohios_reference_values(provision, property_, violent):
    found = crime(provision)
    assert ends(found.property) == pytest.approx(property_, abs=0.05)
    assert ends(found.violent) == pytest.approx(violent, abs=0.05)


def test_two_causes_add_their_centers_and_their_half_widths_in_squares():
    prison, police, both = (crime(*bill).violent for bill in ([SHORTER], [POLICE], [SHORTER, POLICE]))
    assert both.percent == pytest.approx(prison.percent + police.percent)
    assert both.high - both.percent == pytest.approx(
        math.hypot(*(x.high - x.percent for x in (prison, police)))
    )


def test_custody_is_prison_and_jail_together():
    found = crime({"kind": "move", "offenses": "theft", "to": "jail"})
    assert ends(found.property) == [0, 0, 0]


def test_victims_and_the_break_even_by_hand():
    scored = score(Bill([POLICE]), OHIO)
    rise, reported = price_level(2025) / price_level(2017), OHIO.reported_crimes
    rows = {row.crime: row for row in scored.crime.victims.by_crime}
    assert rows["murder"].money == pytest.approx(-0.0344 * reported["murder"] * 1_853_546 * rise)
    assert rows["theft"].money == pytest.approx(-0.0174 * reported["theft"] / 0.264 * 480 * rise)
    today = sum(row.money * reported[name] / row.reported for name, row in rows.items())
    assert scored.crime.break_even.money / 100 * today == pytest.approx(-OHIO.police / 10)
    assert scored.total.total == pytest.approx(OHIO.police)  # never netted


@pytest.mark.parametrize(
    ("provision", "why"),
    [
        ({"kind": "change", "offenses": "assault", "percent": -10}, "violence"),
        ({"kind": "change", "offenses": "homicide", "cases": 5, "months": 30, "percent": -10}, "violence"),
        ({"kind": "change", "cases": 100, "months": 61, "percent": -10}, "over five years"),
        ({"kind": "minimum", "offenses": "weapons", "term_months": 120}, "over five years"),
        ({"kind": "police", "percent": -21}, "police spending by up to 21%"),
        ({"kind": "move", "offenses": "nonviolent", "to": "none"}, "in custody by up to"),
    ],
)
def test_outside_the_evidence_there_is_no_figure(provision, why):
    found = crime(provision)
    assert (found.property, found.violent, found.years, found.victims) == (None, None, None, None)
    assert why in found.words and "no figure" in found.words
    assert len(found.extrapolated) == 10 and "extrapolated" not in found.to_dict()


def test_a_place_without_crimes_or_prisoners_says_so():
    assert crime(SHORTER, place=replace(OHIO, reported_crimes={})).property.count is None
    assert "not known" in crime(SHORTER, place=replace(OHIO, all_prisoners=0)).why


def test_drugs_and_misdemeanors_are_warned_of():
    warned = " ".join(crime({"kind": "move", "offenses": "drug-possession", "to": "probation"}).cautions)
    assert "drug offenses themselves" in warned and "Proposition 47" in warned
    assert crime(SHORTER).cautions == ()


def test_a_study_can_be_dropped_or_added():
    mine = Studies(without_studies="levitt, states", own_studies=[{"name": "A/B: 5%", "property": -0.1}])
    assert own_studies(mine.own_studies)[0].name == "A/B: 5%"
    assert pooled(mine, "property").estimate == pytest.approx((-0.23 - 0.51 - 0.1) / 3)
    assert pooled(mine, "violent").estimate == pytest.approx((-0.23 + 0.06) / 2)
    assert "two studies" in crime(SHORTER, studies=Studies(without_studies="levitt,states,owens")).why
    with pytest.raises(InputError, match="Did you mean levitt"):
        Studies(without_studies="levit")


BILLS = [
    *([{"kind": "change", "offenses": "nonviolent", "percent": size}] for size in (-30, -1, 20)),
    *([{"kind": "police", "percent": size}] for size in (-15, 0.01, 5)),
    *([SHORTER, {"kind": "police", "percent": size}] for size in (-10, 1, 6, 10, 19)),
    [{"kind": "new-cases", "cases": 1, "months": 6}],
    [{"kind": "release", "offenses": "drug"}],
    [{"kind": "cost", "amounts": [5]}],
]


@pytest.mark.parametrize("code", ["US", "OH", "CA", "VT", "WY", "LA", "MA"])
def test_a_range_that_holds_zero_is_never_stated_as_a_rise_or_a_fall(code):
    directions = set()
    for provisions in BILLS:
        scored = score(Bill(provisions), find(code))
        for kind in ("property", "violent"):
            change = getattr(scored.crime, kind)
            said = re.search(f"{kind} crime (rises|falls)", scored.headline)
            if change is None or change.holds_zero:
                assert not said, scored.headline
                assert change is None or not change.high or "cannot rule out no change" in scored.headline
            elif said:
                assert (said[1] == "rises") == (change.low > 0)
                directions.add(said[1])
        # A saving never stands without its price.
        assert "saves" not in scored.headline or "crime" in scored.headline.lower()
    assert directions == {"rises", "falls"}
