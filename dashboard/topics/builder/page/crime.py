"""The tab on crime: the figure by year, victims' losses, the second opinion, and the studies to choose from."""

from typing import Any

from dash import html

from dashboard.topics.path.results.second_opinion import second_opinion
from dashboard.topics.path.words.second_opinion import side_by_side
from dashboard.topics.score import figures
from dashboard.topics.score.controls import scored
from dashboard.topics.score.words import crime as words
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from solvers.bills import Studies
from solvers.bills.crime.studies import CUSTODY, KINDS, MOST_OWN, own_studies, own_study, written
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter

_ADD = "study.add"


class _NewStudy(Parameters):
    name: str = parameter("", "Name of your study")
    property: float | None = parameter(None, "Property crime", unit="elasticity to prisoners", low=-3, high=3)
    violent: float | None = parameter(None, "Violent crime", unit="elasticity to prisoners", low=-3, high=3)


def _effect(request: Request) -> list[Any]:
    score = scored(request)
    if not score.provisions:
        return [blocks.empty("Add a provision, and its effect on crime appears here.")]
    by_year, victims = words.by_year(score), words.victims(score)
    if by_year is None:
        chart = [figures.crime(score)] if score.crime.why and score.crime.extrapolated else []
        said = words.break_even(score) if chart else f"{score.crime.words} {words.break_even(score)}"
        return [*chart, *([blocks.prose(said)] if said else [])]
    opinions = side_by_side(score, second_opinion(request.scenario))
    return [figures.crime(score), by_year, *filter(None, [victims]), opinions]


def _plots(request: Request) -> list[Any]:
    studies = request.scenario.get(Studies)
    return [
        *(figures.custody_studies(studies, kind) for kind in KINDS),
        figures.police_studies(),
        words.sources(studies),
    ]


def _choices(request: Request) -> list[Any]:
    """Returns a button to leave out or put back each study, and the boxes for adding the user's own."""
    if request.text(_ADD):
        _add(request)
    dropped, own = request.scenario["without_studies"], own_studies(request.scenario["own_studies"])
    buttons = [
        controls.button(
            study.name,
            {"without_studies": tuple(sorted({*dropped} ^ {study.key})) or None},
            aria_pressed=str(study.key not in dropped).lower(),
        )
        for study in CUSTODY
    ]
    buttons += [
        controls.button(f"Remove {study.name}", {"own_studies": written([*own[:at], *own[at + 1 :]]) or None})
        for at, study in enumerate(own)
    ]
    form: Node = [
        controls.form(request, "study", _NewStudy, _NewStudy.specs()),
        controls.buttons(controls.button("Add this study", {_ADD: "yes"})),
        html.P(
            ["Or estimate one from your own ", controls.link("panel data", "cointegration"), "."],
            className="hint",
        ),
    ]
    pool = [html.H3("Studies of prison in the pool"), controls.buttons(*buttons)]
    opened = any(name.startswith("study.") for name in request.errors)
    return [html.Div(pool, className="card"), blocks.fold("Add a study of your own", *form, opened=opened)]


def _add(request: Request) -> None:
    """Moves the boxes' study into the link. If it is refused, the boxes keep what was typed."""
    own = own_studies(request.scenario["own_studies"])
    try:
        typed = request.form("study", _NewStudy)
        if len(own) >= MOST_OWN:
            raise InputError(f"You can add at most {MOST_OWN} studies. Remove one first.")
        study = own_study(typed.name, typed.property, typed.violent)
    except InputError as error:
        field = error.field or ""
        request.errors[field if field.startswith("study.") else "study.name"] = str(error)
        return
    cleared = dict.fromkeys([_ADD, *(f"study.{name}" for name in _NewStudy.specs())])
    request.sets |= cleared | {"own_studies": written([*own, study])}


EFFECT = Section("crime", "Crime and victims", [_effect])
STUDIES = Section(
    "studies",
    "The studies",
    [_plots],
    _choices,
    "The crime figure is an elasticity times the change in custody, plus another times the change in police. "
    "These are the studies that they come from.",
)
