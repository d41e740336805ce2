"""Beds and dollars for any offense."""

from dashboard.topic import Topic

TOPIC = Topic(
    __name__,
    "Beds",
    parts=("parameters",),
    commands={"beds": "Prison beds and their cost each year, for any offense."},
)
