"""Calls for the job tests to run in other processes."""

import os
import sys
import time
from pathlib import Path

from dashboard.runtime import jobs
from dashboard.runtime.cache import cached
from solvers.errors import InputError
from tests.servers import until


@cached
def wait_for(path, progress):
    """Records its process id, then runs until the file at `path` exists."""
    Path(f"{path}.{os.getpid()}.pid").touch()
    for _ in range(2000):
        progress(0.5)
        if Path(path).exists():
            break
        time.sleep(0.03)
    return "finished"


@cached
def refuse():
    raise InputError("That cannot be done.")


@cached
def crash(column):
    raise KeyError(column)


@cached
def surroundings(label=""):
    os.write(1, b"A library's chatter.\n")
    return {"path": sys.path, "input": os.read(0, 1), "pid": os.getpid(), "nice": os.nice(0)}


def queued_by(run):
    """Returns a stand-in for `jobs.wait` that gives `run` every call but the short tasks."""
    wait = jobs.wait

    def stand_in(call, visitor="", priority=jobs.Priority.ASKED):
        return wait(call, visitor, priority) if priority is jobs.Priority.SHORT else run(call)

    return stand_in


def begin(folder, visitor="ann"):
    """A running job, the file that lets it finish, and its process id."""
    gate = folder / visitor
    call = wait_for.call(str(gate), None)
    jobs.start(call, visitor)
    until(lambda: jobs.status(call.key, visitor).share == 0.5)
    return call, gate, int(next(folder.glob(f"{visitor}.*.pid")).suffixes[0][1:])
