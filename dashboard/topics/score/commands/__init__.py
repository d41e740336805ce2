"""The commands that score a bill, and that tally the user's own cases for one."""

from dashboard.commands import Attachment, Command
from dashboard.scenario import Scenario
from dashboard.scenario.provisions import Provisions
from dashboard.topics.score import results, words
from dashboard.topics.score.commands import cases
from dashboard.topics.score.parameters import Scope
from solvers.beds import Caseload
from solvers.bills import Office, Studies
from solvers.bills.cases import CaseColumns, tally
from solvers.equilibrium import Accounts, Goal, Model, Place, Policy, Rollout, Sentencing
from solvers.places.offense_table import OwnOffenses
from solvers.places.own import OffenseColumns, OffenseTable, read_offenses
from solvers.tables import Dataset

USES = (
    Place,
    OwnOffenses,
    Policy,
    Sentencing,
    Rollout,
    Scope,
    Caseload,
    Office,
    Studies,
    Accounts,
    Goal,
    Model,
    Provisions,
)
_FLAGGED = (Scope, Policy, Sentencing, Rollout, Caseload, Office, Studies)
FLAGS = (
    "place",
    "vintage",
    *(name for group in _FLAGGED for name in group.specs()),
    "discount_rate",
    "metric",
)


def _with_offenses(
    scenario: Scenario, data: Dataset, columns: OffenseColumns
) -> tuple[Scenario, OffenseTable]:
    found = read_offenses(data, columns)
    return scenario.replace(**found.parameters), found


_OFFENSES = Attachment(
    "offense_file",
    "A table of your own offenses, in place of the place's.",
    _with_offenses,
    (OffenseColumns,),
    prefixed=True,
)
_CASES = Attachment(
    "cases",
    "A table of your own cases for one provision: a row for each sentence, or for each band of stays.",
    cases.with_cases,
    (CaseColumns, cases.Target),
)

COMMANDS = {
    "score": Command(
        results.score, words.tables, USES, FLAGS, takes_bill=True, attachments=(_OFFENSES, _CASES)
    ),
    "stays": Command(
        lambda _, data, columns: tally(data, columns), cases.tables, (), form=CaseColumns, reads=True
    ),
}
