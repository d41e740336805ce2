"""Twenty-five visitors, each moving a slider to a new value once a second, against gunicorn on loopback.

They ask what the page asks: the headline and the years at every move, and the rest once a slider is let go.
"""

import gzip
import json
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from itertools import count
from typing import Any

import numpy as np
import psutil

from benchmarks.harness import Row, seconds
from tests.callbacks import Client, callback, receipt_of
from tests.servers import GUNICORN, serving

VISITORS = 25
SECONDS = 60
_STOPS = {
    "police": [f"{step:+}%" for step in range(-100, 101)],
    "time_served": [f"{step:+}%" for step in range(-59, 101)],
    "sanction": [str(step / 20) for step in range(61)],
}
_YEARS, _AT_A_PAUSE = ("bill",), ("table", "loss", "map", "cliff")
_PAUSING = 5  # one visitor in so many lets go of the slider after each move
_seeds = count()  # so that no visitor repeats another's moves


@dataclass
class _Record:
    """Seconds from when each move was due, so that a backlog counts."""

    years: list[float] = field(default_factory=list)
    cliffs: list[float] = field(default_factory=list)  # until a cliff is drawn, exact or sketched
    errors: int = 0


class _Line:
    """One view's connection. The visitors share the server's cores, and `requests` would take a tenth of them."""

    def __init__(self, client: Client) -> None:
        self._connection = HTTPConnection(client.url.removeprefix("http://"), timeout=60)
        cookie = "; ".join(f"{name}={value}" for name, value in client.session.cookies.items())
        self._headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip", "Cookie": cookie}

    def view(self, name: str, **message: Any) -> dict[str, Any]:
        body = json.dumps(callback(name, {"ticket": 1, **message})).encode()
        try:
            answer = self._post(body)
        except ConnectionError:  # the server had closed an idle connection, and a browser too would try again
            answer = self._post(body)
        return receipt_of(json.loads(answer))

    def _post(self, body: bytes) -> bytes:
        try:
            self._connection.request("POST", "/_dash-update-component", body, self._headers)
            response = self._connection.getresponse()
            answer = response.read()
        except (OSError, HTTPException):
            self._connection.close()
            raise
        if response.status != 200:
            raise HTTPException(response.status)
        return gzip.decompress(answer) if response.getheader("Content-Encoding") else answer


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        warm = [sys.executable, "-m", "beccaria", "warm"]  # as the image does
        environment = os.environ | {"BECCARIA_CACHE_DIR": folder}
        yield Row(
            "Load: `beccaria warm`", seconds(lambda: subprocess.run(warm, env=environment, check=True), 1)
        )
        with serving(GUNICORN, BECCARIA_CACHE_DIR=folder) as server:
            _crowd(server.url, 4, 3)  # every worker has started
            alone = _p95(_crowd(server.url, 1, 20).years)
            yield from _measure(server, "Load: 25 visitors, warm", alone)
            yield from _measure(server, "Load: the same beside a heavy job", alone, heavy=True)
    with tempfile.TemporaryDirectory() as folder, serving(GUNICORN, BECCARIA_CACHE_DIR=folder) as server:
        yield from _measure(server, "Load: 25 visitors on an empty cache", alone)


def _measure(server: Any, label: str, alone: float, *, heavy: bool = False) -> Iterator[Row]:
    done = threading.Event()
    with ThreadPoolExecutor(1) as pool:
        busy = pool.submit(_keep_a_job_running, server.url, done) if heavy else None
        record = _crowd(server.url, VISITORS, SECONDS)
        family = psutil.Process(server.pid).children(recursive=True)
        memory = sum(one.memory_info().rss for one in family) / 1e6
        done.set()
    job = f"; a job ran {busy.result():.0%} of the time" if busy else ""
    note = f"Median {1000 * np.median(record.years):.0f} ms over {len(record.years):,} moves{job}"
    yield Row(f"{label}, headline and years, 95th percentile", _p95(record.years), 0.3, alone, note=note)
    yield Row(f"{label}, a cliff on screen, 95th percentile", _p95(record.cliffs), note="Exact or sketched")
    yield Row(f"{label}, failed moves", record.errors, 0, unit="")
    yield Row(f"{label}, memory", memory, unit="MB", note=f"All {len(family)} processes, at the end")


def _crowd(url: str, visitors: int, length: int) -> _Record:
    record = _Record()

    def visit(seed: int) -> None:
        views = _YEARS if (seed + 1) % _PAUSING else (*_YEARS, *_AT_A_PAUSE)
        _visit(url, random.Random(seed), views, length, record)

    with ThreadPoolExecutor(visitors) as pool:
        list(pool.map(visit, [next(_seeds) for _ in range(visitors)]))
    return record


def _visit(url: str, chance: random.Random, views: tuple[str, ...], length: int, record: _Record) -> None:
    """Each view has one request out at a time, and only the years hold up the next move."""
    client = Client(url)
    moves: list[dict[str, str]] = [{}]
    for _ in range(length):
        lever = chance.choice(list(_STOPS))
        moves.append(moves[-1] | {lever: chance.choice(_STOPS[lever])})
    start = time.perf_counter() + chance.random()

    def follow(view: str) -> dict[int, float]:
        took, last, second = dict[int, float](), dict[str, Any](), 0
        line = _Line(client)
        while second < length:
            time.sleep(max(0, start + second - time.perf_counter()))
            try:
                again = True
                while again:
                    shown = {
                        "previous": last.get("shown"),
                        "held": last.get("held", {}),
                        "kept": last.get("kept", {}),
                    }
                    last = line.view(view, values=moves[second + 1], **shown)
                    took.setdefault(second, time.perf_counter() - start - second)
                    record.errors += _failed(last)
                    wait = last.get("poll", 1e6) / 1000
                    if again := time.perf_counter() + wait < start + second + 1:
                        time.sleep(wait)
            except (OSError, HTTPException):
                record.errors += 1
            second = second + 1 if view in _YEARS else max(second + 1, int(time.perf_counter() - start))
        return took

    with ThreadPoolExecutor(len(views)) as pool:
        found = dict(zip(views, pool.map(follow, views), strict=True))
    record.years += [max(found[view].get(second, length) for view in _YEARS) for second in range(length)]
    record.cliffs += found.get("cliff", {}).values()


def _keep_a_job_running(url: str, done: threading.Event) -> float:
    """Has a deterrence cliff simulated for a thousand people, one seed after another. Gives the share of time."""
    client, seed, running = Client(url), 0, []
    while not done.wait(0.4):
        values = {"population": "1000", "seed": str(seed)}
        running.append("poll" in client.view("abm-section", values=values, section="cliff"))
        seed += not running[-1]
    return float(np.mean(running))


def _p95(times: list[float]) -> float:
    return float(np.percentile(times, 95))


def _failed(receipt: dict[str, Any]) -> bool:
    return bool(receipt.get("error") or receipt["errors"] or "'problem'" in str(receipt["content"]))
