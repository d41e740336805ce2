"""Checks of our figures against published ones. A check's status follows from the numbers alone."""

from dataclasses import dataclass
from typing import Literal, get_args

from solvers.results import Result

Status = Literal["reproduces", "does not reproduce", "cannot be checked"]
# An observation of the world is not a paper's own result, so a model is near it or misses, and never reproduces it.
Verdict = Literal["near", "misses", "not judged"]
# How ours was found. Only "solved" is independent of the paper's own results.
Basis = Literal["solved", "arithmetic", "fitted", "other data", "no data"]

STATUSES: tuple[Status, ...] = get_args(Status)
UNEXPLAINED = "Outside the tolerance, for a reason that we have not found."


@dataclass(frozen=True, kw_only=True, eq=False)
class Check(Result):
    """One published figure beside ours.

    `difference` is ours less the published figure. `decimals` is for display only.
    """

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
class Paper(Result):
    """A paper and the checks of its figures.

    `scope` says what these checks can show, and `rule` how their tolerances were set.
    """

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
    """Returns the check of our figure against a published one.

    `why` is given as the reason only if the two differ by more than the tolerance.
    """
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


def unchecked(
    figure: str, source: str, published: float, decimals: int, why: str, nearest: float | None = None
) -> Check:
    """Returns the entry for a published figure that cannot be checked, with the reason `why`.

    `nearest` is the same statistic on other data: worth seeing, but no test of the paper.
    """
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
