"""The first screen's long run: the loss by part, every policy on a map, and the deterrence cliff."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dash import html

from dashboard.charts import style
from dashboard.content import Chart
from dashboard.runtime.jobs import Priority
from dashboard.scenario import Scenario
from dashboard.topics.abm import results as abm
from dashboard.topics.abm.figures.cliff import cliff
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium.figures import loss
from dashboard.topics.equilibrium.figures.policy_map import chosen_moved, policy_map
from dashboard.topics.score.controls import scored
from dashboard.ui import blocks, controls
from dashboard.ui.request import Request, Waiting
from dashboard.ui.views import Move, View, for_model, guarded
from solvers.equilibrium import Model, Sentencing
from solvers.errors import InputError

_HEIGHT = 200
_MARGIN = {"l": 50, "r": 14, "t": 6, "b": 40}
_DIFFERS = (
    "Its prison saving differs from the cash chart's: it is one settled year, for property crime and robbery alone, "
    "at the model's own costs."
)
_NOTHING = (
    "This bill has nothing for it: no lasting change in police, or in prison for property crime and robbery."
)


def _problem(scenario: Scenario) -> str:
    """Returns why the life-cycle model has no result for this bill in this place, or "" if it has one."""
    try:
        scenario.get(Model)
    except InputError as error:
        return f"The life-cycle model cannot be fitted to this place. {error}"
    try:
        scenario.for_model.get(Sentencing)
    except InputError as error:
        if error.field == "time_served":
            return "This bill goes outside the life-cycle model, whose stays run from a year to a lifetime."
        return f"This bill goes outside the life-cycle model. {error}"
    return ""


def _scope(request: Request) -> str:
    """Returns the lead for the long run's row: what it models, and how much of the bill it covers."""
    if problem := _problem(request.scenario):
        return problem
    given = request.scenario.for_model
    basis = given.get(Model).basis
    papers = "" if equilibrium.place(given) or "place_name" in given.changes else "the paper's US of 2004"
    model = (
        f"A model of {papers or basis.place}, decades on, if everyone changes behavior. "
        "It has no violent crime, so it gives no verdict."
    )
    try:
        if not scored(request).provisions:
            return f"{model} With no bill, it shows present law."
    except InputError:
        pass  # the headline says why
    if not equilibrium.is_reform(given):
        return f"{model} {_NOTHING}"
    return f"{model} {_DIFFERS}"


def _small(chart: Chart, title: str = "", up: str = "", **layout: Any) -> Chart:
    """Returns a chart shrunk to a third of the row. `up` is a shorter title for its vertical axis."""
    layout = chart.figure["layout"] | {"height": _HEIGHT, "margin": _MARGIN} | layout
    if up:
        layout["yaxis"] = layout["yaxis"] | {"title": style.axis(up)["title"]}
    return replace(chart, title=title or chart.title, figure=chart.figure | {"layout": layout}, wide=False)


def _small_loss(chart: Chart) -> Chart:
    """Returns the small chart of the loss, with values on the last series only and no legend."""
    *before, after = chart.figure["data"]
    reach = style.padded([part for bars in chart.figure["data"] for part in bars["x"]], 0.45)
    figure: dict[str, Any] = chart.figure | {
        "data": [*(bars | {"textposition": "none"} for bars in before), after]
    }
    return _small(
        replace(chart, figure=figure),
        f"Loss by part{', with present law in gray' * bool(before)}. {chart.title}",
        showlegend=False,
        margin=_MARGIN | {"l": 112},
        xaxis=chart.figure["layout"]["xaxis"] | {"range": reach},
    )


def _loss(request: Request) -> list[Any]:
    scenario = request.scenario
    before, after = equilibrium.baseline(scenario), equilibrium.reform(scenario)
    parts = loss.decomposition(before, after)
    if request.section != "loss":
        return [_small_loss(parts)]
    charts = [parts, loss.waterfall(before, after)] if equilibrium.is_reform(scenario) else [parts]
    return [replace(chart, wide=True) for chart in charts]


