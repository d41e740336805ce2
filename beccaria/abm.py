"""The deterrence model of Bekar, Carlaw and Eaton: its long run under a policy, and its cliff.

>>> from beccaria.abm import Model, Policy, cliff, solve
>>> round(solve(41).violations, 1)
33.1
>>> round(solve(Policy(edges=(34,), resources=(30, 56))).cost, 1)
130.3
>>> cliff(Model(sanction=1)).best_resources
44
"""

from solvers.abm import Cliff, LongRun, Model, Policy, cliff, solve

__all__ = ["Cliff", "LongRun", "Model", "Policy", "cliff", "solve"]
