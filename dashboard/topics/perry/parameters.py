"""The Perry Preschool calculator's parameters in a scenario."""

from dashboard.topic import Group
from solvers.perry import Assumptions, CrimeCosts

GROUPS = (Group(Assumptions), Group(CrimeCosts))
