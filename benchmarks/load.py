"""Fifty visitors use the dashboard at once, against gunicorn on loopback, and are compared with a lone one.

Each loads the page with an empty browser cache. Then, in random order, she drags a slider four times and looks at
the long-run row after each, downloads a fiscal note, and opens the life-cycle page, where she moves a slider and
stays long enough for its draws to start. That takes about a minute, and a new visitor then takes her place.
The requests are those that assets/requests.js sends, polls included.
"""

import gzip
import json
import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection, HTTPException
from itertools import count
from queue import Empty, LifoQueue
from typing import Any
from urllib.parse import urlencode

import numpy as np
import psutil

from benchmarks.harness import Row, seconds
from tests.callbacks import callback, receipt_of
from tests.servers import GUNICORN, Server, fetch, serving

VISITORS, SECONDS = 50, 90
_ARRIVING = 20  # seconds within which the whole crowd arrives
_MOVES, _MOVE_SECONDS = 6, 0.2  # in one drag; the browser takes about this long to repaint
_PAUSE = 0.25  # after a slider is let go, before the browser asks for the other views
_READING, _STUDYING = (3, 7), (10, 14)  # seconds spent on an answer, and on one of the life-cycle page
_STOPS = {
    "police": [f"{step:+}%" for step in range(-50, 101)],
    "time_served": [f"{step:+}%" for step in range(-59, 101)],
    "sanction": [str(step / 20) for step in range(61)],
}
_ROW, _LIFE_CYCLE = ("loss", "map", "cliff", "table"), ("equilibrium-headline", "equilibrium-section")
_LATER_SCRIPTS = [
    *(f"/_dash-component-suites/dash/dcc/async-{part}.js" for part in ("datepicker", "dropdown", "graph")),
    "/_dash-component-suites/plotly/package_data/plotly.min.js",
]
_KINDS = ("a slider's move", "the long-run row", "a fiscal note", "the life-cycle page", "loading the page")
_MOVE, _LONG_RUN, _NOTE, _MODEL, _LOAD = _KINDS
_seeds = count()  # so that no visitor repeats another's moves


@dataclass
class _Record:
    """A record holds the seconds that visitors waited, by kind of wait, and what failed."""

    waits: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    failures: list[str] = field(default_factory=list)
    memory: list[tuple[float, float]] = field(default_factory=list)  # as `_memory` gives it

    def p95(self, *kinds: str) -> float:
        return float(np.percentile([wait for kind in kinds for wait in self.waits[kind]], 95))


class _Browser:
    """A browser has a cookie and a few connections. `requests` would take too much of the server's cores."""

    def __init__(self, url: str) -> None:
        self._host, self._idle = url.removeprefix("http://"), LifoQueue[HTTPConnection]()
        self._headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}

    def get(self, path: str) -> bytes:
        """Returns the body as it was sent, perhaps compressed."""
        return self._send(path, None)

    def post(self, path: str, message: Any) -> bytes:
        return _unpacked(self._send(path, json.dumps(message).encode()))

    def close(self) -> None:
        while not self._idle.empty():
            self._idle.get().close()

    def _send(self, path: str, body: bytes | None) -> bytes:
        try:
            connection = self._idle.get_nowait()
        except Empty:
            connection = HTTPConnection(self._host, timeout=60)
        for last in (False, True):
            try:
                connection.request("POST" if body else "GET", path, body, self._headers)
                response = connection.getresponse()
                break
            except ConnectionError:  # the server had closed an idle connection, and a browser too tries again
                connection.close()
                if last:
                    raise
        answer = response.read()
        self._idle.put(connection)
        if response.status != 200:
            raise HTTPException(f"{response.status} from {path}")
        if cookie := response.getheader("Set-Cookie"):
            self._headers["Cookie"] = cookie.partition(";")[0]
        return answer


