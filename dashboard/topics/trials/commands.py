"""Commands for any trial."""

from collections.abc import Callable
from typing import Any

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.scenario import Scenario
from dashboard.topics.trials import results, words
from solvers.tables import Dataset
from solvers.trials import Columns, Design, Mediation, Prices, Spells, Window


def _on_trial(
    run: Callable[[Scenario, Dataset, Columns], Any], tables: Callable[[Any], list[Table]]
) -> Command:
    def priced(scenario: Scenario, data: Dataset, columns: Columns, prices: Prices) -> Any:
        return run(scenario, results.priced(data, prices), columns)

    return Command(priced, tables, (Design,), tuple(Design.specs()), Columns, reads=True, extra=Prices)


def _window(result: Window) -> list[Table]:
    return [
        Table(["First period", "Last period"], [(result.first_period, result.last_period)], note=result.note)
    ]


COMMANDS = {
    "trial": _on_trial(results.trial, words.tables),
    "trial-estimators": _on_trial(results.comparison, lambda result: [words.comparison(result)]),
    "trial-window": _on_trial(results.window, _window),
    "enrolment": Command(
        results.enrolment_rows,
        lambda r: [Table(r["columns"], words.enrollment_rows(r["rows"]), note=" ".join(r["notes"]))],
        (),
        form=Spells,
        reads=True,
    ),
    "children": Command(
        results.children, lambda r: [words.forecast(r)], (), form=Mediation, reads=True, also="children"
    ),
}
