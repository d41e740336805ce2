"""The sliders for a reform and the check of its path, which several pages show."""

from dashboard.content import Headline
from dashboard.runtime.jobs import Priority
from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import controls as levers
from dashboard.topics.path import results
from dashboard.topics.path.results import PathScore
from dashboard.topics.path.results.studies import crime_of
from dashboard.topics.path.words import finding
from dashboard.ui import blocks, controls
from dashboard.ui.controls import Track
from dashboard.ui.elements import Node
from dashboard.ui.reproduce import Recipe, recipe, written
from dashboard.ui.request import Request, Waiting
from solvers.equilibrium import Accounts, Model, Rollout, Sentencing
from solvers.errors import InputError

_CHECKING = "Checking the bill against uncertain assumptions"
_POLICE = Track(-100, 100, 1)


def police(request: Request) -> Node:
    """Returns the slider for the percent change in police spending, with the amounts in its hint."""
    scenario = request.scenario
    try:
        write = scenario.get(Model).basis.money
    except InputError:
        return controls.change_slider(request, "police", _POLICE)
    hint = _from_to(*(write(1e9 * scenario[name]) for name in ("baseline_police", "police")))
    return controls.change_slider(request, "police", _POLICE, f"{hint} a year, on property crime.")


def sliders(request: Request) -> list[Node]:
    """Returns the police and time-served sliders, and that of the paper's sentence if the link sets it."""
    moved = [levers.sentence(request)] if "sentence" in request.link else []
    return [police(request), levers.time_served(request), *moved]


def checked(request: Request) -> tuple[PathScore, Headline, Node]:
    """Returns the path's score so far, its headline, and the progress of its draws.

    The draws start once the bill has stopped changing.
    """
    scenario, spread, progress, pending = request.scenario, None, None, finding.RUNNING
    path = results.path(scenario)  # first, so that a bill that cannot be solved starts no job
    if results.is_bill(scenario):
        try:
            spread = request.run(results.draws(scenario), _CHECKING, Priority.REFINING)
        except Waiting as waiting:
            progress = blocks.job(waiting.key, waiting.what, waiting.status)
            pending = pending if waiting.status.active else finding.UNCHECKED
    score = results.scored(path, spread)
    crime = crime_of(Scenario.read(request.raw))  # the whole bill, and not the model's levers
    return score, finding.headline(score, pending, crime), progress


def reproduce(request: Request) -> Recipe:
    """Returns the command and the Python that compute the scenario's path."""
    s = request.scenario
    groups = ", ".join(written("equilibrium", s.get(one)) for one in (Model, Sentencing, Rollout, Accounts))
    call = f"equilibrium.path({s['police']!r}, {s['sentence']!r}, {groups}, metric={s['metric']!r})"
    return recipe("path", s, "equilibrium", call)


def _from_to(before: str, after: str) -> str:
    return f"Now {before}" if before == after else f"From {before} to {after}"
