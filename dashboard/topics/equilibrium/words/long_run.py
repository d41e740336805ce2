"""The long run's finding.

It gives a direction only if that holds in nine draws of ten, both when nobody notices and when everyone does.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from solvers.equilibrium import Equilibrium, PathUncertainty, Spread, Trajectory
from solvers.text import count, rough_percent

RUNNING = "The check on the assumptions is still running."
UNCHECKED = "The assumptions have not been checked."
_AGREED = 0.9  # the share of draws, at each end, that a direction needs


@dataclass(frozen=True)
class Check:
    """What a steady state is checked against: a long path and its draws.

    `pending` is what to say while there are no draws.
    """

    path: Trajectory
    spread: PathUncertainty | None = None
    pending: str = RUNNING


@dataclass(frozen=True)
class ChangeRange:
    """The range of a change, which includes its central figures.

    `sign` is 0 if the direction is not settled.
    """

    low: float
    high: float
    sign: int


def change_range(name: str, steady: float, check: Check) -> ChangeRange:
    """Returns the range of the change in one outcome, from nobody noticing the policy to everyone doing so.

    `steady` is the change in the steady state, where everyone notices.
    """
    path, spread = check.path, check.spread
    ends = [steady, path.unnoticed[-1].outcome(name) - path.baseline.outcome(name)]
    bands = [end[name].years[-1] for end in (spread.noticed, spread.unnoticed)] if spread else []
    return settled(ends, bands)


def settled(ends: Sequence[float], bands: Sequence[Spread]) -> ChangeRange:
    """Returns the range of these central figures and their draws, with a direction if they agree on one."""
    rises = min(ends) > 0 and all(band.share_above >= _AGREED for band in bands)
    falls = max(ends) < 0 and all(band.share_below >= _AGREED for band in bands)
    every = [*ends, *(edge for band in bands for edge in (band.low, band.high))]
    return ChangeRange(min(every), max(every), int(rises) - int(falls))


def finding(before: Equilibrium, after: Equilibrium, check: Check) -> str:
    """Returns the sentence on the long-run changes in crime, prisoners and the loss."""

    def share(crimes: float) -> str:
        if before.crimes < 1:
            return f"{count(crimes, digits=2)} crimes a year"
        return rough_percent(crimes / before.crimes) if crimes >= 1e-4 * before.crimes else "under 0.01%"

    def people(prisoners: float) -> str:
        return count(prisoners, digits=2) if prisoners >= 0.5 else "less than 1"

    crime = clause(
        change_range("crimes", after.crimes - before.crimes, check),
        share,
        ("property crime {}falls by {}", "property crime {}rises by {}", "{} less", "{} more"),
        "the change in property crime",
    )
    prisoners = clause(
        change_range("prisoners", after.prisoners - before.prisoners, check),
        people,
        ("prisoners {}fall by {}", "prisoners {}rise by {}", "{} fewer", "{} more"),
        "the change in prisoners",
    )
    loss = clause(
        change_range("loss", after.loss.total - before.loss.total, check),
        partial(before.basis.money, digits=2),
        (
            "the model's own property-crime loss {}falls by {} a year",
            "the model's own property-crime loss {}rises by {} a year",
            "{} a year lower",
            "{} a year higher",
        ),
        "the change in the model's own property-crime loss",
    )
    sentence = (
        f"In the life-cycle model's long run in {before.basis.place}, {crime}; {prisoners}; and {loss}. "
        "That loss has no violent crime and no price on liberty."
    )
    return sentence if check.spread else f"{sentence} {check.pending}"


def ranges(check: Check) -> str:
    """Returns the sentence that says what the finding's ranges cover."""
    ends = f"Ranges run from nobody noticing, after {len(check.path.years)} years, to everyone doing so"
    if not check.spread:
        return f"{ends}."
    return f"{ends}, and hold nine in ten of {check.spread.draws - check.spread.failed} draws at each end."


def clause(
    change: ChangeRange, write: Callable[[float], str], forms: tuple[str, ...], subject: str, same: str = ""
) -> str:
    """Returns a clause that words one change and its range.

    `forms` are four templates: for a fall, a rise, and a range's end below zero and above it. `subject` names
    the change when it has no direction, and `same` is said if it is zero.
    """

    def end(value: float) -> str:
        return forms[2 + (value > 0)].format(write(abs(value))) if value else "no change"

    if change.low == change.high == 0:
        return same or f"{subject} is nil"
    if not change.sign:
        return f"{subject} is too close to call (from {end(change.low)} to {end(change.high)})"
    rises = change.sign > 0
    near, far = (change.low, change.high) if rises else (-change.high, -change.low)
    if near > 0:
        return forms[rises].format("", " to ".join(dict.fromkeys([write(near), write(far)])))
    likely = forms[rises].format("probably ", f"up to {write(far)}")
    return f"{likely} (though it could be {end(change.sign * near)})"
