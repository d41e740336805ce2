"""Logs go to standard error, and hold nothing that a user sent."""

import logging
import re
import traceback
from typing import Any


def install() -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(Discreet("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.getLogger("werkzeug").setLevel(logging.CRITICAL)  # it logs requests, and so users' links
    logging.getLogger("gunicorn.error").addFilter(_without_requests)


class Discreet(logging.Formatter):
    def formatException(self, ei: Any) -> str:
        """Returns where the error arose and its type, but not its message, which may quote a user's data."""
        kind, _, trace = ei
        return "".join(["Traceback (most recent call last):\n", *traceback.format_tb(trace), kind.__name__])


def _without_requests(record: logging.LogRecord) -> bool:
    """Removes the request that gunicorn quotes when it cannot read or answer one."""
    said = record.getMessage()
    if known := re.match(r"Invalid request from ip=\S*(?=:)|Error handling request", said):
        record.msg, record.args = known[0], None
    if record.exc_info and record.exc_info[0]:
        record.exc_text = Discreet().formatException(record.exc_info)
    return True
