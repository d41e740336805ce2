"""Panel cointegration for a table and a scenario."""

from dashboard.runtime.cache import Call, cached
from dashboard.runtime.tables import on_table
from dashboard.scenario import Scenario
from solvers import cointegration
from solvers.cointegration import Analysis, Change, Grid, GridResult, Options, Specification
from solvers.cointegration.estimators.slopes import ITERATED
from solvers.results import Progress, no_progress
from solvers.tables import Dataset

_QUICK_CELLS = 16_000_000  # summed over the bootstrap's draws: about two seconds at worst
_REFIT_DRAWS = 15  # what one shuffle of an iterated estimator can cost, in such draws


def is_quick(scenario: Scenario, data: Dataset, specification: Specification) -> bool:
    """Whether the analysis can run within a request, with no need for a background job."""
    draws = max(scenario["panel_bootstrap"], Options().bootstrap)
    if scenario["panel_estimator"] in ITERATED:
        draws += _REFIT_DRAWS * scenario["panel_placebo"]
    else:
        draws = max(draws, scenario["panel_placebo"])
    return bool(data.rows * max(1 + len(specification.x), 4) * draws <= _QUICK_CELLS)


def analysis(scenario: Scenario, data: Dataset, specification: Specification) -> Call[Analysis]:
    return on_table(cointegration.analyse, data, specification, scenario.get(Options))


def description(
    scenario: Scenario, data: Dataset, variables: cointegration.Variables
) -> Call[cointegration.Description]:
    return on_table(cointegration.describe, data, variables, scenario["panel_log"])


def theory(scenario: Scenario) -> cointegration.Theory:
    return cointegration.solve_theory(scenario.get(cointegration.Economy), scenario.get(cointegration.Shock))


def grid(scenario: Scenario, data: Dataset, columns: Grid) -> Call[GridResult]:
    return on_table(cointegration.analyse_grid, data, columns, scenario.get(Options))


def what_if(scenario: Scenario, result: Analysis) -> dict[str, Change]:
    """Returns the long-run change in crime when each regressor alone rises."""
    return _each_rising(result, scenario["panel_change"])


def changes(scenario: Scenario, data: Dataset, specification: Specification) -> Call[dict[str, Change]]:
    """Returns one call that runs the analysis and then its what-if."""
    return _changes.call(data, specification, scenario.get(Options), scenario["panel_change"])


@cached
def _changes(
    data: Dataset,
    specification: Specification,
    options: Options,
    rise: float,
    progress: Progress = no_progress,
) -> dict[str, Change]:
    return _each_rising(on_table(cointegration.analyse, data, specification, options).run(progress), rise)


def _each_rising(result: Analysis, rise: float) -> dict[str, Change]:
    change = rise / (100 if result.log else 1)
    return {name: cointegration.what_if(result, name, change) for name in result.coefficients}
