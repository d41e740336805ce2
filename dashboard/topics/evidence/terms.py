"""The technical words on this page, a line each."""

from dashboard.topics.cointegration.terms import TERMS as COINTEGRATION
from dashboard.topics.copula.terms import TERMS as COPULA

TERMS = {
    "Tolerance": "The largest difference from the published figure that still counts as a match.",
    "Solved afresh": "Worked out here from the paper's model and parameters.",
    "Arithmetic only": "Follows from other figures printed in the paper, so it is a weaker check.",
    "Fitted": "Something was tuned to match this figure, so the match is no independent test.",
    "Other data": "Checked on data that are not the authors' own.",
    "Near, misses": "Whether a prediction is inside the observed figure's 90% interval or published range.",
    "Standard error": "How far an estimate typically falls from the truth by chance.",
    "Pool": "The studies of prison and crime whose mean is the rule for a bill's crime figure.",
    "Bed-year": "One prison bed, filled for a year.",
    "At second hand": "Taken from a report of the source, not from the source itself.",
    "NRS, SRS, RS": "The life-cycle paper's three rules for whose losses count.",
    "DROP": "The height of the deterrence model's cliff, as a share of the population.",
    "Elasticity": COINTEGRATION["Elasticity"],
    "Copula": "The assumed shape of the link between unexplained crime and unexplained security.",
    "AIC": COPULA["AIC"],
}
