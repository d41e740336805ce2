"""The apprehension technology, and every chance of arrest that is consistent with the crime it causes.

The paper's p = 1 − exp(−ζ₁k + ζ₂vp) says that police effort ζ₁k is split in two:

    effort = patrol + ζ₂ v p,    p = 1 − exp(−patrol)

Patrol is the unknown, which needs no Lambert's W and cannot overflow. More patrol means less crime v, which
frees police time, so the effort needed can fall as patrol rises: one budget then has several equilibria.
Those where the effort needed is rising are stable.
"""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solvers.equilibrium.parameters import YEARS, Model
from solvers.equilibrium.people.choices import paying_costs
from solvers.equilibrium.people.response import Response, join, respond
from solvers.equilibrium.sentencing import Penalty
from solvers.results import Array

_SCAN = 0.04  # The first scan's relative spacing.
_TIGHT = 1e-4  # The relative width of a final bracket. Interpolating in it errs by about its square.
_JUMP = 1e-9  # Crime that still changes across a bracket this narrow is a jump.


class Root(NamedTuple):
    """One equilibrium: a chance of arrest `p`, and the response to it that sustains it."""

    p: float
    response: Response  # Without the axis of cases.
    residual: float
    stable: bool
    split: bool  # Whether it rests on indifferent people, only some of whom offend.


def fixed_points(model: Model, police: float, penalty: Penalty) -> list[Root]:
    """Returns every equilibrium for a police budget in $ billion and a penalty, in order of rising p."""
    return fixed_points_along(model, police, penalty)[0]


def fixed_points_along(model: Model, police: ArrayLike, penalty: Penalty) -> list[list[Root]]:
    """Returns `fixed_points` for each of many policies. The searches advance together, to share calls to `respond`."""
    budgets, penalties = penalty.broadcast_with(police)
    searches = [_search(model, float(effort)) for effort in police_effort(model, budgets)]
    wanted = {index: next(search) for index, search in enumerate(searches)}
    roots: list[list[Root]] = [[] for _ in searches]
    while wanted:
        sizes = [points.size for points in wanted.values()]
        p = probability(np.concatenate(list(wanted.values())))
        found = respond(model, p, penalties.take(np.repeat(list(wanted), sizes)))
        for index, size, end in zip(list(wanted), sizes, np.cumsum(sizes), strict=True):
            part = Response(*(array[..., end - size : end] for array in found))
            try:
                wanted[index] = searches[index].send(part)
            except StopIteration as finished:
                roots[index] = finished.value
                del wanted[index]
    return roots


def least_crime(roots: list[Root]) -> Root:
    """Returns the equilibrium that results describe: the stable one with the least crime."""
    return min((root for root in roots if root.stable), key=lambda root: float(root.response.crimes))


def police_effort(model: Model, police: Array | float) -> Array:
    """Returns the police effort ζ₁k that spending in $ billion a year buys."""
    return np.multiply(model.patrol_efficiency / 1000, police)


def probability(patrol: Array | float) -> Array:
    """Returns the chance that a crime ends in arrest, at this level of patrol."""
    return -np.expm1(-patrol)


def arrest_effort(model: Model, p: Array | float, crimes: Array | float) -> Array:
    """Returns ζ₂vp: the effort that arrests take from patrol."""
    return np.multiply(model.police_load / 1e6 * crimes, p)


def effort_needed(model: Model, patrol: Array, crimes: Array) -> Array:
    """Returns the effort that sustains this much patrol amid this much crime."""
    return patrol + arrest_effort(model, probability(patrol), crimes)


def most_crimes(model: Model) -> float:
    """Returns the crimes a year if everyone took every opportunity and nobody were caught."""
    return model.opportunities * model.entrants * (YEARS + 1 / model.exit_rate)


