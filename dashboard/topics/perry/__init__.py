"""The Perry Preschool calculator."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Preschool",
    parts=("parameters", "page", "evidence"),
    group="perry",
    commands={
        "perry": "Perry Preschool's published benefits and costs, under your assumptions.",
        "perry-crime": "Perry Preschool's cost of crime, rebuilt by type and sex.",
    },
)
