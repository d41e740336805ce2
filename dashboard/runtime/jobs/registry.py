"""The job registry is the queue that all processes share: who wants each job, and whose turn it is.

Its times are by the store's clock. While the store is out of reach the registry is left as it is, and jobs run on.
"""

import math
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, TypeVar

from dashboard.runtime.cache import code_version
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import Unreachable, store

R = TypeVar("R")

SILENCE_SECONDS = 15  # without a report, after which a job's process is taken to be dead
LAPSE_SECONDS = 10  # without a page asking, after which a job that nobody pressed for is dropped
OUTAGE_SECONDS = 60  # how long jobs, and those who wait for them, wait for the store
_REMEMBERED_SECONDS = 600
_LOST = "No worker is answering for this job. Nothing was lost: try again."
_STALLED = "The server's storage is not answering. The job goes on once it does."


class Priority(IntEnum):
    """A priority says why a result is wanted. The first is the most urgent."""

    SHORT = 0  # it takes seconds at most and a request waits for it, so it skips the queue
    SOON = 1  # it takes seconds at most, and the page shows an approximation meanwhile
    ASKED = 2  # someone pressed Run, or asked for a download or through the API
    NEEDED = 3  # a page needs it, and starts it without a press
    REFINING = 4  # it only improves an answer that is on show
    WARMING = 5  # nobody has asked for it yet

    @property
    def is_long(self) -> bool:
        """Whether such a job may take minutes. The others have their own slot, so as not to wait behind it."""
        return Priority.ASKED <= self <= Priority.REFINING


class Busy(Exception):
    """The server cannot take or finish a job now, but may later."""


class QueueFull(Busy):
    """As many jobs or requests are waiting as the server allows."""

    def __init__(self) -> None:
        super().__init__("The server is busy with other long calculations. Try again in a minute.")


@dataclass(frozen=True)
class Status:
    """A status is what a visitor is told of a job. A job that has succeeded has the state "none"."""

    state: Literal["none", "queued", "running", "failed", "cancelled"]
    share: float = 0.0  # of the work that is done
    message: str = ""
    refused: bool = False  # whether the input was at fault
    field: str | None = None

    @property
    def active(self) -> bool:
        return self.state in ("queued", "running")


@dataclass
class _Want:
    topic: str
    priority: Priority
    asked: float  # when the visitor last asked for the job's status


@dataclass
class _Job:
    ticket: str  # tells this run from an earlier one of the same call
    priority: Priority  # the most urgent that anyone has given it
    status: Status
    heard: float
    wanted_by: dict[str, _Want] = field(default_factory=dict)
    cancelled_by: set[str] = field(default_factory=set)

    def at(self, now: float) -> Status:
        # Nobody could report while the store was away.
        silent = self.status.active and min(now - self.heard, store("jobs").steady_for()) > SILENCE_SECONDS
        return Status("failed", message=_LOST) if silent else self.status


def status(key: str, visitor: str) -> Status:
    """Returns a job's status, if this visitor asked for the job. Asking keeps the job from being dropped."""
    try:
        jobs, now = _read()
    except Unreachable as error:
        brief = store("jobs").away_for() < OUTAGE_SECONDS
        return Status("queued", message=_STALLED) if brief else Status("failed", message=str(error))
    if not (job := jobs.get(key)) or visitor not in job.wanted_by:
        return Status("cancelled" if job and visitor in job.cancelled_by else "none")
    if job.status.active and now - job.wanted_by[visitor].asked > LAPSE_SECONDS / 4:
        with suppress(Unreachable), _editing() as (jobs, now):
            if key in jobs and (want := jobs[key].wanted_by.get(visitor)):
                want.asked = now
    return job.at(now)


def join(key: str, visitor: str, topic: str, priority: Priority) -> str:
    """Adds the visitor to a job, in place of their last on this topic. Returns a ticket if the job is new.

    Raises QueueFull or Unreachable.
    """
    ticket = ""
    with _editing() as (jobs, now):
        for other in jobs.values():
            if visitor in other.wanted_by and other.wanted_by[visitor].topic == topic:
                del other.wanted_by[visitor]
        job = jobs[key] if key in jobs and jobs[key].at(now).active else None
        if not job and _has_room(jobs, now, priority):
            ticket = secrets.token_hex(8)
            job = jobs[key] = _Job(ticket, priority, Status("queued"), now)
        if job:
            job.wanted_by[visitor] = _Want(topic, priority, now)
            job.priority = min(job.priority, priority)
    if not job:
        raise QueueFull
    return ticket


