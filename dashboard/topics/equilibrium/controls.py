"""The life-cycle model's controls and recipe, which several pages show."""

import math

from dashboard.scenario import SPECS, Scenario
from dashboard.scenario.percent import Percent
from dashboard.topics.equilibrium import results
from dashboard.topics.equilibrium.figures.policy_map import LONGEST_SENTENCE
from dashboard.topics.equilibrium.parameters import AMOUNTS, PLACE_NAMES
from dashboard.topics.equilibrium.words import METRICS
from dashboard.ui import controls
from dashboard.ui.controls import Track
from dashboard.ui.elements import Node
from dashboard.ui.reproduce import Recipe, recipe, written
from dashboard.ui.request import Request
from solvers.equilibrium import Equilibrium, Model, Sentencing
from solvers.equilibrium.calibration.least_squares import FITTED
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.places import NEWEST, OLDEST, presets
from solvers.text import listing, lower_first, number

# Assumptions that are the same everywhere.
_BEHAVIOUR = (
    *("opportunities", "discount_factor", "exit_rate", "skill_retention"),
    *("wage_log_sd", "wage_growth", "wage_curvature"),
)
_OF_AN_OFFICE = ("prison_rate", "jail_rate", "parole_rate", "probation_rate", "forecast", "capacity")


def place(request: Request, *, onward: bool = True) -> list[Node]:
    """Returns the searchable list of places and, if `onward`, a link to the place's figures."""
    scenario = request.scenario
    options = [{"label": "50 states (model: US of 2004)", "value": "", "search": "US paper"}]
    options += [
        {"label": one.name.removeprefix("the "), "value": one.code, "search": one.code} for one in presets()
    ]
    chosen = scenario["place"]
    if not chosen and _is_full_fit(scenario):
        options.insert(0, {"label": scenario["place_name"] or "Your full fit", "value": (chosen := "own")})
    elif not chosen and scenario.changes.keys() & {
        "place_name",
        "baseline_police",
        "crimes",
        "offense_table",
    }:
        options.insert(0, {"label": scenario["place_name"] or "Your place", "value": (chosen := "own")})
    # The vintage goes with the pick, or an amount set before the server answers would mean the older figures.
    picker = controls.picker(
        request,
        "place",
        options,
        chosen,
        left_behind(scenario),
        {"vintage": str(NEWEST)},
        place_change_notice(scenario),
    )
    return [
        picker,
        _update(scenario) if scenario["place"] and scenario["vintage"] == OLDEST else None,
        controls.link("See its figures, or add your own", "places", style="onward") if onward else None,
    ]


def _update(scenario: Scenario) -> Node:
    """Returns the button that updates a place to its newest figures.

    Police spending keeps its change in percent, since its baseline moves.
    """
    changes: dict[str, object] = {"vintage": NEWEST}
    if (
        isinstance(amount := scenario.changes.get("police"), float)
        and "baseline_police" not in scenario.changes
    ):
        changes["police"] = f"{100 * (amount / scenario['baseline_police'] - 1):+.2f}%"
    return controls.buttons(controls.button(f"Update to the {NEWEST} figures", changes), style="field")


def _is_full_fit(scenario: Scenario) -> bool:
    """Whether the baseline is a full fit, whose nine parameters make sense only together."""
    return scenario.changes.keys() >= set(FITTED)


def left_behind(scenario: Scenario) -> list[str]:
    """Returns the changed parameters that belong to this place, and are cleared on picking another.

    Changes in percent apply to any place, so they are kept.
    """
    sums = [name for name in AMOUNTS if not isinstance(scenario.changes.get(name), Percent)]
    fitted = [name for name in PLACE_NAMES if name not in _BEHAVIOUR or _is_full_fit(scenario)]
    return [name for name in (*fitted, "offense_table", *sums) if name in scenario.changes]


