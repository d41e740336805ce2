"""The papers' figures beside ours."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Evidence",
    job="Check the evidence",
    parts=("page",),
    group="validate",
    commands={
        "validate": "The published figures of each paper, and of real bills, beside ours.",
        "coverage": "How often each interval and test is right, on simulated data.",
    },
)
