"""The life-cycle page's tab for the years after a reform, if nobody notices it and if everyone does."""

from typing import Any

from dash import html

from dashboard.topics.path import controls as bill
from dashboard.topics.path import figures, results
from dashboard.topics.path.terms import TERMS
from dashboard.topics.path.words import tables
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.page import Moved, Section, Tab
from dashboard.ui.request import Request
from solvers.equilibrium import Accounts, Rollout, Trajectory


def _levers(request: Request) -> list[Any]:
    return [
        controls.folded(request, "How the bill starts, and who notices", Rollout.specs(), sources=False),
        controls.folded(request, "Years and costs", Accounts.specs(), sources=False),
    ]


def _years(request: Request) -> list[Any]:
    if not results.is_bill(request.scenario):
        nothing = blocks.empty("Move a slider, and the years that follow appear here.")
        return [nothing, _levels(request, results.path(request.scenario))]
    score, headline, progress = bill.checked(request)
    path, recipe = score.path, bill.reproduce(request)
    draws = [tables.shares(score.spread, path.accounts.labels())] if score.spread else []
    return [
        blocks.prose(headline.finding),
        html.P(headline.caveat, className="note"),
        *blocks.warnings(headline.warnings),
        *(figures.years(score, name) for name in tables.LABELS),
        html.P(figures.legend(score), className="note"),
        progress,
        tables.by_year(score),
        blocks.fold("Who pays", tables.cash(path), tables.loss(path)),
        _levels(request, path),
        blocks.fold("How sure each year is", *draws) if draws else None,
        blocks.fold("Reproduce these years", html.Pre(recipe.command), html.Pre(recipe.python)),
    ]


def _levels(request: Request, path: Trajectory) -> Node:
    ends = {"unnoticed": "If nobody changes behavior", "noticed": "If everyone changes behavior"}
    if {"notice_police", "notice_sentence"} & request.scenario.changes.keys():
        ends = {"years": "At your setting"} | ends
    return blocks.fold("Levels", *(tables.levels(path, end, title) for end, title in ends.items()))


TAB = Tab("equilibrium", Section("years", "Year by year", [_years], _levers), TERMS, [Moved("path", "years")])
