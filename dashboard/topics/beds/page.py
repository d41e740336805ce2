"""Beds and dollars for a bill, from the analyst's own admissions and months served."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from dashboard.scenario import names_of
from dashboard.topics.beds import figures, results, words
from dashboard.topics.equilibrium.controls import place
from dashboard.topics.note.controls import download
from dashboard.ui import blocks, controls
from dashboard.ui.page import Page, reproduced, workbench
from dashboard.ui.reproduce import Recipe, recipe, written
from dashboard.ui.request import Request
from dashboard.ui.views import View, guarded
from solvers.beds import Accounts, Caseload
from solvers.text import listing

_EXAMPLE = {"admissions": 340, "months": 28, "new_months": 21, "new_admissions": None}
_WANTED = {"admissions": "the admissions a year", "months": "the average stay now"}


def _panel(request: Request) -> list[Any]:
    return [
        html.H2("Describe the cases"),
        *place(request, onward=False),
        *(controls.field(request, name) for name in _EXAMPLE),
        controls.field(
            request, "prison_cost", hint="The average, for all offences. Use your own if you have it."
        ),
        download(request),
    ]


def _assumptions(request: Request) -> list[Any]:
    return [
        controls.folded(request, "Years, spread of stays and costs", ["stay_spread", *names_of(Accounts)])
    ]


def _missing(request: Request) -> list[str]:
    """What the user has still to give."""
    scenario = request.scenario
    wanted = [text for name, text in _WANTED.items() if scenario[name] is None]
    if scenario["new_months"] is None and scenario["new_admissions"] is None:
        wanted.append("the stay or admissions under the bill")
    return wanted


def _headline(request: Request) -> list[Any]:
    if not (missing := _missing(request)):
        return [words.headline(results.projection(request.scenario))]
    question = "How many prison beds would a bill fill or free in each of the next years, and at what cost?"
    parts = [blocks.prose(f"Enter {listing(missing)}. Any offence will do, but crime is not modelled.")]
    if len(missing) > len(_WANTED):  # the example must not overwrite the user's own figures
        example = controls.button("Try an example: 28 months cut to 21", _EXAMPLE, style="primary")
        parts.append(controls.buttons(example))
    return [
        html.P(question, id="finding", className="finding", role="status"),
        html.Div(parts, className="flow"),
    ]


def _detail(request: Request) -> list[Any]:
    if _missing(request):
        return [blocks.empty("The change in beds and cost for each year will appear here.")]
    result = results.projection(request.scenario)
    return [figures.beds(result), words.table(result)]


def _recipe(request: Request) -> Recipe:
    s = request.scenario
    arguments = [written("beds", s.get(group)) for group in (Caseload, Accounts)]
    arguments += [f"{name}={value!r}" for name, value in results.system(s).items()]
    arguments.append(f"basis=beds.{results.projection(s).basis!r}")
    return recipe("beds", s, "beds", f"beds.project({', '.join(arguments)})")


def _draw(request: Request) -> dict[str, Any]:
    return {
        "headline": guarded(_headline, request),
        "detail": guarded(_detail, request),
        "recipe": reproduced(None if _missing(request) else _recipe, request),
    }


def _draw_controls(request: Request) -> dict[str, Any]:
    return {"controls": guarded(_panel, request), "assumptions": guarded(_assumptions, request)}


_VIEW = View("beds", ("headline", "detail", "recipe"), _draw, _draw_controls)


def _layout() -> Component:
    body = [_VIEW.area([_VIEW.slot("detail", "flow")], first=False), _VIEW.slot("assumptions")]
    return workbench(
        "Beds and dollars for any offence",
        _VIEW,
        [_VIEW.slot("controls")],
        [html.Div(body, className="flow spaced")],
    )


PAGE = Page(
    "beds",
    "Beds for any offence",
    _layout,
    (_VIEW,),
    lambda scenario: words.sentence(results.projection(scenario)),
)
