"""A bill's effect on crime and on victims, and the studies behind it, as tables."""

from dashboard.content import Table
from solvers.bills import CrimeChange, Score, Studies
from solvers.bills.crime.studies import HIRING_GRANTS, KINDS, POLICE_HOW, POLICE_SOURCE
from solvers.bills.crime.words import per_cent, span
from solvers.places import CRIME_YEAR, offense_words
from solvers.text import figures, money_words, number, symbol


def by_year(score: Score) -> Table | None:
    """Returns the table of the change in crime by year.

    It is None if the bill lies outside the evidence, or changes neither custody nor police.
    """
    crime = score.crime
    if not (crime.years and crime.property and crime.violent and (crime.property.high or crime.property.low)):
        return None
    lines = [(year.label, year.property, year.violent) for year in crime.years]
    lines.append(("Average year", crime.property, crime.violent))
    counted = crime.property.count is not None
    rows = [[label, *(cell for change in both for cell in _cells(change, counted))] for label, *both in lines]
    columns = ["Year"]
    for kind in KINDS:
        columns += [f"{kind.capitalize()} crime", "Range", *["Reported crimes"] * counted]
    counts = f" Counts are on the crimes reported in {score.basis.place} in {CRIME_YEAR}." * counted
    note = f"Ranges are for 90%.{counts} {crime.record}{hiring_grants(score)}"
    return Table(columns, rows, "Crime by year", note, "From published figures")


def _cells(change: CrimeChange, counted: bool) -> list[str]:
    return [per_cent(change.percent), span(change), *[_count(change.count or 0)] * counted]


def _count(value: float) -> str:
    return figures(float(f"{value:.2g}"), 2, sign=True) if abs(value) >= 0.05 else "0"


def hiring_grants(score: Score) -> str:
    """Returns a sentence, after a space, on the larger effects in studies of hiring grants, if they apply."""
    police = score.police_change or ()
    if not any(police) or score.crime.why:
        return ""
    mean = 100 * sum(police) / len(police)
    sizes = [f"{per_cent(HIRING_GRANTS[kind] * mean)} in {kind} crime" for kind in KINDS]
    return (
        f" Drafts on hiring grants, by Mello and by Weisburst, would give {' and '.join(sizes)} for the police alone. "
        "The harms of enforcement are not counted."
    )


def victims(score: Score) -> Table | None:
    """Returns the table of victims' losses by crime, or None if crime has no figure or no price."""
    found = score.crime.victims
    if found is None or not (found.total.low or found.total.high):
        return None
    most = max(abs(found.total.low), abs(found.total.high), abs(found.total.quality_of_life))
    scale, word = (1e6, " million") if most >= 2e6 else (1e3, " thousand") if most >= 2e4 else (1.0, "")

    def written(amount: float) -> str:
        return number(
            amount / scale, 0 if most / scale >= 1000 else 1 if most / scale >= 10 else 2, sign=True
        )

    rows = [
        [
            "All" if loss is found.total else offense_words(loss.crime).capitalize(),
            _count(loss.reported),
            written(loss.money),
            f"{written(loss.low)} to {written(loss.high)}",
            written(loss.quality_of_life) if loss.quality_of_life else "none",
        ]
        for loss in (*found.by_crime, found.total)
    ]
    unit = f"{symbol(score.basis.currency)}{word}"
    columns = ["Crime", "Reported crimes", f"Money losses, {unit}", "Range", f"Quality of life, {unit}"]
    note = (
        f"The change in an average year, in {score.basis.prices}, for crimes reported or not. Each crime is taken to "
        f"move as its group does, so the rows are the mix in {score.basis.place}, not findings of their own. Costs "
        "are those of Miller and others (2020). These losses stand beside the cash, and are never netted with it."
    )
    return Table(
        columns, rows, _victims_title(score), f"{note} {break_even(score)}".strip(), "From published figures"
    )


def _victims_title(score: Score) -> str:
    assert score.crime.victims
    total = score.crime.victims.total
    size, low, high = (
        money_words(abs(end), score.basis.currency) for end in (total.money, total.low, total.high)
    )
    if total.low <= 0 <= total.high:
        return f"Victims' money losses could be from {low} lower to {high} higher a year"
    return f"Victims' money losses {'rise' if total.money > 0 else 'fall'} by about {size} a year"


def break_even(score: Score) -> str:
    """Returns a sentence on the change in crime that would offset the bill's cash, or "" if there is none."""
    if (point := score.crime.break_even) is None:
        return ""
    saves = point.money > 0
    outcome = "lose as much money as the bill saves" if saves else "keep as much money as the bill costs"
    money, both = (per_cent(size, sign=False) for size in (point.money, point.with_quality_of_life))
    if point.money <= -100:
        return "No fall in crime would save victims as much money as the bill costs."
    return (
        f"Victims would {outcome} if all crime {'rose' if saves else 'fell'} by {money}, or by {both} counting their "
        "quality of life."
    )


def sources(studies: Studies) -> Table:
    """Returns the table of sources for each study in the pool, and for the study of police."""
    rows = [[study.name, f"{study.source}. {study.how}"] for study in studies.chosen]
    rows.append(["Police", f"{POLICE_SOURCE} {POLICE_HOW}"])
    return Table(["Study", "Source, and how we have it"], rows, "The studies", origin=None, words=(1,))
