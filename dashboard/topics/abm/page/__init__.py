"""The deterrence model in full."""

from typing import Any

from dash import html

from dashboard.runtime.jobs import Priority
from dashboard.scenario import Scenario
from dashboard.topics.abm import results, words
from dashboard.topics.abm.controls import sanction
from dashboard.topics.abm.figures import enforcement, waves
from dashboard.topics.abm.page import checks, signatures
from dashboard.topics.abm.terms import TERMS
from dashboard.ui import blocks, controls
from dashboard.ui.controls import Track
from dashboard.ui.page import Section, model_page
from dashboard.ui.reproduce import Recipe, recipe, written
from dashboard.ui.request import Request
from solvers.abm import Cliff, LongRun, Model, Policy
from solvers.errors import InputError

_TRIGGERS = {"violations": "Last period's violations", "apprehension": "The recent catch rate"}
_MOST_PERIODS_DRAWN = 5000


def _panel(request: Request) -> list[Any]:
    scenario = request.scenario
    if scenario["edges"]:
        level = controls.field(
            request, "resources", hint="One number for each level, calmest first, as in 30,56."
        )
    else:
        level = controls.slider(request, "resources", Track(0, scenario["population"], 1), live=False)
    crackdown = results.crackdown(scenario).get(Policy)
    presets = {
        "Steady": results.passive(scenario).get(Policy),
        "On the cliff": _on_the_cliff(scenario),
        "Crackdown": crackdown,
    }
    return [
        html.H2("Set the policy"),
        level,
        controls.field(request, "edges", hint="Where the next level starts. Empty for steady resources."),
        controls.choice(request, "trigger", _TRIGGERS) if request.text("edges") else None,
        sanction(request),
        html.H2("Or start from"),
        controls.buttons(
            *(controls.preset(request, label, dict(policy)) for label, policy in presets.items())
        ),
    ]


def _on_the_cliff(scenario: Scenario) -> Policy:
    """Returns the steady policy at the edge of the paper's cliff, scaled to the population."""
    return Policy(resources=(round(0.4 * scenario["population"]),))


def _long_run(request: Request, scenario: Scenario, what: str) -> LongRun:
    return request.run(
        results.long_run(scenario), what, Priority.SHORT if results.is_quick(scenario) else Priority.NEEDED
    )


def _cliff(request: Request) -> Cliff:
    return request.run(results.cliff(request.scenario), "Finding the cliff", Priority.NEEDED)


def _headline(request: Request) -> list[Any]:
    scenario = request.scenario
    after = _long_run(request, scenario, "Finding the long run")
    before = _long_run(request, results.passive(scenario), "Finding the baseline's long run")
    return [words.headline(scenario.get(Policy), before, after, scenario["population"])]


def _replay_controls(request: Request) -> list[Any]:
    again = controls.button("Draw again", {"seed": (request.scenario["seed"] + 1) % 2**32})
    brink = dict(_on_the_cliff(request.scenario)) | {"periods": 3000}
    buttons = controls.buttons(again, controls.button("Show crime waves", brink))
    boxes = [controls.field(request, name, hint="") for name in ("periods", "seed")]
    return [controls.card([*boxes, html.Div(buttons, className="field")])]


def _replay(request: Request) -> list[Any]:
    scenario = request.scenario
    if scenario["periods"] > _MOST_PERIODS_DRAWN:
        message = (
            f"A chart shows at most {_MOST_PERIODS_DRAWN:,} periods. For more, use beccaria abm simulate."
        )
        raise InputError(message, "periods")
    pair = (
        (results.passive(scenario), scenario)
        if scenario["edges"]
        else (scenario, results.crackdown(scenario))
    )
    runs = [
        (name, one, results.path(one).run()) for name, one in zip(("Steady", "Crackdown"), pair, strict=True)
    ]
    return [
        *(
            waves.counts(path, name, words.policy(one.get(Policy)), one["population"])
            for name, one, path in runs
        ),
        *(waves.beliefs(path, name) for name, _, path in runs),
    ]


