"""The page with a bill's score, the models' second opinion, and the buttons that download the briefing."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dash import html

from dashboard.content import Finding
from dashboard.runtime.jobs import Priority
from dashboard.topics.abm import results as abm
from dashboard.topics.briefing import words as briefing
from dashboard.topics.briefing.terms import TERMS
from dashboard.topics.cointegration import page as cointegration
from dashboard.topics.copula import page as copula
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.note.parameters import HouseStyle
from dashboard.topics.note.words import front
from dashboard.topics.score.controls import scored
from dashboard.topics.together import figures, results, words
from dashboard.topics.together.controls import all_three
from dashboard.topics.together.words import dollar
from dashboard.topics.trials import page as trial
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section, model_page
from dashboard.ui.reproduce import Recipe, recipe
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter, split_list

_OWN: dict[str, tuple[Source, Callable[[Request], Finding]]] = {
    "Panel data": (cointegration.SOURCE, cointegration.finding),
    "Private policing": (copula.SOURCE, copula.finding),
    "Trial": (trial.SOURCE, trial.finding),
}


class Cover(Parameters):
    title: str = parameter("", "Title")
    author: str = parameter("", "Author")


def findings(request: Request) -> list[Finding]:
    """Returns the results from the user's own data that are checked for the briefing."""
    ticked = split_list(request.text("briefing.own"))
    return [
        find(request)
        for name, (source, find) in _OWN.items()
        if name in ticked and source.is_own(request) and not source.absent(request)
    ]


def _panel(request: Request) -> list[Any]:
    own = [
        name for name, (source, _) in _OWN.items() if source.is_own(request) and not source.absent(request)
    ]
    absent = [
        html.P(
            f"{name}: this link was made from an uploaded file, which is not in it, so its result is left out.",
            className="hint",
        )
        for name, (source, _) in _OWN.items()
        if source.absent(request)
    ]
    ticks = controls.ticks(
        request, "briefing.own", "Add results from your data", own, split_list(request.text("briefing.own"))
    )
    hint = html.P("Upload a file on a data page, and its result can be added here.", className="hint")
    return [
        html.H2("Set the policy"),
        *all_three(request),
        html.H2("Download the briefing"),
        controls.form(request, "briefing", Cover, Cover.specs()),
        *absent,
        ticks if own else hint,
        controls.downloads({"PDF": "pdf", "Word": "docx", "Excel": "xlsx"}),
    ]


def _together(request: Request) -> results.Together:
    """Returns what the studies and models say, with the life-cycle interval if its draws have been run."""
    scenario = request.scenario.for_model
    call = results.call(request.scenario, equilibrium.uncertainty(scenario).peek() is not None)
    return request.run(
        call, "Asking each model", Priority.SHORT if abm.is_quick(abm.funded(scenario)) else Priority.NEEDED
    )


def _headline(request: Request) -> list[Any]:
    return [briefing.headline(scored(request))]


def _score(request: Request) -> list[Any]:
    score, style = scored(request), request.scenario.get(HouseStyle)
    if not score.provisions:
        return [blocks.empty("Move a slider, or build a bill, to see its score by fiscal year.")]
    return [
        html.Ol([html.Li(said) for said in front.provisions(score)], className="prose"),
        blocks.prose(briefing.fiscal_effect(score, style)),
        replace(briefing.by_year(score, style), title="Fiscal effect"),
    ]


def _models(request: Request) -> list[Any]:
    try:
        result = _together(request)
    except InputError as error:
        return [blocks.empty(briefing.no_model(error))]
    if not (result.moved or result.studies):
        return [blocks.empty("Move a slider to see what the studies and each model say about a reform.")]
    rows = [*words.studied(result).values(), *words.shown(result)]
    chart = figures.models(result) if sum(row is not None for row in rows) > 1 else None
    said = words.opinion(result) if result.moved else briefing.NOTHING_LASTING
    outside = (
        [blocks.prose(briefing.OUTSIDE)]
        if words.shown(result) and result.studies and result.studies.why
        else []
    )
    return [*outside, blocks.prose(said), chart, words.table(result) if rows else None]


def _interval(request: Request) -> list[Any]:
    try:
        scenario = request.scenario.for_model
        equilibrium.reform(scenario)
    except InputError:  # `_models` says why
        return []
    if equilibrium.is_reform(scenario):
        request.run(equilibrium.uncertainty(scenario), "Give the life-cycle model an interval")
    return []


def _assumptions(request: Request) -> list[Any]:
    table = briefing.assumptions(request.scenario)
    none = "Every assumption is at its default. Whatever you change, on any page, is listed here."
    return [table if table.rows else blocks.empty(none)]


def _recipe(request: Request) -> Recipe:
    s = request.scenario
    given = ", ".join(f"{name}={value!r}" for name, value in s.data().items())
    return recipe("together", s, "policy", f"policy.together({given})")


PAGE = model_page(
    "briefing",
    "Briefing",
    "The score, and a second opinion",
    panel=_panel,
    headline=_headline,
    sections=[
        Section("score", "The score", [_score]),
        Section("models", "Second opinion", [_interval, _models]),
        Section(
            "dollar",
            "The next dollar",
            [lambda request: [dollar.table(results.next_dollar(request.scenario))]],
        ),
        Section("assumptions", "Changed assumptions", [_assumptions]),
    ],
    terms=TERMS,
    recipe=_recipe,
)
