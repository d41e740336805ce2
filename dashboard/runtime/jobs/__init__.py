"""This package runs slow calls in other processes, in order of `Priority`.

A page hands a call to `Request.run`, which shows the job's progress. Any other code hands it to `wait`. A job is
known by its call's key and leaves its result in the cache, so identical requests share one job.
"""

from dashboard.runtime.jobs.registry import Busy, Priority, QueueFull, Status, cancel, status
from dashboard.runtime.jobs.scheduler import start, wait

__all__ = ["Busy", "Priority", "QueueFull", "Status", "cancel", "start", "status", "wait"]
