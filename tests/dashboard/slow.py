"""Calls for the job tests to run in other processes."""

import os
import time
from pathlib import Path

from dashboard.cache import cached
from solvers.errors import InputError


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
