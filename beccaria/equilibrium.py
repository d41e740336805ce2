"""The long-run effect of police spending and sentence length on crime, prisoners and social loss.

Policies go in as $ billion a year and months; money in an `Equilibrium` is in dollars.

    from beccaria.equilibrium import Goal, optimum, solve

    solve(police=14.7, sentence=18.8).loss.total
    optimum(goal=Goal(max_crimes=15.1e6)).recommended.sentence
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
