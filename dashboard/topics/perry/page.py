"""The Perry Preschool benefit-cost calculator."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.scenario import names_of
from dashboard.topics.perry import figures, results, words
from dashboard.topics.perry.terms import TERMS
from dashboard.ui import blocks, controls
from dashboard.ui.controls import Track
from dashboard.ui.page import Section, model_page
from dashboard.ui.reproduce import Recipe, recipe, written
from dashboard.ui.request import Request
from solvers.perry import Assumptions, CrimeCosts

_COUNTED = ("count_education", "count_income", "count_crime", "count_health", "victim_quality_of_life")
_GENERATIONS = {
    "participants": "The participants",
    "dynasty": "And their children",
    "extended": "And siblings too",
}
_CHILD_MODELS = {"lpm": "Linear probability", "logit": "Logit"}
_RATIOS = {"us": "United States", "midwest": "Midwest"}


def _panel(request: Request) -> list[Any]:
    return [
        html.H2("Set the assumptions"),
        controls.slider(request, "discount_rate", Track(0, 0.15, 0.005)),
        controls.slider(request, "deadweight_loss", Track(0, 1, 0.05)),
        controls.slider(request, "effect_share", Track(0, 1, 0.05)),
        controls.field(request, "programme_cost", hint=""),
        controls.choice(request, "generations", _GENERATIONS),
        html.Div([controls.field(request, name, hint="") for name in _COUNTED], className="tight"),
    ]


def _benefits(request: Request) -> list[Any]:
    result = results.appraisal(request.scenario)
    curve = figures.discounting(result, request.scenario["discount_rate"])
    return [
        figures.waterfall(result),
        curve,
        *figures.splits(result),
        replace(words.tables(result)[0], note=words.EXACT),
        blocks.notes("How these figures were reached", result.notes),
    ]


def _income(request: Request) -> list[Any]:
    each = {
        name: results.appraisal(request.scenario.replace(income_model=name)) for name in words.INCOME_MODELS
    }
    return [words.income_table(each)]


def _dynasty(request: Request) -> list[Any]:
    result = results.appraisal(request.scenario.replace(generations="extended"))
    if not result.by_generation:
        return [blocks.empty("No benefit is counted. Check at least one to see who gains.")]
    return [figures.dynasty(result)]


def _crime_controls(request: Request) -> list[Any]:
    main = [controls.choice(request, "victim_ratios", _RATIOS), controls.field(request, "count_murder")]
    costs = [
        name for name in names_of(CrimeCosts) if name not in ("victim_ratios", "count_murder", *_COUNTED)
    ]
    return [controls.card(main), controls.folded(request, "Unit costs", costs)]


def _crime(request: Request) -> list[Any]:
    bill = results.crime_bill(request.scenario)
    return [
        *blocks.warnings(bill.warnings),
        figures.crime(bill),
        blocks.fold("By crime and sex", words.crime_table(bill)),
    ]


def _recipe(request: Request) -> Recipe:
    s = request.scenario
    return recipe("perry", s, "perry", f"perry.appraise({written('perry', s.get(Assumptions))})")


PAGE = model_page(
    "perry",
    "Preschool",
    "Perry Preschool: benefits and costs",
    panel=_panel,
    headline=lambda request: [words.headline(results.appraisal(request.scenario))],
    sections=[
        Section("benefits", "Benefits", [_benefits]),
        Section(
            "income",
            "Income",
            [_income],
            lambda r: [controls.card([controls.choice(r, "income_model", words.INCOME_MODELS)])],
        ),
        Section(
            "dynasty",
            "Siblings and children",
            [_dynasty],
            lambda r: [controls.card([controls.choice(r, "child_model", _CHILD_MODELS)])],
        ),
        Section("crime", "The cost of crime", [_crime], _crime_controls),
    ],
    terms=TERMS,
    recipe=_recipe,
)
