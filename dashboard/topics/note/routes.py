"""The routes behind the buttons that download a fiscal note, and those that save and load an office."""

from typing import Any

from flask import Flask, Response, request

from dashboard import documents
from dashboard.scenario import Scenario, office, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.note.controls import Cover
from dashboard.topics.note.document import make
from dashboard.ui.request import Request
from solvers.errors import InputError


def install(server: Flask) -> None:
    @server.post("/note-file")
    def note_file() -> Response | tuple[dict[str, Any], int]:
        asked = request.get_json(silent=True)
        if not (
            isinstance(asked, dict) and all(isinstance(asked.get(key), dict) for key in ("values", "local"))
        ):
            return {"error": "This route is for the page. Programs can use /api/v1/fiscal-note."}, 400
        try:
            return _file(asked)
        except InputError as error:
            return {"error": str(error)}, 400

    @server.post("/office-file")
    def read_office() -> Response | tuple[dict[str, Any], int]:
        try:
            return _office(office.loads(request.stream.read(office.MAX_BYTES + 1)))
        except InputError as error:
            return {"error": str(error)}, 400

    @server.post("/office-check")
    def check_office() -> Response | tuple[dict[str, Any], int]:
        link = read_query(request.stream.read(scenario_file.MAX_BYTES).decode(errors="replace"))
        scenario = Scenario.read(link)
        # A mistake in the bill itself is no reason to refuse its office.
        for name in (name for name in office.NAMES if name in scenario.errors):
            return {"error": f"Not saved. {scenario.errors[name]} Correct it, and save again."}, 400
        return _office(office.of(scenario))


def _office(values: dict[str, Any]) -> Response:
    return Response(office.dumps(values), mimetype="application/json")


def _file(asked: dict[str, Any]) -> Response:
    local = {name: str(text) for name, text in asked["local"].items()}
    cover, kind = Request(asked["values"], local).form("note", Cover), str(asked.get("format"))
    paper = "" if cover.paper == "automatic" else cover.paper
    site = str(asked.get("site") or request.url_root)[:300]
    scenario = Scenario.strict(asked["values"])
    made = make(scenario, kind, author=cover.author, paper=paper, site=site)
    return Response(made, **documents.attachment(scenario, "fiscal-note", kind))
