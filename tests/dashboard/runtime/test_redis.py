"""Several web processes and a Celery worker that share nothing but Redis."""

import os
import signal
import subprocess
import time
from contextlib import ExitStack
from urllib.parse import urlsplit

import kombu.pools
import psutil
import pytest
from redis import Redis

from dashboard.app import create_app
from dashboard.runtime import jobs
from dashboard.runtime.jobs import Priority, registry, scheduler
from dashboard.runtime.jobs import remote as queue
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import Unreachable, remote, store
from dashboard.server import uploads
from solvers.errors import InputError
from solvers.tables import Reading
from tests import pages, panels
from tests.callbacks import Client
from tests.dashboard import slow
from tests.servers import WORKER, free_port, redis_server, running, serving, slow_link, until

pytestmark = pytest.mark.usefixtures("redis")


@pytest.mark.slow
def test_an_upload_to_one_replica_is_analysed_through_the_other(tmp_path):
    with ExitStack() as stack:
        worker = stack.enter_context(running(WORKER, BECCARIA_CACHE_DIR=str(tmp_path / "worker")))
        first, second = (
            stack.enter_context(serving(BECCARIA_CACHE_DIR=str(tmp_path / name))) for name in ("one", "two")
        )
        ann = Client(first.url)
        key = ann.upload(panels.as_saved_in_europe(panels.frame())).json()["key"]
        asked = {"local": {"panel.file": key}, "section": "grid"}

        def grid(client, url):
            receipt = client.view("cointegration-section", url, **asked)
            return "" if "poll" in receipt else pages.words(receipt["content"]["section"])

        assert not grid(ann, second.url)  # a job has begun
        until(lambda: psutil.Process(worker.pid).children())
        result = until(lambda: grid(ann, second.url))
        assert "−0.50" in result
        assert grid(ann, first.url) == result
        assert "expired" in grid(Client(second.url), second.url)
    assert not [path for path in tmp_path.glob("*/*/values/*") if path.is_file()]


def test_a_worker_killed_in_mid_job_gives_a_failure_and_a_retry_works(tmp_path, monkeypatch):
    monkeypatch.setattr(registry, "SILENCE_SECONDS", 60)  # for a worker to start
    with running(WORKER) as worker:
        call, gate, pid = slow.begin(tmp_path)
        assert psutil.Process(pid).ppid() == worker.pid
        worker.send_signal(signal.SIGKILL)
    with running(WORKER):
        with monkeypatch.context() as patch:
            patch.setattr(registry, "SILENCE_SECONDS", 1)
            assert "try again" in until(lambda: jobs.status(call.key, "ann").message)
            ticket = registry.join(call.key, "ann", "retry", Priority.ASKED)
        gate.touch()
        scheduler.supervise(call, ticket, Priority.ASKED)
        assert jobs.wait(call, "ann") == "finished"


def test_only_its_owner_reads_an_upload_until_it_expires_and_leaves_redis(monkeypatch):
    monkeypatch.setattr(store("uploads")._main, "_seconds", 3)
    client, raw = create_app().server.test_client(), Redis.from_url(settings().redis_url)
    client.set_cookie("beccaria_visitor", "ann")
    table = b"state,year,crime\nOhio,2000,5\nOhio,2001,6\n"
    key = client.post("/upload?name=a.csv", data=table, content_type="application/octet-stream").json["key"]

    def holds_it():
        return any(b"Ohio" in (raw.get(name) or b"") for name in raw.keys("*:value:*"))

    assert holds_it() and not any(key.encode() in name for name in raw.scan_iter())
    with pytest.raises(InputError, match="expired"):
        uploads.dataset("eve", key, Reading())
    until(lambda: not holds_it())
    with pytest.raises(InputError, match="expired"):
        uploads.dataset("ann", key, Reading())


def test_on_a_worker_a_job_is_private_and_ends_only_when_all_who_asked_have_canceled(tmp_path):
    with running(WORKER) as worker:
        call, _, pid = slow.begin(tmp_path)
        assert psutil.Process(pid).ppid() == worker.pid
        assert jobs.start(call, "bob").state == "running"
        assert jobs.status(call.key, "eve").state == "none"
        for visitor in ("eve", "ann"):
            jobs.cancel(call.key, visitor)
        assert jobs.status(call.key, "bob").state == "running" and psutil.pid_exists(pid)
        jobs.cancel(call.key, "bob")
        until(lambda: not psutil.pid_exists(pid))
        assert jobs.status(call.key, "bob").state == "cancelled" and call.peek() is None


def test_a_job_with_no_worker_fails(monkeypatch):
    monkeypatch.setattr(registry, "SILENCE_SECONDS", 1)
    with pytest.raises(jobs.Busy, match="No worker"):
        jobs.wait(slow.refuse.call(), "ann")


def test_an_outage_is_not_mistaken_for_an_expired_upload_and_ends_when_redis_returns(
    redis, tmp_path, monkeypatch
):
    monkeypatch.setattr(remote, "REST_SECONDS", 0)
    redis.kill()
    redis.wait()
    with pytest.raises(InputError, match="storage is not answering"):
        uploads.dataset("ann", "key", Reading())
    assert "storage is not answering" in jobs.status("key", "ann").message
    with redis_server(tmp_path, urlsplit(settings().redis_url).port):
        assert store("uploads").set("key", 1)
        assert store("uploads").get("key") == 1


def test_a_redis_that_hangs_is_left_alone_for_a_while(redis, monkeypatch):
    monkeypatch.setattr(remote, "REST_SECONDS", 60)
    backend = remote.Redis(f"{settings().redis_url}?socket_timeout=0.2", "test", 2**20)
    backend.set("key", b"value")
    os.kill(redis.pid, signal.SIGSTOP)
    try:
        assert backend.get("key") is None
    finally:
        os.kill(redis.pid, signal.SIGCONT)
    assert not backend.answers()


