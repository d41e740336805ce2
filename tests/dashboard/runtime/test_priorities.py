import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from dashboard.runtime import jobs
from dashboard.runtime.jobs import Priority, processes, registry, runner, scheduler, worker
from dashboard.runtime.storage import store
from dashboard.ui.request import Request, Waiting
from solvers.errors import InputError
from tests.dashboard import slow
from tests.servers import until


@pytest.fixture(autouse=True)
def in_a_request(configure):
    scheduler.serving(True)
    yield
    scheduler.serving(False)


def short(call):
    return jobs.wait(call, priority=Priority.SHORT)


def soon(call, what="cliff"):
    """Asks as a page does, and returns None while it would show an approximation."""
    try:
        return Request(visitor="ann").run(call, what, Priority.SOON)
    except Waiting:
        return None


def test_a_request_has_the_work_done_elsewhere_and_a_script_does_it_itself():
    found = short(slow.surroundings.call())
    assert found["pid"] != os.getpid() and found["nice"] == os.nice(0)
    with pytest.raises(InputError, match="cannot be done"):
        short(slow.refuse.call())
    scheduler.serving(False)
    with pytest.raises(KeyError):
        short(slow.crash.call("here"))


def test_short_work_passes_long_jobs_that_fill_the_queue(tmp_path, configure):
    configure(running_jobs=1, queued_jobs=0)
    call, gate, _ = slow.begin(tmp_path, "bob")
    assert short(slow.surroundings.call("short")) and until(lambda: soon(slow.surroundings.call("soon")))
    assert jobs.status(call.key, "bob").state == "running"
    gate.touch()
    assert jobs.wait(call, "bob") == "finished"


def test_soon_work_waits_for_one_of_the_short_tasks_processes(monkeypatch):
    slots, beats, beat = threading.BoundedSemaphore(1), [], runner.beat
    monkeypatch.setattr(scheduler, "_short_slots", slots)
    monkeypatch.setattr(runner, "beat", lambda *told: beats.append(told) or beat(*told))
    monkeypatch.setattr(runner, "run", lambda call, *_, **__: call.store.set(call.key, "done"))
    call = slow.surroundings.call("behind")
    with slots:
        until(lambda: soon(call) or len(beats) > 1)
        assert call.peek() is None and jobs.status(call.key, "ann").active
    assert until(call.peek) == "done" and slots.acquire(timeout=10)


def test_short_work_needs_no_celery_worker_and_a_short_task_no_redis(redis):
    assert until(lambda: soon(slow.surroundings.call("soon")))
    redis.kill()
    redis.wait()
    assert short(slow.surroundings.call("short"))


def test_the_most_urgent_job_goes_first_and_then_the_oldest(configure):
    configure(running_jobs=1)
    asked = {"a": Priority.REFINING, "b": Priority.NEEDED, "c": Priority.ASKED, "d": Priority.ASKED}
    tickets = {key: registry.join(key, key, "", priority) for key, priority in asked.items()}
    for turn in "cdba":
        states = {key: registry.report(key, ticket, 0).state for key, ticket in tickets.items()}
        assert [key for key in states if states[key] == "running"] == [turn]
        registry.finish(turn, tickets.pop(turn), None)


@pytest.mark.parametrize("moves_on", [True, False])
def test_work_that_nobody_asks_after_is_dropped(tmp_path, monkeypatch, moves_on):
    gate, (stale, wanted) = tmp_path / "gate", map(slow.surroundings.call, ("stale", "wanted"))
    soon(slow.wait_for.call(str(gate), None), "first")
    until(lambda: list(tmp_path.glob("gate.*.pid")))
    soon(stale, "cliff" if moves_on else "another")
    with monkeypatch.context() as patch:
        soon(wanted) if moves_on else patch.setattr(registry, "LAPSE_SECONDS", 0)
        until(lambda: registry._read()[0][stale.key].status.state == "cancelled")
    gate.touch()
    assert until(lambda: soon(wanted))
    assert stale.peek() is None


