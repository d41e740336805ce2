"""Panel cointegration, on bundled US state data or the user's own."""

from typing import Any

from dash import html

from dashboard.content import Finding
from dashboard.runtime.jobs import Priority
from dashboard.scenario import names_of
from dashboard.topics.cointegration import figures, results, words
from dashboard.topics.cointegration.page import description, study, theory
from dashboard.topics.cointegration.terms import TERMS
from dashboard.ui import blocks, controls, recipes, source_panel
from dashboard.ui.page import Section, model_page
from dashboard.ui.panels import CRIMES, TEMPLATE, TIME, UNIT
from dashboard.ui.report import Report
from dashboard.ui.reproduce import Recipe
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import notices
from dashboard.ui.tables.roles import Role
from solvers.cointegration import ESTIMATORS, Analysis, Grid, Options, Specification
from solvers.errors import InputError

SOURCE = Source(
    "panel",
    [
        UNIT,
        TIME,
        Role("y", "Crime", CRIMES),
        Role("x", "Explained by", "top.?10|gini|unemploy|polic|prison", many=3, noun="explaining it"),
    ],
    {
        "states": {"y": "property", "x": ("unemployment", "prisoners")},
        "states-police": {"y": "property", "x": ("unemployment", "police")},
    },
    TEMPLATE,
    joins=True,
    settings=[name for name in names_of(Options) if name != "panel_estimator"],
)
_GRID = [
    UNIT,
    TIME,
    Role("crimes", "Crimes", CRIMES, many=6, in_turn=True),
    Role(
        "inequality", "Inequality, one at a time", "top.?10|top.?5|gini", many=3, optional=True, in_turn=True
    ),
    Role(
        "deterrence",
        "Deterrence, one at a time",
        "^police$|^prisoners$|polic|prison",
        many=2,
        optional=True,
        in_turn=True,
    ),
    Role("controls", "Always included", "unemploy", many=1, optional=True),
]


def analysis(request: Request) -> Analysis:
    """Returns the analysis of the page's panel, or raises `Waiting` while a job runs it."""
    data = SOURCE.dataset(request)
    columns = Specification(**SOURCE.needed(request, data))
    call, quick = (
        results.analysis(request.scenario, data, columns),
        results.is_quick(request.scenario, data, columns),
    )
    return request.run(call, "Analyzing the panel", Priority.SHORT if quick else Priority.NEEDED)


def finding(request: Request) -> Finding:
    """Returns the panel's result for a report or a briefing."""
    result, origin = analysis(request), SOURCE.origin(request)
    return Finding(
        "Your panel",
        notices.within(SOURCE, request, words.headline(result, origin)),
        words.steps(result, origin)[-1:],
    )


def _recipe(request: Request) -> Recipe:
    columns, options = (
        Specification(**SOURCE.needed(request, SOURCE.dataset(request))),
        request.scenario.get(Options),
    )
    return recipes.on_table(request, SOURCE, "cointegration", "cointegration.analyse", columns, options)


def _panel(request: Request) -> list[Any]:
    estimator = controls.choice(request, "panel_estimator", ESTIMATORS)
    return [html.H2("Choose the data"), *source_panel.picker(SOURCE, request), estimator]


def _headline(request: Request) -> list[Any]:
    try:
        result = analysis(request)
    except InputError as error:
        if error.field != "balance" or request.scenario["panel_balance"]:
            raise
        remedy = controls.button("Use the largest balanced panel", {"panel_balance": True}, style="primary")
        return [blocks.problem(str(error)), controls.buttons(remedy)]
    offer = study.offer(request, result) if SOURCE.is_own(request) else []
    return [words.headline(result, SOURCE.origin(request)), *blocks.warnings(result.dropped), *offer]


def _steps(request: Request) -> list[Any]:
    result, origin = analysis(request), SOURCE.origin(request)
    return [figures.common_factor(result, origin), *words.steps(result, origin)]


def _placebo(request: Request) -> list[Any]:
    charts = figures.placebo(analysis(request), SOURCE.origin(request))
    return charts or [blocks.empty("No placebo was run. Set the number of shuffles under Options.")]


def _estimators(request: Request) -> list[Any]:
    return figures.estimators(analysis(request), SOURCE.origin(request))


def _what_if(request: Request) -> list[Any]:
    result = analysis(request)
    changes = results.what_if(request.scenario, result)
    return [figures.what_if(result, changes, request.scenario["panel_change"], SOURCE.origin(request))]


def _grid_controls(request: Request) -> list[Any]:
    fields = source_panel.mapping(SOURCE, request, SOURCE.dataset(request), _GRID, _GRID[2:])
    return [blocks.fold("Columns to combine", controls.grid(fields))]


def _grid(request: Request) -> list[Any]:
    data, origin = SOURCE.dataset(request), SOURCE.origin(request)
    call = results.grid(request.scenario, data, Grid(**SOURCE.needed(request, data, _GRID)))
    result = request.run(call, "Running every specification", Priority.NEEDED)
    charts = figures.specifications(result, origin)
    return [*blocks.warnings(result.warnings), *charts, *words.grid(result, origin)]


def _published(request: Request) -> list[Any]:
    lead = (
        "Costantini, Meco and Paradiso's estimates for 50 US states, 1978 to 2013. For their specification, join "
        "Mark W. Frank's state inequality file under Data."
    )
    return [blocks.prose(lead), *words.published()]


def _options(request: Request) -> list[Any]:
    fields = [controls.field(request, name) for name in names_of(Options) if name != "panel_estimator"]
    return [controls.card(fields)]


PAGE = model_page(
    "cointegration",
    "Panel data",
    "Long-run links in panel data",
    panel=_panel,
    headline=notices.below(SOURCE, _headline),
    sections=[
        Section("steps", "Step by step", [_steps]),
        Section(
            "placebo",
            "Placebo",
            [_placebo],
            lead="Give each place another's crime, and no real link is left. A sound method then finds one about "
            "5% of the time. Above 20%, it is picking up trends that all places share.",
        ),
        Section(
            "estimators",
            "Estimators",
            [_estimators],
            lead="The same link by every method. The dark one is the method that you chose.",
        ),
        Section(
            "what-if",
            "What if",
            [_what_if],
            lambda r: [controls.card([controls.field(r, "panel_change")])],
        ),
        Section("grid", "All specifications", [_grid], _grid_controls),
        Section("published", "As published", [_published]),
        theory.SECTION,
        description.section(SOURCE),
        source_panel.section(SOURCE),
        Section(
            "options",
            "Options",
            [lambda r: [words.criteria(analysis(r), SOURCE.origin(r))]],
            _options,
            "How the tests and estimates are made. A result worth quoting survives a change here.",
        ),
    ],
    terms=TERMS,
    recipe=_recipe,
    report=Report(SOURCE, finding, [_steps], _recipe),
)
