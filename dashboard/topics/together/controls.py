"""The sliders of every model that has one."""

from dashboard.topics.abm.controls import sanction
from dashboard.topics.equilibrium.controls import place
from dashboard.topics.path.controls import sliders
from dashboard.ui.elements import Node
from dashboard.ui.request import Request


def all_three(request: Request) -> list[Node]:
    """Returns the list of places, the police and sentence sliders, and the slider for the sanction."""
    return [*place(request), *sliders(request), sanction(request)]
