"""Crime and private policing as two censored equations joined by a copula, after Petterini and Flores.

`study` fits four copulas by full-information maximum likelihood and gives a verdict in Clotfelter's terms.
The rest checks that verdict, or draws out what it implies.
"""

from solvers.copula.clotfelter import Curves, Theory, fitted_curves, theory_curves
from solvers.copula.effects import Density, Effect, copula_density, security_effect
from solvers.copula.exclusions import Exclusions, sweep_exclusions
from solvers.copula.families import FAMILIES
from solvers.copula.fitting import Estimate, Fit
from solvers.copula.normality import Margin, Normality, check_normality
from solvers.copula.options import Options, Specification
from solvers.copula.published import PUBLISHED_CAVEAT, TABLE_3
from solvers.copula.workflow import Study, study

__all__ = [
    "FAMILIES",
    "PUBLISHED_CAVEAT",
    "TABLE_3",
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
    "Theory",
    "check_normality",
    "copula_density",
    "fitted_curves",
    "security_effect",
    "study",
    "sweep_exclusions",
    "theory_curves",
]
