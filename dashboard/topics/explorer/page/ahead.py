"""The first screen's years ahead: the headline, charts of beds, cash and crime, and the table behind them."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.content import Chart
from dashboard.topics.explorer.page import panel
from dashboard.topics.score import figures, results, words
from dashboard.topics.score.controls import reproduce, scored
from dashboard.ui import blocks, controls
from dashboard.ui.page import reproduced
from dashboard.ui.request import Request
from dashboard.ui.views import View
from solvers.bills import Score
from solvers.errors import InputError
from solvers.text import counted

_HEIGHT = 196


def _shown(request: Request) -> tuple[Score, bool]:
    """Returns the score to show, and whether it is an example's, which is used until there is a bill."""
    score = request.once(scored)
    if score.provisions:
        return score, False
    try:
        example = results.score_the_rest(request.scenario.replace(time_served="-25%"))[0]
    except InputError:
        return score, False
    return example, bool(example.provisions)


def years(score: Score) -> list[Chart]:
    """Returns the charts of beds, cash and crime, each sized for a third of the row."""
    heads = figures.heads(score, _HEIGHT)
    heads.figure["layout"]["margin"]["l"] = 80  # room for −100,000 beside the axis's title
    return [heads, figures.cash(score, _HEIGHT), figures.crime(score, _HEIGHT)]


def _draw(request: Request) -> dict[str, Any]:
    score, is_example = _shown(request)
    charts = years(score)
    finding: Any = score.headline
    if is_example:
        charts = [replace(chart, title=f"Example. {chart.title}") for chart in charts]
        finding = [html.Span("Example: sentences cut by a quarter", className="tag simulated"), finding]
    notes = [
        "Move a slider to score your own bill." * is_example,
        "These are estimates, with 90% ranges.",
        score.crime.record if score.crime.extrapolated else "",
        f"See {counted(len(score.warnings), 'caution')} below the charts." * bool(score.warnings),
    ]
    return {
        "headline": [
            html.P(finding, id="finding", className="answer", role="status", tabIndex=0),
            html.P(" ".join(filter(None, notes)), className="note record"),
        ],
        "years": charts,
    }


def _table(request: Request) -> list[Any]:
    try:
        score, is_example = _shown(request)
    except InputError:
        return []  # the headline says why
    if not score.provisions:
        return []
    table = replace(words.by_year(score), title="")
    more = html.P(
        controls.link("Each provision's part, the victims and the studies", "bill"), className="note"
    )
    return [
        html.Div(blocks.warnings(score.warnings)),
        blocks.fold(f"The {'example' if is_example else 'bill'} by year, and how it is costed", table, more),
    ]


HEADLINE = View("bill", ("headline", "years"), _draw, panel.draw)
TABLE = View(
    "table",
    ("table", "recipe"),
    lambda request: {"table": _table(request), "recipe": reproduced(reproduce, request)},
)
