"""Crime and private policing, as two simultaneous Tobit equations whose errors are joined by a copula.

`study` fits the model of Petterini and Flores, and says whether private security reduces crime. The other
functions describe the data, check that verdict, or work out what it implies.
"""

from solvers.copula import *

__all__ = [
    "Curves",
    "Density",
    "Effect",
    "Estimate",
    "Exclusions",
    "Fit",
    "Margin",
    "Normality",
    "Options",
    "Specification",
    "Study",
    "Summary",
    "Theory",
    "check_normality",
    "copula_density",
    "fitted_curves",
    "security_effect",
    "study",
    "summarise",
    "sweep_exclusions",
    "theory_curves",
    "what_if",
]
