"""The equilibrium over the paper's grid of 501 police budgets and 100 sentences.

For one sentence, each level of patrol gives one response and so one budget that sustains it. Tabulating the
response along patrol and reading that curve backwards solves every budget at once, and the curve's folds are
the budgets with several equilibria. Each sentence's table is refined wherever its curve bends.
"""

from collections.abc import Callable
from itertools import pairwise
from typing import get_args

import numpy as np

from solvers.equilibrium.apprehension import effort_needed, police_effort, probability, scan
from solvers.equilibrium.parameters import BILLION, US_2004, Metric, Model
from solvers.equilibrium.people.response import Totals, losses, respond
from solvers.equilibrium.results import Months, Surface
from solvers.equilibrium.sentencing import AS_NOW, SHORTEST_STAY, Penalty, Sentencing
from solvers.results import Array, Mask, Progress, no_progress

_TOLERANCE = 2e-3  # A cell is halved again if its midpoint was mispredicted by more than this share.
_HALVINGS = 8
_ROWS = 10  # Sentences tabulated together.


def surface(
    model: Model = US_2004,
    *,
    sentencing: Sentencing = AS_NOW,
    along: Months = "sentence",
    progress: Progress = no_progress,
) -> Surface:
    """Returns long-run crimes, prisoners, spending and loss over a grid of 501 police budgets and 100 sentences.

    Police spending runs from 0 to 50/22 of the baseline, and the yearly release rate from 1 to 0.01. Values
    are interpolated, typically to within 0.1%; `solve` gives any one policy exactly.

    Parameters
    ----------
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.
    along : {"sentence", "time_served"}, default "sentence"
        The lever that sets the length of stays. With "time_served", the share who go to prison stays as it
        is.
    progress : callable, optional
        Called with the share done, from 0 to 1. It may raise to cancel the call.

    Returns
    -------
    Surface
        Arrays shaped (sentence, police), with the loss under every metric.

    Examples
    --------
    >>> from beccaria.equilibrium import surface
    >>> grid = surface()
    >>> grid.crimes.shape, round(float(grid.loss("nrs").min()) / 1e9)
    ((100, 501), 54)
    """
    step = 0.1 * police_scale(model)
    police = np.round(step * np.arange(501), 2 - int(np.floor(np.log10(step))))
    percent = np.arange(100, 0, -1)
    sentence = 12 * (100 - percent) / percent
    if along == "sentence":
        penalty = sentencing.penalty(model, sentence)
    else:
        sentence, sentencing = sentence + SHORTEST_STAY, sentencing.replace(time_served=None)
        penalty = sentencing.penalty(model, model.baseline_sentence, served=sentence)
    penalty, effort = penalty.broadcast_with(sentence)[1], police_effort(model, police)

    # The first column stays as it starts: with no police nobody is caught, whatever the sentence.
    patrol = np.zeros((sentence.size, police.size))
    multiple = np.zeros(patrol.shape, dtype=bool)
    values = np.tile(respond(model, 0.0, 1.0).totals[:, :, None], (1, *patrol.shape))
    start = scan(model, effort[1], effort[-1], spacing=0.35, limit=64)
    for first in range(0, sentence.size, _ROWS):
        progress(first / sentence.size)
        for row, table in enumerate(
            _tabulate(model, start, penalty.take(slice(first, first + _ROWS))), first
        ):
            patrol[row, 1:], values[:, row, 1:], multiple[row, 1:] = _invert(model, *table, effort[1:])
    progress(1.0)

    totals, p = Totals(*values), probability(patrol)
    by_metric = [sum(losses(model, totals, p, name).values()) for name in get_args(Metric)]
    warning = (
        f"{multiple.sum():,} of the {multiple.size:,} policies have several equilibria. "
        "For those, the figures are for the stable one with the least crime."
    )
    return Surface(
        model=model,
        police=police,
        sentence=sentence,
        along=along,
        sentencing=sentencing,
        crimes=totals.crimes.copy(),
        prisoners=totals.prisoners.copy(),
        spending=BILLION * police + model.prison_cost * totals.prisoners + totals.supervision - totals.fines,
        multiple=multiple,
        losses=BILLION * police + np.array(by_metric),
        warnings=(warning,) if multiple.any() else (),
    )


