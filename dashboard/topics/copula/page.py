"""Crime and private policing: the simultaneous Tobit, and Clotfelter's theory."""

from typing import Any

from dash import html

from dashboard.content import Finding
from dashboard.runtime.jobs import Priority
from dashboard.scenario import SPECS, names_of
from dashboard.topics.copula import figures, results, words
from dashboard.topics.copula.terms import TERMS
from dashboard.ui import blocks, controls, recipes, source_panel
from dashboard.ui.controls import Track
from dashboard.ui.page import Section, model_page
from dashboard.ui.report import Report
from dashboard.ui.reproduce import Recipe
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables import notices
from dashboard.ui.tables.roles import Role
from solvers import datasets
from solvers.copula import FAMILIES, Options, Specification, Study, Theory, fitted_curves
from solvers.tables import Dataset

SOURCE = Source(
    "copula",
    [
        Role("crime", "Crime", "murder|homicid|crime"),
        Role("security", "Private security", "guard|secur|polic"),
        Role("controls", "Controls", many=6),
        Role("exclude_crime", "Left out of the crime equation", among="controls", optional=True),
        Role("exclude_security", "Left out of the security equation", among="controls", optional=True),
        Role("place", "Place, if each has several rows", kind="any", optional=True, noun="place"),
    ],
    {
        "cities": {
            "crime": "crime",
            "security": "security",
            "controls": datasets.load("cities").columns[2:],
            "exclude_crime": "formal_jobs",
            "exclude_security": "child_mortality",
        },
        "counties": {
            "crime": "murders",
            "security": "arrests",
            "controls": datasets.load("counties").columns[3:],
            "exclude_crime": "aged_20_29",
            "exclude_security": "log_density",
        },
    },
    "city,crime,security,income,unemployment,metro\nAshford,,,,,\nBelmont,,,,,\n",
    joins=True,
)


def _inputs(request: Request) -> tuple[Dataset, Specification]:
    data = SOURCE.dataset(request)
    return data, Specification(**SOURCE.needed(request, data))


def study(request: Request) -> Study:
    """Returns the study of the page's table, or raises `Waiting` while a job runs it."""
    return request.run(
        results.study(request.scenario, *_inputs(request)), "Fitting four copulas", Priority.NEEDED
    )


def finding(request: Request) -> Finding:
    """Returns the study's result for a report or a briefing."""
    return Finding(
        "Crime and private policing in your data",
        notices.within(SOURCE, request, _headline(request)[0]),
        (),
    )


def _recipe(request: Request) -> Recipe:
    return recipes.on_table(
        request, SOURCE, "copula", "copula.study", _inputs(request)[1], request.scenario.get(Options)
    )


def _panel(request: Request) -> list[Any]:
    family = controls.choice(request, "copula_family", {name: one.label for name, one in FAMILIES.items()})
    return [
        html.H2("Choose the data"),
        *source_panel.picker(SOURCE, request),
        family,
        controls.field(request, "copula_log", hint=""),
    ]


def _headline(request: Request) -> list[Any]:
    return [words.headline(study(request), SOURCE.origin(request), SOURCE.example(request) != "counties")]


def _overview(request: Request) -> list[Any]:
    result, origin = study(request), SOURCE.origin(request)
    names = (result.security, result.crime)
    return [
        figures.scatter(result, origin),
        figures.curves(fitted_curves(result.fit), f"In the fit, {result.security}", origin, names),
        figures.by_family(result, origin),
        figures.density(result, origin),
        words.families(result, origin),
    ]


def _summary(request: Request) -> list[Any]:
    result = request.run(
        results.summary(request.scenario, *_inputs(request)), "Describing the data", Priority.SHORT
    )
    origin = SOURCE.origin(request)
    return [*figures.histograms(result, origin), words.summary(result, origin)]


def _equations(request: Request) -> list[Any]:
    return words.equations(study(request), SOURCE.origin(request))


def _sweep(request: Request) -> list[Any]:
    result = request.run(
        results.exclusions(request.scenario, *_inputs(request)), "Try every pair of exclusions"
    )
    origin = SOURCE.origin(request)
    return [figures.exclusions(result, origin), words.scaled_pairs(result, origin)]


def _own_test(request: Request) -> list[Any]:
    return words.own_test(study(request), SOURCE.origin(request))


def _normality(request: Request) -> list[Any]:
    result = request.run(
        results.normality(request.scenario, *_inputs(request)), "Run the paper's test of each outcome alone"
    )
    return [words.normality(result, SOURCE.origin(request))]


def _reduced(request: Request) -> list[Any]:
    return [words.reduced(study(request), SOURCE.origin(request))]


def _what_if(request: Request) -> list[Any]:
    return [words.effect(results.what_if(request.scenario, study(request)), SOURCE.origin(request))]


def _theory_controls(request: Request) -> list[Any]:
    tracks = {name: Track(SPECS[name].low or 0, SPECS[name].high or 1, 0.05) for name in names_of(Theory)}
    sliders = [controls.slider(request, name, track, hint=SPECS[name].help) for name, track in tracks.items()]
    return [controls.card(sliders)]


def _theory(request: Request) -> list[Any]:
    return [
        figures.curves(results.theory(request.scenario), "In this theory, private policing", "Model result")
    ]


def _published(request: Request) -> list[Any]:
    return [
        blocks.prose("Petterini and Flores's estimates for 5,075 Brazilian cities."),
        *words.published(),
    ]


PAGE = model_page(
    "copula",
    "Private policing",
    "Crime and private policing",
    panel=_panel,
    headline=notices.below(SOURCE, _headline),
    sections=[
        Section("fit", "The fit", [_overview]),
        Section("summary", "The places", [_summary]),
        Section("equations", "Equations", [_equations]),
        Section(
            "checks",
            "Checks",
            [_own_test, _sweep, _normality, _reduced],
            lead="The verdict rests on which controls are left out, and on bell-shaped errors. These test both.",
        ),
        Section(
            "what-if",
            "What if",
            [_what_if],
            lambda request: [controls.card([controls.field(request, "copula_rise")])],
            "The copula that fits best comes first, unless you have chosen one.",
        ),
        Section(
            "theory",
            "Theory",
            [_theory],
            _theory_controls,
            "Clotfelter's theory of how crime and guards respond to each other. It does not use the data.",
        ),
        Section("published", "As published", [_published]),
        source_panel.section(SOURCE),
    ],
    terms=TERMS,
    recipe=_recipe,
    report=Report(SOURCE, finding, [_equations, _overview, _own_test, _what_if], _recipe),
)
