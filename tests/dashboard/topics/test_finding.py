"""Over places and bills, a headline never contradicts its numbers."""

import re
from dataclasses import replace

import pytest

from dashboard.scenario import Scenario
from dashboard.topics.path import results
from dashboard.topics.path.results.studies import crime_of
from dashboard.topics.path.words.finding import RUNNING, finding, headline
from solvers.equilibrium import Band, PathUncertainty, Spread

WESSEX = {
    "place_name": "Wessex",
    "currency": "GBP",
    "price_year": 2024,
    "baseline_police": 0.002,
    "crimes": 1500,
}
PLACES = [
    {},
    {"place": "OH"},
    {"place": "VT"},
    WESSEX | {"prisoners": 14, "income": 15_000, "prison_cost": 50_000},
]
BILLS = [
    *({"time_served": change} for change in ("-59%", "-25%", "+1%", "+100%")),
    *({"police": change} for change in ("-100%", "-20%", "+100%")),
    {"sentence": 0},
    {"sentence": 13.3},
    {"diversion": 1, "fine": 5000},
    {"released": 1, "years": 1},
    {"time_served": "-25%", "years": 1},
    {"time_served": "-25%", "reach": 0.0001},
    {"police": "-20%", "time_served": "+60%", "notice_police": 0, "years": 60},
]
CLAIMS = {
    "budget": ("saves", "bill (probably )?costs [^n]", "cost is too close"),
    "prisoners": ("frees", "fills", "beds is too close"),
    "crimes": ("crime (probably )?falls", "crime (probably )?rises", "crime is too close"),
}


def check(score):
    text = finding(score)
    assert "life-cycle model's second opinion" in text
    for end, sentence in zip(("unnoticed", "noticed"), text.split("In a stress test"), strict=True):
        assert "crime" in sentence  # no gain without its price
        for name, patterns in CLAIMS.items():
            central = getattr(score.changes[name], end)[-1]
            band = getattr(score.spread, end)[name].total if score.spread else None
            moves = score.changes[name].verdict != "unchanged"
            falls = moves and central < 0 and (not band or band.share_below >= 0.9)
            rises = moves and central > 0 and (not band or band.share_above >= 0.9)
            unclear = moves and not (falls or rises) and bool(central or (band and (band.low or band.high)))
            said = [bool(re.search(pattern, sentence)) for pattern in patterns]
            assert said == [falls, rises, unclear], (name, sentence)
    for change in score.changes.values():
        assert (change.low <= change.own).all() and (change.own <= change.high).all()
    assert (RUNNING in text) == (score.spread is None)
    sums = re.findall(r"[$£]([\d,.]+\d)", text)
    assert all(len(re.sub(r"\D", "", one).strip("0")) <= 2 for one in sums), text
    assert score.path.basis.place in text and str(score.path.basis.price_year) in text
    assert not {"n/a", "nan", "inf"} & set(text.split())


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("bill", BILLS)
def test_words_follow_the_numbers(place, bill):
    scenario = Scenario.strict(place | bill)
    score, crime = results.score(scenario), crime_of(scenario)
    check(score)
    caveat = headline(score, crime=crime).caveat
    assert (crime.why or crime.words) in caveat
    assert (crime.record in caveat) == (not crime.why)


@pytest.mark.parametrize(
    ("place", "bill"), list(zip(PLACES, [BILLS[8], BILLS[1], BILLS[4], BILLS[9]], strict=True))
)
def test_and_the_draws(place, bill):
    scenario = Scenario.strict(place | bill | {"draws": 16})
    check(results.score(scenario, results.draws(scenario).run()))


@pytest.mark.parametrize(
    ("against", "verdict", "words"),
    [(0.04, "falls", "saves $"), (0.1, "falls", "probably saves"), (0.11, "unclear", "too close")],
)
def test_over_a_tenth_of_the_draws_against_is_too_close_to_call(against, verdict, words):
    path = results.path(Scenario.strict({"time_served": "-25%"}))
    one = Spread(
        low=-2e9,
        median=-1e9,
        high=1e8 if against > 0.05 else -1e8,
        share_above=against,
        share_below=1 - against,
    )
    sure = replace(one, high=-1e8, share_above=0, share_below=1)
    ends = {
        end: dict.fromkeys([*CLAIMS, "loss"], Band(years=(it,) * 10, total=it))
        for end, it in (("noticed", sure), ("unnoticed", one))
    }
    score = results.scored(path, PathUncertainty(**ends, draws=100, failed=0, basis=path.basis))
    assert (
        score.verdict["budget"] == verdict
        and words in finding(score).split("nobody notices, ")[1].split(" and ")[0]
    )
