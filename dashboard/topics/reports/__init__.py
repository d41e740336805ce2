"""Downloads from a page: a data page's report, and the line that names the subject of a chart's image."""

from dashboard.topic import Topic

TOPIC = Topic(__name__, "Reports", job="Use your own data", parts=("routes",))
