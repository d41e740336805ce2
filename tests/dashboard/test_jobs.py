import os
import signal
import time

import psutil
import pytest

from dashboard import jobs, storage
from dashboard.jobs import board
from solvers.errors import InputError
from tests.dashboard import slow
from tests.servers import until


@pytest.fixture(autouse=True)
def own_board(tmp_path, monkeypatch):
    monkeypatch.setenv("BECCARIA_CACHE_DIR", str(tmp_path / "cache"))
    storage.store.cache_clear()
    yield
    storage.store.cache_clear()


def begin(tmp_path, visitor="ann"):
    """A running job, the file that lets it finish, and its process id."""
    gate = tmp_path / visitor
    call = slow.wait_for.call(str(gate), None)
    jobs.start(call, visitor)
    until(lambda: jobs.status(call.key, visitor).share == 0.5)
    return call, gate, int(next(tmp_path.glob(f"{visitor}.*.pid")).suffixes[0][1:])


def test_two_visitors_share_one_job_and_a_third_cannot_see_it(tmp_path):
    call, gate, _ = begin(tmp_path)
    assert jobs.start(call, "bob").state == "running"
    assert jobs.status(call.key, "eve").state == "none"
    jobs.cancel(call.key, "eve")
    jobs.cancel(call.key, "ann")
    gate.touch()
    assert jobs.wait(call, "bob") == "finished"
    assert len(list(tmp_path.glob("*.pid"))) == 1


def test_cancelling_ends_the_process(tmp_path):
    call, _, pid = begin(tmp_path)
    jobs.cancel(call.key, "ann")
    until(lambda: not psutil.pid_exists(pid))
    assert jobs.status(call.key, "ann").state == "cancelled"
    assert call.peek() is None


def test_a_killed_job_fails_clearly_and_can_be_tried_again(tmp_path):
    call, gate, pid = begin(tmp_path)
    os.kill(pid, signal.SIGKILL)
    assert "try again" in until(lambda: jobs.status(call.key, "ann").message)
    gate.touch()
    assert jobs.wait(call, "ann") == "finished"


def test_a_job_whose_supervisor_is_silent_fails(monkeypatch):
    call = slow.refuse.call()
    board.join(call, "ann", "topic")
    monkeypatch.setattr(board, "SILENCE_SECONDS", -1)
    assert "No worker is answering" in jobs.status(call.key, "ann").message


def test_jobs_queue_up_to_a_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("BECCARIA_QUEUED_JOBS", "1")
    _, gate, _ = begin(tmp_path)
    assert jobs.start(slow.refuse.call(), "bob").state == "queued"
    with pytest.raises(jobs.Busy, match="busy"):
        jobs.start(slow.wait_for.call("other", None), "eve")
    gate.touch()
    with pytest.raises(InputError, match="That cannot be done"):
        jobs.wait(slow.refuse.call(), "bob")


def test_a_job_is_stopped_at_the_time_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("BECCARIA_JOB_SECONDS", "1")
    with pytest.raises(jobs.Busy, match="limit of 1 seconds"):
        jobs.wait(slow.wait_for.call(str(tmp_path / "never"), None), "ann")
