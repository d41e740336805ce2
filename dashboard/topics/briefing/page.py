"""What the models say together, and the briefing that hands it on."""

from collections.abc import Callable
from typing import Any

from dash import html

from dashboard.content import Finding
from dashboard.scenario.words import changed
from dashboard.topics.abm import results as abm
from dashboard.topics.briefing import words as briefing
from dashboard.topics.briefing.terms import TERMS
from dashboard.topics.cointegration import page as cointegration
from dashboard.topics.copula import page as copula
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.path.controls import checked
from dashboard.topics.path.results.studies import crime_of
from dashboard.topics.together import figures, results, words
from dashboard.topics.together.controls import all_three
from dashboard.topics.together.words import dollar
from dashboard.topics.trials import page as trial
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section, model_page
from dashboard.ui.reproduce import Recipe, recipe
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.views import for_model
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
    """The results from the user's own data that they ticked."""
    ticked = split_list(request.text("briefing.own"))
    return [
        find(request) for name, (source, find) in _OWN.items() if name in ticked and source.is_own(request)
    ]


def _panel(request: Request) -> list[Any]:
    own = [name for name, (source, _) in _OWN.items() if source.is_own(request)]
    ticks = controls.ticks(
        request, "briefing.own", "Add results from your data", own, split_list(request.text("briefing.own"))
    )
    hint = html.P("Upload a file on a data page, and its result can be added here.", className="hint")
    return [
        html.H2("Set the policy"),
        *all_three(request),
        html.H2("Download the briefing"),
        controls.form(request, "briefing", Cover, Cover.specs()),
        ticks if own else hint,
        controls.downloads({"PDF": "pdf", "Word": "docx", "Excel": "xlsx"}),
    ]


def _together(request: Request) -> results.Together:
    """With the life-cycle model's interval, if its draws have been run."""
    scenario = request.scenario.for_model
    call = results.call(request.scenario, equilibrium.uncertainty(scenario).peek() is not None)
    return request.run(call, "Asking each model", unasked=True, quick=abm.is_quick(abm.funded(scenario)))


def _models(request: Request) -> list[Any]:
    result = _together(request)
    if not (result.moved or result.studies):
        return [blocks.empty("Move a slider to see what the studies and each model say about a reform.")]
    rows = [*words.studied(result).values(), *words.shown(result)]
    chart = figures.models(result) if sum(row is not None for row in rows) > 1 else None
    return [blocks.prose(words.verdict(result)), chart, words.table(result) if rows else None]


def _headline(request: Request) -> list[Any]:
    score, model, progress = for_model(checked)(request)
    return [briefing.headline(model, score, crime_of(request.scenario)), progress]


def _interval(request: Request) -> list[Any]:
    if equilibrium.is_reform(request.scenario):
        request.run(equilibrium.uncertainty(request.scenario), "Give the life-cycle model an interval")
    return []


def _assumptions(request: Request) -> list[Any]:
    return [
        changed(request.scenario)
        if request.scenario.changes
        else blocks.empty(
            "Every assumption is at its default. Whatever you change, on any page, is listed here."
        )
    ]


def _recipe(request: Request) -> Recipe:
    s = request.scenario
    given = ", ".join(f"{name}={value!r}" for name, value in s.data().items())
    return recipe("together", s, "policy", f"policy.together({given})")


PAGE = model_page(
    "briefing",
    "Briefing",
    "What the models say together",
    panel=_panel,
    headline=_headline,
    sections=[
        Section("models", "Side by side", [for_model(_interval), _models]),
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
