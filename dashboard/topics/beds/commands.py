"""The command that projects beds."""

from dashboard.commands import Command
from dashboard.topics.beds import results, words
from solvers.beds import Accounts, Caseload
from solvers.equilibrium import Model, Place

COMMANDS = {
    "beds": Command(
        results.projection,
        words.tables,
        (Caseload, Accounts, Model, Place),
        ("place", "vintage", *Caseload.specs(), "years", "start_year"),
    )
}