class _Visitor:
    def __init__(self, url: str, record: _Record, pool: ThreadPoolExecutor) -> None:
        self.browser, self.record, self.pool = _Browser(url), record, pool
        self.chance = random.Random(next(_seeds))
        self.values: dict[str, str] = {}
        self.receipts: dict[str, dict[str, Any]] = {}  # the last of each view on the open page

    def visit(self, end: float) -> None:
        steps: list[Callable[[], None]] = [*[self.try_a_bill] * 3, self.download, self.study]
        self.chance.shuffle(steps)
        try:
            for step in (self.load, self.try_a_bill, *steps):
                if time.perf_counter() < end:
                    step()
        except (OSError, HTTPException) as error:
            self.record.failures.append(repr(error))
        finally:
            self.browser.close()

    def load(self) -> None:
        began = time.perf_counter()
        page = _unpacked(self.browser.get("/")).decode()
        list(self.pool.map(self.browser.get, re.findall(r'(?:src|href)="(/(?:assets|_dash)[^"]+)"', page)))
        list(self.pool.map(self.browser.get, ["/_dash-layout", "/_dash-dependencies"]))
        self.open("/")
        self.draw("bill")
        list(self.pool.map(self.browser.get, _LATER_SCRIPTS))
        self.look(_ROW, _LOAD, began, _READING)

    def try_a_bill(self) -> None:
        self.drag("bill", self.chance.choice(list(_STOPS)))
        time.sleep(_PAUSE)
        self.look(_ROW, _LONG_RUN, time.perf_counter(), _READING)

    def download(self) -> None:
        began = time.perf_counter()
        self.browser.post("/note-file", {"values": self.values, "local": {}, "format": "pdf"})
        self.record.waits[_NOTE].append(time.perf_counter() - began)
        time.sleep(self.chance.uniform(*_READING))

    def study(self) -> None:
        began = time.perf_counter()
        self.open("/equilibrium")
        self.look(_LIFE_CYCLE, _MODEL, began, _STUDYING)
        lever = self.chance.choice(["police", "time_served"])
        self.values = self.values | {lever: self.chance.choice(_STOPS[lever])}
        self.look(_LIFE_CYCLE, _MODEL, time.perf_counter(), _STUDYING)
        began = time.perf_counter()
        self.open("/")
        self.draw("bill")
        self.look(_ROW, _LONG_RUN, began, (0, 1))

    def open(self, path: str) -> None:
        address = {"pathname": path, "search": f"?{urlencode(self.values)}"}
        inputs = [{"id": "location", "property": name, "value": value} for name, value in address.items()]
        route = {"output": "page.children", "outputs": {"id": "page", "property": "children"}}
        self.browser.post("/_dash-update-component", route | {"inputs": inputs})
        self.receipts = {}

    def drag(self, view: str, lever: str) -> None:
        """Times each move from when it was made, so that one that waits behind another's answer counts in full."""
        stops = self.chance.sample(_STOPS[lever], _MOVES)
        began, shown = time.perf_counter(), 0
        while shown < _MOVES:
            time.sleep(max(0, began + shown * _MOVE_SECONDS - time.perf_counter()))
            made = min(_MOVES, max(shown + 1, int((time.perf_counter() - began) / _MOVE_SECONDS) + 1))
            self.values = self.values | {lever: stops[made - 1]}
            self.ask(view, bare=made < _MOVES)
            took = time.perf_counter() - began
            self.record.waits[_MOVE] += [took - move * _MOVE_SECONDS for move in range(shown, made)]
            shown = made

    def look(self, views: Sequence[str], kind: str, began: float, reading: tuple[float, float]) -> None:
        """Waits until every view is drawn, then reads them while the page asks after its jobs."""
        list(self.pool.map(self.draw, views))
        self.record.waits[kind].append(time.perf_counter() - began)
        end = time.perf_counter() + self.chance.uniform(*reading)

        def poll(view: str) -> None:
            while time.perf_counter() + (pause := self.receipts[view].get("poll", 1e9) / 1000) < end:
                time.sleep(pause)
                self.ask(view, bare=self.receipts[view]["behind"])

        list(self.pool.map(poll, views))
        time.sleep(max(0, end - time.perf_counter()))

    def draw(self, view: str) -> None:
        """Asks until the view shows its answer. A sketch of the cliff counts, and so does one without its draws."""
        receipt = self.ask(view)
        while "poll" in receipt and not receipt["behind"] and view != "cliff":
            time.sleep(receipt["poll"] / 1000)
            receipt = self.ask(view)

    def ask(self, view: str, *, bare: bool = False) -> dict[str, Any]:
        last = self.receipts.get(view, {})
        message = {"ticket": 1, "values": self.values, "first": not last, "turned": not last, "bare": bare}
        message |= {"previous": last.get("shown"), "held": last.get("held", {}), "kept": last.get("kept", {})}
        answer = self.browser.post("/_dash-update-component", callback(view, message))
        self.receipts[view] = receipt = receipt_of(json.loads(answer))
        receipt["kept"] = receipt["kept"] or message["kept"]
        if receipt.get("error") or receipt["errors"] or b'"problem"' in answer:
            self.record.failures.append(f"{view} at {self.values}")
        return receipt


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        warm = [sys.executable, "-m", "beccaria", "warm"]  # as the image does
        environment = os.environ | {"BECCARIA_CACHE_DIR": folder}
        yield Row(
            "Load: `beccaria warm`", seconds(lambda: subprocess.run(warm, env=environment, check=True), 1)
        )
        with serving(GUNICORN, BECCARIA_CACHE_DIR=folder) as server:
            crowd = _crowd(server, VISITORS)
            _settle(server)
            alone = _crowd(server, 1)
    yield from _rows("warm", crowd, alone)
    with tempfile.TemporaryDirectory() as folder, serving(GUNICORN, BECCARIA_CACHE_DIR=folder) as server:
        yield from _rows("empty cache", _crowd(server, VISITORS), alone)


