"""The evidence is computed, its statuses follow from its numbers, and it keeps its failures."""

import math
from dataclasses import replace

import pandas as pd
import pytest

from dashboard import checks, coverage
from dashboard.topic import offering
from dashboard.topics.abm import evidence as abm_evidence
from dashboard.topics.abm import results as abm
from dashboard.topics.copula import evidence as copula_evidence
from dashboard.topics.equilibrium import evidence as equilibrium_evidence
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.evidence import results as evidence
from dashboard.topics.evidence import words
from dashboard.topics.path import evidence as path_evidence
from dashboard.topics.perry import evidence as perry_evidence
from dashboard.topics.score import evidence as score_evidence
from scripts.measure_ranges import measure
from solvers import perry
from solvers.bills import published
from solvers.bills.crime import record
from solvers.bills.crime.record import Observed
from solvers.bills.ranges import width
from solvers.copula.families.copulas import Clayton
from solvers.equilibrium.parameters import US_2004
from tests import pages as drawn
from tests.commands import answer, run
from tests.solvers.equilibrium.path_twin import plain_path


@pytest.fixture(scope="module")
def found():
    return evidence.validate()


def row(paper, figure):
    (check,) = (check for check in paper.checks if check.figure == figure)
    return check


def test_every_failure_has_its_own_reason_and_no_success_has_one(found):
    assert [paper.key for paper in (*found.papers, *found.extensions)] == list(evidence.LABELS)
    for paper in found.papers:
        assert 8 <= len({check.figure for check in paper.checks}) == len(paper.checks) <= 25
        for check in paper.checks:
            assert check.source.startswith(("Table", "Section", "Footnote"))
            assert bool(check.reason) == (check.status != "reproduces"), check.figure
            assert check.reason != checks.UNEXPLAINED, check.figure


@pytest.mark.parametrize(
    ("ours", "status"),
    [
        (10.5, "reproduces"),
        (9.5, "reproduces"),
        (9.49, "does not reproduce"),
        (math.nan, "does not reproduce"),
    ],
)
def test_status_follows_from_the_tolerance(ours, status):
    check = checks.compare("A figure", "Table 1", 10, ours, 0.5, 2)
    assert check.status == status
    assert bool(check.reason) == (status != "reproduces")


def test_agreement_on_other_data_is_not_reproduction():
    assert checks.unchecked("A figure", "Table 1", 1, 0, "Another sample.", 1).status == "cannot be checked"


@pytest.mark.parametrize(
    ("owner", "name", "change", "module", "figure"),
    [
        (equilibrium, "baseline", {"crimes": 30e6}, equilibrium_evidence, "Crimes in 2004, millions"),
        (perry, "appraise", {"benefit_cost_ratio": 7.0}, perry_evidence, "Benefit-cost ratio, participants"),
    ],
)
def test_a_changed_solver_result_changes_the_row(found, monkeypatch, owner, name, change, module, figure):
    before, solve = row(module.paper(), figure), getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda given: replace(solve(given), **change))
    after = row(module.paper(), figure)
    assert (before.status, after.status) == ("reproduces", "does not reproduce")
    assert after.difference == pytest.approx(after.ours - before.published)
    assert after.reason


def test_a_failure_that_is_put_right_loses_its_reason(found, monkeypatch):
    dynamics = abm.dynamics
    monkeypatch.setattr(abm, "dynamics", lambda scenario: dynamics(abm.passive(scenario, 39)))
    check = row(abm_evidence.paper(), "Attractors with 44 resources")
    assert (check.status, check.reason) == ("reproduces", "")


def test_a_changed_copula_changes_its_row(monkeypatch):
    monkeypatch.setattr(Clayton, "tau", lambda self, rho: 0.5)
    assert row(copula_evidence.paper(), "Kendall's τ under Clayton").status == "does not reproduce"


def test_known_failures_are_shown(found):
    life_cycle, deterrence, *_ = found.papers
    police = row(life_cycle, "Elasticity of crime to police")
    assert (police.published, round(police.ours, 2), police.status) == (-0.55, -0.67, "does not reproduce")
    assert row(deterrence, "Cost of (31; 31, 54)").status == "does not reproduce"


def test_papers_without_data_claim_only_arithmetic(found):
    for paper in found.papers[2:]:
        assert {check.basis for check in paper.checks if check.status == "reproduces"} == {"arithmetic"}
    assert "not a replication" in found.papers[-1].scope


