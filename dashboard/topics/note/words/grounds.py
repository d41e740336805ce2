"""A note's method, limits and sources. Each says only what applies to this bill."""

import re

from dashboard.topics.score.words import other_costing
from solvers.bills import Score
from solvers.bills.crime.studies import POLICE_SOURCE
from solvers.places import CRIME_YEAR, MIX_YEAR
from solvers.text import exact, number

# A warning's advice is for the analyst. The note's reader gets only its facts.
_ADVICE = re.compile(r" (Check|Type|Give|Add) [^.]*\.")


def method(score: Score) -> list[str]:
    """Returns the bullet points on how the bill was scored."""
    office, found = score.office, []
    provisions = [one.provision for one in score.provisions if one.working]
    if any(one.for_new for one in provisions):
        arrive = (
            "evenly through the year"
            if office.cohorts == "even"
            else "together on the first day of each year"
        )
        growth = f"{'grow' if office.growth > 0 else 'fall'} by {exact(abs(100 * office.growth))}% a year"
        number_of = (
            f"They {growth}" if office.growth else "Their number stays level, with the bill or without it"
        )
        found.append(f"Cases arrive {arrive}. {number_of}.")
    if any(one.bed_years for one in score.provisions):
        found.append(
            "Stays within an offense vary, with many short and a few long, and each provision acts on every stay and "
            "not on the mean. A case meets the provisions in order, so no bed is counted twice."
        )
    if any(one.for_inside for one in provisions):
        found.append(
            "People already serving are taken to be spread evenly through their stays. No stay of theirs is lengthened."
        )
    if "prison" in score.settings and score.costing == "marginal":
        closure = number(office.closure_threshold * score.place.all_prisoners, 0)
        found.append(
            f"Up to {closure} beds count at {exact(100 * office.marginal_bed_share)}% of the average cost, and any "
            "more in full, since only a large change opens or closes a prison."
        )
    found.append(other_costing(score))
    if has_crime_figure(score):
        found.append(
            "The crime figure applies the results of studies to the percent change in people in custody and in "
            "police spending. It is the mean over the years shown, and no cost of crime is in the cash."
        )
    return list(filter(None, found))


def has_crime_figure(score: Score) -> bool:
    change = score.crime.property
    return change is not None and bool(change.low or change.high)


def limits(score: Score) -> list[str]:
    """Returns the bullet points on what is uncertain or left out, with provisions numbered as in the note."""
    numbers = {one.name: f"Provision {position}" for position, one in enumerate(score.provisions, 1)}
    found = []
    for warning in score.warnings:
        name = next((name for name in numbers if warning.startswith(f"{name} ")), "")
        found.append(_ADVICE.sub("", numbers.get(name, "") + warning.removeprefix(name)))
    unlisted = "Costs to courts, prosecutors and defenders, and of building, count only if listed above."
    return [*found, unlisted] if score.provisions else found


def sources(score: Score) -> list[str]:
    """Returns the bullet points on where the score's data come from."""
    place, found = score.place, []
    if any(not place.offenses[name].own for one in score.provisions for name in one.bed_years):
        found.append(
            f"Prisoners and admissions were counted for {place.name} in {place.year}: Bureau of Justice Statistics, "
            "National Prisoner Statistics. "
            f"Their split by offense is estimated from its National Corrections Reporting Program of about {MIX_YEAR}, "
            "as tabulated by the Urban Institute."
        )
    if place.code and "prison" in score.settings and not score.rates["prison"].own:
        found.append(
            "Cost of a prison bed: Census Bureau and Bureau of Justice Statistics, as tabulated by the Urban Institute."
        )
    police = any(score.police_change or ())
    if place.code and police:
        found.append(f"Police spending: Census Bureau, State and Local Government Finances, {place.year}.")
    if has_crime_figure(score):
        custody = any(year.custody for year in score.crime.extrapolated)
        studies = [
            f"Prison and crime: {'; '.join(study.name for study in score.studies.chosen)}." * custody,
            f"Police and crime: {POLICE_SOURCE}" * police,
            f"Reported crime: FBI, {CRIME_YEAR}." * bool(place.reported_crimes),
        ]
        found.append(" ".join(filter(None, studies)))
    return found
