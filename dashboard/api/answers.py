"""Works out the answer to a request, by the same path as the command."""

import json
from typing import Any, TypeVar

from flask import Response, request

from dashboard import commands
from dashboard.api import inputs, routes
from dashboard.commands import attachments
from dashboard.documents import attachment
from dashboard.runtime import jobs
from dashboard.runtime.cache import Call
from dashboard.scenario import SPECS, Scenario
from dashboard.server import visitors
from solvers.errors import InputError
from solvers.tables import Dataset

R = TypeVar("R")


def result(route: routes.Route) -> Any:
    """The command's JSON, and under "table" what the command says of its tables on standard error."""
    command, values = route.command, inputs.query(route.specs, route.repeatable)
    data = inputs.datasets(route, values) if command.reads else []
    start, files = inputs.bill(route) if command.takes_bill else (Scenario(), {})
    options = attachments.take(command, files, values)
    try:
        scenario, *rest = command.inputs(start, values, data)
        attached = attachments.attach(command, scenario, files, options)
        found = command.run(attached.scenario, *rest)
        if isinstance(found, Call):
            found = _wait(found, jobs.Priority.SHORT if command.quick(scenario) else jobs.Priority.ASKED)
    except InputError as error:
        unprefixed = {shared: own for own, shared in command.names().items()}
        raise InputError(str(error), unprefixed.get(error.field or "", error.field)) from None
    answer = attached.answer(attached.warned(found))
    if data := [*data, *attached.data]:
        key = "table"
        while key in answer:  # a result may be keyed by the user's column names
            key += "_"
        answer[key] = _remarks(data)
    return answer


def document(name: str) -> Response:
    wanted, specs = commands.load_document(name), routes.document_specs(name)
    values = inputs.query(specs)
    names = specs.keys() - {*SPECS, "version"}
    cover = {own: spec.read(values.pop(own, spec.default)) for own, spec in specs.items() if own in names}
    kind, scenario = cover.pop("format"), Scenario.strict(values)
    if kind == "json" and wanted.answer:
        return Response(json.dumps(wanted.answer(scenario, _wait)) + "\n", mimetype="application/json")
    content = wanted.make(scenario, kind, **cover, site=request.url_root, run=_wait)
    return Response(content, **attachment(scenario, name, kind))


def _wait(call: Call[R], priority: jobs.Priority = jobs.Priority.ASKED) -> R:
    return jobs.wait(call, visitors.current(), priority)


def _remarks(data: list[Dataset]) -> dict[str, list[str]]:
    return {
        kind: [line for table in data for line in getattr(table, kind)] for kind in ("warnings", "dropped")
    }
