"""Dynamic deterrence, after Bekar, Carlaw and Eaton.

People judge the risk of being caught from recent experience, and fixed resources are spread over however
many violate. More violations mean a lower risk, and so more violations: the long run has a quiet and an
unruly attractor, and a cliff between them.
"""

from solvers.abm.checks.crackdowns import Cell, CrackdownGrid, crackdown_grid
from solvers.abm.checks.neighbourhood import CostSections, CostSurface, cost_sections, cost_surface
from solvers.abm.checks.refinements import Refinement, Refinements, refinements
from solvers.abm.checks.simulator import CheckRow, SimulatorCheck, check_simulator
from solvers.abm.curve import CLIFF_THRESHOLD, Cliff, cliff
from solvers.abm.long_run import is_solvable, solve
from solvers.abm.model import Model, Policy, Run
from solvers.abm.outcome import LongRun
from solvers.abm.search.best import BestPolicy, Search, best_policy
from solvers.abm.search.savings import Savings, SavingsPoint, savings
from solvers.abm.simulation.converge import converge
from solvers.abm.simulation.simulator import History, simulate
from solvers.abm.studies.dynamics import Dynamics, Equilibria, dynamics, rational_equilibria
from solvers.abm.studies.empirical import SignatureColumns, Signatures, signatures
from solvers.abm.studies.surfaces import (
    DropMap,
    SanctionCliff,
    SanctionSurface,
    drop_map,
    sanction_cliff,
    sanction_surface,
)
