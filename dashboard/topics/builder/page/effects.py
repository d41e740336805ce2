"""The tabs on what a bill does to people and to spending."""

from collections.abc import Callable
from typing import Any

from dash import html

from dashboard.topics.builder.page import real_bills
from dashboard.topics.score import figures, words
from dashboard.topics.score.controls import scored
from dashboard.topics.score.parameters import Outlook
from dashboard.topics.score.results.prisoners import prisoners
from dashboard.topics.score.words import prisoners as prisoner_words
from dashboard.topics.score.words import race, years
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.views import Part
from solvers.bills import Score


def _needs_provisions(draw: Callable[[Request, Score], list[Any]], what: str) -> Part:
    def part(request: Request) -> list[Any]:
        score = scored(request)
        return draw(request, score) if score.provisions else [blocks.empty(f"Add a provision to see {what}.")]

    return part


def _years(request: Request) -> list[Any]:
    score, offered = scored(request), real_bills.offered(request)
    if not score.provisions:
        return [html.Div([html.H3("Or start from a real bill"), *offered], className="card")]
    heads: list[Any] = [figures.heads(score, setting=setting) for setting in score.settings]
    heads.append(
        years.heads(score)
        if heads
        else blocks.prose("In these years the bill changes nothing in prison, jail, parole or probation.")
    )
    parts = [words.by_provision(score)] if len(score.provisions) > 1 else []
    return [*real_bills.published(request), *heads, *parts, blocks.fold("Open a real bill", *offered)]


def _payers(request: Request, score: Score) -> list[Any]:
    return [figures.cash(score), years.cash(score), *filter(None, [years.rates(score)])]


def _prisoners(request: Request, score: Score) -> list[Any]:
    by_race = race.table(score) or blocks.prose(race.why_none(score))
    if (found := prisoners(score, request.scenario.get(Outlook))) is None:
        return [blocks.empty("Your place has no count of prisoners. Give your forecast above."), by_race]
    crossing = prisoner_words.capacity(score, found)
    return [
        *blocks.warnings(prisoner_words.cautions(score, found)),
        *([blocks.prose(crossing)] if crossing else []),
        figures.prisoners(score, found),
        by_race,
    ]


def _outlook(request: Request) -> list[Any]:
    return [controls.card(controls.field(request, name) for name in Outlook.specs())]


YEARS = Section("years", "By year", [_years])
PAYERS = Section("cash", "Who pays", [_needs_provisions(_payers, "who pays for it")])
PRISONERS = Section(
    "prisoners", "Prisoners", [_needs_provisions(_prisoners, "the prisoners with and without it")], _outlook
)