def cancel(key: str, visitor: str) -> None:
    """Takes the visitor off a job, which stops if nobody else wants it."""
    with suppress(Unreachable), _editing() as (jobs, _):
        if (job := jobs.get(key)) and visitor in job.wanted_by:
            del job.wanted_by[visitor]
            job.cancelled_by.add(visitor)


def report(key: str, ticket: str, share: float) -> Status:
    """Records that a job is alive. Returns whether it is to wait, run or stop. Raises Unreachable."""
    with _editing() as (jobs, now):
        job = jobs.get(key)
        if not job or job.ticket != ticket:
            return Status("cancelled")
        job.heard = now
        if store("jobs").steady_for() > LAPSE_SECONDS:
            job.wanted_by = {
                who: want
                for who, want in job.wanted_by.items()
                if want.priority is Priority.ASKED or now - want.asked < LAPSE_SECONDS
            }
        running = job.status.state == "running"
        # A short job ends sooner than its process could be replaced.
        if not job.wanted_by and (job.priority.is_long or not running):
            job.status = Status("cancelled")
        elif running or _has_turn(job, jobs, now):
            job.status = Status("running", share)
        return job.status


def finish(key: str, ticket: str, failure: Status | None) -> None:
    """Removes a job that has succeeded, or records how it failed."""

    def write() -> None:
        with _editing() as (jobs, now):
            if (job := jobs.get(key)) and job.ticket == ticket:
                if failure:
                    job.status, job.heard = failure, now
                else:
                    del jobs[key]

    with suppress(Unreachable):
        patiently(write)


def patiently(step: Callable[[], R]) -> R:
    """Repeats a step that raises Unreachable, until the store has been away too long."""
    deadline = time.monotonic() + OUTAGE_SECONDS
    while time.monotonic() < deadline:
        with suppress(Unreachable):
            return step()
        time.sleep(0.25)
    return step()


def _rivals(jobs: dict[str, _Job], now: float, priority: Priority) -> tuple[list[_Job], int]:
    """Returns the active jobs that compete for the same slots as this priority, and the number of slots."""
    rivals = [job for job in jobs.values() if job.at(now).active and job.priority.is_long == priority.is_long]
    return rivals, settings().running_jobs if priority.is_long else 1


def _has_room(jobs: dict[str, _Job], now: float, priority: Priority) -> bool:
    """Returns whether a new job may queue. Half of the queue is kept for what people ask for."""
    rivals, slots = _rivals(jobs, now, priority)
    places = settings().queued_jobs if priority is Priority.ASKED else math.ceil(settings().queued_jobs / 2)
    return sum(bool(job.wanted_by) for job in rivals) < slots + places


def _has_turn(job: _Job, jobs: dict[str, _Job], now: float) -> bool:
    """Returns whether a slot is free, and this is the oldest of the most urgent jobs that wait for it."""
    rivals, slots = _rivals(jobs, now, job.priority)
    if job.priority is Priority.REFINING:  # it leaves a slot for what someone is waiting for
        slots = max(1, slots - 1)
    queued = [other for other in rivals if other.status.state == "queued"]
    return len(rivals) - len(queued) < slots and job is min(
        queued, key=lambda one: one.priority, default=None
    )


def _name() -> str:
    return f"registry-{code_version()[:16]}"


def _read() -> tuple[dict[str, _Job], float]:
    shared = store("jobs")
    with shared.surely():
        now, jobs = shared.now(), shared.get(_name()) or {}
    return {key: job for key, job in jobs.items() if job.heard > now - _REMEMBERED_SECONDS}, now


@contextmanager
def _editing() -> Iterator[tuple[dict[str, _Job], float]]:
    shared = store("jobs")
    with shared.lock("registry"):
        jobs, now = _read()
        yield jobs, now
        with shared.surely():
            kept = shared.set(_name(), jobs)
    if not kept:
        raise Unreachable("The server has no room to keep this job. Try later.")
