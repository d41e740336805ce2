"""Score a bill as a fiscal office does: heads and cash by fiscal year, in all and by provision.

from beccaria import bills

bill = bills.Bill([{"kind": "minimum", "offenses": ["weapons"], "share": 0.25, "term_months": 36}])
result = bills.score(bill, bills.find_place("Ohio"), bills.Office(effective="2028-01-01", prison_rate=30_000))
result.to_frame()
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
