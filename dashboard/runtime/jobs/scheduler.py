"""The scheduler starts jobs and waits for them. Each job has a thread that runs it when its turn comes."""

import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Any, TypeVar

from dashboard.runtime.cache import Call
from dashboard.runtime.jobs import processes, registry, runner
from dashboard.runtime.jobs.registry import Busy, Priority, QueueFull, Status
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import Unreachable
from solvers.errors import InputError

R = TypeVar("R")

IDLE_SECONDS = 5.0  # without a request, before warming goes on
_SHORT_SECONDS = 50  # for a short task to get its turn, and again to run: the browser gives up after a minute

# Each request that waits holds one of the server's threads, and the sliders need some too.
_job_waiters, _short_waiters = threading.BoundedSemaphore(32), threading.BoundedSemaphore(16)
_short_slots = threading.BoundedSemaphore(2)
_serving = ContextVar("serving", default=False)


def serving(request: bool) -> None:
    """Records that this thread begins or ends a web request."""
    _serving.set(request)
    if request:
        processes.arrivals.append(time.monotonic())


def start(call: Call[Any], visitor: str, priority: Priority = Priority.ASKED, topic: str = "") -> Status:
    """Queues a job in place of the visitor's last on the same topic, and returns its status. Raises Busy."""
    if priority is Priority.REFINING and processes.is_crowded() and not settings().redis_url:
        raise QueueFull  # its page asks again, and meanwhile the cores go to the answers themselves
    try:
        ticket = registry.join(call.key, visitor, topic or call.key, priority)
    except Unreachable as error:
        raise Busy(str(error)) from None
    if ticket:
        threading.Thread(target=supervise, args=(call, ticket, priority), daemon=True).start()
    now = registry.status(call.key, visitor)
    return Status("running", 1.0) if now.state == "none" else now  # it has ended already


def wait(call: Call[R], visitor: str = "", priority: Priority = Priority.ASKED) -> R:
    """Returns the call's result once another process has found it. Raises Busy, or the call's InputError."""
    if (result := call.peek()) is not None:
        return result
    if priority is Priority.SHORT:
        return _short_task(call)
    with _one_of(_job_waiters):
        now = start(call, visitor, priority)
        # The store may fall away between the end of the job and the fetching of its result.
        while now.active or (now.state == "none" and call.peek() is None and call.store.outage()):
            time.sleep(0.1)
            now = registry.status(call.key, visitor)
    if (result := call.peek()) is not None:
        return result
    if now.refused:
        raise InputError(now.message, now.field)
    raise Busy(now.message or "The job was stopped. Try again.")


def warm(calls: Iterable[Call[Any]]) -> None:
    """Solves and pins each call in turn, whenever the server is idle."""
    for call in calls:
        while time.monotonic() - processes.arrivals[-1] < IDLE_SECONDS:
            time.sleep(0.5)
        with suppress(Busy, InputError):  # a visitor who needs it will ask, and be told why
            wait(call, "warming", Priority.WARMING)
            call.pin()


def supervise(call: Call[Any], ticket: str, priority: Priority) -> None:
    """Waits for a job's turn, then runs it from this process or, if it is long, on any Celery worker."""
    with runner.reporting_faults(call.key, ticket):
        while (now := registry.patiently(lambda: registry.report(call.key, ticket, 0))).state == "queued":
            time.sleep(processes.BEAT_SECONDS)
        if not now.active:
            return
        if settings().redis_url and priority.is_long:
            from dashboard.runtime.jobs import remote

            remote.hand_over(call, ticket)
        elif priority is Priority.SOON:
            # It shares the short tasks' two processes, and lets them go first.
            while not _short_slots.acquire(timeout=processes.BEAT_SECONDS):
                runner.beat(call.key, ticket, 0)
            try:
                runner.run(call, ticket, urgent=True)
            finally:
                _short_slots.release()
        else:
            runner.run(call, ticket)


def _short_task(call: Call[R]) -> R:
    """Computes a call without the registry, so that it needs neither Redis nor room on the disk."""
    if not _serving.get():  # a script or a job holds up no visitor
        return call.run()
    deadline = time.monotonic() + _SHORT_SECONDS

    def elsewhere() -> R:
        left = deadline - time.monotonic()
        if left <= 0:
            raise QueueFull
        with _one_of(_short_slots, left):
            return processes.compute(call, _SHORT_SECONDS, urgent=True)

    with _one_of(_short_waiters):
        return call.run(compute=elsewhere)


@contextmanager
def _one_of(places: threading.BoundedSemaphore, seconds: float = 0) -> Iterator[None]:
    if not places.acquire(timeout=seconds):
        raise QueueFull
    try:
        yield
    finally:
        places.release()
