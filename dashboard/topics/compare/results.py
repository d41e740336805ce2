"""Several scenarios on one footing: the same years, the same prices, and per resident where places differ."""

from collections.abc import Mapping
from dataclasses import dataclass

from dashboard.scenario import Scenario
from dashboard.topics.path import results as path
from solvers.equilibrium import Model
from solvers.errors import InputError
from solvers.places import price_level
from solvers.prices import Basis
from solvers.results import Array

MONEY = ("budget", "loss")


@dataclass(frozen=True)
class Footing:
    """What multiplies each scenario's counts and sums. One that is absent cannot be put beside the others."""

    bases: dict[str, Basis]
    per_resident: bool
    counts: dict[str, float]
    sums: dict[str, float]
    money: Basis | None  # the currency and price year of every sum

    def factors(self, outcome: str) -> dict[str, float]:
        return self.sums if outcome in MONEY else self.counts


@dataclass(frozen=True)
class Comparison:
    """`scores` has the scenarios that change the law. `alike` is whether all share a place and its assumptions."""

    scores: dict[str, path.Score]
    footing: Footing
    alike: bool

    def ends(self, outcome: str) -> dict[str, tuple[Array, Array]]:
        """The low and high change from each one's own baseline, by year and last in all."""
        changes = {name: score.changes[outcome] for name, score in self.scores.items()}
        factors = self.footing.factors(outcome)
        return {name: (by * changes[name].low, by * changes[name].high) for name, by in factors.items()}


def compare(scenarios: Mapping[str, Scenario]) -> Comparison:
    """Over the longest of their horizons, and at the first one's discount rate."""
    bills = {name: one for name, one in scenarios.items() if path.is_bill(one)}
    years = max((one["years"] for one in bills.values()), default=None)
    rate = next((one["discount_rate"] for one in bills.values()), None)
    bills = {name: one.replace(years=years, discount_rate=rate) for name, one in bills.items()}
    scores = {name: path.score(one) for name, one in bills.items()}
    alike = len({(one.get(Model), one["metric"]) for one in bills.values()}) == 1
    return Comparison(scores, footing(bills), alike)


def footing(scenarios: Mapping[str, Scenario]) -> Footing:
    bases = {name: one.get(Model).basis for name, one in scenarios.items()}
    apart = len({_place(one) for one in scenarios.values()}) > 1
    people = {name: one["residents"] if apart else 1 for name, one in scenarios.items()}
    people = {name: number for name, number in people.items() if number}
    counts = {name: (1e5 if apart else 1) / number for name, number in people.items()}
    money, rises = _prices({name: bases[name] for name in people}, apart)
    return Footing(bases, apart, counts, {name: rise / people[name] for name, rise in rises.items()}, money)


def _place(scenario: Scenario) -> object:
    """A place of the user's may have no name, so its size tells it from another."""
    size = scenario["crimes"] or scenario["entrants"]
    return scenario["place"] or (scenario.get(Model).basis.place, size)


def _prices(bases: Mapping[str, Basis], apart: bool) -> tuple[Basis | None, dict[str, float]]:
    """Only US dollars can be brought to one year."""
    years = {name: basis.price_year for name, basis in bases.items() if basis.price_year}
    currencies = {basis.currency for basis in bases.values()}
    if len(currencies) != 1 or (len(years) < len(bases) and (years or (apart and len(bases) > 1))):
        return None, {}
    latest = max(bases.values(), key=lambda basis: basis.price_year or 0)
    if len(set(years.values())) <= 1:
        return latest, dict.fromkeys(bases, 1.0)
    if currencies != {"USD"}:
        return None, {}
    try:
        return latest, {n: price_level(max(years.values())) / price_level(year) for n, year in years.items()}
    except InputError:  # a year that the index does not reach
        return None, {}
