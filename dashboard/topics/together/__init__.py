"""What each model says about one reform, and about one more dollar."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Together",
    group="together",
    commands={
        "together": "The change in crime according to the studies, and to each model.",
        "next-dollar": "What one more dollar buys in police, prison or preschool.",
    },
)
