"""Draws pages without a browser, running their jobs in this process."""

import json
from unittest.mock import patch

import pytest

from dashboard.runtime.jobs import Priority
from dashboard.ui.page import pages
from dashboard.ui.request import Request

PAGES = pages()


def receipts(path, values=None, section="", local=None):
    page = next(page for page in PAGES if page.path == path)
    message = {"values": values or {}, "local": local or {}, "section": section, "ticket": 1}
    run = Request.run

    def here(request, call, what, priority=None):
        # The draws behind a headline take seconds, so they run only for a test that says how many.
        if priority is Priority.REFINING and "draws" not in message["values"]:
            return run(request, call, what, priority)
        return call.run()

    with patch.object(Request, "run", here):
        answers = [view.answer(message) for view in page.views]
    return json.loads(json.dumps(answers, allow_nan=False, default=lambda part: part.to_plotly_json()))


def words(node):
    """All the text that a visitor would read."""
    if isinstance(node, list):
        return " ".join(filter(None, map(words, node)))
    if isinstance(node, dict):
        return words(node["props"].get("children"))
    return "" if node is None else str(node)


def read(path, values=None, section="", local=None):
    """The page's text. Fails on a fault, as opposed to a refusal."""
    parts = []
    for receipt in receipts(path, values, section, local):
        parts += [receipt.get("error"), *receipt["content"].values(), *receipt["controls"].values()]
    text = words(parts)
    assert "fault in Beccaria" not in text
    assert not {"nan", "inf", "None"} & set(text.split())
    return text


def slow_among(paths, slow):
    return [pytest.param(path, marks=[pytest.mark.slow] * (path in slow)) for path in paths]