def test_draws_leave_a_slot_for_what_someone_waits_for():
    asked = {"a": Priority.REFINING, "b": Priority.REFINING, "c": Priority.NEEDED}
    states = [registry.report(key, registry.join(key, key, "", how), 0).state for key, how in asked.items()]
    assert states == ["running", "queued", "running"]


def test_in_a_crowd_short_tasks_yield_to_the_sliders_and_afterwards_do_not(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(processes, "_CROWD", (100, 1e9))
        for _ in range(100):
            scheduler.serving(True)
        assert short(slow.surroundings.call("crowd"))["nice"] == min(os.nice(0) + 9, 19)
    assert short(slow.surroundings.call("alone"))["nice"] == os.nice(0)


def test_in_a_crowd_draws_wait_and_a_press_of_run_does_not(monkeypatch):
    def ask(call, priority):
        request = Request(visitor="ann", action="again")
        with suppress(Waiting):
            return request.run(call, call.key, priority)
        assert request.poll
        return None

    draws, pressed = slow.surroundings.call("draws"), slow.surroundings.call("pressed")
    with monkeypatch.context() as patch:
        patch.setattr(processes, "is_crowded", lambda: True)
        assert ask(draws, Priority.REFINING) is None and jobs.status(draws.key, "ann").state == "none"
        assert jobs.wait(pressed, "ann")["nice"] == min(os.nice(0) + 10, 19)
    assert until(lambda: ask(draws, Priority.REFINING))


def test_a_page_that_asks_again_hears_of_a_refusal():
    with pytest.raises(InputError, match="cannot be done"):
        until(lambda: soon(slow.refuse.call()))


def test_warming_waits_until_the_server_is_idle(monkeypatch):
    monkeypatch.setattr(scheduler, "IDLE_SECONDS", 1000)
    wanted, spare = map(slow.surroundings.call, ("soon", "spare"))
    with ThreadPoolExecutor(1) as pool:
        pool.submit(scheduler.warm, [spare])
        try:
            asked = until(lambda: soon(wanted))
            assert spare.peek() is None and spare.key not in registry._read()[0]
        finally:
            monkeypatch.setattr(scheduler, "IDLE_SECONDS", 0)
    assert (asked["nice"], spare.peek()["nice"]) == (os.nice(0), min(os.nice(0) + 10, 19))
    assert store("warmed").has(spare.key)


def test_only_so_many_requests_may_wait(tmp_path, monkeypatch):
    monkeypatch.setattr(scheduler, "_short_waiters", threading.BoundedSemaphore(1))
    call = slow.wait_for.call(str(tmp_path / "gate"), None)
    with ThreadPoolExecutor(1, initializer=scheduler.serving, initargs=(True,)) as pool:
        first = pool.submit(short, call)
        until(lambda: list(tmp_path.glob("gate.*.pid")))
        with pytest.raises(jobs.Busy):
            short(slow.refuse.call())
        (tmp_path / "gate").touch()
        assert first.result() == "finished"


def test_identical_short_tasks_solve_once(tmp_path):
    call = slow.wait_for.call(str(tmp_path / "gate"), None)
    with ThreadPoolExecutor(8, initializer=scheduler.serving, initargs=(True,)) as pool:
        answers = [pool.submit(short, call) for _ in range(8)]
        until(lambda: list(tmp_path.glob("gate.*.pid")))
        (tmp_path / "gate").touch()
        assert [answer.result() for answer in answers] == ["finished"] * 8
    assert len(list(tmp_path.glob("*.pid"))) == 1


def test_an_idle_process_ends_and_is_replaced(monkeypatch):
    monkeypatch.setattr(processes, "_idle", {True: [], False: []})
    start = processes._START.replace("main()", f"import {worker.__name__} as w; w.IDLE_SECONDS = 2; main()")
    monkeypatch.setattr(processes, "_START", start)
    first = short(slow.surroundings.call("first"))
    until(lambda: processes._idle[True][0].child.poll() is not None)
    assert short(slow.surroundings.call("second"))["pid"] != first["pid"]
    processes._idle[True][0].end()
