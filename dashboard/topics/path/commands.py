"""Commands for the years after a reform."""

from dataclasses import replace

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.topics.path import results
from dashboard.topics.path.words import finding, tables
from solvers.equilibrium import (
    Accounts,
    Goal,
    Model,
    PathUncertainty,
    Place,
    Policy,
    Ranges,
    Rollout,
    Sentencing,
    Trajectory,
)
from solvers.text import count

USES = (Place, Policy, Sentencing, Rollout, Accounts, Goal, Model)
FLAGS = ("place", "vintage", *results.LEVERS, "years", "start_year", "discount_rate", "metric")


def _path(path: Trajectory) -> list[Table]:
    score = results.scored(path)
    ends = {"unnoticed": "If nobody changes behavior", "noticed": "If everyone changes behavior"}
    if all(path.years[-1].crimes != getattr(path, end)[-1].crimes for end in ends):
        ends["years"] = "At your setting"
    summary = tables.by_year(score)
    return [
        *(tables.levels(path, end, title) for end, title in ends.items()),
        tables.cash(path),
        tables.loss(path),
        replace(summary, title=finding.finding(score, finding.UNCHECKED)),
    ]


def _spread(spread: PathUncertainty) -> list[Table]:
    labels = [f"Year {year + 1}" for year in range(len(spread.noticed["crimes"].years))]
    found = []
    for end, title in tables.ENDS.items():
        bands = [getattr(spread, end)[name] for name in tables.LABELS]
        columns = [
            [
                finding.between(one.low, one.high, lambda value: count(value, sign=True))
                for one in (*band.years, band.total)
            ]
            for band in bands
        ]
        rows = list(zip([*labels, "All years"], *columns, strict=True))
        found.append(
            Table(["Year", *tables.LABELS.values()], rows, f"{title}: nine draws in ten", spread.basis.note)
        )
    return [*found, tables.shares(spread, labels)]


COMMANDS = {
    "path": Command(results.path, _path, USES, FLAGS),
    "path-uncertainty": Command(results.draws, _spread, (*USES, Ranges), (*FLAGS, "draws", "seed")),
}
