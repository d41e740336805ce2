"""Bills, side by side."""

from dashboard.topic import Topic

TOPIC = Topic(__name__, "Compare", job="Compare", parts=("parameters", "page", "routes"))
