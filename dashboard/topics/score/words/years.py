"""A score's head counts, spending and rates, each as a table of its own."""

from dashboard.content import Table
from dashboard.topics.score.words import SETTING_LABELS, dollars, heads_writer, other_costing, printed_total
from solvers.bills import Score
from solvers.bills.words.finding import prices_words
from solvers.text import listing, number, symbol


def heads(score: Score) -> Table:
    """Returns the table of people by year, with ranges, in each setting that the bill changes."""
    columns, rows = ["Year"], [[year.label] for year in score.years]
    for name in score.settings:
        write = heads_writer([year.average[name] for year in score.years])
        columns += [SETTING_LABELS[name], f"Range, {name}"]
        for row, year in zip(rows, score.years, strict=True):
            row += [write(year.average[name]), f"{write(year.low[name])} to {write(year.high[name])}"]
    note = "The bill less present law, as each year's average. Ranges are for 90%."
    if same := [name for name in SETTING_LABELS if name not in score.settings]:
        note += f" No change is counted in {listing(same)}."
    return Table(columns, rows, "People by year", note)


def cash(score: Score) -> Table:
    """Returns the table of spending by year and payer."""
    lines = [*((year.label, year.cash) for year in score.years), ("All years", printed_total(score))]
    rows = [
        [
            label,
            *(dollars(amount, score) for amount in (one.state, one.local, one.total)),
            f"{dollars(one.low, score)} to {dollars(one.high, score)}",
        ]
        for label, one in lines
    ]
    note = f"The bill less present law, so a saving is negative. Undiscounted ({prices_words(score)})."
    columns = ["Year", "State", "Local", "Both", "90% range of both"]
    return Table(columns, rows, "Spending by year and payer", f"{note} {other_costing(score)}".strip())


def rates(score: Score) -> Table | None:
    """Returns the table of one person's cost, its payer and its source in each setting changed, or None."""
    rows = [
        [
            setting.capitalize(),
            symbol(score.basis.currency) + number(rate.amount, 0),
            getattr(score.office, f"{setting}_payer").capitalize(),
            "Yours" if rate.own else rate.source[:1].upper() + rate.source[1:],
        ]
        for setting, rate in score.rates.items()
    ]
    columns = ["Setting", "One person for a year", "Paid by", "Source"]
    note = "To use your office's own, open “Name, years and rates” under “Your office”."
    if "prison" in score.rates and score.costing == "marginal":
        note = f"The prison rate is the average cost, of which a bed at the margin is charged a share. {note}"
    return Table(columns, rows, "The rates", note, None, words=(2, 3)) if rows else None
