"""The fiscal note: a bill's score on one page, and its working on a second."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Fiscal note",
    parts=("parameters", "routes"),
    documents={"fiscal-note": "Write a two-page fiscal note as PDF, Word or Excel."},
)
