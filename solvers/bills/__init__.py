"""Scores a bill as a fiscal office does: which cases it touches, where they are held and for how long.

`provision.py` and `office.py` are the inputs, `scoring.py` the one function, and `results.py` its answer.
Throughout, "heads" are head counts of people, and a "setting" is prison, jail, parole or probation.
"""

from solvers.bills.bill import MAX_PROVISIONS, Bill, ProvisionError, read_provision
from solvers.bills.crime.results import BreakEven, Crime, CrimeChange, CrimeYear, VictimLoss, Victims
from solvers.bills.crime.studies import Studies
from solvers.bills.crime.victims import VictimCosts
from solvers.bills.heads import Working
from solvers.bills.office import Office
from solvers.bills.provision import FIELDS, MAX_STAYS, SETTINGS, Provision
from solvers.bills.results import Cash, FullEffect, Heads, ProvisionScore, Score, ScoreYear
from solvers.bills.scoring import check, score
