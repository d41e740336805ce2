"""The real bills: a button that opens each, and its published figures while it is open."""

from dash import html

from dashboard.content import Table
from dashboard.topics.builder.results import real_bill_in, scenario_of
from dashboard.topics.score.words.real_bills import comparison
from dashboard.ui import controls
from dashboard.ui.elements import Node
from dashboard.ui.request import Request
from solvers.bills.published import REAL_BILLS, RealBill

_NOT_EDITS = {"place", "vintage", "version"}


def offered(request: Request) -> list[Node]:
    """Returns a button that opens each real bill, with a line on what the bill does."""
    edits = request.link.keys() - _NOT_EDITS
    if (bill := real_bill_in(request.scenario)) is not None:
        edits -= scenario_of(bill.key).changes.keys()
    entries = [
        html.Li([_button(request, one, asks=bool(edits)), html.P(one.summary, className="hint")])
        for one in REAL_BILLS.values()
    ]
    lead = "Each opens with its own place and rules, and shows a published estimate beside ours."
    return [html.P(lead, className="hint"), html.Ul(entries, className="real-bills")]


def published(request: Request) -> list[Table]:
    """Returns the table of a real bill's published figures beside ours, if one is open.

    It returns nothing once the bill or its rules are changed, since the published figures no longer apply.
    """
    bill = real_bill_in(request.scenario)
    return [comparison(bill)] if bill else []


def _button(request: Request, bill: RealBill, asks: bool) -> Node:
    texts = scenario_of(bill.key).texts()
    question = (
        f"Open {bill.name}? It replaces your bill, place, rules and other figures. Undo brings them back."
    )
    return controls.button(
        bill.name,
        dict.fromkeys(request.raw) | texts,
        data_confirm=question if asks else None,
        # Also clears whatever was typed since this button was drawn.
        data_action="reset",
        data_keeps=" ".join(texts),
    )