@pytest.mark.parametrize(
    ("seen", "ours", "status", "shown"),
    [
        (Observed.with_error(-0.8, 0.1), -0.64, "near", -0.8),
        (Observed.with_error(-0.8, 0.1), -0.63, "misses", -0.8),
        (Observed(figure=-0.8), -0.8, "not judged", -0.8),
        (Observed(low=1, high=1.5), 1.51, "misses", 1.5),
        (Observed(low=1, high=1.5), 0.7, "misses", 1),
        (Observed(low=-0.13, high=0), -0.1, "near", -0.13),
        (Observed(low=1, high=1.5), math.nan, "misses", 1),
    ],
)
def test_an_observation_is_near_or_missed_and_never_reproduced(seen, ours, status, shown):
    check = path_evidence.observed("A figure", "A study", seen, ours, 2, "Why.")
    assert (check.status, check.published, bool(check.reason)) == (status, shown, status != "near")


def test_real_reforms_match_the_plain_path_and_keep_their_misses(found):
    def plain(police=22, **levers):
        return plain_path(US_2004, police, 17.7, **levers, horizon=10, points=1000)

    paper = path_evidence.paper()
    first, second, lasting, _, police, *_ = paper.checks
    unnoticed, noticed = found.reforms[1].unnoticed, found.reforms[1].noticed
    diverted, pardon = plain(diversion=0.3, notice_sentence=0), plain(released=0.36)
    crimes, prisoners = diverted[0]["crimes"], diverted[0]["prisoners"]
    extra = (diverted[1]["crimes"] - crimes) / (prisoners - diverted[1]["prisoners"])
    assert unnoticed.figure == pytest.approx(0.35 * extra, rel=0.01)
    for check, year in ((first, pardon[1]), (second, pardon[2])):
        assert check.ours == pytest.approx(100 - 100 * (1 - year["prisoners"] / prisoners) / 0.36, abs=0.5)
    fall = plain(24.2, notice_police=0)[4]["crimes"] / crimes
    assert police.ours == pytest.approx(math.log(fall, 1.1), abs=0.005)
    assert lasting.ours == pytest.approx(-0.67, abs=0.005)
    assert unnoticed.misses and noticed.misses and noticed.figure > 15
    assert lasting.status == "misses" and lasting.observed.standard_error == pytest.approx(0.061)
    assert first.status == "not judged" and path_evidence.NO_ERROR in first.reason
    assert "our extension" in paper.scope


def test_the_page_and_the_command_mark_each_miss_of_the_rule_and_the_model(found):
    rows = words.section(found, found.paper("path"))[0].rows
    for cells, one in zip(rows, found.reforms, strict=True):
        misses = [bool(each and each.misses) for each in (one.rule, one.unnoticed, one.noticed)]
        assert ["MISSES" in cell for cell in cells[2:5]] == misses
        assert cells[5].startswith("Yes") == one.reform.in_pool
    assert rows[-1][1:4] == (
        "−6.1 (standard error 3.0; 90% interval −11.0 to −1.3)",
        "✗ MISSES: 1.8 (90% range −5.2 to 8.8), error +7.9",
        "None: it has no violent crime",
    )
    for text in (drawn.read("evidence", section="path"), " ".join(run("validate").stdout.split())):
        assert record.sentence() in text


def test_real_bills_keep_their_gaps_and_mark_what_was_fitted(found):
    paper = found.paper("score")
    tennessee = row(paper, "Tennessee SB 769 (2025): cost in dollars, year 1")
    assert (tennessee.status, tennessee.basis) == ("does not reproduce", "solved")
    utah = row(paper, "Utah SB 138 (2021): cost in dollars, year 4")
    assert (utah.status, utah.basis) == ("reproduces", "fitted")
    assert all(check.reason != "Nothing." for check in paper.checks)
    for text in (drawn.read("evidence", section="score"), " ".join(run("validate").stdout.split())):
        assert "+3.6%" in text and "fitted to these same data" in text and found.ranges.credit in text


def test_a_smaller_saving_is_a_negative_gap(found):
    rows = words.section(found, found.paper("score"))[0].rows
    assert ("Texas HB 3297 (2019): beds, year 1", "−222", "−209", "−5.8%") in [cells[:4] for cells in rows]