def _dynamics(request: Request) -> list[Any]:
    result = request.run(results.dynamics(request.scenario), "Following the dynamics", Priority.NEEDED)
    charts = [waves.next_period(result), waves.autocorrelation(result), waves.distribution(result.long_run)]
    return [blocks.stats(words.persistence(result)), *charts]


def _two_humps(request: Request) -> list[Any]:
    call = results.across_the_cliff(request.scenario, _cliff(request))
    return [waves.distributions(request.run(call, "Looking across the cliff", Priority.NEEDED))]


def _over_resources(request: Request) -> list[Any]:
    scenario = request.scenario
    rules = {} if scenario["edges"] else {"Your policy": scenario["resources"][0]}
    return [
        *enforcement.over_resources(_cliff(request), rules),
        enforcement.rational(results.rational_equilibria(scenario)),
    ]


def _over_sanction(request: Request) -> list[Any]:
    result = request.run(results.sanction_cliff(request.scenario), "Trying every sanction", Priority.NEEDED)
    return [enforcement.over_sanction(result, request.scenario["sanction"])]


def _search_controls(request: Request) -> list[Any]:
    kinds = {
        "1": "Steady resources",
        "2": "A crackdown: two levels",
        "3": "A refined crackdown: three levels",
    }
    choices = [
        controls.choice(request, "bins", kinds, "Kind of policy"),
        controls.choice(request, "search_trigger", _TRIGGERS),
    ]
    return [controls.card(choices)]


def _search(request: Request) -> list[Any]:
    result = request.run(results.best_policy(request.scenario), "Search for the best policy")
    use = controls.preset(request, "Use this policy", dict(result.policy))
    baseline = _long_run(request, results.passive(request.scenario), "Finding the baseline's long run")
    return [words.best(result, baseline), *blocks.warnings(result.warnings), controls.buttons(use)]


def _savings(request: Request) -> list[Any]:
    return enforcement.savings(
        request.run(results.savings(request.scenario), "When do crackdowns pay? (a few minutes)")
    )


def _surface(request: Request) -> list[Any]:
    what = "Map violations over resources and sanction"
    return [
        enforcement.surface(request.run(results.sanction_surface(request.scenario), what, Priority.NEEDED))
    ]


def _drop_map(request: Request) -> list[Any]:
    result = request.run(
        results.drop_map(request.scenario), "Which populations have a cliff? (a minute or two)"
    )
    return [enforcement.drop_map(result, request.scenario.get(Model))]


def _parameters(request: Request) -> list[Any]:
    return [
        *controls.groups(request, Model, lead=("population", "memory", "gain_mean", "gain_sd")),
        controls.folded(request, "Baseline", ["baseline_resources"]),
    ]


def _recipe(request: Request) -> Recipe:
    s = request.scenario
    policy, model = (written("abm", s.get(group)) for group in (Policy, Model))
    return recipe("abm", s, "abm", f"abm.solve({policy}, {model}, seed={s['seed']})")


PAGE = model_page(
    "deterrence",
    "Deterrence",
    "Deterrence and crackdowns",
    panel=_panel,
    headline=_headline,
    sections=[
        Section(
            "watch",
            "Watch",
            [_replay],
            _replay_controls,
            "The same luck is replayed under steady resources and under a crackdown.",
        ),
        Section("long-run", "Long run", [_dynamics, _two_humps]),
        Section("cliff", "The cliff", [_over_resources, _over_sanction]),
        Section(
            "best",
            "Best policy",
            [_search, _savings],
            _search_controls,
            "Find the policy with the lowest total cost, and see what a crackdown saves over steady resources.",
        ),
        Section("maps", "Maps", [_surface, _drop_map]),
        signatures.SECTION,
        checks.SECTION,
        Section(
            "parameters",
            "Parameters",
            [],
            _parameters,
            "Every assumption of the model, with its source. A change here carries to the other pages.",
        ),
    ],
    terms=TERMS,
    recipe=_recipe,
)
