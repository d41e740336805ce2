import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from dashboard import warm
from dashboard.runtime import cache
from dashboard.runtime.storage import Store
from dashboard.runtime.storage.folder import Folder
from tests.servers import ROOT


@pytest.fixture
def calls(tmp_path, monkeypatch):
    store = Store(Folder(tmp_path, 2**20))
    monkeypatch.setattr(cache, "store", lambda name: store)
    return []


def counting(calls):
    @cache.cached
    def total(numbers, scale=1):
        calls.append(numbers)
        time.sleep(0.02)
        return float(np.sum(numbers)) * scale

    return total


def test_equal_arguments_solve_once_however_they_are_written(calls):
    total = counting(calls)
    assert [total(1), total(1.0), total(numbers=1, scale=1.0)] == [1, 1, 1]
    assert len(calls) == 1


def test_long_data_that_prints_alike_has_its_own_entry(calls):
    total, first, second = counting(calls), np.zeros(5000), np.zeros(5000)
    second[2500] = 7
    assert repr(first) == repr(second)
    assert (total(first), total(second)) == (0, 7)


def test_twenty_requests_at_once_solve_once(calls):
    total = counting(calls)
    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(total, [3] * 20)) == [3] * 20
    assert len(calls) == 1


def test_processes_share_one_solution(tmp_path):
    script = f"""
import time
from dashboard.runtime.cache import cached
@cached
def slow():
    open({str(tmp_path / "calls")!r}, "a").write("x")
    time.sleep(0.5)
    return 5
assert slow() == 5
"""
    workers = [subprocess.Popen([sys.executable, "-c", script], cwd=ROOT) for _ in range(3)]
    assert [worker.wait() for worker in workers] == [0, 0, 0]
    assert (tmp_path / "calls").read_text() == "x"


def test_a_change_of_source_solves_again(calls, tmp_path, monkeypatch):
    source = tmp_path / "source"
    source.mkdir()
    monkeypatch.setattr(cache, "_SOURCES", (source,))
    monkeypatch.setattr(cache, "code_version", cache.code_version.__wrapped__)
    total = counting(calls)
    for text in ("x = 1", "x = 1", "x = 2"):
        (source / "solver.py").write_text(text)
        total(1)
    assert len(calls) == 2


@pytest.mark.parametrize("damage", [lambda b: b[:9], lambda b: b"", lambda b: b[:-8] + b"\xff" + b[-7:]])
def test_a_damaged_entry_is_solved_again(calls, tmp_path, damage):
    total = counting(calls)
    total(2)
    (entry,) = (tmp_path / "values").iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert total(2) == 2
    assert len(calls) == 2


def test_the_store_is_bounded_and_keeps_the_newest(tmp_path):
    store = Store(Folder(tmp_path, 2**20))
    for index in range(60):
        store.set(str(index), bytes(50_000))
    assert sum(path.stat().st_size for path in (tmp_path / "values").iterdir()) <= 2**20
    assert store.get("0") is None
    assert store.get("59") == bytes(50_000)


def test_a_folder_that_others_can_write_to_is_not_trusted(tmp_path):
    Store(Folder(tmp_path, 2**20)).set("key", 1)
    (tmp_path / "values").chmod(0o777)
    assert Store(Folder(tmp_path, 2**20)).get("key") is None


def test_slider_results_do_not_push_out_warmed_ones(configure, monkeypatch):
    configure(cache_mb=1)
    solved = []

    @cache.cached
    def curve(stop):
        solved.append(stop)
        return bytes(20_000)

    monkeypatch.setattr(warm, "pages", list)
    monkeypatch.setattr(warm, "_expected", lambda: [curve.call("warmed")])
    warm.everything()
    for stop in [*range(100), 0, "warmed"]:
        curve(stop)
    assert (solved.count(0), solved.count("warmed")) == (2, 1)


def test_the_sweep_deletes_an_old_lock_only_if_it_is_free(tmp_path):
    folder = Folder(tmp_path, 2**20)
    with folder.lock("held"):
        (held,) = (tmp_path / "locks").iterdir()
        (free := tmp_path / "locks" / "free").touch()
        for path in (held, free):
            os.utime(path, (0, 0))
        folder.sweep()
        assert (held.exists(), free.exists()) == (True, False)


def test_a_damaged_entry_prints_nothing(tmp_path):
    script = f"""
from pathlib import Path
from dashboard.runtime.storage import Store
from dashboard.runtime.storage.folder import Folder
store = Store(Folder(Path({str(tmp_path)!r}), 2**20))
for damage in (lambda b: b"", lambda b: b[:4], lambda b: b[:9], lambda b: b[:-8] + b"?" + b[-7:]):
    store.set("key", "a result")
    (entry,) = Path({str(tmp_path)!r}, "values").iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert store.get("key") is None
"""
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
