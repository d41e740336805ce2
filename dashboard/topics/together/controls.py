"""The sliders of every model that has one."""

from dashboard.topics.abm.controls import sanction
from dashboard.topics.equilibrium.controls import place
from dashboard.topics.path.controls import police, sliders
from dashboard.ui import controls
from dashboard.ui.elements import Node
from dashboard.ui.request import Request
from solvers.errors import InputError


def all_three(request: Request) -> list[Node]:
    try:
        levers = sliders(request)
    except InputError:  # a score takes a deeper cut than the life-cycle model does
        stay = controls.change_slider(
            request, "time_served", controls.Track(-99, 100, 1), "", "Sentence length"
        )
        levers = [police(request), stay]
    return [*place(request), *levers, sanction(request)]
