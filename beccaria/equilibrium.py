"""The long-run effect of police spending and sentence length on crime, prisoners and social loss.

Policies go in as $bn a year and months; money in an `Equilibrium` is in dollars.

    from beccaria.equilibrium import Goal, optimum, solve

    solve(police=14.7, sentence=18.8).loss.total
    optimum(goal=Goal(max_crimes=15.1e6)).recommended.sentence
"""

from solvers.equilibrium import (
    Ages,
    Equilibrium,
    Goal,
    Loss,
    Model,
    Optimum,
    Policy,
    Surface,
    optimum,
    solve,
    surface,
)

__all__ = [
    "Ages",
    "Equilibrium",
    "Goal",
    "Loss",
    "Model",
    "Optimum",
    "Policy",
    "Surface",
    "optimum",
    "solve",
    "surface",
]
