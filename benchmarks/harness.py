"""Timing, and the row that each benchmark module yields from its `run()`."""

import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """One measurement. Lower is better; `baseline` is the plain method, measured in the same run."""

    name: str
    measured: float
    target: float | None = None
    baseline: float | None = None
    unit: str = "s"
    note: str = ""


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    """The median wall time of `work`."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)
