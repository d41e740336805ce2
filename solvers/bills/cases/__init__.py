"""The user's own cases, from a table of sentences or of bands to the few points that a provision holds."""

from solvers.bills.cases.columns import CaseColumns
from solvers.bills.cases.counting import Tally, tally
