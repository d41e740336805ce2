"""The page on which a bill is built, provision by provision."""

from dashboard.topic import Topic

TOPIC = Topic(__name__, "Build a bill", job="Score a bill", parts=("page",))
