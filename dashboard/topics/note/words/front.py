"""Page one, which stands alone: the bill, the finding, and one table by fiscal year."""

from collections.abc import Sequence
from datetime import date

from dashboard.content import Stat, Table
from dashboard.topics.note.parameters import Heading, HouseStyle
from dashboard.topics.score.words import SETTING_LABELS, dollars, heads_writer, printed_total
from solvers.bills import SETTINGS, Score, ScoreYear
from solvers.bills.office import MONTHS
from solvers.bills.words.finding import peak_year, prices_words, year_words
from solvers.text import counted, day_words, listing, money_words

PAYERS = {"state": "State", "local": "Local"}
_MOST_ROWS, _FIRST_ROWS = 12, 5


def title(heading: Heading, score: Score) -> str:
    named = ": ".join(filter(None, [heading.bill_number, heading.bill_title]))
    return named or f"A proposal for {score.basis.place}"


def identity(heading: Heading, score: Score) -> list[Stat]:
    """Returns the bill's number, version, sponsor and effective date.

    Any that is missing is shown as "Not given", so that it is not overlooked.
    """
    effective = score.office.effective
    day = day_words(date.fromisoformat(effective), score.basis.currency) if effective else ""
    facts = {"Bill": heading.bill_number, "Version": heading.bill_version, "Sponsor": heading.sponsor}
    return [Stat(label, text or "Not given") for label, text in (facts | {"Effective": day}).items()]


def provisions(score: Score) -> list[str]:
    return [one.words for one in score.provisions]


def summary(score: Score, style: HouseStyle) -> str:
    """Returns the sentence that gives the figure to appropriate, by the office's own rule."""
    if not any(_pays(score, payer) for payer in PAYERS):
        return "There is no cost or saving to the state or to localities." if score.provisions else ""
    if style.summary == "full-effect":
        return f"At full effect, {_cash(score, score.full_effect.state, score.full_effect.local)} a year."
    if style.summary == "highest":
        count, highest = len(_first_years(score, style)), _highest(score, style)
        lead = f"In {year_words(highest)}, the largest of the first {counted(count, 'year')}"
        return f"{lead}, {_cash(score, highest.cash.state, highest.cash.local)}."
    if (year := _first_with_cash(score)) is None:
        return f"Nothing is spent or saved until after {year_words(score.years[-1])}."
    first = ", the first with any cost or saving" * (year.year > 1)
    return f"In {year_words(year)}{first}, {_cash(score, year.cash.state, year.cash.local)}."


def _first_with_cash(score: Score) -> ScoreYear | None:
    return next((year for year in score.years if round(year.cash.state) or round(year.cash.local)), None)


def _cash(score: Score, state: float, local: float) -> str:
    """Returns who spends or saves what, as in "the state spends about $36,000 more"."""

    def change(amount: float, many: bool) -> str:
        size = f"about {money_words(abs(amount), score.basis.currency)}"
        verb = ("spend" if amount > 0 else "save") + "s" * (not many)
        return f"{verb} {size}{' more' * (amount > 0)}"

    states = score.place.code == "US"
    parts = [
        f"{payer} {change(amount, many)}"
        for payer, amount, many in (("the state" + "s" * states, state, states), ("localities", local, True))
        if round(amount)
    ]
    return " and ".join(parts) or "there is no cost or saving"


def _pays(score: Score, payer: str) -> bool:
    return any(
        round(getattr(cash, payer)) for cash in (*(year.cash for year in score.years), score.full_effect)
    )


def _first_years(score: Score, style: HouseStyle) -> Sequence[ScoreYear]:
    return score.years[: style.summary_years]


def _highest(score: Score, style: HouseStyle) -> ScoreYear:
    """Returns the year, among the first few, with the state's largest cost, or else its largest saving.

    If the state has neither, it goes by localities.
    """
    years = _first_years(score, style)
    payer = "state" if any(round(year.cash.state) for year in years) else "local"
    sign = 1 if any(round(getattr(year.cash, payer)) > 0 for year in years) else -1
    return max(years, key=lambda year: round(sign * getattr(year.cash, payer)))


