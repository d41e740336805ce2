"""The front page: three sliders, and what they do to crime, prisons and the cost to society."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from dashboard.figures import loss
from dashboard.figures.cliff import cliff
from dashboard.figures.policy_map import chosen_moved, policy_map
from dashboard.models import abm, equilibrium
from dashboard.scenario import Scenario
from dashboard.summaries import equilibrium as summary
from dashboard.ui import blocks, controls
from dashboard.ui.page import Page
from dashboard.ui.views import Move, Request, View
from solvers.equilibrium import Equilibrium, Model

_LEVERS = ("police", "sentence", "sanction")


def _draw_policy(request: Request) -> dict[str, Any]:
    scenario = request.scenario
    before, after = equilibrium.baseline(scenario), equilibrium.reform(scenario)
    content = {
        "finding": summary.finding(before, after, summary.baseline_name(scenario.get(Model))),
        "stats": blocks.stats(summary.stats(before, after)),
        "warnings": blocks.warnings([*after.warnings, *before.warnings]),
        "loss": loss.decomposition(before, after),
        "waterfall": loss.waterfall(before, after),
    }
    if not request.changed(apart_from=_LEVERS):
        return content | {"map": Move(chosen_moved(after))}
    chart = policy_map(equilibrium.surface(scenario), before, after, equilibrium.best(scenario))
    return content | {"map": chart, "presets": _presets(scenario)}


def _draw_cliff(request: Request) -> dict[str, Any]:
    if not request.changed(apart_from=["sentence"]):
        return {}
    return {"cliff": cliff(abm.baseline(request.scenario), abm.reform(request.scenario))}


def _presets(scenario: Scenario) -> list[Component]:
    def choose(label: str, result: Equilibrium) -> Component:
        levers = {"police": round(result.police / 1e9, 9), "sentence": round(result.sentence, 3)}
        return controls.button(label, levers)

    name = summary.baseline_name(scenario.get(Model))
    return [
        controls.button(name[0].upper() + name[1:], dict.fromkeys(_LEVERS)),
        choose("Recommended", equilibrium.best(scenario).recommended),
        choose("Best with no rise in crime", equilibrium.best(scenario, no_more_crime=True).recommended),
    ]


_POLICY, _CLIFF = View("policy", _draw_policy), View("cliff", _draw_cliff)


def _layout(scenario: Scenario) -> Component:
    headline = [
        html.H1("Policy explorer", className="eyebrow"),
        html.P(id="finding", className="finding", role="status"),
        html.Dl(id="stats", className="stats"),
        html.P([blocks.tag("Model result"), summary.CAVEAT], className="note"),
        html.Div(id="warnings"),
    ]
    panel = [
        html.H2("Set the policy"),
        controls.slider("police", scenario, hint="Drives both models: parts 1, 2 and 3."),
        controls.slider("sentence", scenario, hint="Drives the life-cycle model: parts 1 and 2."),
        controls.slider("sanction", scenario, live=False, hint="Drives the deterrence model: part 3."),
        html.H2("Or start from"),
        html.Div(id="presets", className="buttons"),
        html.Div([controls.share(), controls.reset()], className="buttons actions"),
    ]
    life_cycle = "Life-cycle model, moved by police spending and sentence"
    welfare = [
        _heading("1", "Where the loss comes from", life_cycle),
        html.Div([blocks.chart_slot("loss", 320), blocks.chart_slot("waterfall", 320)], className="pair"),
        _heading("2", "Every policy on one map", f"{life_cycle}. Click the map to choose a policy."),
        blocks.chart_slot("map", 470),
    ]
    deterrence = [
        _heading("3", "The deterrence cliff", "Deterrence model, moved by police spending and sanction"),
        _CLIFF.area([blocks.chart_slot("cliff", 340)]),
    ]
    return html.Div(
        [
            _POLICY.area(headline, "headline"),
            html.Div(panel, className="panel"),
            html.Div([_POLICY.area(welfare, first=False), *deterrence], className="body"),
        ],
        className="workbench",
    )


def _heading(number: str, title: str, driver: str) -> Component:
    return html.Div(
        [html.H2([html.Span(number, className="part"), title]), html.P(driver)], className="heading"
    )


PAGE = Page("", "Explorer", _layout, (_POLICY, _CLIFF))
