"""The offer to add an estimate from the user's own panel to the studies that set a bill's crime figure."""

import re
from contextlib import suppress
from typing import Any

from dash import html

from dashboard.ui import blocks, controls
from dashboard.ui.request import Request
from solvers.bills.crime.studies import KINDS, MOST_OWN, own_studies, own_study, written
from solvers.cointegration import Analysis
from solvers.errors import InputError
from solvers.text import number, quoted

_PRISONERS = re.compile("prison|incarc|inmate|custod", re.IGNORECASE)


def offer(request: Request, result: Analysis) -> list[Any]:
    """Returns buttons that add the slope on prisoners as a study, if it is a reliable elasticity."""
    column = next((name for name in result.coefficients if _PRISONERS.search(name)), None)
    if column is None or not request.scenario["panel_log"]:
        return []
    if doubt := result.doubts.get(column):
        return [
            html.P(
                f"This slope cannot join the studies behind a bill's crime figure: {doubt}.", className="note"
            )
        ]
    slope, name = round(result.coefficients[column].estimate, 3), f"Our panel, {column}"[:60]
    own, buttons = own_studies(request.scenario["own_studies"]), []
    if any(study.name == name and slope in (study.property, study.violent) for study in own):
        return [
            html.P(
                ["This slope is among ", controls.link("the studies", "bill", "studies"), "."],
                className="note",
            )
        ]
    for kind in KINDS if len(own) < MOST_OWN else ():
        with suppress(InputError):  # a slope beyond any study's range
            added = written([*own, own_study(name, **{kind: slope})])
            buttons.append(controls.button(f"Add it for {kind} crime", {"own_studies": added}))
    lead = (
        f"The slope on {quoted(column)}, {number(slope, 2)}, passes its tests. It is an association, but you "
        "can add it to the studies that set a bill's crime figure."
    )
    return [blocks.prose(lead), controls.buttons(*buttons)] if buttons else []
