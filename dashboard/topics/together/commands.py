"""Commands that put the models side by side."""

from dataclasses import replace

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.topics.abm.parameters import Bridge
from dashboard.topics.equilibrium.results import LEVERS
from dashboard.topics.together import results, words
from solvers import abm, equilibrium, perry


def _together(result: results.Together) -> list[Table]:
    return [replace(words.table(result), title=words.verdict(result))]


_LIFE_CYCLE = (
    equilibrium.Place,
    equilibrium.Policy,
    equilibrium.Sentencing,
    equilibrium.Goal,
    equilibrium.Model,
)
COMMANDS = {
    "together": Command(
        results.call, _together, (*_LIFE_CYCLE, abm.Model, Bridge), ("place", "vintage", *LEVERS, "sanction")
    ),
    "next-dollar": Command(
        results.next_dollar,
        lambda r: [words.dollar_table(r)],
        (*_LIFE_CYCLE, perry.Assumptions),
        ("place", "vintage", *LEVERS, "metric"),
    ),
}
