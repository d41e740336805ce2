"""A published figure beside ours. The status follows from the numbers, and is never written by hand."""

from dataclasses import dataclass
from typing import Literal, get_args

from solvers.bills.crime.record import Observed
from solvers.results import Result

Status = Literal["reproduces", "does not reproduce", "cannot be checked"]
# An observation of the world is not a paper's own result, so a model is near it or misses, and never reproduces it.
Verdict = Literal["near", "misses", "not judged"]
# How ours was found. Only "solved" is independent of the paper's own results.
Basis = Literal["solved", "arithmetic", "fitted", "other data", "no data"]

STATUSES: tuple[Status, ...] = get_args(Status)
NO_ERROR = "The source, as we have it, gives no error or range."
UNEXPLAINED = "Outside the tolerance, for a reason that we have not found."


@dataclass(frozen=True, kw_only=True, eq=False)
class Check(Result):
    """`difference` is ours less the published figure. `decimals` is for display only."""

    figure: str
    source: str
    published: float
    ours: float | None
    difference: float | None
    tolerance: float | None
    status: Status | Verdict
    basis: Basis
    reason: str
    decimals: int


@dataclass(frozen=True, kw_only=True, eq=False)
class Observation(Check):
    """A check against the world. For a range, `published` is its nearer end and `tolerance` is 0."""

    observed: Observed


@dataclass(frozen=True, kw_only=True, eq=False)
class Paper(Result):
    """`scope` says what these checks can show, and `rule` how their tolerances were set."""

    key: str
    citation: str
    scope: str
    rule: str
    checks: tuple[Check, ...]


def compare(
    figure: str,
    source: str,
    published: float,
    ours: float,
    tolerance: float,
    decimals: int,
    why: str = UNEXPLAINED,
    basis: Basis = "solved",
) -> Check:
    """`why` is shown only while the two differ by more than the tolerance."""
    difference = float(ours - published)
    agrees = abs(difference) <= tolerance  # false for NaN, so a solver that fails cannot pass
    return Check(
        figure=figure,
        source=source,
        published=published,
        ours=float(ours),
        difference=difference,
        tolerance=tolerance,
        status="reproduces" if agrees else "does not reproduce",
        basis=basis,
        reason="" if agrees else why,
        decimals=decimals,
    )


def observed(figure: str, source: str, seen: Observed, ours: float, decimals: int, why: str) -> Observation:
    """Ours is judged by the observed figure's own uncertainty, and not at all if it has none."""
    near = seen.allows(ours)
    ends = [end for end in (seen.low, seen.high) if end is not None]
    published = min(ends, key=lambda end: abs(end - ours)) if seen.figure is None else seen.figure
    return Observation(
        figure=figure,
        source=source,
        published=published,
        ours=float(ours),
        difference=float(ours - published),
        tolerance=min((abs(end - published) for end in ends), default=None),
        status="not judged" if near is None else "near" if near else "misses",
        basis="solved",
        reason=f"{why} {NO_ERROR}" if near is None else "" if near else why,
        decimals=decimals,
        observed=seen,
    )


def unchecked(
    figure: str, source: str, published: float, decimals: int, why: str, nearest: float | None = None
) -> Check:
    """`nearest` is the same statistic on other data: worth seeing, but no test of the paper."""
    return Check(
        figure=figure,
        source=source,
        published=published,
        ours=nearest,
        difference=None if nearest is None else nearest - published,
        tolerance=None,
        status="cannot be checked",
        basis="no data" if nearest is None else "other data",
        reason=why,
        decimals=decimals,
    )
