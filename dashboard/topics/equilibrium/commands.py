"""Commands of the life-cycle equilibrium model."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from dashboard.commands import Command
from dashboard.content import Table
from dashboard.runtime.cache import Call
from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results, words
from dashboard.topics.equilibrium.parameters import Length
from dashboard.topics.equilibrium.words import calibration, margins, price
from solvers import equilibrium as solver
from solvers.equilibrium import Goal, Lever, Model, Place, Policy, Sentencing
from solvers.parameters import Parameters, parameter
from solvers.text import change, count, figures, months, percent

_NONE = "None that can be trusted"
_IN_JSON = "The JSON output has the search's own numbers."


class _Along(Parameters):
    lever: Lever = parameter("police", "The lever to move")


def _equilibrium(result: solver.Equilibrium) -> list[Table]:
    return [words.every_equilibrium(result) if result.others else words.outcomes({"Model result": result})]


def _find_level(scenario: Scenario) -> Call[solver.Equilibrium]:
    """Returns the call that finds the sentence that keeps crime level.

    Unless `length_lever` is set, it moves the paper's sentence and holds any time served that was given.
    """
    if scenario["length_lever"] == "auto":
        return results.level(scenario, "sentence", scenario.get(Sentencing))
    return results.level(scenario, results.command_length(scenario))


def _level(result: solver.Equilibrium) -> list[Table]:
    if words.no_level(result):
        rows = [("Sentence that keeps crime level", _NONE)]
        return [Table(["Outcome", "Model result"], rows, note=_IN_JSON)]
    return _equilibrium(result)


def _optimum(result: solver.Optimum) -> list[Table]:
    if result.untrusted:
        table = words.outcomes({"Baseline": result.baseline})
        return [replace(table, note=f"{words.advice(result.baseline, result)} {_IN_JSON} {table.note}")]
    table = words.outcomes(
        {"Baseline": result.baseline, "Minimum": result.minimum, "Recommended": result.recommended}
    )
    return [replace(table, note=f"{words.advice(result.baseline, result)} {table.note}")]


def _sweep(result: solver.Sweep) -> list[Table]:
    title, factor = words.axis(result.lever, result.basis, result.values[-1])
    points = zip(factor * result.values, result.crimes, result.prisoners, result.loss["total"], strict=True)
    rows = [
        (figures(value), count(crimes), count(jailed), result.basis.money(loss))
        for value, crimes, jailed, loss in points
    ]
    return [Table([title, "Crimes", "Prisoners", "Social loss"], rows, note=result.basis.note)]


def _shares(result: solver.Shares) -> list[Table]:
    rows = [
        (percent(row.share, 0), row.metric.upper(), _NONE, "", "")
        if row.untrusted
        else (
            percent(row.share, 0),
            row.metric.upper(),
            row.recommended.basis.money(row.recommended.police),
            months(row.recommended.sentence),
            change(row.recommended.crimes, result.baseline.crimes),
        )
        for row in result.rows
    ]
    columns = ["Police share", "Metric", "Police spending", "Sentence", "Property crime"]
    note = f"{result.baseline.basis.note} {price.ONE_END} They are for property crime alone."
    return [Table(columns, rows, "Recommended policies", note)]


def _calibration(result: solver.Calibration) -> list[Table]:
    return [words.outcomes({"Fitted baseline": result.fitted}), calibration.sources(result)]


def _uncertainty(result: solver.Uncertainty) -> list[Table]:
    swings = [
        (s.label, *(result.basis.money(end, sign=True) for end in (s.at_low, s.at_high, s.lowest, s.highest)))
        for s in result.tornado
    ]
    return [
        calibration.intervals(result),
        Table(["Change in loss", "At the low end", "At the high end", "Lowest", "Highest"], swings),
    ]


def _warned(run: Callable[..., Call[Any]]) -> Callable[..., Call[Any]]:
    """Wraps a command's function so that its result carries the place's warnings."""
    return lambda scenario, *forms: results.warned_call(scenario, run(scenario, *forms))


_POLICY, _LASTING = (Policy, Sentencing, Goal, Model, Place), tuple(Sentencing.specs())
_LEVERS = ("place", "vintage", "police", "sentence", *_LASTING, "metric")
COMMANDS = {
    "equilibrium": Command(results.reform, _equilibrium, _POLICY, _LEVERS),
    "level-sentence": Command(
        _warned(_find_level),
        _level,
        (*_POLICY, Length),
        ("place", "vintage", "police", *_LASTING, "metric", "length_lever"),
    ),
    "optimum": Command(
        _warned(lambda s: results.optimum(s, results.command_length(s))),
        _optimum,
        (Sentencing, Goal, Length, Model, Place),
        ("place", "vintage", *_LASTING, "metric", "max_crimes", "max_budget", "length_lever"),
        quick=results.is_quick,
    ),
    "sweep": Command(
        _warned(lambda s, along: results.sweep(s, along.lever)),
        _sweep,
        _POLICY,
        _LEVERS,
        form=_Along,
        quick=results.is_quick,
    ),
    "margins": Command(lambda s: results.warned(s, results.marginal(s)), margins.tables, _POLICY, _LEVERS),
    "shares": Command(
        _warned(results.shares),
        _shares,
        (solver.ShareOptions, Sentencing, Model, Place),
        ("place", "vintage", "shares"),
    ),
    "calibrate": Command(
        results.calibrate,
        _calibration,
        (
            Model,
            Place,
        ),
        ("place", "vintage"),
        fill=results.jurisdiction,
        form=solver.Jurisdiction,
        saves=True,
    ),
    "moments": Command(
        results.match_moments, calibration.moment_tables, (solver.Targets, Model, Place), saves=True
    ),
    "uncertainty": Command(
        _warned(results.uncertainty), _uncertainty, (*_POLICY, solver.Ranges), (*_LEVERS, "draws", "seed")
    ),
}
