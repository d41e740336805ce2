"""Commands that put the models side by side."""

from dataclasses import replace

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.scenario.provisions import Provisions
from dashboard.topics.abm.parameters import Bridge
from dashboard.topics.equilibrium.results import LEVERS, command_length
from dashboard.topics.score.parameters import Scope
from dashboard.topics.together import results, words
from dashboard.topics.together.words import dollar
from solvers import abm, equilibrium, perry
from solvers.beds import Caseload
from solvers.bills import Office, Studies
from solvers.places.offense_table import OwnOffenses


def _together(result: results.Together) -> list[Table]:
    return [replace(words.table(result), title=words.verdict(result))]


_LIFE_CYCLE = (
    equilibrium.Place,
    equilibrium.Policy,
    equilibrium.Sentencing,
    equilibrium.Goal,
    equilibrium.Model,
)
# First, so that a name which a model shares with these still means the model's.
_BILL = (Provisions, Scope, OwnOffenses, Caseload, Office, Studies, equilibrium.Rollout)
_FLAGS = ("place", "vintage", *LEVERS, "offenses", *Studies.specs())
COMMANDS = {
    "together": Command(
        results.call, _together, (*_BILL, *_LIFE_CYCLE, abm.Model, Bridge), (*_FLAGS, "sanction")
    ),
    "next-dollar": Command(
        lambda scenario: results.next_dollar(scenario, command_length),
        lambda r: [dollar.table(r)],
        (*_BILL, *_LIFE_CYCLE, perry.Assumptions),
        (*_FLAGS, "metric"),
    ),
}
