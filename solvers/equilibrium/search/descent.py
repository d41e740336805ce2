"""A fast estimate of the least-loss policy, for when it is needed for hundreds of models.

A level of patrol and a sentence give the response, and with it the budget that sustains them, so the loss can
be minimized over those two with no fixed point. A spline through a coarse table finds the valley, and one
through a small table around it finds the floor. The policies allowed are those that `surface` spans.
"""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from solvers.equilibrium.apprehension import arrest_effort, effort_needed, police_effort, probability
from solvers.equilibrium.parameters import BILLION, LONGEST_SENTENCE, Metric, Model
from solvers.equilibrium.people.choices import paying_costs
from solvers.equilibrium.people.response import Totals, losses, respond
from solvers.equilibrium.search.grid import police_scale
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.results import Array

_NODES = 70  # A coarse wage grid shifts the loss almost evenly, so it hardly moves the minimum.
_OFFSET = 3.0  # Months added to a sentence before taking its log, so that zero is on the scale.
_SENTENCES = np.log([_OFFSET, LONGEST_SENTENCE + _OFFSET])
_FINE = 61
_REACH = 0.3  # Half the width of the small table, in logs.
_MOVES = 12
_SHORT = 6.0  # Months.


class _Point(NamedTuple):
    loss: float
    police: float
    sentence: float


def least_loss(model: Model, metric: Metric, sentencing: Sentencing = AS_NOW) -> tuple[float, float]:
    """Returns the police spending in $ billion a year, and the sentence in months, that minimize the loss."""
    budget = 50 * police_scale(model)
    evaluate = partial(_evaluate, model, metric, sentencing)
    top = float(np.log(police_effort(model, budget)))
    bottom = top - np.log(500 * (1 + arrest_effort(model, 1.0, model.opportunities * model.entrants * 30)))
    limits = np.array([[bottom, top], _SENTENCES])

    x, y = np.linspace(bottom + 2.3, top, 7), np.linspace(_SENTENCES[0], _SENTENCES[1], 8)
    patrol, sentence = _cases(x, y)
    corners = _corners(model, np.exp(top))
    patrol, sentence = np.append(patrol, corners), np.append(sentence, 0 * corners)
    loss, police = evaluate(patrol, sentence)
    size = x.size * y.size
    found = [_Point(*case) for case in zip(loss[size:], police[size:], sentence[size:], strict=True)]

    centre, point = _spline_minimum(x, y, loss[:size], police[:size], budget)
    for _ in range(_MOVES):
        low = np.clip(centre - _REACH, limits[:, 0], limits[:, 1] - 2 * _REACH)
        x, y = np.linspace(low, low + 2 * _REACH, 4).T
        centre, point = _spline_minimum(x, y, *evaluate(*_cases(x, y)), budget)
        on_edge = np.abs(centre - low - _REACH) > 0.99 * _REACH
        if not (on_edge & (np.abs(centre[:, None] - limits).min(axis=1) > 1e-9)).any():
            break
    found += (
        _short_sentences(evaluate, budget, np.exp(centre[0]), corners, limits)
        if point.sentence < _SHORT
        else [point]
    )
    best = min(one for one in found if one.police <= budget)
    # With no police the sentence makes no difference, and `optimum` leaves it at the baseline's.
    return float(best.police), float(best.sentence) if best.police else model.baseline_sentence


def _short_sentences(
    evaluate: Callable[[Array, Array], tuple[Array, Array]],
    budget: float,
    start: float,
    corners: Array,
    limits: Array,
) -> list[_Point]:
    """Returns the best point in each of a series of ever smaller tables, for sentences near zero.

    With hardly any prison, crime falls in steps that fool a spline.
    """
    starts = np.log([start, *corners[1:]])
    x = np.union1d(np.linspace(limits[0, 1] - 4, limits[0, 1], 9), starts)
    y = np.log(_OFFSET + np.array([0, 0.25, 1, 3, _SHORT]))
    found: list[_Point] = []
    for reach in _REACH * 0.5 ** np.arange(5):
        patrol, sentence = _cases(x, y)
        loss, police = evaluate(patrol, sentence)
        best = np.where(police <= budget, loss, np.inf).argmin()
        found.append(_Point(loss[best], police[best], sentence[best]))
        steps = reach * np.linspace(-1, 1, 5)
        x = np.unique(np.clip(x[best // y.size] + steps, *limits[0]))
        y = np.unique(np.clip(y[best % y.size] + steps, *limits[1]))
    return found


def _corners(model: Model, most: float) -> Array:
    """Returns patrols to try with no prison, which no spline finds: none, and just enough to stop an age group."""
    edges = np.array([1.0001 * np.log(model.loot / cost) for cost in paying_costs(model)])
    return np.append(0.0, edges[edges < most])


def _cases(x: Array, y: Array) -> tuple[Array, Array]:
    return np.repeat(np.exp(x), y.size), np.tile(_months(y), x.size)


def _months(y: Array) -> Array:
    return np.clip(np.exp(y) - _OFFSET, 0, LONGEST_SENTENCE).round(9)


def _evaluate(
    model: Model, metric: Metric, sentencing: Sentencing, patrol: Array, sentence: Array
) -> tuple[Array, Array]:
    """Returns the loss in units of the baseline police budget, and the police spending in $ billion."""
    p = probability(patrol)
    totals = Totals(
        *respond(model, p, sentencing.penalty(model, sentence), value_freedom=False, nodes=_NODES).totals
    )
    police = effort_needed(model, patrol, totals.crimes) / police_effort(model, 1.0)
    loss = police + sum(losses(model, totals, p, metric).values()) / BILLION
    return loss / model.baseline_police, police


def _spline_minimum(x: Array, y: Array, loss: Array, police: Array, budget: float) -> tuple[Array, _Point]:
    """Returns where the spline through a table is lowest, in the table's coordinates and as a policy."""

    def spline(values: Array) -> Array:
        return _weights(x.size) @ values.reshape(x.size, y.size) @ _weights(y.size).T

    # arcsinh tames the steep walls as a log would, and allows a negative loss.
    height, cost = spline(np.arcsinh(loss)), np.exp(spline(np.log(police)))
    # Of several equilibria with one budget, the one with most patrol has the least crime.
    chosen = cost <= np.minimum.accumulate(cost[::-1])[::-1]
    allowed = chosen & (cost <= budget)
    i, j = np.unravel_index(np.where(allowed, height, np.inf).argmin(), height.shape)
    centre = np.array([x[0] + (x[-1] - x[0]) * i / (_FINE - 1), y[0] + (y[-1] - y[0]) * j / (_FINE - 1)])
    return centre, _Point(np.sinh(height[i, j]), cost[i, j], float(_months(centre[1])))


@cache
def _weights(size: int) -> Array:
    """Returns the matrix that takes evenly spaced values to their cubic spline at finer spacing."""
    from scipy.interpolate import CubicSpline

    return np.asarray(CubicSpline(np.linspace(0, 1, size), np.eye(size))(np.linspace(0, 1, _FINE)))
