"""The path's headline.

It gives a direction only if the draws agree on it, and states a gain with its cost.
"""

from collections.abc import Callable
from functools import partial

from dashboard.content import Headline, Stat
from dashboard.topics.equilibrium.words import price
from dashboard.topics.equilibrium.words.long_run import ChangeRange, clause, settled
from dashboard.topics.path.results import PathScore
from dashboard.topics.path.words import studies
from solvers.bills.crime.results import Crime
from solvers.text import count, counted, rough_percent

Write = Callable[[float], str]

RUNNING = "The check on the assumptions is still running."
UNCHECKED = "The assumptions have not been checked."


def finding(score: PathScore, pending: str = RUNNING) -> str:
    """Returns the sentences on cash, beds and crime over all the years, or on today's levels with no bill.

    `pending` is what to add while there are no draws.
    """
    path = score.path
    if not score.is_bill:
        today, money = path.baseline, partial(path.basis.money, digits=2)
        return (
            f"With no change in the law, {path.basis.place} has about {count(today.crimes, digits=2)} property "
            f"crimes a year, holds {count(today.prisoners, digits=2)} people in prison for them, and spends "
            f"{money(today.budget.total)} a year on their policing and prisons{_at_prices(score)}."
        )
    valued = (
        " and present value"
        if path.basis.price_year and path.accounts.discount_rate and len(path.years) > 1
        else ""
    )
    lead = f"Over {counted(len(path.years), 'year')} in {path.basis.place}{_at_prices(score)}{valued}"
    sentences = [
        f"{lead}, the life-cycle model's second opinion is that, if nobody notices, {_outcome(score, 'unnoticed')}.",
        f"In a stress test where everyone notices, {_outcome(score, 'noticed')}.",
        "" if score.spread else pending,
    ]
    return price.joined(*sentences)


def headline(score: PathScore, pending: str = RUNNING, crime: Crime | None = None) -> Headline:
    """Returns the path's headline.

    `crime` is the studies' figure for the same bill, which joins the caveat.
    """
    warnings = [*score.path.warnings, *(score.spread.warnings if score.spread else ())]
    return Headline(
        finding(score, pending), stats(score), price.joined(studies.line(crime), caveat(score)), warnings
    )


def caveat(score: PathScore) -> str:
    basis = f"{score.path.basis.note} The model has property crime and robbery only, reported or not."
    if not score.is_bill:
        return f"{basis} {price.LEFT_OUT}"
    if not score.spread:
        return f"{basis} Sums are present values."
    kept = score.spread.draws - score.spread.failed
    return (
        f"{basis} Sums are present values. Its ranges hold the middle 90% of {kept} draws of the assumptions."
    )


def ranges(score: PathScore) -> str:
    """Returns the sentence that says what the ranges cover."""
    ends = "Ranges run from nobody changing behavior to everyone doing so"
    if not score.spread:
        return f"{ends}."
    kept = score.spread.draws - score.spread.failed
    return f"{ends}, and hold the middle 90% of {kept} draws of the assumptions at each end."


def stats(score: PathScore) -> list[Stat]:
    """Returns today's levels as headline figures, or none if there is a bill: the finding has its figures."""
    today, money = score.path.baseline, score.path.basis.money
    levels = [
        Stat("Prisoners", count(today.prisoners), "for property crime and robbery"),
        Stat("Police and prisons", money(today.budget.total), "a year"),
        Stat("Crimes", count(today.crimes), "a year"),
        Stat("Model's loss", money(today.loss.total), "a year, from property crime"),
    ]
    return [] if score.is_bill else levels


def between(low: float, high: float, write: Write) -> str:
    """Returns a range as "low to high", or as one figure if both ends are written alike."""
    return " to ".join(dict.fromkeys([write(low), write(high)]))


def _at_prices(score: PathScore) -> str:
    year = score.path.basis.price_year
    return f", at {year} prices" if year else ""


def _outcome(score: PathScore, end: str) -> str:
    """Returns the clauses on cash, beds and crime over all the years. `end` is "unnoticed" or "noticed"."""
    cash, beds, crime = (_change_range(score, name, end) for name in ("budget", "prisoners", "crimes"))
    # "But" only between a gain and a price.
    opposed = {cash.sign if cash.low or cash.high else beds.sign, crime.sign} == {1, -1}
    # The beds share the subject of the clause before, when that is the bill.
    subject = "the bill " if not cash.sign and (cash.low or cash.high) else ""
    return f"{_cash(score, cash)} and {_beds(score, beds, subject)}{', but' if opposed else ';'} {_crime(score, crime)}"


def _change_range(score: PathScore, name: str, end: str) -> ChangeRange:
    change = score.changes[name]
    if change.verdict == "unchanged":
        return ChangeRange(0, 0, 0)
    bands = [getattr(score.spread, end)[name].total] if score.spread else []
    return settled([float(getattr(change, end)[-1])], bands)


def _cash(score: PathScore, change: ChangeRange) -> str:
    write = partial(score.path.basis.money, digits=2)
    forms = ("the bill {}saves {}", "the bill {}costs {}", "{} saved", "{} spent")
    return clause(change, write, forms, "the bill's cost", "the bill costs nothing")


def _beds(score: PathScore, change: ChangeRange, subject: str) -> str:
    def write(total: float) -> str:
        beds = total / len(score.path.years)
        return count(beds, digits=2) if beds >= 0.5 else "less than 1"

    forms = (
        subject + "{}frees {} prison beds on average",
        subject + "{}fills {} more prison beds on average",
        "{} fewer",
        "{} more",
    )
    return clause(change, write, forms, "the need for prison beds", f"{subject}needs no more prison beds")


def _crime(score: PathScore, change: ChangeRange) -> str:
    before = score.changes["crimes"].baseline * len(score.path.years)

    def write(total: float) -> str:
        if before < 1:
            return f"{count(total, digits=2)} crimes"
        return rough_percent(total / before) if total >= 1e-4 * before else "under 0.01%"

    forms = ("property crime {}falls by {}", "property crime {}rises by {}", "{} less", "{} more")
    return clause(change, write, forms, "the change in property crime", "property crime does not change")
