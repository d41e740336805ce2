"""gunicorn reads this from the folder that it starts in: `gunicorn app:server`."""

import os

from gunicorn.http import message

bind = f"{os.environ.get('BECCARIA_HOST', '127.0.0.1')}:{os.environ.get('PORT', '8050')}"
workers = int(os.environ.get("WEB_CONCURRENCY", "2"))
# Up to 48 of these may wait for jobs and short tasks (see dashboard/runtime/jobs), which leaves the rest for sliders.
threads = 64
timeout = 120
graceful_timeout = 10
# A link holds a whole scenario, or four. The setting stops at 8,190 bytes, and its 0 would read a line without end.
limit_request_line = message.MAX_REQUEST_LINE = 65_536
# The access log is off. Turned on, it still leaves out the query.
access_log_format = '%(h)s %(t)s "%(m)s %(U)s" %(s)s %(b)s'


def post_worker_init(worker: object) -> None:
    from dashboard import warm

    warm.in_background()
