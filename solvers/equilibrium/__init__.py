"""The life-cycle model of crime, police and prisons of Ferraz and Soares.

People choose each year whether to offend (`choices`), which sets who is free and who is in prison
(`population`) and what that costs (`response`). Crime in turn loads the police (`apprehension`). `solve`
finds where these agree for one policy, `surface` for a grid of policies, and `optimum` picks the best.
"""

from solvers.equilibrium.grid import surface
from solvers.equilibrium.parameters import Goal, Metric, Model, Policy
from solvers.equilibrium.planner import optimum
from solvers.equilibrium.results import Ages, Equilibrium, Loss, Optimum, Surface
from solvers.equilibrium.stationary import solve

__all__ = [
    "Ages",
    "Equilibrium",
    "Goal",
    "Loss",
    "Metric",
    "Model",
    "Optimum",
    "Policy",
    "Surface",
    "optimum",
    "solve",
    "surface",
]
