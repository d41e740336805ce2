"""gunicorn reads this from the folder that it starts in: `gunicorn app:server`."""

import ctypes
import gc
import os
import sys
from contextlib import suppress

from gunicorn.http import message

bind = f"{os.environ.get('BECCARIA_HOST', '127.0.0.1')}:{os.environ.get('PORT', '8050')}"
workers = int(os.environ.get("WEB_CONCURRENCY", "2"))
# Up to 48 of these may wait for jobs and short tasks (see dashboard/runtime/jobs), which leaves the rest for sliders.
threads = 64
# The workers then share the memory of the libraries. Elsewhere a fork after loading them is not safe.
preload_app = sys.platform == "linux"
timeout = 120
graceful_timeout = 10
# A link holds a whole scenario, or four. The setting stops at 8,190 bytes, and its 0 would read a line without end.
limit_request_line = message.MAX_REQUEST_LINE = 65_536
# The access log is off. Turned on, it still leaves out the query.
access_log_format = '%(h)s %(t)s "%(m)s %(U)s" %(s)s %(b)s'


def when_ready(server: object) -> None:
    if preload_app:
        import dashboard.documents.pdf  # noqa: F401 - or the first note would hold up every request as it loads
        from dashboard import warm

        warm.first_page()  # before a crowd can compete with it, and so that the workers share what it loads
        gc.freeze()  # or each full collection would hold up every request while it walks the libraries


def post_worker_init(worker: object) -> None:
    from dashboard import warm

    # While another thread computes, a slider's request waits this long at each of its reads and writes.
    sys.setswitchinterval(0.001)
    # glibc gives threads heaps of their own, each of which keeps what it has once used. -8 is M_ARENA_MAX.
    with suppress(AttributeError, OSError):
        ctypes.CDLL(None).mallopt(-8, 1)
    warm.in_background()
