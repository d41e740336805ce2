"""Whether a bill is like the reforms that were studied, and what a reader should know if it is."""

from collections.abc import Iterator, Sequence

from solvers.bills.results import ProvisionScore
from solvers.places import GROUPS, Place
from solvers.text import rough_percent

LARGEST_CHANGE = 20  # percent, in custody or in police
LONGEST_STAY = 60  # months
CUSTODY = ("prison", "jail")
_VIOLENCE = {"violent", *GROUPS["violent"]} - {"robbery"}
_DRUGS = {"drug", *GROUPS["drug"]}
# Those that bills make misdemeanors.
_PETTY = {"property", "nonviolent", "all", "drug", "drug-possession", *GROUPS["property"]}


def why_outside_studies(
    provisions: Sequence[ProvisionScore], place: Place, causes: dict[str, Sequence[float]]
) -> str:
    """Returns why the studies cannot speak for this bill, as a clause. Empty if they can."""
    parts = [part for one in provisions for part in _bed_years(one, place)]
    whole = sum(size for size, _, _ in parts)
    if sum(size for size, violent, _ in parts if violent) > whole / 2:
        return "most of the time in custody that it changes is for violence, and the studies are of lesser offenses"
    if sum(size for size, _, months in parts if months > LONGEST_STAY) > whole / 2:
        return "most of the time in custody that it changes is in stays of over five years, longer than those studied"
    for cause, changes in causes.items():
        if (most := max(map(abs, changes))) > LARGEST_CHANGE + 1e-9:
            size = rough_percent(most / 100, digits=2 if most >= LARGEST_CHANGE + 0.5 else 4)
            return f"it changes {cause} by up to {size}, and the studies are of changes under a fifth"
    return ""


def cautions(provisions: Sequence[ProvisionScore]) -> Iterator[str]:
    """Yields a sentence for each thing that the crime figure leaves out for this bill."""
    for scored in provisions:
        one = scored.provision
        named = {*one.offenses, *scored.bed_years}
        if named & _DRUGS:
            yield "No figure is given for drug offenses themselves, which are not counted in reported crime."
        diverted = one.kind == "move" and one.setting == "prison" and one.to != "parole"
        if diverted and (named & _PETTY or (one.to == "jail" and not named)):
            yield (
                "If the bill makes a felony a misdemeanor, theft may rise by more than studies suggest. After "
                "California's Proposition 47 it rose by about five times as much."
            )


def _bed_years(scored: ProvisionScore, place: Place) -> Iterator[tuple[float, bool, float]]:
    """Yields each part of a provision's change in custody: its size, whether it is for violence, its mean stay."""
    one, working = scored.provision, scored.working
    size = abs(sum(year.average[setting] for year in scored.years for setting in CUSTODY))
    if working is None or not size:
        return
    before = working.months_before if one.setting in CUSTODY else 0.0
    # A short stay that becomes a long one is changed in its long part.
    after = working.months_after if (one.to or one.setting) in CUSTODY else 0.0
    if not (whole := sum(map(abs, scored.bed_years.values()))):
        yield size, bool(one.offenses) and set(one.offenses) <= _VIOLENCE, max(before, after)
        return
    # Where every case of an offense is touched alike, its own mean says more than that of all of them.
    alike = not one.thresholds and one.kind not in ("minimum", "maximum")
    for name, bed_years in scored.bed_years.items():
        offense = place.offenses[name]
        violent = (
            name != "robbery" and "robbery" not in offense.groups and "violent" in (name, *offense.groups)
        )
        yield size * abs(bed_years) / whole, violent, offense.months if alike else max(before, after)
