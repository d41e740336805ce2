"""What a reader should check before quoting a score."""

from collections.abc import Iterator

import numpy as np

from solvers.bills.results import ProvisionScore, Score
from solvers.text import listing, rough

_MATTERS = 0.1  # the share of a provision's bed-years from which an offense's warning is passed on
_SOME_STAYS = np.geomspace(0.5, 1200, 12)


def warnings(score: Score) -> tuple[str, ...]:
    """Returns a score's warnings, each once: those about its provisions, then its place and rates, then crime."""
    found = [f"{one.name} {problem}" for one in score.provisions for problem in _of_provision(one, score)]
    return tuple(dict.fromkeys(filter(None, [*found, *_of_place(score), *score.crime.cautions])))


def _of_provision(scored: ProvisionScore, score: Score) -> Iterator[str]:
    one, working = scored.provision, scored.working
    if working is None:
        return
    if (
        one.has_own_cases
        and not (one.spread or one.stays)
        and (one.kind in ("minimum", "maximum") or one.thresholds)
    ):
        yield (
            "takes every case to serve exactly the mean. If their stays vary, a minimum, maximum or filter may do "
            "much more or less than this. Give their spread, or the stays themselves."
        )
    if (
        one.for_inside
        and one.kind not in ("move", "release")
        and (one.new_stays(_SOME_STAYS) > _SOME_STAYS).any()
    ):
        yield "lengthens no stay of those already inside, since a longer term cannot be applied to them."
    elif working.cases <= 0 and working.people_inside <= 0:
        yield "changes no case."
    if one.lag_months % 12 and one.for_new and score.office.cohorts == "first-day":
        yield "has a lag, and each year's cases arrive on its first day, so it misses a whole year's cases."
    if one.parole_months and "prison" not in (one.setting, one.to):
        yield "has no prison stay for its parole to follow, so none is counted."


def _of_place(score: Score) -> Iterator[str]:
    place = score.place
    freed = -min(min(year.average.prison, year.end.prison) for year in score.years)
    if freed > 1.000001 * place.all_prisoners > 0:
        yield (
            f"The bill frees {rough(freed)} prison beds, more than the {rough(place.all_prisoners)} prisoners in "
            f"{place.name} today. Check its cases, their stays and any growth."
        )
    for one in score.provisions:
        whole = sum(map(abs, one.bed_years.values()))
        for name, bed_years in one.bed_years.items():
            if abs(bed_years) > _MATTERS * whole:
                yield place.offenses[name].warning
    if any(one.bed_years for one in score.provisions):
        yield from place.warnings
    if borrowed := [setting for setting in score.settings if score.rates[setting].borrowed]:
        are = "rate is another state's" if len(borrowed) == 1 else "rates are other states'"
        yield f"The {listing(borrowed)} {are}, raised by prices. Type your own before quoting the cash."
