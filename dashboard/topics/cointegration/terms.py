"""The technical words on this page, a line each."""

from dashboard.ui import terms

TERMS = {
    "Panel": "The same units, such as states, observed period after period.",
    "Elasticity": "The percent change in crime that goes with a 1% rise in another series.",
    "Unit root": "A series has one if it wanders without returning to an average. PANIC is the test for it.",
    "Cointegration": "A lasting link: the series wander, but never far from one another.",
    "Spurious": "Looking linked only because both series have a trend.",
    "Common factor": "A shock that all units share, such as a national recession. CD is the test for it.",
    "Placebo": "The same fit with crime shuffled among the places. It should find nothing.",
    "CS-DL, CCE": "Estimators that take out what places share, using each period's averages. CS-DL adds lags.",
    "Estimator": "A method of working out the link. Fixed effects allows only for each unit's own level.",
    "Fully modified (FM)": "Corrected for feedback from crime, and for errors that persist. CUP repeats this.",
    "BIC, AIC, ICP, PCP": "Rival rules for counting the common factors.",
    "Specification": "One choice of a crime and of the series that explain it.",
    **terms.INTERVAL,
    **terms.ERROR,
    **terms.P_VALUE,
    **terms.BOOTSTRAP,
}
