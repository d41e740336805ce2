"""Panel cointegration for a table and a scenario."""

from dashboard.cache import Call
from dashboard.models.tables import on_table
from dashboard.scenario import Scenario
from solvers import cointegration
from solvers.cointegration import Analysis, Change, Grid, GridResult, Options, Specification
from solvers.tables import Dataset


def analysis(scenario: Scenario, data: Dataset, specification: Specification) -> Call[Analysis]:
    return on_table(cointegration.analyse, data, specification, scenario.get(Options))


def grid(scenario: Scenario, data: Dataset, columns: Grid) -> Call[GridResult]:
    return on_table(cointegration.analyse_grid, data, columns, scenario.get(Options))


def what_if(scenario: Scenario, result: Analysis) -> dict[str, Change]:
    """The long-run change in crime when each regressor alone rises."""
    change = scenario["panel_change"] / (100 if result.log else 1)
    return {name: cointegration.what_if(result, name, change) for name in result.coefficients}
