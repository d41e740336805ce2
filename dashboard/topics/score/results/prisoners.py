"""A place's prisoners with and without a bill."""

from dataclasses import dataclass

from dashboard.topics.score.parameters import Outlook
from solvers.bills import Score


@dataclass(frozen=True)
class Prisoners:
    """A place's average prisoners in each year, with a bill and without it.

    `low` and `high` are the 90% range of the bill's effect, and not of the baseline.
    """

    without: list[float]
    with_bill: list[float]
    low: list[float]
    high: list[float]
    forecast_years: int  # how many the user gave
    capacity: float | None

    def over_capacity(self, counts: list[float]) -> list[int]:
        """Returns the indexes of the years in which these counts exceed the capacity."""
        return [at for at, count in enumerate(counts) if self.capacity and count > self.capacity]


def prisoners(score: Score, outlook: Outlook) -> Prisoners | None:
    """Returns the bill's beds added to the user's forecast, or else to the place's count held flat.

    It is None if there is neither.
    """
    given = outlook.by_year
    if not (known := given or [score.place.all_prisoners])[0]:
        return None
    without = [known[min(at, len(known) - 1)] for at in range(len(score.years))]
    with_bill, low, high = (
        [base + getattr(year, end).prison for base, year in zip(without, score.years, strict=True)]
        for end in ("average", "low", "high")
    )
    return Prisoners(without, with_bill, low, high, len(given), outlook.capacity)
