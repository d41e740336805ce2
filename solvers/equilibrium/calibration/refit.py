"""Fits patrol efficiency and the number of entrants to a baseline's crimes and prisoners.

Every total is proportional to the number of entrants, so prisoners ÷ crimes depends only on the chance of
arrest p, and rises nearly in proportion to it. That ratio gives p, crimes then give the entrants, and the
apprehension technology gives the patrol efficiency at which the baseline budget buys that p.
"""

from typing import NamedTuple

import numpy as np

from solvers.equilibrium.apprehension import effort_needed
from solvers.equilibrium.parameters import BILLION, Model, release_rate
from solvers.equilibrium.people.response import Totals, respond
from solvers.errors import InputError
from solvers.results import Array
from solvers.text import exact, figures

_TOLERANCE = 1e-4  # A guess is accepted if it matches prisoners ÷ crimes to within this share.
_HIGHEST = 0.999  # The highest chance of arrest considered.


class Refit(NamedTuple):
    """A refitted model, with its chance of arrest and its totals at the baseline policy."""

    model: Model
    p: float
    totals: Totals  # At the baseline policy.


def refit(model: Model, crimes: float, prisoners: float, guess: float | None = None) -> Refit:
    """Returns the model whose baseline policy gives these figures. A `guess` at p saves searching for it.

    With no prisoners the figures say nothing about p, which then stays at the guess.
    """
    p = guess if prisoners == 0 or guess is None else _near(model, prisoners / crimes, guess)
    totals = None if p is None else _totals(model, p)
    if p is None or totals is None or not _matches(totals, prisoners / crimes):
        p = _search(model, crimes, prisoners)
        totals = _totals(model, p)
    scale = crimes / max(float(totals.crimes[0]), 1e-100)
    effort = float(effort_needed(model, -np.log1p(-np.array(p)), np.array(crimes)))
    entrants, efficiency = scale * model.entrants, 1000 * effort / model.baseline_police
    if not _valid("entrants", entrants):
        raise InputError(
            f"{crimes:,.0f} crimes a year with {prisoners:,.0f} prisoners would need {figures(entrants, 2)} "
            "potential offenders to turn 18 each year, which is outside the model's range. "
            "Check both figures, or use an area of another size.",
            "crimes",
        )
    if not _valid("patrol_efficiency", efficiency):
        raise InputError(
            f"Police spending of {model.basis.money(BILLION * model.baseline_police)} a year is out of "
            "all proportion to the "
            f"{figures(100 * p, 2)}% of crimes that must end in arrest to give {prisoners:,.0f} prisoners. "
            "Check that spending is in billions.",
            "police",
        )
    fitted = model.replace(entrants=entrants, patrol_efficiency=efficiency)
    return Refit(fitted, p, Totals(*(scale * total[0] for total in totals)))


def _totals(model: Model, p: Array | float) -> Totals:
    return Totals(*respond(model, p, release_rate(model.baseline_sentence), value_freedom=False).totals)


def _ratios(model: Model, p: Array | float) -> Array:
    """Returns prisoners ÷ crimes at each chance of arrest, and zero where nobody offends."""
    totals = _totals(model, p)
    return totals.prisoners / np.maximum(totals.crimes, 1e-100)


def _matches(totals: Totals, ratio: float) -> bool:
    expected = ratio * totals.crimes[0]
    return bool(totals.crimes[0] > 0 and abs(totals.prisoners[0] - expected) <= _TOLERANCE * expected)


def _valid(name: str, value: float) -> bool:
    spec = Model.specs()[name]
    return spec.low is not None and spec.high is not None and spec.low <= value <= spec.high


def _near(model: Model, ratio: float, guess: float) -> float | None:
    """Returns the p for a ratio, from a parabola through three points around the guess."""
    p = min(guess, 0.9) * np.array([0.95, 1, 1.05])
    ratios = _ratios(model, p)
    if not (np.diff(ratios, prepend=0) > 1e-3 * ratio).all():
        return None
    found = np.linalg.solve(np.vander(np.log(ratios / ratio)), np.log(p))[-1]
    return float(np.exp(np.clip(found, -100, np.log(_HIGHEST))))


def _search(model: Model, crimes: float, prisoners: float) -> float:
    """Returns the lowest p that gives this many prisoners for each crime."""
    from scipy.optimize import brentq

    ratio, months = prisoners / crimes, model.baseline_sentence
    # Nobody stays longer than the sentence on average, so a lower p could not fill the prisons.
    least = min(0.99 * ratio * 12 / max(months, 1e-100), _HIGHEST)
    p = np.union1d(np.geomspace(max(least, 1e-100), _HIGHEST, 48), np.linspace(0.05, 0.95, 19))
    ratios = _ratios(model, p)
    first = int((ratios >= ratio).argmax())
    if first == 0:
        raise InputError(
            f"{prisoners:,.0f} prisoners are too many for {crimes:,.0f} crimes a year and an average "
            f"sentence of {exact(months)} months: however many crimes ended in arrest, the prisons would hold "
            f"no more than about {ratios.max() * crimes:,.0f}. Count only prisoners held for property "
            "crime, include unreported crimes, and give the sentence in months.",
            "prisoners",
        )
    return float(
        brentq(lambda x: _ratios(model, x)[0] / ratio - 1, p[first - 1], p[first], xtol=1e-30, rtol=1e-10)
    )
