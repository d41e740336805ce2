"""A place as a bill is scored on it: its prisoners by offense, its costs and its reported crime."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from solvers.errors import InputError, did_you_mean
from solvers.places.offenses import PROPERTY_AND_ROBBERY
from solvers.prices import Basis
from solvers.results import Result, frame_by_name
from solvers.text import listing, quoted

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class Offense(Result):
    """The prison cases of one offense. Present law is a steady state, so prisoners = admissions × months ÷ 12.

    Attributes
    ----------
    prisoners, admissions, months : float
        People in prison on one day, admissions a year, and the mean stay in months.
    spread : float
        The standard deviation of stays over their mean.
    groups : tuple of str
        Other names that a provision may call it by, such as "property".
    own : bool
        Whether the user gave these figures.
    race : dict of float
        The share of its prisoners of each race, where that is known.
    warning : str
        What to check before relying on these figures. It may be empty.
    """

    prisoners: float
    admissions: float
    months: float
    spread: float = 1.3
    groups: tuple[str, ...] = ("all",)
    own: bool = False
    race: dict[str, float] = field(default_factory=dict)
    warning: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Rate(Result):
    """What one person costs for a year in prison, in jail, on parole or on probation.

    Attributes
    ----------
    amount : float
        The cost a year, in the place's prices.
    source : str
        Where it comes from, such as "Tennessee's rate of 2025".
    own, borrowed : bool
        Whether the user gave it, and whether it is another state's.
    """

    amount: float
    source: str
    own: bool = False
    borrowed: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Place(Result):
    """A state, the 50 states together, or a place of the user's own. Sums are in whole units of its currency.

    Attributes
    ----------
    code : str
        The state's two letters, or US. Empty for a place of the user's own.
    basis : Basis
        Its name, currency and price year.
    year : int or None
        The year of the bundled counts of prisoners.
    offenses : dict of Offense
        Its prison cases, by the name of the offense.
    all_prisoners : float
        People in its prisons.
    rates : dict of Rate
        The yearly cost of a person in prison, jail, parole and probation. One that is unknown is left out.
    police : float or None
        The whole force's spending a year.
    police_state_share : float
        The share of that which the state pays. Localities pay the rest.
    fiscal_year_start : int
        The month in which its fiscal year starts, from 1 to 12.
    residents : float or None
        Its population.
    reported_crimes : dict of float
        Crimes reported in a year: murder, rape, robbery, assault, burglary, theft and vehicle-theft.
    warnings : tuple of str
        Cautions about the whole place. An offense carries its own.
    """

    code: str
    basis: Basis
    year: int | None
    offenses: dict[str, Offense]
    all_prisoners: float
    rates: dict[str, Rate]
    police: float | None = None
    police_state_share: float = 0.0
    fiscal_year_start: int = 7
    residents: float | None = None
    reported_crimes: dict[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        """The place's name as it reads in a sentence, such as "Ohio" or "the 50 states"."""
        return self.basis.place

    def covered(self, names: Iterable[str]) -> tuple[str, ...]:
        """Returns the place's offenses that these offenses and groups take in, each once."""
        known = {alias for name, one in self.offenses.items() for alias in (name, *one.groups)}
        wanted = set(names)
        if wanted == set(PROPERTY_AND_ROBBERY) and wanted & known:  # a user's table may have only one of them
            wanted &= known
        for name in sorted(wanted - known):
            advice = did_you_mean(name, known) or f" It has {listing(self.offenses, 15)}."
            if not known:
                advice = " Give its offenses (offense_table), or the bill's own cases."
            raise InputError(f"There is no offense {quoted(name)} in {self.name}.{advice}", "offenses")
        return tuple(name for name, one in self.offenses.items() if wanted & {name, *one.groups})

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each offense, and a column for each field of `Offense`."""
        return frame_by_name(self.offenses, "offense")
