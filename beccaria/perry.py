"""The benefits and costs of Perry Preschool, and the same method for any trial.

`appraise` and `rebuild_crime` recompute the published results under other assumptions. For your own trial,
`monetise` turns raw outcomes into dollars, and `evaluate` estimates their present value.
"""

from solvers.perry import *
from solvers.trials import *

__all__ = [
    "Appraisal",
    "Assumptions",
    "Columns",
    "Comparison",
    "CrimeBill",
    "CrimeCosts",
    "CrimeRow",
    "Design",
    "Enrolment",
    "Forecast",
    "Inference",
    "Mediation",
    "Monetised",
    "Prices",
    "Return",
    "Spells",
    "Trial",
    "Window",
    "appraise",
    "compare_estimators",
    "evaluate",
    "forecast_children",
    "monetise",
    "rate_of_return",
    "rebuild_crime",
    "reconcile_spells",
    "suggest_window",
]
