"""A change in crime priced at what it costs its victims."""

from collections.abc import Mapping
from dataclasses import dataclass

from solvers import victims
from solvers.bills.crime.results import BreakEven, CrimeChange, VictimLoss, Victims
from solvers.bills.crime.studies import Kind
from solvers.places import PRICE_YEARS, Place, price_level

# Each reported crime: its group, its name among the victims' costs, and the share that is reported. The shares are
# of 2022, from table 4 of the Bureau of Justice Statistics' Criminal Victimization. Every murder is taken as known.
CRIMES: dict[str, tuple[Kind, str, float]] = {
    "murder": ("violent", "murder", 1.0),
    "rape": ("violent", "rape", 0.214),
    "robbery": ("violent", "robbery", 0.64),
    "assault": ("violent", "assault", 0.499),
    "burglary": ("property", "burglary", 0.449),
    "theft": ("property", "larceny", 0.264),
    "vehicle-theft": ("property", "vehicle_theft", 0.809),
}


@dataclass(frozen=True)
class VictimCosts:
    """What one crime costs its victim, in 2017 dollars.

    The keys are murder, rape, robbery, assault, burglary, larceny and vehicle_theft.

    Attributes
    ----------
    money : dict of float
        Property, medical care and work lost. Every key is needed.
    quality_of_life : dict of float
        Pain, suffering and lost life. A key that is left out counts as 0.
    """

    money: Mapping[str, float]
    quality_of_life: Mapping[str, float]


PUBLISHED = VictimCosts(victims.MONEY_LOSS, victims.QUALITY_OF_LIFE)

# For each crime: the number reported in a year, and all its victims' losses of money and of quality of life.
Losses = dict[str, tuple[float, float, float]]


def reported(place: Place, kind: Kind) -> float | None:
    """Returns the place's reported crimes of this group in a year, if they are known."""
    counts = [place.reported_crimes.get(crime) for crime, (group, *_) in CRIMES.items() if group == kind]
    return None if None in counts else sum(count or 0.0 for count in counts)


def losses_today(place: Place, costs: VictimCosts) -> Losses | None:
    """Returns victims' losses in a year under present law.

    It is None if the place's crimes are unknown, or its sums are not US dollars of a known year.
    """
    basis = place.basis
    if (
        basis.currency != "USD"
        or basis.price_year not in PRICE_YEARS
        or CRIMES.keys() - place.reported_crimes.keys()
    ):
        return None
    rise = price_level(basis.price_year or 0) / price_level(victims.PRICE_YEAR)
    found = {}
    for crime, (_, name, share) in CRIMES.items():
        count = place.reported_crimes[crime]
        priced = rise * count / share
        found[crime] = count, priced * costs.money[name], priced * costs.quality_of_life.get(name, 0.0)
    return found


def priced(today: Losses, changes: Mapping[Kind, CrimeChange]) -> Victims:
    """Returns the change in losses by crime, and in all. The range of the whole sums the ends of its parts."""
    rows = {}
    for crime, (count, money, quality) in today.items():
        change = changes[CRIMES[crime][0]]
        share, low, high = change.percent / 100, change.low / 100, change.high / 100
        rows[crime] = share * count, share * money, low * money, high * money, share * quality
    total = tuple(map(sum, zip(*rows.values(), strict=True)))
    return Victims(by_crime=tuple(_loss(*row) for row in rows.items()), total=_loss("all", total))


def _loss(crime: str, row: tuple[float, ...]) -> VictimLoss:
    return VictimLoss(
        crime=crime, reported=row[0], money=row[1], low=row[2], high=row[3], quality_of_life=row[4]
    )


def break_even(today: Losses, spending_a_year: float) -> BreakEven | None:
    """Returns the change in crime that would cancel this change in spending. None if there is none to cancel."""
    money, quality = (sum(row[part] for row in today.values()) for part in (1, 2))
    if not (money and round(spending_a_year)):
        return None
    saved = -100 * spending_a_year
    return BreakEven(money=saved / money, with_quality_of_life=saved / (money + quality))
