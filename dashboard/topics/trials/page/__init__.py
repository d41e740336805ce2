"""The Perry Preschool method, on an example or on the user's own trial."""

from dataclasses import replace
from typing import Any

from dash import html

from dashboard.content import Finding
from dashboard.runtime.jobs import Priority
from dashboard.scenario import Scenario, names_of
from dashboard.topics.trials import figures, results, words
from dashboard.topics.trials.page import arms, tools
from dashboard.topics.trials.terms import TERMS
from dashboard.ui import blocks, controls, recipes, source_panel
from dashboard.ui.page import Section, model_page
from dashboard.ui.report import Report
from dashboard.ui.reproduce import Recipe
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import flags, notices
from dashboard.ui.tables.roles import Role
from solvers.perry.published import COST as PERRY_COST
from solvers.tables import Dataset
from solvers.text import money
from solvers.trials import Columns, Design, Prices, Trial

_IN_PANEL = ("trial_estimator", "trial_cost", "trial_discount_rate", "trial_periods_per_year")
_VALUATION = ("trial_first_period", "trial_last_period", "trial_base_period", "trial_deadweight_loss")

SOURCE = Source(
    "trial",
    [
        Role(
            "id",
            "Person",
            kind="person",
            optional=True,
            exactly=(
                "(person|participant|subject|individual|respondent)( ?(id|no|number|code))?",
                "p?id",
                r"(?!hh|household|family|site|school|group|arm|treat)\w+ id",
            ),
        ),
        Role(
            "period",
            "Age or period (none for a wide file)",
            exactly=(
                "age",
                r"((survey|study|calendar|follow ?up) )?(period|year|quarter|month|wave)( no| number)?",
            ),
            kind="visit",
            noun="period",
            optional=True,
        ),
        Role("treatment", "Treatment", "treat|arm|group", kind="any"),
        Role(
            "household",
            "Household",
            kind="any",
            optional=True,
            exactly=("(household|family|hh)( ?(id|no|number|code))?",),
        ),
        Role(
            "weights",
            "Sampling weights",
            optional=True,
            exactly=("((sampling|sample|survey|design|person|final|p) ?)?(weights?|wgt|wt)",),
        ),
        Role("alive", "Alive (1 or 0)", optional=True, noun="being alive", exactly=("(is |still )?alive",)),
        Role("outcomes", "Benefits, in dollars", "earn|income|benefit", many=1, stems=True, noun="benefits"),
        Role("covariates", "Adjust for", many=1, optional=True),
    ],
    {
        "preschool": {
            "id": "person",
            "period": "age",
            "treatment": "treated",
            "outcomes": ("education", "income", "crime", "health"),
            "covariates": ("male", "iq", "ses", "mother_works"),
        },
        "supported-work": {
            "id": "person",
            "period": "year",
            "treatment": "treated",
            "outcomes": ("earnings",),
        },
    },
    "person,household,age,treated,earnings\n1,1,20,1,\n1,1,21,1,\n2,2,20,0,\n2,2,21,0,\n",
    joins=True,
    settings=[name for name in names_of(Design) if name not in _IN_PANEL],
    prepare=lambda request, data: results.priced(data, request.form(tools.PRICES, Prices)),
    unfitting=tools.unfitting_gaps,
)


def _inputs(request: Request) -> tuple[Scenario, Dataset, Columns]:
    scenario, data = request.scenario, SOURCE.dataset(request)
    if SOURCE.example(request) == "preschool" and scenario["trial_cost"] is None:
        scenario = scenario.replace(trial_cost=PERRY_COST)
    named = SOURCE.needed(request, data) | tools.gap_columns(request, SOURCE, data)
    return scenario, data, Columns(**named, treated=arms.chosen(request, SOURCE))


def trial(request: Request) -> Trial:
    """Returns the evaluation of the page's trial, or raises `Waiting` while a job runs it."""
    return request.run(results.trial(*_inputs(request)), "Bootstrapping the trial", Priority.NEEDED)


def finding(request: Request) -> Finding:
    """Returns the trial's result for a report or a briefing."""
    return Finding(
        "Your trial",
        notices.within(SOURCE, request, _headline(request)[0]),
        words.tables(trial(request), SOURCE.origin(request))[:1],
    )


def _recipe(request: Request) -> Recipe:
    scenario, _, columns = _inputs(request)
    design, prices = scenario.get(Design), request.form(tools.PRICES, Prices)
    return recipes.on_table(
        request, SOURCE, "trial", "perry.evaluate", columns, design, scenario=scenario, prices=prices
    )


def _panel(request: Request) -> list[Any]:
    borrowed = SOURCE.example(request) == "preschool"
    return [
        html.H2("Choose the data"),
        *source_panel.picker(SOURCE, request),
        *arms.control(request, SOURCE),
        controls.choice(request, "trial_estimator", words.ESTIMATORS),
        controls.field(
            request, "trial_cost", hint=f"Left empty, Perry's {money(PERRY_COST)} is used." * borrowed
        ),
        controls.field(request, "trial_discount_rate", hint=""),
        controls.field(request, "trial_periods_per_year"),
    ]


def _headline(request: Request) -> list[Any]:
    return [words.headline(trial(request), _inputs(request)[0]["trial_cost"], SOURCE.origin(request))]


def _values(request: Request) -> list[Any]:
    result, origin = trial(request), SOURCE.origin(request)
    values, errors = words.tables(result, origin)
    return [
        figures.domains(result, origin),
        figures.draws(result, origin),
        values,
        blocks.fold(errors.title, replace(errors, title="")),
    ]


def _estimators(request: Request) -> list[Any]:
    result = request.run(results.comparison(*_inputs(request)), "Compare the three estimators")
    chart = figures.estimators(result, SOURCE.origin(request))
    return [replace(chart, note=flags.as_labels(chart.note))]


def _window(request: Request) -> list[Any]:
    result = request.run(results.window(*_inputs(request)), "Suggest an age window")
    ends = {"trial_first_period": result.first_period, "trial_last_period": result.last_period}
    use = controls.preset(request, "Use this window", ends)
    return [
        *blocks.warnings(map(flags.as_labels, result.warnings)),
        figures.window(result, SOURCE.origin(request)),
        controls.buttons(use),
    ]


def _options(request: Request) -> list[Any]:
    rest = [name for name in names_of(Design) if name not in (*_IN_PANEL, *_VALUATION, "trial_income_model")]
    return [
        controls.card(controls.field(request, name) for name in _VALUATION),
        tools.gaps(request, SOURCE),
        controls.folded(request, "Draws, smoothing and forecasts", rest, sources=False),
    ]


PAGE = model_page(
    "trial",
    "Trials",
    "Benefits and costs of any trial",
    panel=_panel,
    headline=notices.below(SOURCE, _headline),
    sections=[
        Section("values", "Present values", [_values]),
        Section(
            "ages", "By age", [lambda request: figures.life_cycle(trial(request), SOURCE.origin(request))]
        ),
        Section(
            "checks",
            "Checks",
            [_estimators, _window],
            lead="Does the answer depend on the estimator, and at which ages do the data show an effect?",
        ),
        Section("options", "Options", [], _options, "Which periods count, and how they are valued."),
        tools.prices(SOURCE),
        tools.ENROLMENT,
        tools.CHILDREN,
        source_panel.section(SOURCE),
    ],
    terms=TERMS,
    recipe=_recipe,
    report=Report(SOURCE, finding, [lambda r: words.tables(trial(r), SOURCE.origin(r))], _recipe),
)
