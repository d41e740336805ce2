"""The briefing: a bill's score and then the models, as a page and as a document."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Briefing",
    job="Score a bill",
    parts=("page", "routes"),
    documents={"briefing": "Write a policy briefing as PDF, Word or Excel."},
)
