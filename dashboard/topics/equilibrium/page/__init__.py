"""The life-cycle equilibrium in full."""

from functools import partial
from typing import Any

from dash import html

from dashboard.runtime.jobs import Priority
from dashboard.scenario import SPECS, as_text
from dashboard.topics.equilibrium import controls as levers
from dashboard.topics.equilibrium import results, words
from dashboard.topics.equilibrium.figures import life_cycle, margins, robustness
from dashboard.topics.equilibrium.page import calibration, sheet, uncertainty
from dashboard.topics.equilibrium.parameters import CEILINGS
from dashboard.topics.equilibrium.terms import TERMS
from dashboard.topics.equilibrium.words.long_run import UNCHECKED, Check
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section, model_page, tabs_for
from dashboard.ui.request import Request, Waiting
from solvers.equilibrium import Lever, Model, Sentencing
from solvers.equilibrium.results import Months
from solvers.errors import InputError

_LEVEL = {"data_asks": "equilibrium-headline", "data_job": "level"}
_MORE = [name for name in Sentencing.specs() if name != "time_served"]
_CHECKING = "Checking the long run against uncertain assumptions"
_MOVED: dict[Lever, str] = {"police": "police spending", "sentence": "the sentence"}
_PAPERS_SPLIT = (
    "This tab follows the paper: its “sentence” is the paper's average sentence, which also changes who goes to "
    "prison. Do not quote those figures as the effect of time served."
)


def _panel(request: Request) -> list[Any]:
    return [
        html.H2("Set the policy"),
        *levers.place(request),
        levers.police(request),
        *levers.lengths(request),
        controls.buttons(
            controls.action("Find the sentence that keeps crime level", "job", style="quiet", **_LEVEL),
            style="beneath",
        ),
        levers.metric(request),
        levers.length_switch(request),
        controls.folded(request, "More levers", _MORE, sources=False),
    ]


def _keep_crime_level(request: Request) -> None:
    scenario = request.scenario
    try:
        found = results.level(scenario, results.length(scenario)).run()
    except InputError as error:
        request.errors["police"] = str(error)
        return
    if why := words.no_level(found):
        request.errors["police"] = why
        return
    for name, value in levers.stay_of(scenario, found).items():
        if value is not None or name in scenario.changes:
            request.sets[name] = None if value is None else as_text(value)


def _headline(request: Request) -> list[Any]:
    if request.action == "level":
        _keep_crime_level(request)
    scenario = request.scenario
    after = results.reform(scenario)
    several = words.every_equilibrium(after) if after.others else None
    check, progress = _checked(request) if results.is_reform(scenario) else (None, None)
    return [words.headline(results.baseline(scenario), after, scenario.get(Model), check), progress, several]


def _checked(request: Request) -> tuple[Check | None, Any]:
    """Returns the long path and any finished draws to check the steady state against, and their progress."""
    try:
        path = results.far_path(request.scenario)
    except InputError:  # the steady state still stands, with no direction claimed
        return None, None
    try:
        return Check(
            path, request.run(results.far_draws(request.scenario), _CHECKING, Priority.REFINING)
        ), None
    except InputError:
        return Check(path, pending=UNCHECKED), None
    except Waiting as waiting:
        check = Check(path) if waiting.status.active else Check(path, pending=UNCHECKED)
        return check, blocks.job(waiting.key, waiting.what, waiting.status)


def _length_sweep(request: Request) -> list[Any]:
    return _sweep(results.length(request.scenario), request)


def _sweep(lever: Lever | Months, request: Request) -> list[Any]:
    scenario = request.scenario
    call, after = results.sweep(scenario, lever), results.reform(scenario)
    sweep = request.run(
        call,
        f"Varying {'police spending' if lever == 'police' else 'sentences'}",
        Priority.SHORT if results.is_quick(scenario) else Priority.NEEDED,
    )
    return [
        life_cycle.loss_sweep(sweep, after, scenario.get(Model)),
        life_cycle.outcome_sweep(sweep, results.baseline(scenario), after),
    ]


