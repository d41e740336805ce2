"""The life-cycle model of crime, police and prisons of Ferraz and Soares.

People choose each year whether to offend (`choices`), which sets who is free and who is in prison
(`population`) and what that costs (`response`). Crime in turn loads the police (`apprehension`). `solve`
finds where these agree for one policy, `surface` for a grid of policies, and `optimum` picks the best. `path`
follows a reform through the years.
"""

from solvers.budget import Accounts
from solvers.equilibrium.calibration.jurisdiction import Calibration, Jurisdiction, calibrate
from solvers.equilibrium.calibration.matching import Estimate, Moment, MomentFit, match_moments
from solvers.equilibrium.calibration.moments import Targets, moments
from solvers.equilibrium.calibration.place import Entry, FittedPlace, Place, fit_place
from solvers.equilibrium.parameters import Goal, Metric, Model, Policy
from solvers.equilibrium.results import Ages, Equilibrium, Loss, Optimum, Surface
from solvers.equilibrium.search.grid import surface
from solvers.equilibrium.search.level import level_sentence
from solvers.equilibrium.search.planner import optimum
from solvers.equilibrium.search.shares import ShareOptimum, ShareOptions, Shares, police_shares
from solvers.equilibrium.sensitivity.margins import (
    LossSplit,
    Marginal,
    Split,
    SplitSweep,
    marginal,
    marginal_sweep,
)
from solvers.equilibrium.sensitivity.ranges import Ranges
from solvers.equilibrium.sensitivity.sweeps import Lever, Sweep, Technology, sweep, technology
from solvers.equilibrium.sensitivity.uncertainty import Interval, Swing, Uncertainty, uncertainty
from solvers.equilibrium.sentencing import Sentencing
from solvers.equilibrium.stationary import solve
from solvers.equilibrium.years.bands import Band, PathUncertainty, Spread, path_uncertainty, summed
from solvers.equilibrium.years.projection import OUTCOMES, Budget, PresentValue, Trajectory, Year, path
from solvers.equilibrium.years.rollout import Rollout
from solvers.prices import Basis