def _map(request: Request) -> Any:
    scenario, previous = request.scenario.for_model, request.previous
    along, is_levers = equilibrium.length(scenario), scenario is request.scenario
    before, after = equilibrium.baseline(scenario), equilibrium.reform(scenario)
    same_axes = previous is not None and not _problem(previous) and equilibrium.length(previous) == along
    same_map = (
        same_axes and not request.turned and not request.changed(apart_from=("police", along, "sanction"))
    )
    if same_map and is_levers:
        return Move(chosen_moved(before, after, along))
    best = equilibrium.best(scenario)
    chart = policy_map(equilibrium.surface(scenario), before, after, best)
    if not is_levers:  # a click sets the sliders, which are then only part of what the ring stands for
        chart = replace(chart, figure=chart.figure | {"layout": chart.figure["layout"] | {"meta": {}}})
    if request.section == "map":
        return chart
    if isinstance(best, str) or best.untrusted:
        title = f"Iso-welfare contours. The ring is your bill, and the square present law. {chart.title}"
    else:
        capped = best.max_crimes is not None or best.max_budget is not None
        title = (
            "Iso-welfare contours. The ring is your bill, the square present law, and the star the model's "
            f"least loss{' within your ceilings' * capped}"
        )
    up = "Months served" if along == "time_served" else "Sentence, months"
    return _small(chart, title, up, showlegend=False)


def _cliff(request: Request) -> list[Any]:
    def place(scenario: Scenario, what: str) -> abm.Position:
        call = abm.cliff(scenario)
        if not abm.cliff_is_quick(scenario):
            return abm.position(scenario, request.run(call, what))
        if call.peek() is None and (sketch := abm.cliff_sketch(scenario)):
            try:
                request.run(call, what, Priority.SOON)
            except Waiting as waiting:
                if waiting.status.active:
                    return abm.position(scenario, sketch)
        return abm.position(scenario, request.run(call, what, Priority.SHORT))

    after = request.scenario
    before = after.without(["police", "sanction"])
    chart = cliff(place(before, "Find the baseline's cliff"), place(after, "Find the cliff"))
    if request.section == "cliff":
        return [replace(chart, wide=True)]
    return [_small(chart, up="Violations", showlegend=False)]


def _if_solvable(draw: Callable[[Request], Any], request: Request) -> Any:
    """Returns what `draw` draws, or a placeholder if the model has no result. The row's lead says why."""
    return [blocks.empty("The model has no result here.")] if _problem(request.scenario) else draw(request)


def _view(name: str, what: str, draw: Callable[[Request], dict[str, Any]], *more: str) -> View:
    """Returns a chart's view, with the button that opens it to full size as the section `name`."""

    def drawn(request: Request) -> dict[str, Any]:
        opened = request.section == name
        label = "Close" if opened else "Full size"
        button = controls.action(
            label,
            "enlarge",
            style="enlarge",
            id=f"enlarge-{name}",
            data_section="" if opened else name,
            aria_expanded=str(opened).lower(),
            aria_label=f"{label}: {what}",
        )
        return draw(request) | {f"{name}-size": button}

    return View(name, (name, f"{name}-size", *more), drawn)


def _draw_loss(request: Request) -> dict[str, Any]:
    scenario = request.scenario
    reaches = not _problem(scenario) and equilibrium.is_reform(scenario.for_model)
    return {
        "given": [html.P(note, className="note") for note in scenario.for_model.notes] if reaches else [],
        "loss": _if_solvable(lambda request: guarded(for_model(_loss), request), request),
        "scope": blocks.heading("The long run", _scope(request)),
    }


VIEWS = (
    _view("loss", "the loss by part", _draw_loss, "scope", "given"),
    _view("map", "the contours", lambda request: {"map": _if_solvable(_map, request)}),
    _view("cliff", "the cliff", lambda request: {"cliff": guarded(for_model(_cliff), request)}),
)