def _ceilings(request: Request) -> list[Any]:
    today = results.baseline(request.scenario)
    crimes, budget = words.ceiling(today.crimes), words.ceiling(today.spending / 1e9)
    choices = {
        "No ceiling": (None, None),
        "No more crime": (crimes, None),
        "No more spending": (None, budget),
        "No more of either": (crimes, budget),
    }
    presets = [
        controls.preset(request, label, {"max_crimes": c, "max_budget": b})
        for label, (c, b) in choices.items()
    ]
    hint = "{} Or a change from today, such as -10%."
    boxes = controls.grid(
        controls.field(request, name, hint=hint.format(SPECS[name].help)) for name in CEILINGS
    )
    return [html.Div([boxes, controls.buttons(*presets)], className="card")]


def _optimum(request: Request) -> list[Any]:
    scenario = request.scenario
    today, best = (
        results.baseline(scenario),
        request.run(results.optimum(scenario), "Finding the best policy", Priority.NEEDED),
    )
    if best.untrusted:
        return [blocks.prose(words.advice(today, best))]
    found = {"Minimum": best.minimum, "Recommended": best.recommended}
    return [
        blocks.prose(words.advice(today, best)),
        *blocks.warnings(best.warnings),
        controls.buttons(
            levers.adopt(request, "Use the recommended policy", best.recommended),
            levers.adopt(request, "Use the minimum", best.minimum),
        ),
        words.outcomes({"Baseline": today} | found),
        words.gains(today, found),
    ]


def _shares(request: Request) -> list[Any]:
    what = "The best policy under every metric and police share"
    found = request.run(results.shares(request.scenario, results.length(request.scenario)), what)
    if all(row.untrusted for row in found.rows):
        return [
            blocks.prose(
                f"With no ceilings, no metric or police share gives a recommendation. {found.rows[0].untrusted}"
            )
        ]
    return [robustness.shares(found)]


def _channels(request: Request) -> list[Any]:
    scenario, quick = request.scenario, results.is_quick(request.scenario)
    sweeps = [
        request.run(
            results.marginal_sweep(scenario, lever),
            f"Splitting the effect of {name}",
            Priority.SHORT if quick else Priority.NEEDED,
        )
        for lever, name in _MOVED.items()
    ]
    margin = results.marginal(scenario)
    return [
        blocks.prose(_PAPERS_SPLIT),
        margins.crime(margin),
        *(life_cycle.channel_sweep(sweep, results.reform(scenario)) for sweep in sweeps),
        margins.prisoners(margin),
        margins.loss(margin),
    ]


def _ages(request: Request) -> list[Any]:
    return life_cycle.ages(results.baseline(request.scenario), results.reform(request.scenario))


def _police(request: Request) -> list[Any]:
    technology, after = results.technology(request.scenario), results.reform(request.scenario)
    return [life_cycle.apprehension(technology, after), life_cycle.crossings(technology, after)]


_ADDED = tabs_for("equilibrium")

PAGE = model_page(
    "equilibrium",
    "Life cycle",
    "Life-cycle equilibrium",
    levers_only=True,
    panel=_panel,
    headline=_headline,
    sections=[
        Section("levers", "Each lever", [partial(_sweep, "police"), _length_sweep]),
        *(tab.section for tab in _ADDED),
        Section("best", "Best policy", [_optimum, _shares], _ceilings),
        Section("channels", "Why crime falls", [_channels, _ages, _police], replaces=("ages", "police")),
        uncertainty.SECTION,
        sheet.SECTION,
        calibration.FULL,
        Section(
            "parameters",
            "Parameters",
            [],
            lambda request: controls.groups(
                request, Model, lead=("prison_cost", "victim_harm", "loot", "discount_factor")
            ),
            "Every assumption of the model, with its source. A change here carries to the other pages.",
        ),
    ],
    terms={term: words for terms in (*(tab.terms for tab in _ADDED), TERMS) for term, words in terms.items()},
    replaces=[moved for tab in _ADDED for moved in tab.replaces],
    recipe=levers.reproduce,
)
