"""The life-cycle model of crime, police and prisons of Ferraz and Soares.

People choose each year whether to offend (`choices`), which sets who is free and who is in prison
(`population`) and what that costs (`response`). Crime in turn loads the police (`apprehension`). `solve`
finds where these agree for one policy, `surface` for a grid of policies, and `optimum` picks the best.
"""

from solvers.equilibrium.grid import surface
from solvers.equilibrium.jurisdiction import Calibration, Jurisdiction, calibrate
from solvers.equilibrium.level import level_sentence
from solvers.equilibrium.margins import Marginal, Split, SplitSweep, marginal, marginal_sweep
from solvers.equilibrium.matching import Estimate, Moment, MomentFit, match_moments
from solvers.equilibrium.moments import Targets, moments
from solvers.equilibrium.parameters import Goal, Metric, Model, Policy
from solvers.equilibrium.planner import optimum
from solvers.equilibrium.ranges import Ranges
from solvers.equilibrium.results import Ages, Equilibrium, Loss, Optimum, Surface
from solvers.equilibrium.shares import ShareOptimum, ShareOptions, Shares, police_shares
from solvers.equilibrium.stationary import solve
from solvers.equilibrium.sweeps import Lever, Sweep, Technology, sweep, technology
from solvers.equilibrium.uncertainty import Interval, Swing, Uncertainty, uncertainty

__all__ = [
    "Ages",
    "Calibration",
    "Equilibrium",
    "Estimate",
    "Goal",
    "Interval",
    "Jurisdiction",
    "Lever",
    "Loss",
    "Marginal",
    "Metric",
    "Model",
    "Moment",
    "MomentFit",
    "Optimum",
    "Policy",
    "Ranges",
    "ShareOptimum",
    "ShareOptions",
    "Shares",
    "Split",
    "SplitSweep",
    "Surface",
    "Sweep",
    "Swing",
    "Targets",
    "Technology",
    "Uncertainty",
    "calibrate",
    "level_sentence",
    "marginal",
    "marginal_sweep",
    "match_moments",
    "moments",
    "optimum",
    "police_shares",
    "solve",
    "surface",
    "sweep",
    "technology",
    "uncertainty",
]
