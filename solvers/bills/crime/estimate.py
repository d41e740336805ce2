"""Estimates a bill's effect on crime from its changes in custody and in police spending."""

import math
from collections.abc import Sequence

from solvers.bills.crime import record, scope, victims, words
from solvers.bills.crime.results import Crime, CrimeChange, CrimeYear
from solvers.bills.crime.studies import KINDS, POLICE, Elasticity, Kind, Studies, pooled
from solvers.bills.crime.victims import VictimCosts
from solvers.bills.results import ProvisionScore, ScoreYear
from solvers.places import Place

_NO_STUDY = Elasticity.around(0.0, 0.0)


def estimate(
    years: Sequence[ScoreYear],
    provisions: Sequence[ProvisionScore],
    police: Sequence[float] | None,
    place: Place,
    studies: Studies,
    costs: VictimCosts,
) -> Crime:
    """Returns the change in crime.

    `police` is each year's change as a share of the force, or None if that is unknown.
    """
    beds = [year.average.prison + year.average.jail for year in years]
    pools = {kind: pooled(studies, kind) for kind in KINDS}
    today = victims.losses_today(place, costs)
    spending = sum(year.cash.total for year in years) / len(years)
    why = _missing(any(beds), police, place, pools)
    by_year: tuple[CrimeYear, ...] = ()
    changes: dict[Kind, CrimeChange] = {}
    if not why:
        custody = [100 * change / place.all_prisoners if change else 0.0 for change in beds]
        force = [100 * share for share in police or ()]
        rules = {
            kind: _Rule(pools[kind] or _NO_STUDY, POLICE[kind], victims.reported(place, kind))
            for kind in KINDS
        }
        by_year = tuple(
            CrimeYear(
                year=year.year,
                label=year.label,
                custody=held,
                police=officers,
                property=rules["property"].change(held, officers),
                violent=rules["violent"].change(held, officers),
            )
            for year, held, officers in zip(years, custody, force, strict=True)
        )
        why = scope.why_outside_studies(
            provisions, place, {"the number in custody": custody, "police spending": force}
        )
        means = sum(custody) / len(years), sum(force) / len(years)
        changes = {} if why else {kind: rule.change(*means) for kind, rule in rules.items()}
    return Crime(
        property=changes.get("property"),
        violent=changes.get("violent"),
        why=why,
        years=None if why else by_year,
        victims=victims.priced(today, changes) if today and changes else None,
        break_even=victims.break_even(today, spending) if today else None,
        words=words.no_figure(why) if why else words.finding(changes),
        record=record.sentence(),
        cautions=() if why else _cautions(provisions, place, studies, any(beds), any(police or ())),
        extrapolated=by_year,
    )


class _Rule:
    """The elasticities of one kind of crime, and how many are reported in a year."""

    def __init__(self, custody: Elasticity, police: Elasticity, reported: float | None) -> None:
        self.custody, self.police, self.reported = custody, police, reported

    def change(self, custody: float, police: float) -> CrimeChange:
        """Returns the change in crime for these percent changes. Estimates add, and half-widths add in squares."""
        center = self.custody.estimate * custody + self.police.estimate * police + 0.0
        half = math.hypot(
            (self.custody.high - self.custody.estimate) * custody,
            (self.police.high - self.police.estimate) * police,
        )
        low, high = center - half, center + half
        counts = [None if self.reported is None else self.reported * end / 100 for end in (center, low, high)]
        return CrimeChange(
            percent=center, low=low, high=high, count=counts[0], count_low=counts[1], count_high=counts[2]
        )


def _missing(
    changes_custody: bool, police: Sequence[float] | None, place: Place, pools: dict[Kind, Elasticity | None]
) -> str:
    """Returns a clause that says which input the estimate lacks. Empty if it lacks none."""
    if police is None:
        return f"police spending in {place.name} is not known"
    if changes_custody and not place.all_prisoners:
        return f"the number of prisoners in {place.name} is not known"
    if changes_custody and None in pools.values():
        return "a range needs at least two studies of each kind of crime"
    return ""


def _cautions(
    provisions: Sequence[ProvisionScore], place: Place, studies: Studies, custody: bool, police: bool
) -> tuple[str, ...]:
    found = list(scope.cautions(provisions)) if custody else []
    if custody and (studies.without_studies or studies.own_studies):
        found.append("The crime figure rests on a changed choice of studies.")
    if (custody or police) and not place.code:
        found.append("The studies of crime are all from the United States.")
    return tuple(dict.fromkeys(found))
