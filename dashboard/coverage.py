"""How often a method is right on simulated data whose truth is known. Each topic's coverage.py lists its cases."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from solvers.results import Progress, Result, no_progress

PROMISE = 0.9  # of the time, at a nominal 95%


@dataclass(frozen=True)
class Case:
    """One simulated design. `trial` draws a sample, and says of each method whether it was right.

    An interval is right if it holds the truth, and a test or verdict if it does not reject a true null at 5%.
    `limits` has, for a default method that falls short here, the sentence that users see beside its results.
    """

    design: str
    trial: Callable[[np.random.Generator], Mapping[str, bool]]
    defaults: Sequence[str]
    samples: int
    kind: Literal["interval", "test"] = "interval"
    limits: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True, eq=False)
class Rate(Result):
    """How often one method was right in one design.

    `right` is the share of samples, and `std_error` its simulation error.
    """

    design: str
    method: str
    kind: str
    default: bool
    right: float
    std_error: float
    samples: int
    limit: str


def measure(case: Case, samples: int | None = None, progress: Progress = no_progress) -> list[Rate]:
    """Simulates a design, and returns how often each method was right.

    The seeds come from the design's name, so a shorter run is the start of a longer one.
    """
    samples, found = samples or case.samples, dict[str, list[bool]]()
    for done in range(samples):
        progress(done / samples)
        for method, right in case.trial(
            np.random.default_rng([zlib.crc32(case.design.encode()), done])
        ).items():
            found.setdefault(method, []).append(bool(right))
    return [
        Rate(
            design=case.design,
            method=method,
            kind=case.kind,
            default=method in case.defaults,
            right=float(np.mean(hits)),
            std_error=float(np.std(hits) / np.sqrt(len(hits))),
            samples=len(hits),
            limit=case.limits.get(method, ""),
        )
        for method, hits in found.items()
    ]
