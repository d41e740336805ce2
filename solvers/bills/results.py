"""A bill's score, as plain data. Every figure is the bill less present law."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from solvers.bills.crime.results import Crime
from solvers.bills.crime.studies import Studies
from solvers.bills.heads import Working
from solvers.bills.office import Office
from solvers.bills.provision import SETTINGS, Provision
from solvers.places import Place, Rate
from solvers.prices import Basis
from solvers.results import Figures, Result, frame_of

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class Heads(Figures):
    """A head count: the change in the number of people in each setting.

    Attributes
    ----------
    prison, jail, parole, probation : float
        People. A fall is negative.
    """

    prison: float
    jail: float
    parole: float
    probation: float

    def __getitem__(self, setting: str) -> float:
        return float(vars(self)[setting])


@dataclass(frozen=True, kw_only=True, eq=False)
class Cash(Figures):
    """A change in spending, undiscounted, in the place's currency. A saving is negative.

    Attributes
    ----------
    state, local, total : float
        What the state pays, what localities pay, and their sum.
    low, high : float
        The 90% range of `total`.
    """

    state: float
    local: float
    total: float
    low: float
    high: float


@dataclass(frozen=True, kw_only=True, eq=False)
class ScoreYear(Figures):
    """One fiscal year of a score.

    Attributes
    ----------
    year : int
        The year's number, from 1.
    label : str
        Its name, such as "FY 2028" or "Year 1".
    average, end : Heads
        The change in people on average over the year, which sets the spending, and as the year closes.
    low, high : Heads
        The 90% range of `average`.
    cash : Cash
        The change in spending in the year.
    """

    year: int
    label: str
    average: Heads
    end: Heads
    low: Heads
    high: Heads
    cash: Cash


@dataclass(frozen=True, kw_only=True, eq=False)
class FullEffect(Result):
    """A year's changes once every provision has settled, at the first year's number of cases.

    Attributes
    ----------
    heads : Heads
        The change in people.
    state, local, total : float
        The change in spending a year by the state, by localities, and in all.
    """

    heads: Heads
    state: float
    local: float
    total: float


@dataclass(frozen=True, kw_only=True, eq=False)
class ProvisionScore(Result):
    """What one provision changes, given those before it. The provisions' figures add up to the bill's.

    Attributes
    ----------
    name, words : str
        What it is called, such as "Provision 2", and what it does, as a sentence.
    years : tuple of ScoreYear
        Its changes in each fiscal year.
    total : Cash
        Its change in spending, summed over those years.
    full_effect : FullEffect
        Its changes in a year once it has settled.
    working : Working or None
        The cases that it changes. None for police and lines of cost.
    bed_years : dict of float
        Its change in prison bed-years over the years shown, by the place's offenses. Empty for your own
        cases.
    provision : Provision
        The provision that was scored.
    """

    name: str
    words: str
    years: tuple[ScoreYear, ...]
    total: Cash
    full_effect: FullEffect
    working: Working | None
    bed_years: dict[str, float]
    provision: Provision = field(repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each year, and the head counts and spending of `Score.to_frame`."""
        return frame_of(map(_row, self.years), "year")


@dataclass(frozen=True, kw_only=True, eq=False)
class Lasting(Result):
    """What a bill does in the end to one offense's prison cases, as shares: −0.25 is a quarter fewer."""

    cases: float
    months: float  # their mean stay


@dataclass(frozen=True, kw_only=True, eq=False)
class Score(Result):
    """What a bill does to head counts, spending and crime in each fiscal year. Each figure is the bill less
    present law.

    Attributes
    ----------
    headline : str
        The finding, in up to three sentences.
    years : tuple of ScoreYear
        The changes in each fiscal year.
    total : Cash
        The change in spending, summed over those years.
    full_effect : FullEffect
        The changes in a year once the bill has settled.
    provisions : tuple of ProvisionScore
        The same figures for each provision that is switched on.
    crime : Crime
        The change in crime that studies of real reforms suggest.
    basis : Basis
        The place, currency and price year of the sums.
    rates : dict of Rate
        The yearly cost of a person, for each setting that the bill changes.
    costing : {"average", "marginal", "typed"}
        How a prison bed was costed.
    total_at_other_costing : float or None
        The total at marginal cost if it was costed at the average, and the reverse. None for a typed rate.
    police_change : tuple of float or None
        Each year's change in police spending, as a share of the whole force's. None if that is unknown.
    warnings : tuple of str
        What to check before quoting the result.
    place, office, studies : Place, Office, Studies
        The inputs that it was scored with.
    lasting : dict
        For each offense covered, the long-run change in its prison `cases` and their mean `months`, as
        shares.
    lasting_police : float or None
        The change in police spending at full effect, as a share of the whole force's.
    """

    headline: str
    years: tuple[ScoreYear, ...]
    total: Cash
    full_effect: FullEffect
    provisions: tuple[ProvisionScore, ...]
    crime: Crime
    basis: Basis
    rates: dict[str, Rate]
    costing: Literal["average", "marginal", "typed"]
    total_at_other_costing: float | None
    police_change: tuple[float, ...] | None
    warnings: tuple[str, ...]
    place: Place = field(repr=False)
    office: Office = field(repr=False)
    studies: Studies = field(repr=False)
    lasting: dict[str, Lasting] = field(repr=False)
    lasting_police: float | None = field(repr=False)

    def __repr__(self) -> str:
        return f"<Score: {self.headline}>"

    @property
    def settings(self) -> tuple[str, ...]:
        """The settings in which some provision changes the head count in some year."""
        years = [year for one in self.provisions for year in one.years]
        return tuple(setting for setting in SETTINGS if any(year.average[setting] for year in years))

    def to_frame(self, *, by_provision: bool = False) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each year, or for each provision and year.

        Its columns are `label`; `prison`, `jail`, `parole` and `probation` (average heads), each also with `_end`,
        `_low` and `_high`; and `cash_state`, `cash_local`, `cash_total`, `cash_low` and `cash_high`. For the whole
        bill it has `property_crime` and `violent_crime` too, in percent, if the studies give a figure.
        """
        import pandas as pd

        if not by_provision:
            frame = pd.DataFrame(map(_row, self.years)).set_index("year")
            for kind in ("property", "violent") if self.crime.years else ():
                changes = [getattr(year, kind) for year in self.crime.years or ()]
                for suffix, end in (("", "percent"), ("_low", "low"), ("_high", "high")):
                    frame[f"{kind}_crime{suffix}"] = [getattr(change, end) for change in changes]
            return frame
        rows = [{"provision": one.name, **_row(year)} for one in self.provisions for year in one.years]
        return pd.DataFrame(rows, columns=["provision", *_row(self.years[0])]).set_index(
            ["provision", "year"]
        )


def _row(year: ScoreYear) -> dict[str, Any]:
    parts = {"": year.average, "_end": year.end, "_low": year.low, "_high": year.high}
    heads = {setting + suffix: part[setting] for suffix, part in parts.items() for setting in SETTINGS}
    cash = {f"cash_{name}": amount for name, amount in vars(year.cash).items()}
    return {"year": year.year, "label": year.label, **heads, **cash}
