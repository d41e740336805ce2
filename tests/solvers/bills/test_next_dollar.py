"""The per-dollar rule against a finite difference of `score`."""

from dataclasses import replace

import pytest

from solvers.bills import Bill, Studies, score
from solvers.bills.crime.next_dollar import purchases
from solvers.bills.crime.victims import PUBLISHED, losses_today, priced
from solvers.places import find

STEPS = {
    "police": {"kind": "police", "percent": 0.1},
    "prison": {"kind": "change", "offenses": ["theft"], "percent": 1},
}


@pytest.mark.parametrize(
    "studies", [Studies(), Studies(without_studies="levitt", own_studies="Ours:-0.4:-0.2")]
)
@pytest.mark.parametrize("lever", STEPS)
@pytest.mark.parametrize("name", ["OH", "VT", "TX"])
def test_a_dollar_buys_what_a_small_bill_does(name, lever, studies):
    place = find(name)
    found = score(Bill([STEPS[lever]]), place, studies=studies)
    bought, crime = getattr(purchases(place, studies), lever), found.crime
    spent, losses = found.total.total / len(found.years), crime.victims.total

    def same(avoided, changes, per):
        expected = [-per * change / spent for change in changes]
        assert [avoided.estimate, avoided.high, avoided.low] == pytest.approx(expected, rel=1e-9)

    for avoided, change in ((bought.property, crime.property), (bought.violent, crime.violent)):
        same(avoided, (change.count, change.count_low, change.count_high), 1e6)
    same(bought.money, (losses.money, losses.low, losses.high), 1)
    # A score has no range for quality of life, so those losses are priced as if they were money.
    both = {name: (n, money + pain, 0.0) for name, (n, money, pain) in losses_today(place, PUBLISHED).items()}
    whole = priced(both, {"property": crime.property, "violent": crime.violent}).total
    same(bought.with_quality_of_life, (losses.money + losses.quality_of_life, whole.low, whole.high), 1)


@pytest.mark.parametrize(
    ("missing", "lever", "why"),
    [
        ({"police": None}, "police", "police spending"),
        ({"rates": {}}, "prison", "cost of a bed"),
        ({"reported_crimes": {}}, "prison", "reported crime"),
    ],
)
def test_a_missing_figure_gives_a_reason(missing, lever, why):
    bought = getattr(purchases(replace(find("OH"), **missing), Studies()), lever)
    assert bought.property is bought.money is None and why in bought.why
