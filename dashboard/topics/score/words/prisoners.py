"""What is said about a place's prisoners with and without a bill."""

from dashboard.topics.score.results.prisoners import Prisoners
from solvers.bills import Score
from solvers.bills.words.finding import peak_year, year_words
from solvers.text import counted, number, rough, rough_percent

_FAR = 0.25  # a user's figure this far from the place's count, as a share, may be another place's


def finding(score: Score, found: Prisoners) -> str:
    """Returns the bill's largest effect in words, as a share of the prisoners without the bill."""
    peak, place = peak_year(score, "prison"), score.basis.place
    if not (change := peak.average.prison):
        return f"Prisoners in {place}: the bill changes nothing"
    share = abs(change) / found.without[peak.year - 1]
    size = "under 0.1%" if share < 0.001 else rough_percent(share)
    return f"Prisoners in {place}: {size} {'more' if change > 0 else 'fewer'} with the bill in {year_words(peak)}"


def capacity(score: Score, found: Prisoners) -> str:
    """Returns sentences on when capacity is crossed with the bill and without it, or "" if none was given."""
    if found.capacity is None:
        return ""
    with_bill, without = (_crossings(score, found, counts) for counts in (found.with_bill, found.without))
    qualifier = ""
    if not found.over_capacity(found.with_bill) and (over := found.over_capacity(found.high)):
        qualifier = f" At the top of the bill's range they are over it in {year_words(score.years[over[0]])}."
    return (
        f"Against your capacity of {number(found.capacity, 0)}, prisoners with the bill {with_bill}. "
        f"Without it they {without}.{qualifier}"
    )


def _crossings(score: Score, found: Prisoners, counts: list[float]) -> str:
    over = found.over_capacity(counts)
    if len(over) in (0, len(counts)):
        return f"are {'over' if over else 'within'} capacity in every year shown"
    turns = [at for at in range(len(counts)) if (at in over) != (at - 1 in over)]
    verbs = {at: "fall within" if at not in over else "go over" if at else "are over" for at in turns}
    return ", then ".join(f"{verb} capacity in {year_words(score.years[at])}" for at, verb in verbs.items())


def basis(score: Score, found: Prisoners) -> str:
    """Returns the chart's note on where the line without the bill comes from."""
    given, shown = found.forecast_years, len(score.years)
    if not given:
        words = f"Without the bill, prisoners are held flat at {number(found.without[0], 0)}, which is no forecast."
    else:
        words = "The bill's beds are added to your forecast, and are not rescaled by it."
        if given < shown:
            words += f" It covers {counted(given, 'year')}, and is held flat after that."
        elif given > shown:
            words += f" Only the first {shown} of its {given} years are shown."
    return f"{words} The band is the 90% range of the bill's effect alone. The axis need not start at zero."


def cautions(score: Score, found: Prisoners) -> list[str]:
    """Returns warnings of a forecast or capacity far from the place's count, or of prisoners below zero."""
    count = score.place.all_prisoners
    own_figures = {
        "forecast starts at": found.forecast_years and found.without[0],
        "capacity is": found.capacity,
    }
    lines = [
        f"Your {what} {number(size, 0)}, but the count for {score.basis.place} is about {rough(count)} prisoners. "
        "Is it for this place?"
        for what, size in own_figures.items()
        if size and count and abs(size / count - 1) > _FAR
    ]
    if min(found.with_bill) < 0:
        lines.append("The bill frees more beds than there are prisoners. Check its cases, and the forecast.")
    return lines
