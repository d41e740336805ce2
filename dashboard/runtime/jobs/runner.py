"""The runner sees a job through once its turn has come: it reports progress, then keeps the result or failure."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from dashboard.runtime.cache import Call
from dashboard.runtime.jobs import processes, registry
from dashboard.runtime.jobs.registry import Busy, Status
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import Unreachable
from solvers.errors import InputError

log = logging.getLogger(__name__)


def run(call: Call[Any], ticket: str, *, urgent: bool = False) -> None:
    """Computes the call in another process and caches its result. Call this within `reporting_faults`."""

    def keep(result: Any) -> bool:
        with call.store.surely():
            return call.store.set(call.key, result)

    if call.peek() is None:  # an identical job may have ended just as this one was asked for
        limit = settings().job_seconds
        result = processes.compute(call, limit, lambda share: beat(call.key, ticket, share), urgent=urgent)
        if not registry.patiently(lambda: keep(result)):
            raise Busy("The server has no room to keep the result.")
    registry.finish(call.key, ticket, None)


def beat(key: str, ticket: str, share: float) -> bool:
    """Reports a job's progress, and returns whether it is to go on. It does while the store is away."""
    try:
        return registry.report(key, ticket, share).active
    except Unreachable:
        return True


@contextmanager
def reporting_faults(key: str, ticket: str) -> Iterator[None]:
    """Records whatever is raised within as the job's failure."""
    try:
        yield
        return
    except processes.Stopped:
        failure = Status("cancelled")
    except InputError as error:
        failure = Status("failed", message=str(error), refused=True, field=error.field)
    except (Busy, Unreachable) as error:
        failure = Status("failed", message=str(error))
    except Exception:
        log.exception("A job could not be run.")
        failure = Status("failed", message="The job could not be run. The server's log has the details.")
    registry.finish(key, ticket, failure)
