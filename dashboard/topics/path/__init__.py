"""A bill, year by year: our extension of the life-cycle model."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Year by year",
    parts=("parameters", "tab", "evidence"),
    group="equilibrium",
    commands={
        "path": "Crime, prisoners, cash and social loss in each year after a reform.",
        "path-uncertainty": "How sure those years are, over assumed ranges.",
    },
)
