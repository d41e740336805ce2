"""A bill's score in full."""

from typing import Any

from dashboard.content import Headline
from dashboard.topics.equilibrium import controls as levers
from dashboard.topics.path import controls as bill
from dashboard.topics.score import results, words
from dashboard.topics.score.page import crime
from dashboard.ui.page import Section, model_page
from dashboard.ui.request import Request


def _headline(request: Request) -> list[Any]:
    score = results.score(request.scenario)
    return [Headline(score.headline, [], score.crime.record, score.warnings)]


PAGE = model_page(
    "bill",
    "Score in full",
    "A bill's score",
    panel=lambda request: [*levers.place(request), *bill.sliders(request)],
    headline=_headline,
    sections=[
        Section("years", "By year", [lambda request: words.tables(results.score(request.scenario))]),
        crime.EFFECT,
        crime.STUDIES,
    ],
)
