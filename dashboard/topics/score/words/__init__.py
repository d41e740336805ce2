"""A score as tables for people to read."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from dashboard.content import Table
from dashboard.topics.score.words import crime
from solvers.bills import Cash, Score, ScoreYear
from solvers.bills.words.finding import peak_year, prices_words, year_words
from solvers.text import number, symbol

RANGE = "The 90% range covers the caseload alone: not changes in charging or pleas, nor returns to prison."
SETTING_LABELS = {
    "prison": "Prison beds",
    "jail": "Jail beds",
    "parole": "On parole",
    "probation": "On probation",
}


def tables(score: Score) -> list[Table]:
    """Returns the score's tables for the command line: by year, by provision, crime and victims."""
    if not score.provisions:
        return [Table(["Provision"], [], score.headline, "Give a scenario file, a provision or a lever.")]
    return [by_year(score), by_provision(score), *filter(None, [crime.by_year(score), crime.victims(score)])]


def heads_writer(values: Sequence[float]) -> Callable[[float], str]:
    """Returns a function that writes this column's head counts with a sign, and decimals if all are small."""
    most = max(map(abs, values), default=0)
    decimals = 0 if most >= 100 or not most else 1 if most >= 1 else 2
    return lambda value: number(value, decimals, sign=True)


def dollars(amount: float, score: Score) -> str:
    """Returns a sum to the whole dollar, with its sign and the score's currency symbol."""
    written = number(amount, 0, sign=True)
    return written if written == "0" else written[0] + symbol(score.basis.currency) + written[1:]


def printed_total(score: Score) -> Cash:
    """Returns the total of the years after rounding each to the dollar, so that a printed column adds up."""
    state, local = (
        float(sum(round(getattr(year.cash, payer)) for year in score.years)) for payer in ("state", "local")
    )
    return replace(score.total, state=state, local=local, total=state + local)


def by_year(score: Score) -> Table:
    """Returns the table of head counts and spending by year, titled with the headline."""
    settings = score.settings
    write = {name: heads_writer([year.average[name] for year in score.years]) for name in settings}

    def heads(year: ScoreYear) -> list[str]:
        cells = [write[name](year.average[name]) for name in settings]
        ends = [f"{write[name](year.low[name])} to {write[name](year.high[name])}" for name in settings[:1]]
        return [*cells[:1], *ends, *cells[1:]]

    labels = [SETTING_LABELS[name] for name in settings]
    labels[1:1] = ["Range"] * bool(settings)
    lines = [(year.label, heads(year), year.cash) for year in score.years]
    rows = [
        [
            label,
            *cells,
            *(dollars(amount, score) for amount in (cash.state, cash.local)),
            f"{dollars(cash.low, score)} to {dollars(cash.high, score)}",
        ]
        for label, cells, cash in [*lines, ("Total", [""] * len(labels), printed_total(score))]
    ]
    columns = ["Year", *labels, "State", "Local", "Range of state and local"]
    note = f"The bill less present law. Heads are the year's average. {rates(score)} {RANGE}"
    return Table(columns, rows, score.headline, note)


def by_provision(score: Score) -> Table:
    """Returns the table of each provision's part in the head counts and spending."""
    settings = score.settings
    at = peak_year(score, settings[0]).year - 1 if settings else 0
    write = {
        name: heads_writer([one.years[at].average[name] for one in score.provisions]) for name in settings
    }
    rows = [
        [
            one.words,
            *(write[name](one.years[at].average[name]) for name in settings),
            *(dollars(amount, score) for amount in (one.total.state, one.total.local)),
        ]
        for one in score.provisions
    ]
    columns = ["Provision", *(SETTING_LABELS[name] for name in settings), "State", "Local"]
    heads = f"Heads are for {year_words(score.years[at])}, and cash is" if settings else "Cash is"
    return Table(
        columns, rows, "Each provision's part", f"{heads} for all the years. The parts add up to the bill."
    )


def rates(score: Score) -> str:
    """Returns sentences on the rates behind the cash, and on the total under the other costing of a bed."""
    money = symbol(score.basis.currency)
    each = [
        f"{setting} {money}{number(rate.amount, 0)} ({'yours' if rate.own else rate.source})"
        for setting, rate in score.rates.items()
    ]
    words = (
        f"Cash is undiscounted, {'in ' * (prices_words(score) == score.basis.prices)}{prices_words(score)}."
    )
    if each:
        words += f" A year's cost for one person: {'; '.join(each)}."
    return f"{words} {other_costing(score)}".strip()


def other_costing(score: Score) -> str:
    """Returns a sentence on the total under the other costing of a bed (marginal or average), or ""."""
    if "prison" not in score.rates or score.total_at_other_costing is None:
        return ""
    other = "marginal" if score.costing == "average" else "average"
    total = dollars(score.total_at_other_costing, score)
    return f"Prison beds are at {score.costing} cost; at {other} cost the total would be {total}."
