"""Making a fiscal note in a process that is already running. A note uses no cache."""

from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Row, seconds
from dashboard.scenario import Scenario
from dashboard.topics.note.document import make


def run() -> Iterator[Row]:
    scenario = Scenario.strict({"place": "OH", "time_served": "-25%"})
    for name, kind in (("PDF", "pdf"), ("Word", "docx"), ("Excel", "xlsx")):
        make(scenario.replace(place="TX"), kind)
        yield Row(f"Fiscal note: {name}", seconds(partial(make, scenario, kind), 3), 1.5)
