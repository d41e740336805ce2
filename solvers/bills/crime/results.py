"""A bill's effect on crime, as plain data."""

from dataclasses import dataclass, field

from solvers.results import Figures, Result


@dataclass(frozen=True, kw_only=True, eq=False)
class CrimeChange(Figures):
    """A change in reported crime, in percent and in crimes a year, each with its 90% range.

    The counts are None where the place's reported crime is not known.
    """

    percent: float
    low: float
    high: float
    count: float | None
    count_low: float | None
    count_high: float | None

    @property
    def holds_zero(self) -> bool:
        return self.low <= 0 <= self.high


@dataclass(frozen=True, kw_only=True, eq=False)
class CrimeYear(Figures):
    """One fiscal year: the two causes in percent, and what follows from them."""

    year: int
    label: str
    custody: float
    police: float
    property: CrimeChange
    violent: CrimeChange


@dataclass(frozen=True, kw_only=True, eq=False)
class VictimLoss(Figures):
    """The change in an average year's losses, reported or not. `low` and `high` are the range of `money`."""

    crime: str
    reported: float  # the change in reported crimes
    money: float  # property, medical care and lost work
    low: float
    high: float
    quality_of_life: float  # pain, suffering and lost life, besides


@dataclass(frozen=True, kw_only=True, eq=False)
class Victims(Result):
    """What victims lose, in the place's prices. It stands beside the cash, and is never netted with it.

    Each kind of crime is taken to move as its group does, so the rows are the place's own mix.
    """

    by_crime: tuple[VictimLoss, ...]
    total: VictimLoss


@dataclass(frozen=True, kw_only=True, eq=False)
class BreakEven(Result):
    """The percent change in all crime at which victims would lose what the bill saves, or gain what it costs."""

    money: float
    with_quality_of_life: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Crime(Result):
    """The mean over the years shown. Outside the evidence every figure is None, and `why` gives the reason."""

    property: CrimeChange | None
    violent: CrimeChange | None
    why: str
    years: tuple[CrimeYear, ...] | None
    victims: Victims | None
    break_even: BreakEven | None  # it rests on no study, so it is given outside the evidence too
    words: str  # the finding, in a sentence
    record: str  # how this rule has done against real reforms, in a sentence
    cautions: tuple[str, ...]
    # What the rule would give, for a chart that is marked as extrapolation. Empty if it can give nothing.
    extrapolated: tuple[CrimeYear, ...] = field(repr=False)
