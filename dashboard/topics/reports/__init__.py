"""What is taken away from a page: a data page's report, and the line that says what a chart's image is of."""

from dashboard.topic import Topic

TOPIC = Topic(__name__, "Reports", job="Use your own data", parts=("routes",))
