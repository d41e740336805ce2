"""Commands of the panel cointegration model."""

from dashboard.choices import PanelChange
from dashboard.commands import Command
from dashboard.models import cointegration as results
from dashboard.scenario import Scenario
from dashboard.summaries import cointegration as summary
from solvers.cointegration import Change, Grid, Options, Specification
from solvers.tables import Dataset


def _what_if(scenario: Scenario, data: Dataset, specification: Specification) -> dict[str, Change]:
    return results.what_if(scenario, results.analysis(scenario, data, specification).run())


_FLAGS = tuple(Options.specs())
COMMANDS = {
    "cointegration": Command(results.analysis, summary.steps, (Options,), _FLAGS, Specification, reads=True),
    "cointegration-grid": Command(results.grid, summary.grid, (Options,), _FLAGS, Grid, reads=True),
    "cointegration-what-if": Command(
        _what_if,
        lambda found: [summary.changes(found)],
        (Options, PanelChange),
        ("change", *_FLAGS),
        Specification,
        reads=True,
    ),
}
