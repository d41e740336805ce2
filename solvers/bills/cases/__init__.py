"""Reduces the user's table of sentences, or of bands of stays, to the few points that a provision holds."""

from solvers.bills.cases.columns import CaseColumns
from solvers.bills.cases.counting import Tally, tally
