"""Score a bill as a fiscal office does: head counts and spending by fiscal year, in all and by provision.

`score` takes a `Bill` of provisions, a place from `find_place`, and an `Office` of rules. `tally` turns a
table of your own cases into a provision's fields.
"""

from solvers.bills import *
from solvers.bills.cases import CaseColumns, Tally, tally
from solvers.places import Offense, Place, Rate
from solvers.places import find as find_place

__all__ = [
    "Bill",
    "BreakEven",
    "CaseColumns",
    "Cash",
    "Crime",
    "CrimeChange",
    "CrimeYear",
    "FullEffect",
    "Heads",
    "Offense",
    "Office",
    "Place",
    "Provision",
    "ProvisionScore",
    "Rate",
    "Score",
    "ScoreYear",
    "Studies",
    "Tally",
    "VictimCosts",
    "VictimLoss",
    "Victims",
    "Working",
    "find_place",
    "score",
    "tally",
]
