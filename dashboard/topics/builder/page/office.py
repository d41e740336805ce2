"""The "Your office" controls beside a bill. assets/office.js stores the office and compares it to the bill."""

import json

from dash import html

from dashboard.scenario import SPECS, office
from dashboard.ui import blocks, controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request


def group(request: Request) -> Node:
    buttons = controls.buttons(
        controls.action("Use my office", "use-office", hidden=True),
        controls.action("Save as my office", "save-office"),
        controls.action("Download", "download-office", style="quiet", hidden=True),
        controls.action("Load a file", "load-office", style="quiet", data_accept=".json"),
        controls.action("Forget", "forget-office", style="quiet", hidden=True),
    )
    marks = attributes(
        data_rules=json.dumps(office.of(request.scenario)),
        data_labels=json.dumps({name: SPECS[name].label for name in office.NAMES}),
        data_refused=json.dumps({name: request.link.get(name) for name in request.scenario.errors}),
    )
    parts = [
        html.H2("Your office"),
        html.P(className="hint standing", role="status"),
        html.Div([buttons, blocks.outcome()], className="upload"),
        controls.folded(request, "Name, years and rates", office.RULES, sources=False),
    ]
    return html.Section(parts, className="office", **marks)
