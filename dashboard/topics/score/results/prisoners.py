"""A place's prisoners with and without a bill."""

from dataclasses import dataclass

from dashboard.topics.score.parameters import Outlook
from solvers.bills import Score


@dataclass(frozen=True)
class Prisoners:
    """Each year's average. `low` and `high` are the 90% range of the bill's effect, and not of the baseline."""

    without: list[float]
    with_bill: list[float]
    low: list[float]
    high: list[float]
    forecast_years: int  # how many the user gave
    capacity: float | None

    def over_capacity(self, counts: list[float]) -> list[int]:
        """The indexes of the years in which these counts exceed the capacity."""
        return [at for at, count in enumerate(counts) if self.capacity and count > self.capacity]


def prisoners(score: Score, outlook: Outlook) -> Prisoners | None:
    """The bill's beds added to her forecast, or else to a flat baseline. None if the place has neither."""
    given = outlook.by_year
    if not (known := given or [score.place.all_prisoners])[0]:
        return None
    without = [known[min(at, len(known) - 1)] for at in range(len(score.years))]
    with_bill, low, high = (
        [base + getattr(year, end).prison for base, year in zip(without, score.years, strict=True)]
        for end in ("average", "low", "high")
    )
    return Prisoners(without, with_bill, low, high, len(given), outlook.capacity)
