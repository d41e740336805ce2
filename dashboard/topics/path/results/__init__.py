"""The path for a scenario, and what can be said of it once its uncertainty is allowed for."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from dashboard.runtime.cache import Call, cached
from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results as equilibrium
from solvers import equilibrium as solver
from solvers.equilibrium import (
    OUTCOMES,
    Accounts,
    Model,
    PathUncertainty,
    Ranges,
    Rollout,
    Sentencing,
    Trajectory,
)
from solvers.results import Array

Verdict = Literal["rises", "falls", "unchanged", "unclear"]

LEVERS = (*equilibrium.LEVERS, *Rollout.specs())
MOST_DISSENT = 0.1  # the share of draws that may disagree with a verdict

_path = cached(solver.path)


@dataclass(frozen=True)
class Change:
    """One outcome's change from the baseline. Arrays have an entry for each year, and then one for their sum.

    `low` and `high` cover nobody noticing, everyone noticing, the user's own setting, and nine draws in ten
    at each extreme. So they always include the central figures.
    """

    baseline: float
    own: Array
    noticed: Array
    unnoticed: Array
    low: Array
    high: Array
    verdict: Verdict


@dataclass(frozen=True)
class PathScore:
    """A bill's path and the change in each outcome, with the uncertainty draws if they have finished."""

    path: Trajectory
    spread: PathUncertainty | None
    changes: dict[str, Change]

    @property
    def is_bill(self) -> bool:
        return any(change.verdict != "unchanged" for change in self.changes.values())

    @property
    def verdict(self) -> dict[str, Verdict]:
        return {name: change.verdict for name, change in self.changes.items()}


def is_bill(scenario: Scenario) -> bool:
    """Whether the scenario changes anything on the path: by a lasting reform, or by a release."""
    return equilibrium.is_reform(scenario) or scenario["released"] * scenario["reach"] > 0


def path(scenario: Scenario) -> Trajectory:
    """Returns the scenario's year-by-year path, with any warnings about its place."""
    return equilibrium.warned(scenario, _path(*_arguments(scenario), metric=scenario["metric"]))


def draws(scenario: Scenario) -> Call[PathUncertainty]:
    """Returns the cached call for the path's uncertainty draws.

    Settings that cannot change them are left out of the key: the first year is only a label, and the draws
    are run with nobody noticing and with everyone, whatever the user's own setting.
    """
    same = scenario.without(["notice_police", "notice_sentence", "start_year"])
    return cached(solver.path_uncertainty).call(
        *_arguments(same), ranges=same.get(Ranges), metric=same["metric"]
    )


def score(scenario: Scenario, spread: PathUncertainty | None = None) -> PathScore:
    return scored(path(scenario), spread)


def scored(found: Trajectory, spread: PathUncertainty | None = None) -> PathScore:
    """Returns a path with the range and verdict of each outcome's change."""
    return PathScore(found, spread, {name: _change(found, spread, name) for name in OUTCOMES})


def _change(found: Trajectory, spread: PathUncertainty | None, name: str) -> Change:
    before, lines = found.baseline.outcome(name), []
    for years in (found.years, found.noticed, found.unnoticed):
        moves = np.array([year.outcome(name) - before for year in years])
        lines.append(np.append(moves, solver.summed(name, moves, found.accounts)))
    bands = [end[name] for end in (spread.noticed, spread.unnoticed)] if spread else []
    edges = [
        [getattr(one, side) for one in (*band.years, band.total)]
        for band in bands
        for side in ("low", "high")
    ]
    signs = {np.sign(line[-1]) for line in lines}
    verdict: Verdict = "unclear"
    if signs == {0}:
        verdict = "unchanged"
    elif signs == {1} and all(band.total.share_above >= 1 - MOST_DISSENT for band in bands):
        verdict = "rises"
    elif signs == {-1} and all(band.total.share_below >= 1 - MOST_DISSENT for band in bands):
        verdict = "falls"
    every = np.array([*lines, *edges])
    return Change(before, lines[0], lines[1], lines[2], every.min(axis=0), every.max(axis=0), verdict)


def _arguments(scenario: Scenario) -> tuple[Any, Any, Any, Any, Any, Any]:
    groups = scenario.get(Model), scenario.get(Sentencing), scenario.get(Rollout), scenario.get(Accounts)
    return scenario["police"], scenario["sentence"], *groups
