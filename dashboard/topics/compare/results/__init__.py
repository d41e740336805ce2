"""Several bills' scores over the same years, and per resident where their places differ."""

from collections.abc import Mapping
from dataclasses import dataclass

from dashboard.scenario import Scenario
from dashboard.topics.compare.results.matching import Difference, differences
from dashboard.topics.score import results as scoring
from solvers.bills import SETTINGS, Bill, Score
from solvers.errors import InputError


@dataclass(frozen=True)
class Comparison:
    """The scenarios and scores of several bills, by name. `left_out` says why any could not be scored."""

    scenarios: dict[str, Scenario]
    scores: dict[str, Score]
    left_out: dict[str, str]

    @property
    def places_differ(self) -> bool:
        places = {(one.place.code, one.basis.place, one.place.residents) for one in self.scores.values()}
        return len(places) > 1

    @property
    def per_resident(self) -> bool:
        return self.places_differ and all(one.place.residents for one in self.scores.values())

    @property
    def same_prices(self) -> bool:
        return len({one.basis.prices for one in self.scores.values()}) == 1

    @property
    def settings(self) -> list[str]:
        """The settings, such as prison or jail, in which some bill changes the number of people."""
        return [name for name in SETTINGS if any(name in one.settings for one in self.scores.values())]

    def cash_factor(self, name: str) -> float:
        """Returns the factor for a bill's sums: 1, or one over its residents if the places differ."""
        return 1 / (self.scores[name].place.residents or 1) if self.per_resident else 1.0

    def heads_factor(self, name: str) -> float:
        """Returns the factor for a bill's head counts: 1, or what puts them per 100,000 residents."""
        return self.cash_factor(name) * (1e5 if self.per_resident else 1)

    def bill(self, name: str) -> Bill:
        """Returns a bill with all its provisions, including those from levers and those switched off."""
        return scoring.bill(self.scenarios[name], self.scores[name].place)

    def differences(self, name: str) -> list[Difference]:
        """Returns how a bill's provisions differ from the first bill's."""
        return differences(self.bill(next(iter(self.scores))).provisions, self.bill(name).provisions)


def compare(scenarios: Mapping[str, Scenario]) -> Comparison:
    """Scores each bill over the longest of their horizons, and returns the comparison."""
    scores, left_out = {}, {}
    for name, scenario in scenarios.items():
        try:
            scores[name] = scoring.score(scenario)
        except InputError as error:
            left_out[name] = str(error)
    years = max((len(score.years) for score in scores.values()), default=0)
    for name in [name for name, score in scores.items() if len(score.years) < years]:
        try:
            scores[name] = scoring.score(scenarios[name].replace(years=years))
        except InputError as error:
            left_out[name] = str(error)
            del scores[name]
    return Comparison({name: scenarios[name] for name in scores}, scores, left_out)
