"""The simultaneous Tobit for a table and a scenario."""

import numpy as np

from dashboard.runtime.cache import Call, cached
from dashboard.runtime.tables import on_table
from dashboard.scenario import Scenario
from solvers import copula
from solvers.copula import Options, Specification, Study
from solvers.results import Progress, no_progress
from solvers.tables import Dataset


def study(scenario: Scenario, data: Dataset, specification: Specification) -> Call[Study]:
    return on_table(copula.study, data, specification, scenario.get(Options))


def summary(scenario: Scenario, data: Dataset, specification: Specification) -> Call[copula.Summary]:
    return on_table(copula.summarise, data, _any_exclusions(specification))


def exclusions(scenario: Scenario, data: Dataset, specification: Specification) -> Call[copula.Exclusions]:
    return on_table(copula.sweep_exclusions, data, _any_exclusions(specification), scenario.get(Options))


def normality(scenario: Scenario, data: Dataset, specification: Specification) -> Call[copula.Normality]:
    options = scenario.without(["copula_family"]).get(Options)
    return on_table(copula.check_normality, data, _any_exclusions(specification), options)


def what_if(scenario: Scenario, result: Study) -> copula.Effect:
    """Returns the expected change in crime after the scenario's rise in security, from a finished study."""
    return _after_rise(result, *_asked(scenario))


def effect(scenario: Scenario, data: Dataset, specification: Specification) -> Call[copula.Effect]:
    """Returns one call that runs the study and then its what-if."""
    return _effect.call(data, specification, scenario.get(Options), *_asked(scenario))


def theory(scenario: Scenario) -> copula.Curves:
    return copula.theory_curves(scenario.get(copula.Theory))


@cached
def _effect(
    data: Dataset,
    specification: Specification,
    options: Options,
    rise: float | None,
    family: str | None,
    seed: int,
    progress: Progress = no_progress,
) -> copula.Effect:
    return _after_rise(on_table(copula.study, data, specification, options).run(progress), rise, family, seed)


def _asked(scenario: Scenario) -> tuple[float | None, str | None, int]:
    """Returns the what-if's settings: the rise, the copula if one is named, and the seed."""
    return scenario["copula_rise"], scenario.changes.get("copula_family"), scenario["seed"]


def _after_rise(result: Study, rise: float | None, family: str | None, seed: int) -> copula.Effect:
    security = np.expm1(result.sample.security) if result.sample.log else result.sample.security
    rise = float(f"{security.mean():.2g}") if rise is None else rise
    return copula.what_if(result, rise, family=family, seed=seed)


def _any_exclusions(specification: Specification) -> Specification:
    """Returns the specification without its exclusions, for results that do not depend on them.

    They then stay out of the cache's key, so changing them solves nothing again.
    """
    return specification.replace(exclude_crime="", exclude_security="")
