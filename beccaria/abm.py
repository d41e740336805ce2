"""The deterrence model of Bekar, Carlaw and Eaton: its histories, long run, cliff and best policies.

>>> from beccaria.abm import Model, Policy, cliff, solve
>>> round(solve(41).violations, 1)
33.1
>>> round(solve(Policy(edges=(34,), resources=(30, 56))).cost, 1)
130.3
>>> cliff(Model(sanction=1)).best_resources
44
"""

from solvers.abm import *

Path = History  # the public name of what `simulate` returns

__all__ = [
    "BestPolicy",
    "Cell",
    "CheckRow",
    "Cliff",
    "CostSections",
    "CostSurface",
    "CrackdownGrid",
    "DropMap",
    "Dynamics",
    "Equilibria",
    "LongRun",
    "Model",
    "Path",
    "Policy",
    "Refinement",
    "Refinements",
    "Run",
    "SanctionCliff",
    "SanctionSurface",
    "Savings",
    "SavingsPoint",
    "Search",
    "SignatureColumns",
    "Signatures",
    "SimulatorCheck",
    "best_policy",
    "check_simulator",
    "cliff",
    "converge",
    "cost_sections",
    "cost_surface",
    "crackdown_grid",
    "drop_map",
    "dynamics",
    "rational_equilibria",
    "refinements",
    "sanction_cliff",
    "sanction_surface",
    "savings",
    "signatures",
    "simulate",
    "solve",
]