def police_scale(model: Model) -> float:
    """Returns the jurisdiction's size relative to the paper's, which scales the grid and what counts as a tie."""
    return model.baseline_police / US_2004.baseline_police


def _tabulate(model: Model, start: Array, penalty: Penalty) -> list[tuple[Array, Array]]:
    """Returns, for each penalty, levels of patrol and the totals at them, close enough to interpolate."""
    rows = np.arange(penalty.release.size)

    def evaluate(points: list[Array]) -> list[Array]:
        sizes = [len(row) for row in points]
        p = probability(np.concatenate(points))
        totals = respond(model, p, penalty.take(np.repeat(rows, sizes)), value_freedom=False).totals
        return np.split(totals, np.cumsum(sizes)[:-1], axis=1)

    tables = [(start, totals) for totals in evaluate([start] * rows.size)]
    pending = [_midpoints(start, np.ones(start.size - 1, dtype=bool))] * rows.size
    for _ in range(_HALVINGS):
        if not any(len(points) for points in pending):
            break
        for row, found in enumerate(evaluate(pending)):
            if found.size:
                tables[row], pending[row] = _insert(*tables[row], pending[row], found)
    return tables


def _insert(patrol: Array, totals: Array, points: Array, found: Array) -> tuple[tuple[Array, Array], Array]:
    """Returns the table with new points in it, and the next points to try: either side of each mispredicted one."""
    # The floor stops a total that is all but zero from being chased to many digits.
    size = np.maximum(found, 1e-3 * totals.max(axis=1, keepdims=True))
    surprise = (np.abs(_curve(patrol, totals)(points) - found) > _TOLERANCE * size).any(axis=0)
    order = np.append(patrol, points).argsort()
    patrol, totals = np.append(patrol, points)[order], np.hstack([totals, found])[:, order]
    marked = np.append(np.zeros(patrol.size - points.size, dtype=bool), surprise)[order]
    return (patrol, totals), _midpoints(patrol, marked[:-1] | marked[1:])


def _midpoints(patrol: Array, cells: Mask) -> Array:
    wide = patrol[1:] > patrol[:-1] * (1 + 1e-6)
    return np.sqrt(patrol[:-1] * patrol[1:])[cells & wide]


def _curve(patrol: Array, totals: Array) -> Callable[[Array], Array]:
    """Returns a shape-preserving interpolant, which neither rings at a jump nor goes below zero."""
    from scipy.interpolate import PchipInterpolator

    with np.errstate(over="ignore"):  # A slope next to zero overflows on its way to a flat tangent.
        spline = PchipInterpolator(np.log(patrol), totals, axis=1)
    return lambda points: np.maximum(spline(np.log(points)), 0)


def _invert(model: Model, patrol: Array, totals: Array, effort: Array) -> tuple[Array, Array, Mask]:
    """Returns, for each effort, patrol and totals at the lowest-crime stable equilibrium, and whether it has others."""
    curve = _curve(patrol, totals)
    fine = np.interp(np.arange(16 * (patrol.size - 1) + 1) / 16, np.arange(patrol.size), patrol)
    crimes = Totals(*curve(fine)).crimes
    needed = effort_needed(model, fine, crimes)

    best, fewest, count = np.zeros(effort.size), np.full(effort.size, np.inf), np.zeros(effort.size)
    rising = np.diff(needed) > 0
    for start, stop in pairwise([0, *(np.flatnonzero(np.diff(rising)) + 1), rising.size]):
        if rising[start]:
            branch = slice(start, stop + 1)
            reached = (needed[start] <= effort) & (effort < needed[stop])
            here = np.interp(effort, needed[branch], crimes[branch])
            better = reached & (here < fewest)
            best[better] = np.interp(effort[better], needed[branch], fine[branch])
            fewest[better] = here[better]
            count += reached
    return best, curve(best), count > 1
