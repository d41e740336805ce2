"""What a fiscal note finds: the bill's score, and a one-word verdict on each thing that it changes."""

from typing import Any, Literal

from dashboard.scenario import Scenario
from dashboard.topics.score import results as scoring
from solvers.bills import Score

Verdict = Literal["rises", "falls", "unchanged", "unclear"]


def answer(scenario: Scenario) -> dict[str, Any]:
    """Returns the note's JSON, which is that of the score with a `verdict` added."""
    score = scoring.score(scenario)
    return score.to_dict() | {"verdict": verdict(score)}


def verdict(score: Score) -> dict[str, Verdict]:
    """Returns whether crimes, prisoners and the budget rise or fall, summed over the years shown.

    The loss is "unclear" for any bill, since no model here can say what it does to society as a whole.
    """
    beds = [sum(getattr(year, end).prison for year in score.years) for end in ("low", "high")]
    return {
        "crimes": _of_crime(score),
        "prisoners": _of_range(*beds),
        "budget": _of_range(round(score.total.low), round(score.total.high)),
        "loss": "unclear" if score.provisions else "unchanged",
    }


def _of_crime(score: Score) -> Verdict:
    """Returns the verdict on crime, which is "unclear" unless property and violent crime agree."""
    changes = score.crime.property, score.crime.violent
    first, *others = {_of_range(change.low, change.high) if change else "unclear" for change in changes}
    return "unclear" if others else first


def _of_range(low: float, high: float) -> Verdict:
    if low == high == 0:
        return "unchanged"
    return "rises" if low > 0 else "falls" if high < 0 else "unclear"
