import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from dashboard.runtime import jobs
from dashboard.runtime.jobs import Priority, processes, registry, scheduler
from solvers.errors import InputError
from tests.dashboard import slow
from tests.dashboard.slow import begin
from tests.servers import until

pytestmark = pytest.mark.usefixtures("configure")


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
    registry.join(call.key, "ann", "topic", Priority.ASKED)
    monkeypatch.setattr(registry, "SILENCE_SECONDS", -1)
    assert "No worker is answering" in jobs.status(call.key, "ann").message


def test_jobs_queue_up_to_a_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("BECCARIA_RUNNING_JOBS", "1")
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


def test_twenty_waiting_requests_share_one_job_and_more_than_the_limit_are_told_busy(tmp_path, monkeypatch):
    monkeypatch.setattr(scheduler, "_job_waiters", threading.BoundedSemaphore(20))
    gate = tmp_path / "gate"
    call = slow.wait_for.call(str(gate), None)
    with ThreadPoolExecutor(20) as pool:
        answers = [pool.submit(jobs.wait, call, str(visitor)) for visitor in range(20)]
        until(lambda: all(jobs.status(call.key, str(visitor)).active for visitor in range(20)))
        with pytest.raises(jobs.Busy, match="busy"):
            jobs.wait(call, "late")
        gate.touch()
        assert [answer.result() for answer in answers] == ["finished"] * 20
    assert len(list(tmp_path.glob("*.pid"))) == 1


def test_a_fault_in_a_job_is_logged_without_its_message(capfd):
    with pytest.raises(jobs.Busy, match="fault in Beccaria"):
        jobs.wait(slow.crash.call("Private column"), "ann")
    log = capfd.readouterr().err
    assert "KeyError" in log
    assert "Private" not in log


def test_a_short_job_passes_a_long_one(tmp_path):
    call, gate, _ = begin(tmp_path)
    (tmp_path / "open").touch()
    assert jobs.wait(slow.wait_for.call(str(tmp_path / "open"), None), "bob") == "finished"
    assert jobs.status(call.key, "ann").state == "running"
    gate.touch()
    assert jobs.wait(call, "ann") == "finished"


def test_a_job_that_no_page_asks_after_is_dropped_but_one_that_was_pressed_for_is_kept(tmp_path, monkeypatch):
    pressed, gate, _ = begin(tmp_path)
    forgotten = slow.wait_for.call(str(tmp_path / "bob"), None)
    jobs.start(forgotten, "bob", Priority.NEEDED)
    until(lambda: jobs.status(forgotten.key, "bob").share == 0.5)
    pid = int(next(tmp_path.glob("bob.*.pid")).suffixes[0][1:])
    monkeypatch.setattr(registry, "LAPSE_SECONDS", 0.3)
    until(lambda: not psutil.pid_exists(pid))
    assert jobs.status(forgotten.key, "bob").state == "none"  # so a page that comes back starts it again
    assert jobs.status(pressed.key, "ann").state == "running"
    gate.touch()
    assert jobs.wait(pressed, "ann") == "finished"  # or its process is kept in the middle of the next test


def test_unasked_jobs_leave_room_for_those_that_people_press_for(configure):
    configure(running_jobs=1, queued_jobs=2)
    assert registry.join("a", "ann", "", Priority.NEEDED) and registry.join("b", "bob", "", Priority.REFINING)
    with pytest.raises(jobs.Busy):
        registry.join("c", "eve", "", Priority.NEEDED)
    assert registry.join("c", "eve", "", Priority.ASKED)


def test_a_job_imports_as_its_server_does_has_no_standard_input_and_may_print():
    first, second = (processes.compute(slow.surroundings.call(), 60) for _ in range(2))
    assert first["path"] == [os.path.abspath(folder) for folder in sys.path]  # noqa: PTH100 - links unresolved
    assert first["input"] == b""
    assert first["pid"] == second["pid"] != os.getpid()
