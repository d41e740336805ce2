"""This module hands long jobs to Celery workers. A message holds a job's key and ticket, and the store its call."""

import ssl
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cache
from typing import Any
from urllib.parse import quote

from celery import Celery
from kombu.exceptions import OperationalError

from dashboard.runtime.cache import Call, code_version
from dashboard.runtime.jobs import runner
from dashboard.runtime.jobs.registry import Busy, patiently
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import Unreachable, store
from dashboard.runtime.storage.remote import connect

_TASK = "beccaria.attend"


def hand_over(call: Call[Any], ticket: str) -> None:
    """Leaves the call in the store, and tells a worker to take it. A user's table waits among the uploads."""
    shared = store("uploads" if call.holds_upload else "jobs")

    def leave() -> bool:
        with shared.surely():
            return shared.set(ticket, call)

    with ThreadPoolExecutor(1) as pool:
        left = pool.submit(patiently, leave)
        while wait([left], 1).not_done:  # a table can take so long to send that the job would seem dead
            runner.beat(call.key, ticket, 0)
    if not left.result():
        raise Busy("The server has no room to keep this job. Try later.")
    patiently(lambda: send(call.key, ticket))


def attend(key: str, ticket: str) -> None:
    """Takes a call from the store and runs it. This is the task that a worker is sent."""
    jobs, uploads = store("jobs"), store("uploads")

    def fetch() -> Call[Any] | None:
        with jobs.surely(), uploads.surely():
            return jobs.get(ticket) or uploads.get(ticket)

    with runner.reporting_faults(key, ticket):
        call = patiently(fetch)
        jobs.delete(ticket)
        uploads.delete(ticket)
        if call is None:
            raise Busy("The job was lost. Try again.")
        runner.run(call, ticket)


def send(key: str, ticket: str) -> None:
    """Sends a job's message. It has no expiry, which would compare two machines' clocks; a stale one is dropped."""
    try:
        _celery(settings().redis_url).send_task(_TASK, [key, ticket], retry=False)
    except OperationalError:
        raise Unreachable("The job queue is not answering. Try again in a minute.") from None


def work() -> None:
    """Takes jobs until stopped. Each gets a process of its own, so the pool is only of threads to watch them."""
    config = settings()
    pool = ["--pool=threads", f"--concurrency={config.running_jobs}"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    _celery(config.redis_url).worker_main(["--quiet", "worker", *pool, *alone])


@cache
def _celery(url: str) -> Celery:
    app = Celery("beccaria")
    app.conf.update(
        **_broker(url),
        # A worker with other code would file its answer under this code's key.
        task_default_queue=f"beccaria-{code_version()[:16]}",
        task_ignore_result=True,
        worker_prefetch_multiplier=1,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
        worker_enable_remote_control=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": 2, "socket_timeout": 10, "max_retries": 0},
    )
    app.task(name=_TASK)(attend)
    return app


def _broker(url: str) -> dict[str, Any]:
    """Returns Celery's settings for the address as the store's client reads it.

    Left to itself, Celery takes other options and trusts any certificate.
    """
    given = connect(url).connection_pool.connection_kwargs
    user, password = (quote(given.get(name) or "", safe="") for name in ("username", "password"))
    who, database = f"{user}:{password}@" if user or password else "", given.get("db", 0)
    if "path" in given:
        return {"broker_url": f"redis+socket://{who}{quote(given['path'])}?virtual_host={database}"}
    host = given.get("host", "localhost")
    where = f"{f'[{host}]' if ':' in host else host}:{given.get('port', 6379)}"
    tls = {"ssl_cert_reqs": ssl.CERT_REQUIRED} | {
        name: given[name] for name in given if name.startswith("ssl_")
    }
    return {
        "broker_url": f"redis://{who}{where}/{database}",
        "broker_use_ssl": tls if url.startswith("rediss://") else False,
    }
