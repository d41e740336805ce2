"""The parameters in a scenario for the years after a reform."""

from dashboard.topic import Group
from solvers.equilibrium import Accounts, Rollout

GROUPS = (Group(Rollout), Group(Accounts))
