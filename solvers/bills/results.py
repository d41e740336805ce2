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
from solvers.results import Figures, Result

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class Heads(Figures):
    """People in each setting."""

    prison: float
    jail: float
    parole: float
    probation: float

    def __getitem__(self, setting: str) -> float:
        return float(vars(self)[setting])


@dataclass(frozen=True, kw_only=True, eq=False)
class Cash(Figures):
    """Spending, undiscounted: a saving is negative. `low` and `high` are the 90% range of the total."""

    state: float
    local: float
    total: float
    low: float
    high: float


@dataclass(frozen=True, kw_only=True, eq=False)
class ScoreYear(Figures):
    """One fiscal year. `low` and `high` are the 90% range of `average`."""

    year: int  # from 1
    label: str
    average: Heads  # over the whole year; it sets the cash
    end: Heads  # as the year closes
    low: Heads
    high: Heads
    cash: Cash


@dataclass(frozen=True, kw_only=True, eq=False)
class FullEffect(Result):
    """A year once every provision has settled, at the first year's number of cases."""

    heads: Heads
    state: float
    local: float
    total: float


@dataclass(frozen=True, kw_only=True, eq=False)
class ProvisionScore(Result):
    """What one provision changes when it acts. These add up to the bill's figures."""

    name: str  # such as "Provision 2"
    words: str
    years: tuple[ScoreYear, ...]
    total: Cash  # over the years
    full_effect: FullEffect
    working: Working | None  # None for police and lines of cost
    bed_years: dict[str, float]  # in prison, by the place's offenses; empty for the user's own cases
    provision: Provision = field(repr=False)


@dataclass(frozen=True, kw_only=True, eq=False)
class Lasting(Result):
    """What the bill does in the end to one offense's prison cases, as shares: −0.25 is a quarter fewer."""

    cases: float
    months: float  # their mean stay


@dataclass(frozen=True, kw_only=True, eq=False)
class Score(Result):
    """What a bill does to heads and cash in each fiscal year, in all and by provision, and to crime."""

    headline: str
    years: tuple[ScoreYear, ...]
    total: Cash  # over the years
    full_effect: FullEffect
    provisions: tuple[ProvisionScore, ...]  # those that are switched on
    crime: Crime
    basis: Basis
    rates: dict[str, Rate]  # by setting, for those that the bill changes
    costing: Literal["average", "marginal", "typed"]  # of a prison bed
    total_at_other_costing: float | None  # marginal for average, and the reverse; None for a typed rate
    police_change: (
        tuple[float, ...] | None
    )  # each year, as a share of the whole force; None if that is unknown
    warnings: tuple[str, ...]
    place: Place = field(repr=False)
    office: Office = field(repr=False)
    studies: Studies = field(repr=False)
    lasting: dict[str, Lasting] = field(repr=False)  # for the offenses that the bill covers
    lasting_police: float | None = field(repr=False)  # the same share, at full effect

    def __repr__(self) -> str:
        return f"<Score: {self.headline}>"

    @property
    def settings(self) -> tuple[str, ...]:
        """Those in which some provision changes the heads in some year."""
        years = [year for one in self.provisions for year in one.years]
        return tuple(setting for setting in SETTINGS if any(year.average[setting] for year in years))

    def to_frame(self, *, by_provision: bool = False) -> "pd.DataFrame":
        """A DataFrame with a row for each year, or for each provision and year.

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
