"""This module computes a call in another process, which can be killed at once and never holds up a slider.

Loading the models takes a second, so a process that finished cleanly is kept a while for the next call.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from dashboard.runtime.cache import Call
from dashboard.runtime.jobs.registry import Busy
from dashboard.runtime.jobs.worker import IDLE_SECONDS

R = TypeVar("R")

BEAT_SECONDS = 0.25
# The same search path as here, in the same order, so that it imports the very same modules.
_START = "import sys; sys.path[:] = sys.argv[1:]; from dashboard.runtime.jobs.worker import main; main()"
_YIELD = "import os; hasattr(os, 'nice') and os.nice(10); "

_idle: dict[bool, "_Process"] = {}  # one that is urgent, and one that is not


class Stopped(Exception):
    """Nobody wants the result any more."""


class _Process:
    def __init__(self, environment: dict[str, str], urgent: bool) -> None:
        self.environment, self.used = environment, time.monotonic()
        code = _START if urgent else _YIELD + _START
        command = [sys.executable, "-P", "-c", code, *map(os.path.abspath, sys.path)]
        self.child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

    def talk(self, call: Call[Any], heard: dict[str, Any]) -> None:
        assert self.child.stdin and self.child.stdout
        with suppress(OSError, ValueError, EOFError, pickle.UnpicklingError):
            pickle.dump(pickle.dumps(call, pickle.HIGHEST_PROTOCOL), self.child.stdin)
            self.child.stdin.flush()
            while heard.keys() == {"share"}:
                heard.update(pickle.load(self.child.stdout))

    def end(self) -> None:
        self.child.kill()
        self.child.wait()
        for pipe in filter(None, (self.child.stdin, self.child.stdout)):
            with suppress(OSError):
                pipe.close()


def compute(
    call: Call[R], limit: float, wanted: Callable[[float], bool] = lambda share: True, *, urgent: bool = False
) -> R:
    """Returns the call's result. Raises Busy if the process fails or takes more than `limit` seconds.

    `wanted` is told the share done several times a second, and Stopped is raised if it answers no. An `urgent`
    call runs at the server's own priority, since a busy machine would starve it at the usual low one.
    """
    process, deadline = _take(urgent), time.monotonic() + limit
    heard: dict[str, Any] = {"share": 0.0}
    listener = threading.Thread(target=process.talk, args=(call, heard), daemon=True)
    listener.start()
    try:
        while listener.is_alive():
            if not wanted(heard["share"]):
                raise Stopped
            if time.monotonic() > deadline and listener.is_alive():
                raise Busy(f"The job was stopped at this server's limit of {limit:g} seconds. Ask for less.")
            listener.join(BEAT_SECONDS)
    finally:
        process.used = time.monotonic()
        if heard.get("spent", True) or "fault" in heard or _idle.setdefault(urgent, process) is not process:
            process.end()
    if "refusal" in heard:
        raise heard["refusal"]
    if "fault" in heard:
        raise Busy("The job met a fault in Beccaria. The server's log has the details.")
    if "result" not in heard:
        raise Busy("The job stopped before it had an answer. Nothing was lost: try again.")
    return heard["result"]


def _take(urgent: bool) -> _Process:
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    if process := _idle.pop(urgent, None):
        fresh = time.monotonic() - process.used < 0.9 * IDLE_SECONDS  # or it may be about to end itself
        if fresh and process.environment == environment and process.child.poll() is None:
            return process
        process.end()
    return _Process(environment, urgent)