def place_change_notice(scenario: Scenario) -> str:
    """Returns the message on picking another place: which of the user's figures are cleared or kept."""
    left = [name for name in left_behind(scenario) if name not in ("place", "vintage")]
    carried = [name for name in _OF_AN_OFFICE if name in scenario.changes]
    said = {
        "Left behind, as they were for the last place": left,
        "Still set, though the place has changed": carried,
    }
    return " ".join(
        f"{lead}: {listing((lower_first(SPECS[name].label) for name in names), 4)}."
        for lead, names in said.items()
        if names
    )


def police(request: Request, hint: str = "") -> Node:
    """Returns the slider for police spending, with a range scaled to the place."""
    reach = request.scenario["baseline_police"] * 50 / 22  # the paper's range, at this jurisdiction's size
    step = float(f"1e{f'{reach / 100:e}'.split('e')[1]}")
    return controls.slider(request, "police", Track(0, float(f"{reach:.3g}"), step), hint=hint)


def sentence(request: Request) -> Node:
    """Returns the slider for the paper's average sentence."""
    hint = "The paper's lever, an average over all who are caught. It also changes who goes to prison."
    return controls.slider(request, "sentence", Track(0, LONGEST_SENTENCE, 0.1), hint=hint)


def time_served(request: Request) -> Node:
    """Returns the slider for the change in time served."""
    scenario = request.scenario
    before = scenario["baseline_sentence"] + SHORTEST_STAY
    after = (
        scenario["sentence"] + SHORTEST_STAY if scenario["time_served"] is None else scenario["time_served"]
    )
    if after < SHORTEST_STAY:  # a score takes a deeper cut than the life-cycle model does
        return controls.change_slider(request, "time_served", Track(-99, 100, 1), "", "Sentence length")
    track = Track(math.ceil(100 * (SHORTEST_STAY / before - 1)), 100, 1)
    moved = f"Now {number(before)}" if after == before else f"From {number(before)} to {number(after)}"
    hint = f"{moved} months served, by those who go to prison."
    return controls.change_slider(request, "time_served", track, hint, "Sentence length")


def lengths(request: Request) -> list[Node]:
    """Returns the slider of the sentence lever in use, and the other's too if the link sets it."""
    along, given = results.length(request.scenario), request.scenario.changes
    return [
        time_served(request) if along == "time_served" or "time_served" in given else None,
        sentence(request) if along == "sentence" or "sentence" in given else None,
    ]


def length_switch(request: Request) -> Node:
    """Returns the list that chooses the sentence lever: time served, or the paper's average sentence."""
    spec = SPECS["length_lever"]
    return controls.choice(
        request,
        "length_lever",
        dict(zip(spec.choices[1:], spec.shown[1:], strict=True)),
        chosen=results.length(request.scenario),
        hint="The map and the briefing follow this. Switching puts sentences back to today's.",
        clears=("sentence", "time_served"),
    )


def metric(request: Request) -> Node:
    return controls.field(request, "metric", hint=METRICS[request.scenario["metric"]][1])


def stay_of(scenario: Scenario, result: Equilibrium) -> dict[str, float | None]:
    """Returns the changes that give a scenario this result's sentences, by the scenario's own lever."""
    along = results.length(scenario)
    return {"sentence": None, "time_served": None} | {along: round(getattr(result, along), 3)}


def adopt(request: Request, label: str, result: Equilibrium) -> Node:
    """Returns a button that sets the sliders to this result's policy."""
    policy = {"police": round(result.police / 1e9, 9), **stay_of(request.scenario, result)}
    if results.length(request.scenario) == "sentence":  # today's sentence alone would not keep the switch on
        return controls.preset(request, label, policy | {"length_lever": "sentence"})
    return controls.preset(request, label, policy)


def reproduce(request: Request) -> Recipe:
    """Returns the command and the Python that solve the scenario's equilibrium."""
    s = request.scenario
    model = written("equilibrium", s.get(Model))
    sentencing = s.get(Sentencing)
    lasting = f", sentencing={written('equilibrium', sentencing)}" if sentencing.changes() else ""
    call = f"equilibrium.solve({s['police']!r}, {s['sentence']!r}, {model}, metric={s['metric']!r}{lasting})"
    return recipe("equilibrium", s, "equilibrium", call)
