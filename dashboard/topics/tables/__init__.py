"""Shows how a user's data file is read."""

from dashboard.topic import Topic

TOPIC = Topic(__name__, "Data files", commands={"table": "What Beccaria makes of a data file."})
