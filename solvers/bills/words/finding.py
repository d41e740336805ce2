"""The headline of a score: a figure for heads and one for cash, each with its range."""

from solvers.bills.results import Cash, Score, ScoreYear
from solvers.text import listing, money_words, rough

_NOUNS = {
    "prison": ("prison bed", "prison beds"),
    "jail": ("jail bed", "jail beds"),
    "parole": ("person on parole", "people on parole"),
    "probation": ("person on probation", "people on probation"),
}
_LEVEL = 0.995  # a later year within this share of the peak is quoted in its place


def headline(score: Score) -> str:
    """Returns a sentence each on head counts, spending and crime, where the bill changes them."""
    changes_crime = score.crime.why or any(year.custody or year.police for year in score.crime.extrapolated)
    return bookkeeping(score) + f" {score.crime.words}" * bool(changes_crime)


def bookkeeping(score: Score) -> str:
    """Returns the headline without its sentence on crime."""
    where = f"in {score.basis.place}"
    if not score.provisions:
        return f"No bill yet: nothing changes {where}."
    heads = heads_sentence(score)
    if words := f"{heads} {cash_sentence(score, after_heads=bool(heads))}".strip():
        return words
    if any(vars(score.full_effect.heads).values()):
        return f"No change {where} {_over(score)}: the bill's effect comes later."
    offset = (
        ": its provisions cancel" if any(one.total.low or one.total.high for one in score.provisions) else ""
    )
    return f"No change in beds or spending {where} {_over(score)}{offset}."


def peak_year(score: Score, setting: str) -> ScoreYear:
    """Returns the year in which the bill changes this setting most."""
    most = max(abs(year.average[setting]) for year in score.years)
    return next(year for year in reversed(score.years) if abs(year.average[setting]) >= _LEVEL * most)


def year_words(year: ScoreYear) -> str:
    """Returns a year's label as it reads within a sentence."""
    return year.label.replace("Year", "year")


def heads_sentence(score: Score) -> str:
    """Returns the sentence on head counts: the first setting that changes, with its range, then the others."""
    changed = [setting for setting in _NOUNS if any(year.average[setting] for year in score.years)]
    if not changed:
        return ""
    lead, year = changed[0], peak_year(score, changed[0])
    low, high = year.low[lead], year.high[lead]
    if low < 0 < high:
        reach = f"range {rough(-low)} fewer to {rough(high)} more, so it may go either way"
    else:
        reach = "range " + " to ".join(rough(end) for end in sorted((abs(low), abs(high))))
    others = [_heads(year.average[setting], setting) for setting in changed[1:] if year.average[setting]]
    when = f"{'by' if year is score.years[-1] and year.year > 1 else 'in'} {year_words(year)}"
    if abs(score.years[-1].average[lead]) < _LEVEL * abs(year.average[lead]):
        first = next(one for one in score.years if abs(one.average[lead]) >= _LEVEL * abs(year.average[lead]))
        when = (
            f"{when}, when the change is largest"
            if first is year
            else f"from {year_words(first)} to {year_words(year)}"
        )
    rest = f", with {listing(others)}" if others else ""
    return f"About {_heads(year.average[lead], lead)} in {score.basis.place} {when} ({reach}){rest}."


def _heads(change: float, setting: str) -> str:
    size = rough(abs(change))
    return f"{size} {'more' if change > 0 else 'fewer'} {_NOUNS[setting][size != '1']}"


def cash_sentence(score: Score, *, after_heads: bool = False) -> str:
    """Returns the sentence on who spends or saves how much over the years shown, with the total's range."""
    total, currency = score.total, score.basis.currency
    state = "the state" if score.place.code != "US" else "the states"
    parts = [
        f"{'costs' if amount > 0 else 'saves'} {payer} {money_words(abs(amount), currency)}"
        for payer, amount in ((state, total.state), ("localities", total.local))
        if abs(amount) >= 0.5
    ]
    if not parts:
        return ""
    if len(parts) == 2 and (total.state > 0) == (total.local > 0):
        parts[1] = parts[1].partition(" ")[2]  # one verb serves both
    subject = "It" if after_heads else f"In {score.basis.place} the bill"
    asides = "; ".join(filter(None, (_cash_range(total, currency, len(parts) > 1), prices_words(score))))
    return f"{subject} {' and '.join(parts)} {_over(score)} ({asides})."


def _cash_range(total: Cash, currency: str, both: bool) -> str:
    low, high = (money_words(abs(end), currency) for end in (total.low, total.high))
    if total.low < 0 < total.high:
        return f"{'together' if both else 'range'} from a saving of {low} to a cost of {high}"
    if low == high:
        return ""
    ends = f"{low} to {high}" if total.high > 0 else f"{high} to {low}"
    return f"together a {'cost' if total.high > 0 else 'saving'} of {ends}" if both else f"range {ends}"


def prices_words(score: Score) -> str:
    """Returns the prices that the sums are in, such as "2025 dollars".

    Typed rates and amounts are of whatever year the office took them from, so they are "at the rates given".
    """
    provisions = [one.provision for one in score.provisions]
    of_the_place = any(one.kind == "police" and one.percent is not None for one in provisions)
    of_the_place |= any(getattr(score.office, f"{setting}_rate") is None for setting in score.rates)
    return score.basis.prices if of_the_place else "at the rates given"


def _over(score: Score) -> str:
    return f"over {len(score.years)} years" if len(score.years) > 1 else f"in {year_words(score.years[0])}"
