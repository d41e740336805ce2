"""The tab that describes a panel: its common movements by region, and its means by place."""

from functools import partial
from typing import Any

from dashboard.topics.cointegration import results
from dashboard.topics.cointegration.figures.description import by_group
from dashboard.topics.cointegration.words import description as words
from dashboard.ui import blocks, controls
from dashboard.ui.page import Section
from dashboard.ui.request import Request
from dashboard.ui.source import Source, compute
from solvers.cointegration.description.summary import Variables
from solvers.errors import InputError
from solvers.tables import Dataset

_MOST_PLACES = 200


def section(source: Source) -> Section:
    lead = "Before any model: how far places move together, and how they differ."
    return Section("describe", "Describe", [partial(_described, source)], partial(_controls, source), lead)


def _group(source: Source, request: Request, data: Dataset) -> str:
    """Returns the column chosen to group places by, or "" if this table has no such column."""
    chosen = request.text(f"{source.prefix}.group")
    return chosen if chosen in data.columns else ""


def _controls(source: Source, request: Request) -> list[Any]:
    if not source.is_own(request):
        return []  # the examples are states, and have no column of groups
    data = source.dataset(request)
    options = {"": "Census region, if US states"} | {name: name for name in data.columns}
    name, chosen = f"{source.prefix}.group", _group(source, request, data)
    return [controls.card([controls.choice(request, name, options, "Group places by", chosen=chosen)])]


def _described(source: Source, request: Request) -> list[Any]:
    data, origin = source.dataset(request), source.origin(request)
    roles = source.needed(request, data)
    variables = Variables(
        unit=roles["unit"],
        time=roles["time"],
        columns=tuple(dict.fromkeys([roles["y"], *roles["x"]])),
        group=_group(source, request, data),
    )
    try:
        result = compute(
            request, results.description(request.scenario, data, variables), data, "Describing the panel"
        )
    except InputError as error:
        raise InputError(str(error), f"{source.prefix}.{error.field}") from None
    crime = next(iter(result.summaries))
    movement = result.comovement.get(crime)
    shared = [by_group(result, crime, origin), words.together(crime, movement, origin)] if movement else []
    return [*blocks.warnings(result.warnings), *shared, words.by_place(result, origin, _MOST_PLACES)]
