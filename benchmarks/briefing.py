"""Making a briefing once its results are cached."""

from collections.abc import Iterator
from functools import partial

from benchmarks.harness import Row, seconds
from dashboard.content import Finding, Headline, Table
from dashboard.scenario import Scenario
from dashboard.topics.briefing.document import make as briefing
from solvers.results import no_progress


def run() -> Iterator[Row]:
    scenario = Scenario.strict({"police": 26, "sentence": 24})
    table = Table(["Year", "Crime", "Police"], [(year, 1.5, 2.5) for year in range(300)], "By year")
    own = [Finding("A long series", Headline("Crime is level.", [], ""), [table])]
    for name, kind, findings in (
        ("PDF", "pdf", []),
        ("PDF, 10× table rows", "pdf", own),
        ("Word", "docx", []),
        ("Excel", "xlsx", []),
    ):
        make = partial(briefing, scenario, kind, findings=findings)
        make()
        afresh = seconds(partial(make, run=lambda call: call.compute(no_progress)), 1)
        yield Row(
            f"Briefing: {name}", seconds(make, 3), 3, afresh, note="Baseline: the long run's draws not cached"
        )
