"""A place as a bill is scored on it: its prisoners by offense, its costs and its reported crime."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from solvers.errors import InputError, did_you_mean
from solvers.places.offenses import PROPERTY_AND_ROBBERY
from solvers.prices import Basis
from solvers.results import Result
from solvers.text import listing, quoted


@dataclass(frozen=True, kw_only=True, eq=False)
class Offense(Result):
    """The prison cases of one offense. Present law holds still, so prisoners = admissions × months ÷ 12."""

    prisoners: float
    admissions: float  # a year
    months: float  # the mean stay
    spread: float = 1.3  # of stays: their standard deviation over their mean
    groups: tuple[str, ...] = ("all",)  # other names that a provision may call it by
    own: bool = False  # whether the user gave these figures
    race: dict[str, float] = field(default_factory=dict)  # shares of its prisoners, where known
    warning: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Rate(Result):
    """What one person costs for a year in a setting, in the place's prices."""

    amount: float
    source: str  # a phrase, such as "Tennessee's rate of 2025, raised by prices"
    own: bool = False  # whether the user gave it
    borrowed: bool = False  # whether it is another state's


@dataclass(frozen=True, kw_only=True, eq=False)
class Place(Result):
    """A state, the 50 states together, or a place of the user's own. Sums are whole units of its currency."""

    code: str  # empty for a place of the user's own
    basis: Basis  # its name, currency and price year
    year: int | None  # of the bundled counts of prisoners
    offenses: dict[str, Offense]
    all_prisoners: float
    rates: dict[str, Rate]  # by setting: prison, jail, parole, probation. One that is unknown is left out
    police: float | None = None  # the whole force's spending a year
    police_state_share: float = 0.0  # of that spending; localities pay the rest
    fiscal_year_start: int = 7  # a month
    residents: float | None = None
    # Reported in a year: murder, rape, robbery, assault, burglary, theft and vehicle-theft.
    reported_crimes: dict[str, float] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()  # about the whole place; an offense carries its own

    @property
    def name(self) -> str:
        """As it reads in a sentence, such as "Ohio" or "the 50 states"."""
        return self.basis.place

    def covered(self, names: Iterable[str]) -> tuple[str, ...]:
        """The place's offenses that these offenses and groups take in, each once."""
        known = {alias for name, one in self.offenses.items() for alias in (name, *one.groups)}
        wanted = set(names)
        if wanted == set(PROPERTY_AND_ROBBERY) and wanted & known:  # her own table may have only one of them
            wanted &= known
        for name in sorted(wanted - known):
            advice = did_you_mean(name, known) or f" It has {listing(self.offenses, 15)}."
            if not known:
                advice = " Give its offenses (offense_table), or the bill's own cases."
            raise InputError(f"There is no offense {quoted(name)} in {self.name}.{advice}", "offenses")
        return tuple(name for name, one in self.offenses.items() if wanted & {name, *one.groups})
