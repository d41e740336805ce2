"""The real bills as scenarios."""

from functools import cache

from dashboard.scenario import Scenario
from dashboard.topics.note.parameters import Heading, HouseStyle
from dashboard.topics.score.parameters import Outlook
from solvers.bills import Studies
from solvers.bills.published import REAL_BILLS, RealBill

# These change no figure that an office published.
_IGNORED = (*Outlook.specs(), *Studies.specs(), *Heading.specs(), *HouseStyle.specs())


@cache
def scenario_of(key: str) -> Scenario:
    """Returns a real bill's scenario, with its place and its office's rules, exactly as its link reads."""
    bill = REAL_BILLS[key]
    return Scenario.strict(Scenario.strict({**bill.parameters, "provisions": bill.provisions}).texts())


def real_bill_in(scenario: Scenario) -> RealBill | None:
    """Returns the real bill that this scenario matches, unamended and under the same rules, or None."""
    changes = {name: value for name, value in scenario.changes.items() if name not in _IGNORED}
    return next((bill for key, bill in REAL_BILLS.items() if scenario_of(key).changes == changes), None)
