"""The life-cycle model: what police spending and sentence length do to crime, prisoners and the social loss.

`solve` gives the long run under one policy, `path` the years on the way there, and `optimum` the best policy.
Policies go in as $ billion a year and months. Money in an `Equilibrium` is in dollars a year. "Dollars" are
those of the model's own currency and price year.
"""

from solvers.equilibrium import *

Path = Trajectory  # the public name of what `path` returns

__all__ = [
    "Accounts",
    "Ages",
    "Band",
    "Basis",
    "Budget",
    "Calibration",
    "Equilibrium",
    "Estimate",
    "Goal",
    "Interval",
    "Jurisdiction",
    "Loss",
    "LossSplit",
    "Marginal",
    "Model",
    "Moment",
    "MomentFit",
    "Optimum",
    "Path",
    "PathUncertainty",
    "Policy",
    "PresentValue",
    "Ranges",
    "Rollout",
    "Sentencing",
    "ShareOptimum",
    "Shares",
    "Split",
    "SplitSweep",
    "Spread",
    "Surface",
    "Sweep",
    "Swing",
    "Targets",
    "Technology",
    "Uncertainty",
    "Year",
    "calibrate",
    "level_sentence",
    "marginal",
    "marginal_sweep",
    "match_moments",
    "moments",
    "optimum",
    "path",
    "path_uncertainty",
    "police_shares",
    "solve",
    "surface",
    "sweep",
    "technology",
    "uncertainty",
]
