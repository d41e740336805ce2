"""A panel's parameters in a scenario. Choices about an uploaded file are kept with the file instead."""

from typing import Literal

from dashboard.topic import Group
from dashboard.upload_mark import Upload
from solvers.cointegration import Economy, Options, Shock
from solvers.parameters import Parameters, parameter


class PanelChoice(Parameters):
    example: Literal["states", "states-police"] = parameter("states", "Example panel")
    y: str = parameter("", "Crime column of the example", help="Empty for the example's usual one.")
    x: tuple[str, ...] = parameter(
        (), "Explanatory columns of the example", help="Empty for the usual ones.", empty="auto"
    )


class PanelChange(Parameters):
    change: float = parameter(
        10.0,
        "A lasting rise of",
        unit="percent",
        low=-99,
        high=1e6,
        help="In one column at a time. Without logarithms, in its own units.",
    )


class PanelUpload(Upload):
    """The mark in a link that the panel is an uploaded file."""


GROUPS: tuple[Group, ...] = tuple(Group(one, "panel_") for one in (Options, PanelChoice, PanelChange))
GROUPS += (Group(Economy, "theory_"), Group(Shock, "theory_"))
GROUPS += (Group(PanelUpload, "panel_", aside=True),)
