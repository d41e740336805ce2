"""A bill's effect on crime, as plain data."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from solvers.results import Figures, Result, frame_of

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class CrimeChange(Figures):
    """A change in reported crime, with its 90% range.

    Attributes
    ----------
    percent, low, high : float
        The change in percent, and its range.
    count, count_low, count_high : float or None
        The same in reported crimes a year. None where the place's reported crime is not known.
    """

    percent: float
    low: float
    high: float
    count: float | None
    count_low: float | None
    count_high: float | None

    @property
    def holds_zero(self) -> bool:
        """Whether the range includes no change."""
        return self.low <= 0 <= self.high


@dataclass(frozen=True, kw_only=True, eq=False)
class CrimeYear(Figures):
    """One fiscal year's changes in custody and police, and the changes in crime that follow.

    Attributes
    ----------
    year : int
        The year's number, from 1.
    label : str
        Its name, such as "FY 2028".
    custody : float
        The change in people in prison and jail, in percent of the place's prisoners.
    police : float
        The change in police spending, in percent.
    property, violent : CrimeChange
        The change in each kind of crime.
    """

    year: int
    label: str
    custody: float
    police: float
    property: CrimeChange
    violent: CrimeChange


@dataclass(frozen=True, kw_only=True, eq=False)
class VictimLoss(Figures):
    """The change in victims' losses from one crime in an average year, whether it is reported or not.

    Attributes
    ----------
    crime : str
        The crime's name, or "all".
    reported : float
        The change in reported crimes a year.
    money, low, high : float
        The change in property, medical care and work lost, in dollars a year, and its 90% range.
    quality_of_life : float
        The change in pain, suffering and lost life besides, in dollars a year.
    """

    crime: str
    reported: float
    money: float
    low: float
    high: float
    quality_of_life: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Victims(Result):
    """The change in victims' losses, in the place's prices. It stands beside spending, and is never netted with it.

    Each crime is taken to move as its group, property or violent, does. So the rows follow the place's own
    mix.

    Attributes
    ----------
    by_crime : tuple of VictimLoss
        The change for each of the seven reported crimes.
    total : VictimLoss
        Their sum.
    """

    by_crime: tuple[VictimLoss, ...]
    total: VictimLoss

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each crime, and a column for each field of `VictimLoss`."""
        return frame_of(self.by_crime, "crime")


@dataclass(frozen=True, kw_only=True, eq=False)
class BreakEven(Result):
    """The change in all crime at which victims would lose what a bill saves, or gain what it costs.

    Attributes
    ----------
    money, with_quality_of_life : float
        The change in percent, counting victims' money losses alone, and their quality of life too.
    """

    money: float
    with_quality_of_life: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Crime(Result):
    """A bill's effect on reported crime, from studies of real reforms.

    Attributes
    ----------
    property, violent : CrimeChange or None
        The change in each kind, averaged over the years shown. None if the studies cannot speak for the bill.
    why : str
        Why there is no figure. Empty if there is one.
    years : tuple of CrimeYear or None
        The changes in each fiscal year. None if there is no figure.
    victims : Victims or None
        The change in victims' losses. None if there is no figure, or it cannot be priced.
    break_even : BreakEven or None
        The change in crime that would cancel the change in spending. It rests on no study, so it does not
        need a figure.
    words, record : str
        The finding, and how this method has done against real reforms, in a sentence each.
    cautions : tuple of str
        What the figure leaves out for this bill.
    extrapolated : tuple of CrimeYear
        What the method gives in each year even beyond the studies, for a chart that is marked so. It may be
        empty.
    """

    property: CrimeChange | None
    violent: CrimeChange | None
    why: str
    years: tuple[CrimeYear, ...] | None
    victims: Victims | None
    break_even: BreakEven | None
    words: str
    record: str
    cautions: tuple[str, ...]
    extrapolated: tuple[CrimeYear, ...] = field(repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each year. It is empty if there is no figure."""
        return frame_of(self.years or (), "year")
