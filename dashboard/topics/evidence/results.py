"""What reproduces: figures from the five papers beside ours, computed from bundled data at the defaults.

Each topic's evidence.py holds its paper's published figures, each with the table or section that prints it.
Our own extensions have no paper, and are set against real reforms and bills instead. They are counted apart.
"""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from dashboard.checks import STATUSES, Paper, Status
from dashboard.coverage import Case, Rate, measure
from dashboard.runtime.cache import cached
from dashboard.topic import offering
from dashboard.topics.path.evidence import crimes_per_prison_year
from solvers.bills.crime import record
from solvers.bills.crime.record import Prediction, Reform
from solvers.bills.published import REAL_BILLS, RealBill
from solvers.results import Progress, Result, no_progress, stage

_EXTENSIONS = {"path": 1, "score": 2}  # their order, after the papers
_TOPICS = sorted(offering("evidence"), key=lambda topic: _EXTENSIONS.get(topic.name, 0))
_TABS = {"path": "Real reforms", "score": "Real bills"}
LABELS = {topic.name: _TABS.get(topic.name, topic.label) for topic in _TOPICS}


@dataclass(frozen=True, kw_only=True, eq=False)
class Held(Result):
    """How many of the scorer's ranges held, `ahead` years after counts made in `since` or later."""

    since: int
    level: Literal["offenses", "groups", "systems"]
    ahead: int
    tried: int
    held: int


@dataclass(frozen=True, kw_only=True, eq=False)
class Ranges(Result):
    """How often a score's range held.

    It is a stored run of scripts/measure_ranges.py, whose data are not bundled.
    """

    credit: str
    states: int
    until: int
    widths: list[float] = field(repr=False)  # of the formula that was tried
    rows: tuple[Held, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Compared(Result):
    """One reform and three predictions. The model's are None where it has no figure in the reform's unit."""

    reform: Reform
    rule: Prediction
    unnoticed: Prediction | None
    noticed: Prediction | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Evidence(Result):
    """Every check of our figures against published ones.

    Attributes
    ----------
    counts : dict of int
        How many checks in `papers` have each status.
    papers, extensions : tuple of Paper
        The checks against each paper, and those of our own additions against observations.
    bills : tuple of RealBill
        The real bills, with their inputs and published estimates.
    ranges : Ranges or None
        How often a score's range held in the states' history.
    reforms : tuple of Compared
        Real reforms, with what the studies and the life-cycle model predict for each.
    """

    counts: dict[Status, int]
    papers: tuple[Paper, ...]
    extensions: tuple[Paper, ...] = ()
    bills: tuple[RealBill, ...] = ()
    ranges: Ranges | None = None
    reforms: tuple[Compared, ...] = ()

    def paper(self, key: str) -> Paper:
        return next(paper for paper in (*self.papers, *self.extensions) if paper.key == key)


@cached
def validate(progress: Progress = no_progress) -> Evidence:
    """Runs every check.

    It takes no scenario, because the papers' figures hold only at their own parameters.
    """
    each = [
        topic.load("evidence").paper(stage(progress, done, len(_TOPICS)))
        for done, topic in enumerate(_TOPICS)
    ]
    papers = tuple(paper for paper in each if paper.key not in _EXTENSIONS)
    progress(1.0)
    found = [check.status for paper in papers for check in paper.checks]
    counts = {status: found.count(status) for status in STATUSES}
    return Evidence(
        counts=counts,
        papers=papers,
        extensions=tuple(each[len(papers) :]),
        bills=tuple(REAL_BILLS.values()),
        ranges=ranges(),
        reforms=compared(),
    )


def compared() -> tuple[Compared, ...]:
    """Returns each real reform, with what the crime rule and the life-cycle model predict for it."""
    ends = crimes_per_prison_year()
    found = []
    for reform in record.reforms():
        scale = reform.per_crime
        unnoticed, noticed = (None if scale is None else record.judged(reform, scale * end) for end in ends)
        found.append(
            Compared(reform=reform, rule=record.by_rule(reform), unnoticed=unnoticed, noticed=noticed)
        )
    return tuple(found)


def ranges() -> Ranges:
    """Returns the record of how often a score's range held in the states' history."""
    found = json.loads(Path(__file__).with_name("ranges.json").read_text(encoding="utf-8"))
    return Ranges(**found | {"rows": tuple(Held(**row) for row in found["rows"])})


@dataclass(frozen=True, kw_only=True, eq=False)
class Coverage(Result):
    """How often each method was right on simulated data, by the label of its topic."""

    rates: dict[str, tuple[Rate, ...]]


@cached
def coverage(share: float = 1.0, progress: Progress = no_progress) -> Coverage:
    """Runs every simulated design, with this share of its usual samples."""
    topics = offering("coverage")
    return Coverage(
        rates={
            topic.label: rates.call(topic.name, share).run(stage(progress, done, len(topics)))
            for done, topic in enumerate(topics)
        }
    )


@cached
def rates(name: str, share: float = 1.0, progress: Progress = no_progress) -> tuple[Rate, ...]:
    """Runs one topic's simulated designs.

    Each topic is cached apart, so that a run cut short loses little.
    """
    designs = cases(name)
    return tuple(
        rate
        for done, case in enumerate(designs)
        for rate in measure(case, max(1, round(share * case.samples)), stage(progress, done, len(designs)))
    )


def recorded() -> Coverage:
    """Returns a stored run of `beccaria coverage --json`, which takes too long for a page to wait on."""
    found = json.loads(Path(__file__).with_name("coverage.json").read_text(encoding="utf-8"))["rates"]
    return Coverage(rates={label: tuple(Rate(**rate) for rate in each) for label, each in found.items()})


def cases(name: str) -> Sequence[Case]:
    """Returns the simulated designs of the topic with this name."""
    (topic,) = (topic for topic in offering("coverage") if topic.name == name)
    return topic.load("coverage").CASES
