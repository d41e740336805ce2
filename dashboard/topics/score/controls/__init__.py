"""What the pages about a bill share: its score for one request, and the choice of offenses."""

from dashboard.scenario import Scenario
from dashboard.topics.score import results
from dashboard.topics.score.controls.blanks import Blanks
from dashboard.topics.score.results.place import place_of
from dashboard.ui.elements import Node
from dashboard.ui.reproduce import Recipe, recipe
from dashboard.ui.request import Request
from solvers.bills import Score


def scored(request: Request) -> Score:
    """Returns the bill's score without any provision that cannot be scored, and records an error for each."""
    score, refused = results.score_the_rest(request.scenario)
    request.errors |= {
        name: f"{error} The rest of the bill is scored without it." for name, error in refused.items()
    }
    return score


def offense_list(request: Request, label: str = "Offenses covered") -> Node:
    """Returns the lists for choosing the offenses that the sentence levers act on."""
    blanks = Blanks(request, "", {"offenses": request.text("offenses")})
    return blanks.offenses(place_of(request.scenario), label)


def preview(scenario: Scenario) -> str:
    """Returns the sentence that a shared link shows."""
    return results.score(scenario).headline


def reproduce(request: Request) -> Recipe:
    """Returns the command and the Python that score this bill."""
    named = ", ".join(f"{name}={value!r}" for name, value in request.scenario.changes.items())
    return recipe("score", request.scenario, "policy", f"policy.score({named})")
