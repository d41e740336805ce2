"""Dynamic deterrence, after Bekar, Carlaw and Eaton.

People judge the risk of being caught from recent experience, and fixed resources are spread over however
many violate. More violations mean a lower risk, and so more violations: the long run has a quiet and an
unruly attractor, and a cliff between them.
"""

from solvers.abm.curve import CLIFF_THRESHOLD, Cliff, cliff
from solvers.abm.long_run import LongRun, solve
from solvers.abm.model import Model, Policy

__all__ = ["CLIFF_THRESHOLD", "Cliff", "LongRun", "Model", "Policy", "cliff", "solve"]
