"""What one more dollar a year for police or for prison beds does to crime, by the rule that scores a bill."""

from collections.abc import Mapping
from dataclasses import dataclass

from solvers.bills.crime import record, victims
from solvers.bills.crime.studies import KINDS, POLICE, Elasticity, Kind, Studies, pooled
from solvers.bills.crime.victims import VictimCosts
from solvers.places import Place
from solvers.prices import Basis
from solvers.results import Figures, Result

MILLION = 1e6


@dataclass(frozen=True, kw_only=True, eq=False)
class Avoided(Figures):
    """Crimes or losses avoided, and the 90% range. Below zero there are more of them."""

    estimate: float
    low: float
    high: float

    @property
    def holds_zero(self) -> bool:
        return self.low <= 0 <= self.high


@dataclass(frozen=True, kw_only=True, eq=False)
class Purchase(Result):
    """What more spending on police or on prison buys, in the place's currency.

    `property` and `violent` are reported crimes prevented for each million spent. The other two are victims'
    losses avoided for each unit spent. A figure that cannot be had is None, and `why` gives the reason.
    """

    property: Avoided | None = None
    violent: Avoided | None = None
    money: Avoided | None = None
    with_quality_of_life: Avoided | None = None
    why: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class Purchases(Result):
    """What more police and more prison buy, under present law."""

    police: Purchase
    prison: Purchase
    force_cost: float | None  # of the whole force, a year
    bed_cost: float | None  # of an average bed, a year
    basis: Basis
    record: str  # how this rule has done against real reforms, in a sentence


def purchases(place: Place, studies: Studies, costs: VictimCosts = victims.PUBLISHED) -> Purchases:
    """Returns what a small rise in spending buys, on the place's whole force or on beds at their average cost."""
    bed = place.rates["prison"].amount if "prison" in place.rates else None
    pools = {kind: pool for kind in KINDS if (pool := pooled(studies, kind))}
    if place.police:
        police = _purchase(place, POLICE["property"], POLICE["violent"], place.police, costs)
    else:
        police = Purchase(why=f"police spending in {place.name} is not known")
    if not (bed and place.all_prisoners):
        prison = Purchase(why=f"the number of prisoners in {place.name}, or the cost of a bed, is not known")
    elif len(pools) < len(KINDS):
        prison = Purchase(why="a range needs at least two studies of each kind of crime")
    else:
        prison = _purchase(place, pools["property"], pools["violent"], bed * place.all_prisoners, costs)
    return Purchases(
        police=police,
        prison=prison,
        force_cost=place.police,
        bed_cost=bed,
        basis=place.basis,
        record=record.sentence(),
    )


def _purchase(
    place: Place, property: Elasticity, violent: Elasticity, budget: float, costs: VictimCosts
) -> Purchase:
    """Returns what more spending buys, where `budget` is the whole of today's.

    One more dollar raises the cause by 1 ÷ `budget`, and so each kind of crime by its elasticity ÷ `budget`.
    """
    elasticities: dict[Kind, Elasticity] = {"property": property, "violent": violent}

    def avoided(levels: Mapping[Kind, float]) -> Avoided:
        # As in a score, the range of a sum is the sum of its parts' ends.
        estimate, low, high = (
            -sum(level * getattr(elasticities[kind], end) for kind, level in levels.items()) / budget + 0.0
            for end in ("estimate", "high", "low")
        )
        return Avoided(estimate=estimate, low=low, high=high)

    counts = {kind: count for kind in KINDS if (count := victims.reported(place, kind)) is not None}
    if len(counts) < len(KINDS):
        return Purchase(why=f"reported crime in {place.name} is not known")
    prevented = {kind: avoided({kind: MILLION * count}) for kind, count in counts.items()}
    if (today := victims.losses_today(place, costs)) is None:
        why = f"victims' losses cannot be put in {place.basis.prices}"
        return Purchase(property=prevented["property"], violent=prevented["violent"], why=why)
    money, whole = dict.fromkeys(KINDS, 0.0), dict.fromkeys(KINDS, 0.0)
    for crime, (_, lost, quality) in today.items():
        kind = victims.CRIMES[crime][0]
        money[kind] += lost
        whole[kind] += lost + quality
    return Purchase(
        property=prevented["property"],
        violent=prevented["violent"],
        money=avoided(money),
        with_quality_of_life=avoided(whole),
    )
