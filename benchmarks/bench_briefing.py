"""Making a briefing once its results are cached."""

from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Row, seconds
from dashboard import briefing
from dashboard.content import Headline, Table
from dashboard.scenario import Scenario


def run() -> Iterator[Row]:
    scenario = Scenario.strict({"police": 26, "sentence": 24})
    for kind, name in (("pdf", "PDF"), ("docx", "Word"), ("xlsx", "Excel")):
        briefing.make(scenario, kind)
        warm = seconds(partial(briefing.make, scenario, kind), 3)
        afresh = seconds(partial(briefing.make, scenario, kind, run=lambda c: c.compute(lambda _: None)), 1)
        yield Row(
            f"Briefing, {name}, warm", warm, 3, afresh, note="Baseline: draws and cliff computed afresh"
        )
    table = Table(["Year", "Crime", "Police"], [(year, 1.5, 2.5) for year in range(300)], "By year")
    own = [briefing.Finding("A long series", Headline("Crime is level.", [], ""), [table])]
    long = seconds(partial(briefing.make, scenario, "pdf", findings=own), 3)
    yield Row("Briefing, PDF, ten times the table rows", long, 3, note="Set again until it fits four pages")
