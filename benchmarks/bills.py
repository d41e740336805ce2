"""Scoring bills, beside a simulation of individual people that is accurate to about 1%."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any

from benchmarks.harness import Row, seconds
from solvers import places
from solvers.bills import Bill, Office, score
from solvers.bills.heads.admissions import admissions_for

# Imported by name so that the type checker does not follow it into the unannotated tests.
people = import_module("tests.solvers.bills.people")

Provisions = list[dict[str, Any]]

_ONE: Provisions = [{"kind": "change", "offenses": ["theft"], "percent": -25}]
_FOUR: Provisions = [
    {
        "kind": "move",
        "offenses": ["drug"],
        "under_months": 18,
        "share": 0.5,
        "to": "probation",
        "ramp_months": 12,
    },
    {
        "kind": "credit",
        "offenses": ["nonviolent"],
        "days_new": 6,
        "applies_to": "both",
        "parole_months": "rest",
    },
    {"kind": "minimum", "offenses": ["weapons"], "share": 0.3, "term_months": 36, "lag_months": 6},
    {"kind": "change", "offenses": ["property", "robbery"], "percent": -25},
]


def _twenty() -> Provisions:
    """Each covers every offense, and has its own share, lag and term, so that none can be merged."""
    provisions = []
    for turn in range(2):
        term = 12 + 7 * turn
        kinds: Provisions = [
            {"kind": "change", "percent": -10 - term / 4, "applies_to": "both", "parole_months": 12},
            {"kind": "minimum", "term_months": term, "ramp_months": 12},
            {"kind": "credit", "days_new": 4 + turn, "applies_to": "both", "parole_months": "rest"},
            {
                "kind": "move",
                "to": "probation",
                "under_months": term - 3,
                "term_months": 18,
                "ramp_months": 24,
            },
            {"kind": "maximum", "term_months": 10 * term, "applies_to": "both"},
            {"kind": "new-cases", "under_months": 3 * term, "ramp_months": 6, "parole_months": 6},
            {
                "kind": "share-served",
                "served_now": 0.5,
                "served_new": 0.6 + turn / 4,
                "over_months": 2 * term,
            },
            {"kind": "release", "over_months": 5 * term, "parole_months": 24},
            {
                "kind": "change",
                "add_months": term / 2,
                "over_months": 6,
                "under_months": 60,
                "ramp_months": 18,
            },
            {"kind": "move", "to": "jail", "under_months": term, "applies_to": "both"},
        ]
        provisions += kinds
    return [
        one | {"offenses": ["all"], "share": 0.15 + 0.02 * index, "lag_months": 7 * index % 40}
        for index, one in enumerate(provisions)
    ]


def _processor(work: Callable[[], object], repeats: int) -> float:
    """The median processor time, which other programs disturb less than they do the clock."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return statistics.median(times)


def _timed(name: str, bill: Provisions, where: list[places.Place], years: int, target: float) -> Row:
    def work() -> None:
        admissions_for.cache_clear()  # as for a bill that nobody has scored yet
        read, office = Bill(bill), Office(years=years)
        for place in where:
            score(read, place, office)

    work()
    repeats = 51 if target < 0.01 else 5
    plain = len(where) * seconds(lambda: people.simulate(bill, where[0], {"years": years}), 1)
    baseline = "Baseline: simulated people" + (", extrapolated" if len(where) > 1 else "")
    note = f"{1000 * _processor(work, repeats):.1f} ms of processor time. {baseline}"
    return Row(f"Bills: {name}", seconds(work, repeats), target, plain, note=note)


def _peak(work: Callable[[], object]) -> float:
    """The most megabytes allocated at once."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def run() -> Iterator[Row]:
    ohio, twenty = places.find("OH"), _twenty()
    yield _timed("one provision, ten years", _ONE, [ohio], 10, 0.003)
    yield _timed("twenty overlapping provisions, every offense, 30 years", twenty, [ohio], 30, 0.25)
    peak = _peak(lambda: score(Bill(twenty), ohio, Office(years=30)))
    yield Row("Bills: the same, memory", peak, 200, unit="MB", note="Peak allocated while scoring")
    yield _timed("a bill of one provision in 50 states", _FOUR[-1:], list(places.states()), 10, 0.3)
    yield _timed("a bill of four provisions in 50 states", _FOUR, list(places.states()), 10, 0.3)
