"""This is the process that computes calls, one at a time. It reads them from a pipe, and writes back its news."""

import ctypes
import logging
import os
import pickle
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any, BinaryIO

from dashboard.runtime import logs
from solvers.errors import InputError

IDLE_SECONDS = 600  # without a call, after which the process ends
_MOST_GROWTH = 400 * 2**20  # bytes. A process that has grown by more is not used again


def main() -> None:
    incoming, outgoing = _private_pipes()
    logs.install()
    calls, size = SimpleQueue[bytes](), _peak_memory()
    threading.Thread(target=_listen, args=(incoming, calls), daemon=True).start()

    def tell(**news: Any) -> None:
        outgoing.write(pickle.dumps(news, pickle.HIGHEST_PROTOCOL))
        outgoing.flush()

    try:
        while True:
            news = _compute(calls.get(timeout=IDLE_SECONDS), tell)
            tell(**news, spent=_peak_memory() - size > _MOST_GROWTH)
            del news  # which may hold a large table
            _return_memory()
    except Empty:
        os._exit(0)


def _compute(call: bytes, tell: Callable[..., None]) -> dict[str, Any]:
    last = 0.0

    def progress(share: float) -> None:
        nonlocal last
        if time.monotonic() - last > 0.1:
            last = time.monotonic()
            tell(share=float(share))

    try:
        return {"result": pickle.loads(call).compute(progress)}
    except InputError as error:
        return {"refusal": error.with_traceback(None)}
    except Exception:
        logging.getLogger("dashboard.runtime.jobs").exception("A job failed.")
        return {"fault": True}


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """Moves both pipes off the standard streams.

    On Windows, a library that looks at standard input as it loads hangs while a thread is reading there.
    And whatever a library prints must not get among the news.
    """
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    return incoming, outgoing


def _listen(incoming: BinaryIO, calls: SimpleQueue[bytes]) -> None:
    """Ends the process, even in mid-job, when the other end closes."""
    try:
        while True:
            calls.put(pickle.load(incoming))
    finally:
        os._exit(0)


def _return_memory() -> None:
    """Hands freed memory back to the system. glibc would keep some 50 MB of it after a cliff."""
    if sys.platform == "linux":
        with suppress(AttributeError):  # other C libraries lack it
            ctypes.CDLL(None).malloc_trim(0)


def _peak_memory() -> int:
    if sys.platform == "win32":
        return 0
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
