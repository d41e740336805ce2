"""An upload's sheet as it is, on which the user marks rows and columns. assets/marks.js draws the cells."""

import json

from dash import html

from dashboard.server import uploads
from dashboard.ui import controls
from dashboard.ui.elements import Node, attributes
from dashboard.ui.request import Request
from solvers.errors import InputError
from solvers.tables import MARKS, Reading

_LEAD = "Misread? Mark the sheet yourself. What you mark is obeyed, and the rest is still detected."


def marker(request: Request, prefix: str) -> Node:
    """Returns the sheet above the boxes that hold its marks, or None if its cells cannot be read yet."""
    file, name, encoding = (request.text(f"{prefix}.{option}") for option in ("file", "sheet", "encoding"))
    try:
        sheet = uploads.sheet(request.visitor, file, Reading(sheet=name, encoding=encoding))
    except InputError:
        return None  # the reading fails for the same cause, and says so
    held = [option for option in (*MARKS, "header_row") if request.text(f"{prefix}.{option}")]
    # The released option has a box only while it is in use.
    options = [*MARKS, *({"header_row"} & set(held))]
    boxes = [controls.field(request, f"{prefix}.{option}", Reading.specs()[option]) for option in options]
    cells = json.dumps({"rows": list(sheet.rows.items()), "height": sheet.height, "width": sheet.width})
    clear = controls.button("Clear the marks", dict.fromkeys(names(prefix)), style="quiet")
    parts = [
        html.H4("The sheet as it is"),
        html.P(_LEAD, className="hint"),
        html.Div(className="marker", **attributes(data_prefix=prefix, data_cells=cells)),
        controls.grid(boxes),
        controls.buttons(clear) if held else None,
    ]
    return html.Div(parts, className="marking")


def names(prefix: str) -> list[str]:
    """Returns the names of the controls that hold one sheet's marks."""
    return [f"{prefix}.{option}" for option in (*MARKS, "header_row")]
