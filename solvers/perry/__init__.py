"""The benefits and costs of Perry Preschool, after García, Bennhoff, Leaf and Heckman.

`appraise` recombines the published results under other assumptions. `evaluate` runs the same method on any
trial, once `monetise` has turned its outcomes into dollars.
"""

from solvers.perry.assumptions import Assumptions
from solvers.perry.calculator import Appraisal, appraise
from solvers.perry.children import Forecast, forecast_children
from solvers.perry.children_tables import Mediation
from solvers.perry.crime import CrimeBill, CrimeRow, rebuild_crime
from solvers.perry.crime_costs import CrimeCosts
from solvers.perry.enrolment import Enrolment, Spells, reconcile_spells
from solvers.perry.findings import Comparison, Inference, Trial
from solvers.perry.money import Monetised, monetise
from solvers.perry.money_prices import Prices
from solvers.perry.options import Columns, Design
from solvers.perry.returns import Return, rate_of_return
from solvers.perry.trial import compare_estimators, evaluate
from solvers.perry.window import Window, suggest_window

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
