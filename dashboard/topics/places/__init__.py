"""The bundled places, and one bill in all of them."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Places",
    job="Score a bill",
    parts=("page",),
    group="places",
    commands={
        "places": "The 50 states and the nation: prisoners by offense, and what the model is fitted to.",
        "offense-table": "Your own table of offenses, as a scenario to score bills on.",
        "every-place": "One bill in each of the 50 states, per resident.",
        "places-file": "A table of your own places: a link to each, and one bill in all of them.",
    },
)
