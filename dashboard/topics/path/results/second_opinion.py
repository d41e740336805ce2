"""The life-cycle model's view of a bill's effect on property crime, in the same units as the studies'."""

from dataclasses import dataclass
from statistics import fmean

from dashboard.scenario import Scenario
from dashboard.topics.path import results as path
from solvers.bills import Score
from solvers.errors import InputError

_REPORTED = (
    0.318  # of property crimes, in 2022: Bureau of Justice Statistics, Criminal Victimization, table 4
)


@dataclass(frozen=True)
class Opinion:
    """The model's effect on property crime, as the mean change over the years in percent.

    `per_bed` is the reported crimes for each bed-year less, and is None unless only prison changes.
    """

    percent: float
    per_bed: float | None


@dataclass(frozen=True)
class SecondOpinion:
    """The model's effect on crime if nobody notices and, as a stress test, if everyone does.

    Both are None if the model has nothing to say, and `note` then says why.
    """

    unnoticed: Opinion | None = None
    noticed: Opinion | None = None
    note: str = ""


def second_opinion(scenario: Scenario) -> SecondOpinion:
    try:
        given = scenario.for_model
        if not path.is_bill(given):
            return SecondOpinion(note="The life-cycle model has nothing to say of this bill.")
        found = path.path(given)
    except InputError as error:
        return SecondOpinion(note=f"The life-cycle model has no result. {error}")
    today, ends = found.baseline, []
    for years in (found.unnoticed, found.noticed):
        crimes = fmean(year.crimes for year in years) - today.crimes
        beds = fmean(year.average_prisoners for year in years) - today.average_prisoners
        by_prison = abs(beds) >= 0.5 and years[-1].budget.police == today.budget.police
        percent = 100 * crimes / today.crimes if today.crimes else 0.0
        ends.append(Opinion(percent, -_REPORTED * crimes / beds if by_prison else None))
    return SecondOpinion(ends[0], ends[1], " ".join(given.notes))


def per_bed(score: Score) -> tuple[float, float, float] | None:
    """Returns the studies' reported property crimes for each bed-year less, with its low and high.

    It is None unless the bill changes custody and not police.
    """
    change, beds = score.crime.property, fmean(y.average.prison + y.average.jail for y in score.years)
    if change is None or change.count is None or not beds or any(score.police_change or ()):
        return None
    low, high = sorted(-(end or 0.0) / beds for end in (change.count_low, change.count_high))
    return -change.count / beds, low, high
