"""Panel cointegration: tests for a long-run relationship, and the long-run elasticities of crime.

`analyse` runs the tests and estimates the slopes of one specification, and `analyse_grid` those of many.
`describe` summarizes a panel first, and `solve_theory` solves the model of Costantini, Meco and Paradiso.
"""

from solvers.cointegration import *

__all__ = [
    "Analysis",
    "Change",
    "Coefficient",
    "Comovement",
    "Contrast",
    "Dependence",
    "Description",
    "DurbinHausman",
    "Economy",
    "Fit",
    "Grid",
    "GridResult",
    "GridRow",
    "GroupFactor",
    "Market",
    "Options",
    "Panic",
    "Response",
    "Shock",
    "Specification",
    "Summary",
    "Test",
    "Theory",
    "Variables",
    "analyse",
    "analyse_grid",
    "describe",
    "equal_slopes",
    "solve_theory",
    "what_if",
]