def table(score: Score, style: HouseStyle, *, every_year: bool = False) -> Table:
    """Returns the table of head counts and cash by fiscal year, with the total and a year at full effect."""
    full = score.full_effect
    settings = [name for name in SETTINGS if name in score.settings or full.heads[name]]
    write = {
        name: heads_writer(
            [year.average[name] for year in score.years] if name in score.settings else [full.heads[name]]
        )
        for name in settings
    }

    def row(label: str, heads: object, cash: object) -> list[str]:
        people = ["" if heads is None else write[name](getattr(heads, name)) for name in settings]
        money = [dollars(getattr(cash, payer), score) if _pays(score, payer) else "none" for payer in PAYERS]
        return [label, *people, *money]

    shown = score.years if every_year else _shown(score)
    rows = [row(year.label, year.average, year.cash) for year in shown]
    rows.append(row(f"Total, {counted(len(score.years), 'year')}", None, printed_total(score)))
    if style.summary == "highest":
        year = _highest(score, style)
        rows.append(row(f"Highest of first {len(_first_years(score, style))}", year.average, year.cash))
    rows.append(
        row("A year at full effect" + ", before growth" * bool(score.office.growth), full.heads, full)
    )
    columns = [
        "Fiscal year",
        *(SETTING_LABELS[name] for name in settings),
        *(f"{name} cost" for name in PAYERS.values()),
    ]
    notes = [
        f"Changes from present law; a minus is a saving. Sums are undiscounted ({prices_words(score)}).",
        "People are averages over the year." * bool(settings),
        _calendar(score),
        "The total covers every year, including those not shown." * (len(shown) < len(score.years)),
        _estimates(score),
    ]
    return Table(columns, rows, "", " ".join(filter(None, notes)), origin=None)


def _shown(score: Score) -> Sequence[ScoreYear]:
    """Returns the years for the table: the first few, even steps to the last, and any that the text names."""
    years = score.years
    named = [years[-1], _first_with_cash(score), *(peak_year(score, name) for name in score.settings[:1])]
    if len(years) <= _MOST_ROWS:
        return years
    step = next(
        size for size in (2, 5, 10) if len(years) // size - _FIRST_ROWS // size < _MOST_ROWS - _FIRST_ROWS
    )
    return [year for year in years if year.year <= _FIRST_ROWS or year.year % step == 0 or year in named]


def _calendar(score: Score) -> str:
    office = score.office
    if not office.effective:
        return "Years are counted from the effective date."
    start = office.fiscal_year_start or score.place.fiscal_year_start
    part = f", and the bill is in force for only part of {score.years[0].label}" * bool(
        office.calendar(start).late
    )
    return f"Fiscal years begin on {MONTHS[start - 1]} 1{part}."


def _estimates(score: Score) -> str:
    """Returns a sentence that names the inputs which are our estimates, or "" if all are the office's own."""
    offenses = score.place.offenses
    found = []
    if any(not offenses[name].own for one in score.provisions for name in one.bed_years):
        found.append(f"the cases and stays by offense in {score.basis.place}")
    if rates := [name for name, rate in score.rates.items() if not rate.own]:
        found.append(f"the {listing(rates)} rate{'s' * (len(rates) > 1)}")
    if not found:
        return ""
    subject = " and ".join(found)
    plural = len(found) > 1 or not rates or len(rates) > 1
    return f"{subject[0].upper()}{subject[1:]} {'are estimates' if plural else 'is an estimate'}: see the working."


def range_line(score: Score) -> str:
    """Returns what the ranges in the finding mean, or "" if nothing in the bill has one."""
    on_cases = [one.provision for one in score.provisions if one.working and one.working.cases]
    if not on_cases or not score.settings:
        return ""
    own = [one.cases_low is not None for one in on_cases]
    how = "come from the office's low and high counts of cases"
    if not all(own):
        how = "are meant to hold nine times in ten, going by how far states' caseloads have drifted"
    return f"The ranges for beds and cash {how}. They leave out changes in charging or pleas, and returns to prison."