def test_a_backend_is_bounded_keeps_the_newest_and_expires():
    client, backend = (
        Redis.from_url(settings().redis_url),
        remote.Redis(settings().redis_url, "test", 2**20, 1),
    )
    for index in [*range(60), *[59] * 30]:
        assert backend.set(str(index), bytes(50_000))
    assert sum(map(client.strlen, client.keys("*:value:*"))) <= 2**20
    assert [index for index in range(60) if backend.has(str(index))] == list(range(41, 60))
    assert not backend.set("huge", bytes(2**21))
    until(lambda: backend.get("59") is None)


def test_a_damaged_entry_is_a_miss():
    store("results").set("key", 1.5)
    client = Redis.from_url(settings().redis_url)
    client.setrange(*client.keys("*:value:key"), 45, b"\xff")
    assert store("results").get("key") is None


def test_a_large_value_crosses_a_link_too_slow_for_one_timeout_and_redis_holds_it_once():
    content, client = os.urandom(2**23), Redis.from_url(settings().redis_url)
    before = client.info("memory")["used_memory"]
    with slow_link(urlsplit(settings().redis_url).port, bytes_a_second=2**22) as port:
        assert remote.Redis(f"redis://127.0.0.1:{port}?socket_timeout=1", "test", 2**24).set("key", content)
    assert client.info("memory")["used_memory_peak"] - before < 1.5 * len(content)
    assert remote.Redis(settings().redis_url, "test", 2**24).get("key") == content
    assert not client.keys("*draft*") and client.ttl("beccaria:test:value:key") == -1


def test_a_job_outlives_a_stall_in_which_it_finishes(redis, tmp_path, configure, monkeypatch):
    configure(redis_url=f"{settings().redis_url}?socket_timeout=0.3")
    monkeypatch.setattr(remote, "REST_SECONDS", 0.2)
    monkeypatch.setattr(remote, "LEASE_SECONDS", 0.5)
    monkeypatch.setattr(queue, "send", queue.attend)
    (first, gate, _), (second, other_gate, pid) = slow.begin(tmp_path), slow.begin(tmp_path, "bob")
    os.kill(redis.pid, signal.SIGSTOP)
    try:
        gate.touch()
        until(lambda: store("jobs").away_for() > 1.5)
        assert jobs.status(first.key, "ann").active
    finally:
        os.kill(redis.pid, signal.SIGCONT)
    assert until(first.peek) == "finished"
    until(lambda: jobs.status(second.key, "bob").state == "running")
    assert psutil.pid_exists(pid)
    other_gate.touch()
    assert until(second.peek) == "finished"


@pytest.mark.parametrize("skew", [-3600, 3600])
def test_a_machine_with_another_clock_sees_the_same_jobs(monkeypatch, skew):
    call, true = slow.refuse.call(), time.time
    ticket = registry.join(call.key, "ann", "topic", Priority.ASKED)
    monkeypatch.setattr(time, "time", lambda: true() + skew)
    assert jobs.status(call.key, "ann").state == "queued"
    queue.send(call.key, ticket)
    monkeypatch.setattr(time, "time", true)
    client = Redis.from_url(settings().redis_url)
    assert b'"expires": null' in client.lindex(*client.keys("beccaria-*"), 0)
    monkeypatch.setattr(registry, "SILENCE_SECONDS", -1)
    monkeypatch.setattr(time, "time", lambda: true() + skew)
    assert jobs.status(call.key, "ann").state == "failed"


def test_the_queue_reads_an_address_as_the_store_does(configure):
    plain = settings().redis_url.removesuffix("/0")
    configure(redis_url=f"{plain}?db=1&socket_timeout=5&health_check_interval=30")
    queue.send("key", "ticket")
    assert store("jobs").set("key", 1)
    assert set(Redis.from_url(plain).info("keyspace")) == {"db1"}
    configure(redis_url=f"{plain}?databse=1")
    with pytest.raises(InputError, match="BECCARIA_REDIS_URL"):
        store("jobs")


def test_over_tls_both_need_a_trusted_certificate_for_that_name(tmp_path, configure):
    key, certificate, port = tmp_path / "key.pem", tmp_path / "certificate.pem", free_port()
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True, capture_output=True)
    tls = [
        "--tls-port",
        port,
        "--tls-cert-file",
        certificate,
        "--tls-key-file",
        key,
        "--tls-auth-clients",
        "no",
    ]
    with redis_server(tmp_path, options=tls):
        for address in (f"127.0.0.1:{port}", f"localhost:{port}?ssl_ca_certs={certificate}"):
            configure(redis_url=f"rediss://{address}")
            assert not store("jobs").set("key", 1)
            with pytest.raises(Unreachable):
                queue.send("key", "ticket")
        configure(redis_url=f"rediss://127.0.0.1:{port}?ssl_ca_certs={certificate}")
        assert store("jobs").set("key", 1)
        kombu.pools.reset()  # it keeps connections by host and port alone
        queue.send("key", "ticket")


def test_the_queue_works_over_a_socket_with_a_password(tmp_path_factory, configure):
    path = tmp_path_factory.mktemp("s") / "r"
    with redis_server(path.parent, options=["--unixsocket", path, "--requirepass", "a/b@c"]):
        configure(redis_url=f"unix://:a%2Fb%40c@{path}?db=2")
        queue.send("key", "ticket")
        assert remote.connect(settings().redis_url).keys("beccaria-*")