def test_a_changed_bill_changes_its_row(monkeypatch):
    bill = published.real_bill("connecticut-three-strikes")
    shorter = replace(bill, provisions=[bill.provisions[0] | {"term_months": 600}])
    monkeypatch.setitem(published.REAL_BILLS, bill.key, shorter)
    check = row(score_evidence.paper(), f"{bill.name}: beds at the peak")
    assert (check.ours, check.status) == (pytest.approx(103 * 42), "does not reproduce")


def test_the_recorded_ranges_are_of_todays_formula():
    assert evidence.ranges().widths == pytest.approx([width(1, 1, 0), width(1, 1, 1)], abs=1e-6)


def test_ranges_are_counted_rightly_on_a_history_made_by_hand():
    """In a year, one offense may move by a factor of 1.19, and two of equal size by 1.14."""
    counts = {"larceny": (100, 118), "burglary": (100, 120), "homicide": (200, 200)}
    history = [("OH", 2010 + i, name, n) for name, pair in counts.items() for i, n in enumerate(pair)]
    measured = measure(pd.DataFrame(history, columns=["state", "year", "offence", "population_dec31"]))
    tallies = {row["level"]: (row["held"], row["tried"]) for row in measured["rows"] if row["ahead"] == 1}
    assert tallies == {"offenses": (2, 3), "groups": (1, 2), "systems": (1, 1)}


def test_progress_rises_to_one(found):
    shares = []
    evidence.validate.call().compute(shares.append)
    assert shares == sorted(shares) and shares[0] >= 0 and shares[-1] == 1


def test_command_and_page_agree(found):
    given, finding = answer("validate"), words.headline(found).finding
    statuses = [check["status"] for paper in given["papers"] for check in paper["checks"]]
    assert given["counts"] == {status: statuses.count(status) for status in checks.STATUSES}
    assert finding.startswith(
        f"Of {len(statuses)} published figures in the five papers, {statuses.count('reproduces')} reproduce"
    )
    assert finding in run("validate").stdout
    assert [paper["key"] for paper in given["papers"]] == [
        "equilibrium",
        "abm",
        "cointegration",
        "copula",
        "perry",
    ]
    verdicts = [check["status"] for check in given["extensions"][0]["checks"]]
    misses = [verdict == "misses" for verdict in verdicts if verdict != "not judged"]
    misses += [one[end]["misses"] for one in given["reforms"] for end in ("unnoticed", "noticed") if one[end]]
    assert f"Misses {sum(misses)} of {len(misses)}" in drawn.read("evidence", section="path")
    for paper in given["papers"] + given["extensions"]:
        text = drawn.read("evidence", section=paper["key"])
        assert finding in text and paper["scope"] in text
        assert all(check["figure"] in text and check["reason"] in text for check in paper["checks"])


def test_coverage_recovers_a_known_rate_and_names_a_shortfall():
    def trial(rng):
        error = abs(rng.standard_normal())
        return {"Wide": error < 1.96, "Narrow": error < 1}

    wide, narrow = coverage.measure(coverage.Case("Normal", trial, ["Wide"], 2000))
    assert (wide.right, narrow.right) == pytest.approx((0.95, 0.6827), abs=3 * narrow.std_error)
    assert narrow.std_error == pytest.approx(math.sqrt(0.6827 * 0.3173 / 2000), rel=0.05)
    assert [row[-1] for row in words.rates("Test", [wide, narrow]).rows] == ["", "Falls short."]


@pytest.mark.slow
def test_the_coverage_command_gives_every_design_of_every_model():
    found = answer("coverage --share 0.001")["rates"]
    for topic in offering("coverage"):
        cases = evidence.cases(topic.name)
        assert {rate["design"] for rate in found[topic.label]} == {case.design for case in cases}


@pytest.mark.parametrize("topic", offering("coverage"), ids=lambda topic: topic.name)
def test_the_recorded_coverage_is_of_todays_designs_and_names_every_shortfall(topic):
    rates = evidence.recorded().rates[topic.label]
    cases = {case.design: case for case in evidence.cases(topic.name)}
    assert {rate.design for rate in rates} == set(cases)
    for rate in rates:
        case = cases[rate.design]
        assert (rate.default, rate.limit) == (rate.method in case.defaults, case.limits.get(rate.method, ""))
        assert rate.right >= coverage.PROMISE or rate.limit or not rate.default, rate
    assert rates[-1].design in drawn.read("evidence", section="coverage")
