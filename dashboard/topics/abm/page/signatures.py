"""The deterrence page's tab that looks for the model's patterns of correlation in a real panel."""

from dataclasses import replace
from functools import partial
from typing import Any

from dashboard.runtime.jobs import Priority
from dashboard.topics.abm import results
from dashboard.topics.abm.figures.signatures import signatures
from dashboard.ui import blocks, controls, source_panel
from dashboard.ui.page import Section
from dashboard.ui.panels import CRIMES, TEMPLATE, TIME, UNIT
from dashboard.ui.request import Request
from dashboard.ui.source import Source, compute
from dashboard.ui.tables import notices
from dashboard.ui.tables.roles import Role
from solvers.abm import SignatureColumns

_SOURCE = Source(
    "signature",
    [UNIT, TIME, Role("crime", "Crime", CRIMES), Role("police", "Policing", "polic|officer", optional=True)],
    {"states-police": {"crime": "violent"}, "states": {"crime": "violent"}},
    TEMPLATE,
)


def _controls(request: Request) -> list[Any]:
    lead = "In the model, crime follows its own past and past policing. Here are the same correlations in real data."
    picker = controls.card(source_panel.picker(_SOURCE, request))
    return [
        blocks.prose(lead),
        picker,
        *(source_panel.options(_SOURCE, request) if _SOURCE.is_own(request) else ()),
    ]


def _compare(request: Request) -> list[Any]:
    scenario, data = request.scenario, _SOURCE.dataset(request)
    call = results.signatures(scenario, data, SignatureColumns(**_SOURCE.needed(request, data)))
    found = compute(request, call, data, "Finding the correlations")
    own = request.run(results.dynamics(scenario), "Following the dynamics", Priority.NEEDED)
    if not scenario["edges"]:
        varied = request.run(
            results.dynamics(results.crackdown(scenario)), "Following a crackdown", Priority.NEEDED
        )
        own = replace(own, resource_correlation=varied.resource_correlation)
    return [*blocks.warnings(found.warnings), *signatures(found, own, _SOURCE.origin(request))]


SECTION = Section(
    "signatures",
    "In real data",
    [notices.above(_SOURCE, _compare), partial(source_panel.described, _SOURCE)],
    _controls,
)
