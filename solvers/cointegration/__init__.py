"""Long-run relationships in a panel whose units share shocks, after Costantini, Meco and Paradiso.

`analyse` tests for dependence between units, unit roots and cointegration, then estimates the slopes.
`analyse_grid` repeats the last two steps over several outcomes and measures.
"""

from solvers.cointegration.analysis import Analysis, Change, analyse, what_if
from solvers.cointegration.components import Test
from solvers.cointegration.dependence import Dependence
from solvers.cointegration.estimators import ESTIMATORS, Coefficient, Fit, estimate
from solvers.cointegration.grid import Contrast, GridResult, GridRow, analyse_grid
from solvers.cointegration.hausman import DurbinHausman
from solvers.cointegration.options import Grid, Options, Specification
from solvers.cointegration.paternoster import equal_slopes
from solvers.cointegration.published import PUBLISHED, PUBLISHED_CAVEAT, PublishedFit
from solvers.cointegration.unit_roots import Panic

__all__ = [
    "ESTIMATORS",
    "PUBLISHED",
    "PUBLISHED_CAVEAT",
    "Analysis",
    "Change",
    "Coefficient",
    "Contrast",
    "Dependence",
    "DurbinHausman",
    "Fit",
    "Grid",
    "GridResult",
    "GridRow",
    "Options",
    "Panic",
    "PublishedFit",
    "Specification",
    "Test",
    "analyse",
    "analyse_grid",
    "equal_slopes",
    "estimate",
    "what_if",
]
