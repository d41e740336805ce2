"""The provisions that can be added, by the names that bills use. Their figures are examples to type over."""

from dash import html

from dashboard.scenario import provisions
from dashboard.ui import controls
from dashboard.ui.elements import Node

STARTERS = {
    "Mandatory minimum": "minimum,offenses:weapons,term_months:36,share:0.25",
    "Truth in sentencing": "share-served,offenses:violent,served_now:0.55,served_new:0.85",
    "Earned time": "credit,offenses:nonviolent,days_new:5",
    # The cases that a bill moves out of prison are the short ones, so these start with a filter.
    "Felony threshold": "move,offenses:theft,term_months:3,to:jail,under_months:12",
    "New offense": "new-cases,cases:10,months:12",
    "Diversion": "move,offenses:drug-possession,term_months:18,to:probation,share:0.5,under_months:24",
    "Limit on revocations": "maximum,term_months:3,cases:1000,months:9,spread:1,label:Limit on revocations",
    "Early release": "release,offenses:nonviolent,share:0.1",
    "More officers": "police,officers:100,officer_cost:130000",
    "Change of term": "change,offenses:drug,percent:-25",
    "Cost or revenue": "cost,amounts:100000,recurring:true",
}


def starters(count: int) -> Node:
    """Returns the buttons that add a provision to a bill that already has `count` of them."""
    if count >= len(provisions.NAMES):
        return html.P(provisions.TOO_MANY, className="note")
    row = [
        controls.action(name, "provision", data_does="add", data_text=text) for name, text in STARTERS.items()
    ]
    hint = html.P("Each starts with example figures. Type the bill's own over them.", className="hint")
    return html.Div([html.H3("Add a provision"), controls.buttons(*row), hint], className="card starters")
