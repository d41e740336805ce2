"""One provision's effect on head counts and spending, shown beside it."""

from collections.abc import Sequence

from dash import html

from dashboard.ui.elements import Node
from solvers.bills import ProvisionScore, Score
from solvers.bills.words.finding import peak_year, year_words
from solvers.text import counted, money_words, rough

_NOUNS = {"prison": "prison beds", "jail": "jail beds", "parole": "on parole", "probation": "on probation"}


def part(scored: Sequence[ProvisionScore], score: Score | None) -> Node:
    """Returns these provisions' joint effect: head counts in the headline's year, and cash over all years."""
    if score is None or not scored:
        return html.Div(className="part")
    lines: list[Node] = []
    year = peak_year(score, score.settings[0]) if score.settings else score.years[-1]
    for setting, noun in _NOUNS.items():
        if change := sum(one.years[year.year - 1].average[setting] for one in scored):
            size = ("+" if change > 0 else "−") + rough(abs(change), 3).replace("under ", "<")
            lines.append(html.Div([html.B(size), f" {noun}", f" in {year_words(year)}" * (not lines)]))
    heads = len(lines)
    for payer in ("state", "local"):
        if amount := round(sum(getattr(one.total, payer) for one in scored)):
            size = "+" * (amount > 0) + money_words(amount, score.basis.currency, 3)
            period = f", {counted(len(score.years), 'year')}" * (len(lines) == heads)
            lines.append(html.Div([html.B(size), f" {payer}{period}"]))
    return html.Div(lines or "No change in these years", className="part")
