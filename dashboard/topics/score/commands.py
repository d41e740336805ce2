"""The command that scores a bill."""

from dashboard.commands import Command
from dashboard.scenario.provisions import Provisions
from dashboard.topics.score import results, words
from dashboard.topics.score.parameters import Scope
from solvers.beds import Caseload
from solvers.bills import Office
from solvers.equilibrium import Accounts, Model, Place, Policy, Rollout, Sentencing

USES = (Place, Policy, Sentencing, Rollout, Scope, Caseload, Office, Accounts, Model, Provisions)
FLAGS = ("place", "offenses", "police", "sentence", "time_served", "years")

COMMANDS = {"score": Command(results.score, words.tables, USES, FLAGS)}
