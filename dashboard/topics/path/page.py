"""A bill's years in full: every figure at both ends of notice, who pays, and how sure it is."""

from typing import Any

from dash import html

from dashboard.topics.equilibrium import controls as levers
from dashboard.topics.note.controls import download
from dashboard.topics.path import controls as bill
from dashboard.topics.path import figures, results
from dashboard.topics.path.terms import TERMS
from dashboard.topics.path.words import tables
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section, model_page
from dashboard.ui.request import Request
from dashboard.ui.views import Part
from solvers.equilibrium import Ranges


def _panel(request: Request) -> list[Any]:
    return [
        html.H2("Set the bill"),
        *levers.place(request),
        *bill.sliders(request),
        *bill.more_levers(request),
        download(request),
    ]


def _with_a_bill(part: Part) -> Part:
    nothing = [blocks.empty("Move a slider, and the years that follow appear here.")]
    return lambda request: part(request) if results.is_bill(request.scenario) else nothing


def _years(request: Request) -> list[Any]:
    score = bill.checked(request)[0]
    charts = [figures.years(score, name) for name in tables.LABELS]
    return [*charts, html.P(figures.legend(score), className="note"), tables.by_year(score)]


def _parts(request: Request) -> list[Any]:
    path = results.path(request.scenario)
    return [tables.cash(path), tables.loss(path)]


def _levels(request: Request) -> list[Any]:
    path = results.path(request.scenario)
    ends = {"unnoticed": "If nobody changes behaviour", "noticed": "If everyone changes behaviour"}
    if {"notice_police", "notice_sentence"} & request.scenario.changes.keys():
        ends = {"years": "At your setting"} | ends
    return [tables.levels(path, end, title) for end, title in ends.items()]


def _draws(request: Request) -> list[Any]:
    score = bill.checked(request)[0]
    if score.spread is None:
        return [blocks.empty("The share of draws on each side of zero appears here once they are in.")]
    return [tables.shares(score.spread, score.path.accounts.labels())]


PAGE = model_page(
    "path",
    "Year by year",
    "A bill, year by year",
    levers_only=True,
    panel=_panel,
    headline=lambda request: bill.checked(request)[1:],
    sections=[
        Section("years", "The years", [_with_a_bill(_years)]),
        Section("parts", "Who pays", [_with_a_bill(_parts)]),
        Section("levels", "Levels", [_levels]),
        Section(
            "uncertainty",
            "How sure",
            [_with_a_bill(_draws)],
            lambda request: [controls.folded(request, "Assumed ranges", Ranges.specs())],
            "Each draw picks the uncertain parameters from their ranges, and refits the model to the baseline.",
        ),
    ],
    terms=TERMS,
    recipe=bill.reproduce,
    preview=bill.preview,
)
