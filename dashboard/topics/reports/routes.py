"""The routes behind a data page's report and a chart's Image."""

from typing import Any

from flask import Flask, Response, request
from pydantic import BaseModel, ValidationError

from dashboard import documents
from dashboard.runtime import jobs
from dashboard.server import visitors
from dashboard.topics.reports import words
from dashboard.ui.page import Page, page_at
from dashboard.ui.request import Request
from solvers.errors import InputError

Refusal = tuple[dict[str, Any], int]


class _Asked(BaseModel):
    """What assets/exports.js sends."""

    page: str
    values: dict[str, Any]
    local: dict[str, Any]
    section: str = ""
    format: str = ""


def install(server: Flask) -> None:
    @server.post("/report-file")
    def report_file() -> Response | Refusal:
        try:
            page, state, kind = _asked()
            if page.report is None:
                raise InputError(f"The page “{page.label}” has no report.")
            documents.check(kind, "", "", documents.SITE)
            if state.scenario.errors:  # a report would not show that a value had been refused
                raise InputError(next(iter(state.scenario.errors.values())))
            document = page.report.document(state, page.label)
            file = documents.write(document, kind)
        except (InputError, jobs.Busy) as error:
            return {"error": str(error)}, 429 if isinstance(error, jobs.Busy) else 400
        return Response(file, **documents.named(document.title, "report", kind))

    @server.post("/chart-subject")
    def chart_subject() -> dict[str, str] | Refusal:
        try:
            page, state, _ = _asked()
            if page.report:
                return {"subject": f"Data: {page.report.data_name(state)}."}
            return {"subject": words.subject(state.scenario, page.path, state.section)}
        except InputError as error:
            return {"error": str(error)}, 400


def _asked() -> tuple[Page, Request, str]:
    """Parses the posted JSON, and returns the page, the browser's state as a request, and the format."""
    try:
        asked = _Asked.model_validate(request.get_json(silent=True))
    except ValidationError:
        raise InputError("This route is for the page. Programs can use /api/v1.") from None
    if (page := page_at(asked.page, {})[0]) is None:
        raise InputError("There is no such page.")
    local = {name: str(text) for name, text in asked.local.items()}
    return (
        page,
        Request(asked.values, local, asked.section, visitor=visitors.current(), waits=True),
        asked.format,
    )
