"""Dynamic deterrence, after Bekar, Carlaw and Eaton.

People judge the risk of being caught from recent experience, and fixed resources are spread over however
many violate. More violations mean a lower risk, and so more violations: the long run has a quiet and an
unruly attractor, and a cliff between them.
"""

from solvers.abm.check import CheckRow, SimulatorCheck, check_simulator
from solvers.abm.converge import converge
from solvers.abm.curve import CLIFF_THRESHOLD, Cliff, cliff
from solvers.abm.dynamics import Dynamics, Equilibria, dynamics, rational_equilibria
from solvers.abm.empirical import SignatureColumns, Signatures, signatures
from solvers.abm.grid_check import Cell, CrackdownGrid, crackdown_grid
from solvers.abm.long_run import is_solvable, solve
from solvers.abm.model import Model, Policy, Run
from solvers.abm.outcome import LongRun
from solvers.abm.savings import Savings, SavingsPoint, savings
from solvers.abm.search import BestPolicy, Search, best_policy
from solvers.abm.simulator import Path, simulate
from solvers.abm.surfaces import (
    DropMap,
    SanctionCliff,
    SanctionSurface,
    drop_map,
    sanction_cliff,
    sanction_surface,
)

__all__ = [
    "CLIFF_THRESHOLD",
    "BestPolicy",
    "Cell",
    "CheckRow",
    "Cliff",
    "CrackdownGrid",
    "DropMap",
    "Dynamics",
    "Equilibria",
    "LongRun",
    "Model",
    "Path",
    "Policy",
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
    "crackdown_grid",
    "drop_map",
    "dynamics",
    "is_solvable",
    "rational_equilibria",
    "sanction_cliff",
    "sanction_surface",
    "savings",
    "signatures",
    "simulate",
    "solve",
]
