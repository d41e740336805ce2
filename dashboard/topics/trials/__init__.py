"""The Perry Preschool method, on any trial."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Trials",
    job="Use your own data",
    parts=("parameters", "page", "coverage"),
    group="trial",
    commands={
        "trial": "Present values and the benefit-cost ratio of any trial.",
        "trial-estimators": "The same by all three estimators.",
        "trial-window": "The ages at which a trial's effect stands out.",
        "enrolment": "School and college years from conflicting enrollment spells.",
        "children": "Forecast an outcome for participants' children from its mediators.",
    },
)
