"""A broken cache costs speed or gives a clear message, and never a wrong answer."""

import errno
import os
import signal
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from dashboard.app import create_app
from dashboard.runtime import jobs, storage
from dashboard.runtime.storage.backend import Memory
from dashboard.topics.equilibrium import results
from solvers import equilibrium
from tests.dashboard import slow
from tests.servers import ROOT, running

HOLD_A_LOCK = """
import time
from dashboard.runtime.storage import remote, store
remote.LEASE_SECONDS = 1
with store("results").lock("key"):
    print("held", flush=True)
    time.sleep(60)
"""


@pytest.fixture
def server(configure):
    return create_app().server


@pytest.fixture
def solves(monkeypatch):
    calls = []
    solve = results._solve.function
    monkeypatch.setattr(results._solve, "function", lambda **given: calls.append(1) or solve(**given))
    return calls


def crimes(server):
    return server.test_client().get("/api/v1/equilibrium?police=15").json["crimes"]


@pytest.fixture(scope="module")
def right():
    return pytest.approx(equilibrium.solve(15, 17.7).crimes, rel=1e-12)


def upload(server):
    return server.test_client().post("/upload", data=b"a,b\n1,2\n", content_type="application/octet-stream")


@pytest.mark.parametrize("shared", ["configure", "redis"])
def test_twenty_identical_cold_requests_solve_once(request, server, solves, right, shared):
    request.getfixturevalue(shared)
    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(crimes, [server] * 20)) == [right] * 20
    assert len(solves) == 1


def test_a_full_disk_keeps_results_in_memory_and_says_why_it_refuses_the_rest(
    server, solves, right, monkeypatch
):
    def full(*args, **kwargs):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(tempfile, "mkstemp", full)
    assert [crimes(server), crimes(server)] == [right, right]
    assert len(solves) == 1
    assert "no room" in upload(server).json["error"]
    with pytest.raises(jobs.Busy, match="no room"):
        jobs.wait(slow.refuse.call(), "ann")


def test_an_upload_that_fails_half_written_leaves_nothing_behind(server, tmp_path):
    resource = pytest.importorskip("resource")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (2**24, before[1]))
    try:
        sent = server.test_client().post(
            "/upload", data=bytes(2**25), content_type="application/octet-stream"
        )
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert sent.status_code == 503
    assert not [path for path in (tmp_path / "cache" / "uploads").rglob("*") if path.is_file()]


def test_a_read_only_cache_is_still_read_and_the_rest_moves_to_a_temporary_folder(
    server, solves, right, configure, tmp_path, monkeypatch
):
    crimes(server)
    before = set((tmp_path / "cache/results").rglob("*"))
    # Permissions do not stop root, which the tests may run as.
    monkeypatch.setattr(os, "access", lambda path, mode: "cache" not in path.relative_to(tmp_path).parts)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    configure()
    assert (crimes(server), len(solves)) == (right, 1)
    assert storage.store("results").set("new", 1)
    assert upload(server).status_code == 201
    assert set((tmp_path / "cache/results").rglob("*")) == before


def test_jobs_run_when_the_cache_folder_cannot_be_made(configure, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    configure(cache_dir=tmp_path / "file" / "cache")
    assert jobs.wait(slow.wait_for.call(str(tmp_path / "file"), None), "ann") == "finished"


@pytest.mark.parametrize("shared", ["configure", "redis"])
def test_a_lock_excludes_others_until_its_holder_dies(request, shared):
    request.getfixturevalue(shared)

    def take():
        with storage.store("results").lock("key"):
            return "taken"

    command = [sys.executable, "-c", HOLD_A_LOCK]
    with ThreadPoolExecutor(1) as pool, running(command, ROOT, stdout=subprocess.PIPE) as holder:
        assert holder.stdout.readline() == b"held\n"
        attempt = pool.submit(take)
        with pytest.raises(TimeoutError):
            attempt.result(1.5)  # longer than the lease, which must have been renewed
        holder.send_signal(signal.SIGKILL)
        assert attempt.result(30) == "taken"


def test_redis_going_away_costs_speed_or_gives_a_clear_message(redis, server, right):
    assert crimes(server) == right
    redis.kill()
    redis.wait()
    assert crimes(server) == right
    assert "storage is not answering" in upload(server).json["error"]
    refusal = server.test_client().get("/api/v1/uncertainty?police=15")
    assert (refusal.status_code, "storage is not answering" in refusal.json["error"]) == (429, True)


def test_memory_is_bounded():
    backend = Memory(100_000)
    for index in range(50):
        backend.set(str(index), bytes(10_000))
    assert [index for index in range(50) if backend.has(str(index))] == list(range(43, 50))