def _rows(cache: str, crowd: _Record, alone: _Record) -> Iterator[Row]:
    label = f"Load: {VISITORS} visitors, {cache}"
    for name, kinds in {"any wait": _KINDS, **{kind: (kind,) for kind in _KINDS}}.items():
        waits = [wait for kind in kinds for wait in crowd.waits[kind]]
        measured, baseline = crowd.p95(*kinds), alone.p95(*kinds)
        note = f"{measured / baseline:.1f} times a lone visitor's. Median {1000 * np.median(waits):.0f} ms"
        yield Row(
            f"{label}, {name}, 95th percentile",
            measured,
            3 * baseline,
            baseline,
            note=f"{note} of {len(waits):,}",
        )
    yield Row(f"{label}, failures", len(crowd.failures), 0, unit="", note="; ".join(crowd.failures[:3]))
    used, resident = np.max(crowd.memory, axis=0)
    note = f"All processes, with shared pages counted once. Their resident sizes sum to {resident:,.0f} MB"
    yield Row(f"{label}, peak memory", used, 1000, unit="MB", note=note)


def _crowd(server: Server, visitors: int) -> _Record:
    record, end = _Record(), time.perf_counter() + SECONDS

    def place(index: int) -> None:
        time.sleep(_ARRIVING * index / visitors)
        with ThreadPoolExecutor(6) as connections:  # as many as a browser opens
            while time.perf_counter() < end:
                _Visitor(server.url, record, connections).visit(end)

    with ThreadPoolExecutor(visitors) as pool:
        places = [pool.submit(place, index) for index in range(visitors)]
        while wait(places, 3).not_done:
            with suppress(psutil.NoSuchProcess):
                record.memory.append(_memory(server))
    for one in places:
        one.result()
    return record


def _settle(server: Server) -> None:
    """Lets the crowd's jobs lapse and starts the short tasks' processes, so that neither slows the lone visitor."""
    time.sleep(12)
    for police in range(10, 20):
        fetch(f"{server.url}/api/v1/sweep?police={police}")


def _memory(server: Server) -> tuple[float, float]:
    """Returns the megabytes that the server's processes use together, and the sum of their resident sizes."""
    first = psutil.Process(server.pid)
    sizes = [one.memory_full_info() for one in (first, *first.children(recursive=True))]
    return sum(getattr(one, "pss", one.rss) for one in sizes) / 1e6, sum(one.rss for one in sizes) / 1e6


def _unpacked(body: bytes) -> bytes:
    return gzip.decompress(body) if body.startswith(b"\x1f\x8b") else body
