"""Crime and private policing, after Petterini and Flores."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Private policing",
    job="Use your own data",
    parts=("parameters", "page", "evidence", "coverage"),
    group="copula",
    commands={
        "copula": "Whether private policing reduces crime: the simultaneous Tobit.",
        "copula-summary": "Means and smoothed histograms of the data, by which outcomes are zero.",
        "copula-exclusions": "The same for every pair of excluded controls.",
        "copula-normality": "Whether the Tobit's errors are normal.",
        "copula-what-if": "Expected crime after a rise in private security.",
        "clotfelter": "Clotfelter's two reaction curves, and where they cross.",
    },
)
