"""Works out the answer to a request, by the same path as the command."""

from collections.abc import Callable
from typing import Any, TypeVar

from flask import Response, request

from dashboard import jobs, visitors
from dashboard.api import inputs, routes
from dashboard.cache import Call
from dashboard.models import abm, equilibrium
from dashboard.scenario import Scenario
from solvers.errors import InputError
from solvers.results import plain
from solvers.tables import Dataset

R = TypeVar("R")

# Calls that finish sooner than a job would start.
_QUICK: dict[str, Callable[[Scenario], bool]] = {
    "optimum": equilibrium.is_quick,
    "sweep": equilibrium.is_quick,
    "abm": abm.is_quick,
    "cliff": abm.cliff_is_quick,
}


def result(route: routes.Route) -> Any:
    """The command's JSON, and under "table" what the command says of its tables on standard error."""
    command, values = route.command, inputs.query(route.specs)
    data = inputs.datasets(route, values) if command.reads else []
    try:
        arguments = command.inputs(Scenario(), values, data)
        found = command.run(*arguments)
        if isinstance(found, Call):
            quick = route.name in _QUICK and _QUICK[route.name](arguments[0])
            found = found.run() if quick else _wait(found)
    except InputError as error:
        unprefixed = {shared: own for own, shared in command.names().items()}
        raise InputError(str(error), unprefixed.get(error.field or "", error.field)) from None
    answer = plain(found)
    if data:
        key = "table"
        while key in answer:  # a result may be keyed by the user's column names
            key += "_"
        answer[key] = _remarks(data)
    return answer


def briefing() -> Response:
    from dashboard.briefing import FORMATS, make

    specs = routes.briefing_specs()
    values = inputs.query(specs)
    kind, title, author = (
        specs[name].read(values.pop(name, specs[name].default)) for name in ("format", "title", "author")
    )
    content = make(
        Scenario.strict(values), kind, title=title, author=author, site=request.url_root, run=_wait
    )
    headers = {"Content-Disposition": f"attachment; filename=briefing.{kind}"}
    return Response(content, mimetype=FORMATS[kind], headers=headers)


def _wait(call: Call[R]) -> R:
    return jobs.wait(call, visitors.current())


def _remarks(data: list[Dataset]) -> dict[str, list[str]]:
    return {
        kind: [line for table in data for line in getattr(table, kind)] for kind in ("warnings", "dropped")
    }