def scan(model: Model, least: float, most: float, spacing: float, limit: int) -> Array:
    """Returns levels of patrol that enclose every equilibrium for efforts from `least` to `most`."""
    load = float(arrest_effort(model, 1.0, most_crimes(model)))
    low, high = 0.999 * max(least / (1 + load), least - load), 1.001 * most
    points = np.geomspace(low, high, min(2 + int(np.log(high / low) / spacing), limit))
    # Crime falls steeply where it stops paying for an age group, and jumps there if nobody is jailed.
    edges = [np.log(model.loot) - np.log(cost) for cost in paying_costs(model)]
    sides = np.outer(edges, [1 - _JUMP / 4, 1 + _JUMP / 4])
    return np.union1d(points, sides[(low < sides) & (sides < high)])


def _search(model: Model, effort: float) -> Generator[Array, Response, list[Root]]:
    """Yields levels of patrol and is sent the response to them, until it has every equilibrium."""
    if effort < 1e-100:
        response = yield np.zeros(1)
        unpoliced = Response(*(array[..., 0] for array in response))
        return [Root(0.0, unpoliced, residual=0.0, stable=True, split=False)]

    patrol = scan(model, effort, effort, _SCAN, 256)
    response = yield patrol
    first = True
    while True:
        gap = effort_needed(model, patrol, response.crimes) - effort
        extra = np.setdiff1d(_next_points(model, patrol, response.crimes, gap, first), patrol)
        if not extra.size:
            break
        patrol = np.append(patrol, extra)
        order = patrol.argsort()
        both = join([response, (yield extra)])
        patrol, response, first = patrol[order], Response(*(array[..., order] for array in both)), False
    cells = np.flatnonzero(np.diff(gap > 0))
    return [_root(model, effort, patrol, response, gap, int(cell)) for cell in cells]


def _next_points(model: Model, patrol: Array, crimes: Array, gap: Array, first: bool) -> Array:
    """Returns the patrols to try next: around each root not yet bracketed tightly, and where two could hide."""
    step = np.diff(patrol)
    width = step / patrol[1:]
    steep = np.abs(np.diff(crimes)) > 10 * _TIGHT * crimes[:-1]
    loose = np.diff(gap > 0) & ((width > _TIGHT) | (steep & (width > _JUMP)))

    # Within a cell the gap can stray from its end values by no more than the change in crime allows.
    swing = arrest_effort(model, probability(patrol[1:]), np.abs(np.diff(crimes)))
    near = (np.minimum(gap[:-1], gap[1:]) <= swing) & (np.maximum(gap[:-1], gap[1:]) >= -swing)
    doubtful = near & (np.diff(gap) < 3 * swing) & (swing > 0) & (width > _TIGHT)

    guess = patrol[:-1][loose] - gap[:-1][loose] * step[loose] / np.diff(gap)[loose]
    around = np.outer(guess, [1 - _TIGHT / 3, 1 + _TIGHT / 3]).ravel()
    # The guess nearly always brackets the root at once. Where it has not, dividing the cell makes sure.
    divide = doubtful | (loose & ~(first & (width > _TIGHT)))
    inside = patrol[:-1][divide, None] + step[divide, None] * np.arange(1, 6) / 6
    return np.append(around, inside)


def _root(model: Model, effort: float, patrol: Array, response: Response, gap: Array, cell: int) -> Root:
    """Returns the equilibrium inside a narrow bracket, as a blend of its ends.

    Across a jump in crime, the blend is the share of the indifferent who offend.
    """
    share = gap[cell] / (gap[cell] - gap[cell + 1])

    def blend(array: Array) -> Array:
        ends = array[..., cell : cell + 2]
        finite = np.asarray(np.isfinite(ends).all(axis=-1))
        between = np.where(finite[..., None], ends, 0) @ np.array([1 - share, share])
        return np.where(finite, between, ends[..., round(share)])

    cutoffs = response.cutoff[:, cell : cell + 2]
    split = bool((np.isinf(cutoffs[:, 0]) != np.isinf(cutoffs[:, 1])).any())
    level, blended = blend(patrol), Response(*map(blend, response))
    residual = abs(float(effort_needed(model, level, blended.crimes)) / effort - 1)
    return Root(float(probability(level)), blended, residual, bool(gap[cell + 1] > 0), split)
