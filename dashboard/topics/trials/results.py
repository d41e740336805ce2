"""A trial's benefits and costs, for a table and a scenario."""

from dataclasses import replace
from typing import Any

from dashboard.runtime.cache import Call, cached, fingerprint
from dashboard.runtime.tables import on_table
from dashboard.scenario import Scenario
from solvers import trials
from solvers.results import Progress, no_progress
from solvers.tables import Dataset
from solvers.trials import Columns, Design, Mediation, Prices


def priced(data: Dataset, prices: Prices) -> Dataset:
    """Returns the table with a column of dollars for each raw outcome that `prices` names."""
    return _priced(data, prices) if prices.changes() else data


def trial(scenario: Scenario, data: Dataset, columns: Columns) -> Call[trials.Trial]:
    return on_table(trials.evaluate, data, columns, scenario.get(Design))


def comparison(scenario: Scenario, data: Dataset, columns: Columns) -> Call[trials.Comparison]:
    """Returns the call that evaluates the trial by every estimator."""
    return on_table(
        trials.compare_estimators, data, columns, scenario.without(["trial_estimator"]).get(Design)
    )


def window(scenario: Scenario, data: Dataset, columns: Columns) -> Call[trials.Window]:
    """Returns the call that suggests which periods to count."""
    design = scenario.without(["trial_first_period", "trial_last_period"]).get(Design)
    return on_table(trials.suggest_window, data, columns, design)


def enrolment(scenario: Scenario, data: Dataset, spells: trials.Spells) -> Call[trials.Enrolment]:
    return on_table(trials.reconcile_spells, data, spells)


def enrolment_rows(scenario: Scenario, data: Dataset, spells: trials.Spells) -> Call[dict[str, Any]]:
    """Returns the call that reconciles enrollment spells, and gives the table as plain rows."""
    return _enrolment_rows.call(data, spells)


def children(
    scenario: Scenario, adults: Dataset, young: Dataset, mediation: Mediation
) -> Call[trials.Forecast]:
    """Returns the call that forecasts an outcome for the participants' children."""
    return _forecast.call(adults, young, mediation)


@cached
def _priced(data: Dataset, prices: Prices) -> Dataset:
    made = trials.monetise(data.frame, prices)
    detected = (*data.detected, *made.notes)
    digest, warnings = fingerprint([data, prices]), (*data.warnings, *made.warnings)
    return replace(data, frame=made.frame, digest=digest, detected=detected, warnings=warnings)


@cached
def _enrolment_rows(data: Dataset, spells: trials.Spells, progress: Progress = no_progress) -> dict[str, Any]:
    result = on_table(trials.reconcile_spells, data, spells).run(progress)
    return {
        "columns": list(result.frame.columns),
        "rows": result.frame.to_numpy().tolist(),
        "notes": (*result.notes, *result.warnings),
    }


@cached
def _forecast(
    adults: Dataset, young: Dataset, mediation: Mediation, progress: Progress = no_progress
) -> trials.Forecast:
    return trials.forecast_children(adults.frame, young.frame, mediation, progress=progress)
