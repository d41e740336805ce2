"""The front page: start-up, the server's work for a move, slider to repaint, a second visit, and memory."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

import numpy as np
import psutil
from playwright.sync_api import Page, sync_playwright

from benchmarks.bare_page import SLIDERS
from benchmarks.harness import Row, seconds
from dashboard.app import create_app
from tests.callbacks import callback, receipt_of
from tests.servers import SERVE, launch, serving

_BARE = (sys.executable, "-m", "benchmarks.bare_page", "{port}")
_LINK = {"place": "OH"} | {name: f"{start:+}%" for name, start in SLIDERS.items()}
_MOVES = 45
# From a move of a held slider to the frame after the last chart that it changes has been redrawn.
_PRESS = """async (name) => {
  const charts = [...document.querySelectorAll("#years .js-plotly-plot")].slice(name === "police" ? 1 : 0);
  const drawn = charts.map((chart) => new Promise((done) => chart.once("plotly_afterplot", done)));
  const slider = document.querySelector(`:is([data-name=${name}], #field-${name}) [type=range]`);
  const start = performance.now();
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, Number(slider.value) + 1);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  const stuck = new Promise((_, fail) => setTimeout(fail, 30000, "A chart was not redrawn."));
  await Promise.race([Promise.all(drawn), stuck]);
  await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  return (performance.now() - start) / 1000;
}"""
_SCRIPT_BYTES = """performance.getEntriesByType("resource")
  .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
  .reduce((sum, { transferSize }) => sum + transferSize, 0)"""


def run() -> Iterator[Row]:
    def python(*arguments: str) -> float:
        return seconds(lambda: subprocess.run([sys.executable, *arguments], check=True, capture_output=True))

    eager = python("-c", "import dashboard.topics.equilibrium.commands")
    quick = python("-m", "beccaria", "--help")
    yield Row("Command: `beccaria --help`", quick, 0.5, eager, note="Baseline: importing the models")
    yield from on_the_server()
    yield from in_the_browser()


def on_the_server() -> Iterator[Row]:
    """Processor time for the years' whole request, each to a value that is new."""
    client = create_app().server.test_client()
    for label, held, police in (("held", True, "+1%"), ("let go", False, "+2%")):
        times, last = [], dict[str, Any]()
        for step in range(_MOVES):
            values = _LINK | {"police": police, "time_served": f"{step - 60}%"}
            shown = {
                "previous": last.get("shown"),
                "held": last.get("held", {}),
                "kept": last.get("kept", {}),
            }
            body = json.dumps(callback("bill", {"ticket": 1, "values": values, "bare": held, **shown}))
            start = time.thread_time()
            answer = client.post("/_dash-update-component", data=body, content_type="application/json")
            times.append(time.thread_time() - start)
            last = receipt_of(json.loads(answer.data))
        note = f"Processor time; {len(answer.data) / 1000:.0f} kB before compression"
        yield Row(
            f"Page: the server's work for a move, slider {label}", statistics.median(times), 0.012, note=note
        )


def in_the_browser() -> Iterator[Row]:
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = launch(playwright)
        ours, bare = (browser.new_page(viewport={"width": 1440, "height": 900}) for _ in range(2))
        start = time.perf_counter()
        with serving(SERVE, BECCARIA_CACHE_DIR=folder) as server:
            ours.goto(server.url)
            ours.wait_for_selector("#finding")
            yield Row("Page: start to the headline, empty cache", time.perf_counter() - start)
            ours.wait_for_selector("#years .scatterlayer .trace", state="attached")
            yield Row("Page: start to a usable first screen, empty cache", time.perf_counter() - start, 4)
            ours.wait_for_selector("body[data-state=ready]")
            yield Row("Page: the same, with the long run", time.perf_counter() - start)
            first = ours.evaluate(_SCRIPT_BYTES) / 1000
            ours.goto(f"{server.url}/?{urlencode(_LINK)}")
            ours.wait_for_selector("body[data-state=ready]")
            second = ours.evaluate(_SCRIPT_BYTES) / 1000
            yield Row(
                "Page: scripts on a second visit", second, 100, first, "kB", "Baseline: the first visit"
            )
            with serving(_BARE) as plain:
                bare.goto(plain.url)
                bare.wait_for_selector("#chart-2 .scatterlayer .trace", state="attached")
                for name in SLIDERS:
                    yield from _repaints(ours, bare, name)
            memory = psutil.Process(server.pid).memory_info().rss / 1e6
            yield Row("Page: memory of the server", memory, 400, unit="MB")


def _repaints(ours: Page, bare: Page, name: str) -> Iterator[Row]:
    """The two pages take turns, move by move, so that they meet the same load on the machine."""
    times = np.array([[page.evaluate(_PRESS, name) for page in (ours, bare)] for _ in range(_MOVES)])
    ours.dispatch_event(f"[data-name={name}] [type=range]", "change")
    ours.wait_for_selector("body[data-state=ready]")
    for label, share in (("median", 50), ("95th percentile", 95)):
        measured, baseline = np.percentile(times[5:], share, axis=0).tolist()
        title = f"Page: {name.replace('_', ' ')} slider to repaint, {label}"
        yield Row(title, measured, 1.5 * baseline, baseline, note="Baseline: a bare Dash page")
