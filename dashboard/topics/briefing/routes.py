"""The route behind the buttons that download a briefing."""

from typing import Any

from flask import Flask, Response, request

from dashboard import documents
from dashboard.runtime import jobs
from dashboard.scenario import Scenario
from dashboard.server import visitors
from dashboard.topics.briefing.document import make
from dashboard.topics.briefing.page import Cover, findings
from dashboard.ui.request import Request
from dashboard.ui.tables.flags import as_labels
from solvers.errors import InputError

Refusal = tuple[dict[str, Any], int]


def install(server: Flask) -> None:
    @server.post("/briefing-file")
    def briefing_file() -> Response | Refusal:
        asked = request.get_json(silent=True)
        if not (
            isinstance(asked, dict) and all(isinstance(asked.get(part), dict) for part in ("values", "local"))
        ):
            return {"error": "This route is for the page. Programs can use /api/v1/briefing."}, 400
        kind, local = str(asked.get("format")), {name: str(text) for name, text in asked["local"].items()}
        page = Request(asked["values"], local, visitor=visitors.current(), waits=True)
        try:
            scenario = Scenario.strict(asked["values"])
            document = make(
                scenario,
                kind,
                **dict(page.form("briefing", Cover)),
                site=str(asked.get("site") or request.url_root)[:300],
                findings=findings(page),
                run=lambda call: jobs.wait(call, page.visitor),
            )
        except (InputError, jobs.Busy) as error:
            return {"error": as_labels(str(error))}, 429 if isinstance(error, jobs.Busy) else 400
        return Response(document, **documents.attachment(scenario, "briefing", kind))
