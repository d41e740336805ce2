"""A bill's score: head counts and spending by fiscal year, as a fiscal office would count them."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Score",
    parts=("parameters", "modeling", "evidence"),
    commands={
        "score": "A bill's heads and cash in each fiscal year, in all and by provision.",
        "stays": "Your own cases from a file, as a provision's cases and stays.",
    },
)
