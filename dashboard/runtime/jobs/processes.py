"""This module computes a call in another process, which can be killed at once and never holds up a slider.

Loading the models takes a second, so a process that finished cleanly is kept a while for the next call.
"""

import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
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
_LONG_NICE, _CROWD_NICE = 10, 9  # how far a long job, and in a crowd an urgent call, yields to requests
_CROWD = (100, 8.0)  # so many requests in so many seconds

arrivals = deque([-math.inf] * (_CROWD[0] - 1) + [time.monotonic()], _CROWD[0])  # of the latest requests
_idle: dict[bool, list["_Process"]] = {True: [], False: []}  # by whether they take urgent calls


class Stopped(Exception):
    """Nobody wants the result any more."""


class _Process:
    def __init__(self, environment: dict[str, str]) -> None:
        self.environment, self.used, self.nice = environment, time.monotonic(), 0
        command = [sys.executable, "-P", "-c", _START, *map(os.path.abspath, sys.path)]
        self.child = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)

    def suits(self, environment: dict[str, str], nice: int) -> bool:
        """Returns whether this idle process can take a call. Its priority can be lowered, but not raised."""
        fresh = time.monotonic() - self.used < 0.9 * IDLE_SECONDS  # or it may be about to end itself
        return fresh and self.nice <= nice and self.environment == environment and self.child.poll() is None

    def set_nice(self, nice: int) -> None:
        """Lowers the process's priority to this far below the server's, where the system allows it."""
        self.nice = nice
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.child.pid, os.nice(0) + nice)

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


def is_crowded() -> bool:
    """Returns whether this process has just had more requests than one visitor makes."""
    return time.monotonic() - arrivals[0] < _CROWD[1]


def compute(
    call: Call[R], limit: float, wanted: Callable[[float], bool] = lambda share: True, *, urgent: bool = False
) -> R:
    """Returns the call's result. Raises Busy if the process fails or takes more than `limit` seconds.

    `wanted` is told the share done several times a second, and Stopped is raised if it answers no.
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
        if heard.get("spent", True) or "fault" in heard or len(_idle[urgent]) >= (2 if urgent else 1):
            process.end()
        else:
            _idle[urgent].append(process)
    if "refusal" in heard:
        raise heard["refusal"]
    if "fault" in heard:
        raise Busy("The job met a fault in Beccaria. The server's log has the details.")
    if "result" not in heard:
        raise Busy("The job stopped before it had an answer. Nothing was lost: try again.")
    return heard["result"]


def _take(urgent: bool) -> _Process:
    """Returns an idle process or a new one, at the operating system's priority that suits the call.

    An urgent call runs at the server's own, or a busy machine would starve it. In a crowd it yields to the sliders.
    """
    nice = 0 if urgent else _LONG_NICE
    if urgent and is_crowded():
        nice = _CROWD_NICE
        if spare := _pop_idle(urgent=False):  # memory is scarcer than the second that it takes to start again
            spare.end()
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    process = _pop_idle(urgent=urgent)
    if process and not process.suits(environment, nice):
        process.end()
        process = None
    process = process or _Process(environment)
    process.set_nice(nice)
    return process


def _pop_idle(*, urgent: bool) -> _Process | None:
    try:
        return _idle[urgent].pop()
    except IndexError:  # asking first would race with other threads
        return None
