"""The fiscal note: a bill's score, on two pages."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Fiscal note",
    parts=("routes",),
    documents={"fiscal-note": "Write a two-page fiscal note as PDF, Word or Excel."},
)
