"""Whose prison time a bill adds or removes, by race: each offense's bed-years at that offense's shares."""

from collections.abc import Iterable
from dataclasses import dataclass

from solvers.bills import Score
from solvers.places import Offense

_ROUNDING = 1e-9  # bed-years


@dataclass(frozen=True)
class ByRace:
    """The bed-years that a bill adds and removes, by race, summed over the years.

    Both are positive and are kept apart, since a net change has no shares.
    """

    prisoners: dict[str, float]  # in the offenses that have shares
    added: dict[str, float]
    removed: dict[str, float]
    without_shares: dict[str, float]  # bed-years left out, by offense
    own_cases: dict[str, float]  # bed-years left out, by provision

    @property
    def left_out(self) -> float:
        """The bed-years whose race is unknown, as a share of all that the bill adds or removes."""
        out = sum(self.without_shares.values()) + sum(self.own_cases.values())
        return out and out / (out + sum(self.added.values()) + sum(self.removed.values()))


def by_race(score: Score) -> ByRace:
    offenses = score.place.offenses
    moved = [pair for one in score.provisions for pair in one.bed_years.items() if abs(pair[1]) > _ROUNDING]
    without: dict[str, float] = {}
    for name, size in moved:
        if not offenses[name].race:
            without[name] = without.get(name, 0) + abs(size)
    own = {
        one.name: sum(abs(year.average.prison) for year in one.years)
        for one in score.provisions
        if not one.bed_years
    }
    return ByRace(
        prisoners=_spread((one, one.prisoners) for one in offenses.values()),
        added=_spread((offenses[name], size) for name, size in moved if size > 0),
        removed=_spread((offenses[name], -size) for name, size in moved if size < 0),
        without_shares=without,
        own_cases={name: size for name, size in own.items() if size > _ROUNDING},
    )


def _spread(amounts: Iterable[tuple[Offense, float]]) -> dict[str, float]:
    found: dict[str, float] = {}
    for offense, amount in amounts:
        whole = sum(offense.race.values())  # rounded shares may miss 1
        for race, share in offense.race.items():
            found[race] = found.get(race, 0) + amount * share / whole
    return found
