"""Simulated panels for every estimator and test: 50 places, 36 periods and a true slope of 1, unless stated."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, partial

import numpy as np
from numpy.random import Generator
from scipy.signal import lfilter

from dashboard.coverage import Case
from solvers import datasets
from solvers.cointegration import ESTIMATORS, Options, equal_slopes, estimate
from solvers.cointegration.diagnostics.criteria import LEVEL
from solvers.cointegration.diagnostics.dependence import cross_dependence
from solvers.cointegration.diagnostics.hausman import durbin_hausman
from solvers.cointegration.diagnostics.unit_roots import panic
from solvers.cointegration.estimators.slopes import ITERATED, Regression
from solvers.cointegration.placebo import MOST_FALSE_ALARMS, placebo
from solvers.cointegration.verdicts import FEEDBACK_LIMIT, NOISE_LIMIT, REVERSAL_LIMIT
from solvers.errors import InputError
from solvers.results import Array

_SLOW_SHARE = 0.2  # of the samples also go to the iterated estimators
_BOOTSTRAP = "Durbin-Hausman panel test, bootstrap"
_TREND = "Common trend in the residuals"
_PANIC = ("PANIC verdict", "PANIC, common part", "PANIC, own parts")


@dataclass(frozen=True)
class Design:
    """A process that simulates a panel. Calling it draws y and x.

    x is a random walk with a shared shock. The error is one factor plus each place's own autoregression.
    """

    feedback: float = 0.0  # how much of x's own shock is in the error's
    root: float = 0.0
    factor_root: float = 0.5
    slope_spread: float = 0.0
    inertia: float = 0.0  # the share of y's gap that is left after a period
    noise: float = 0.0  # passing noise on top of the error
    reversal: float = 0.0  # the share of each shock that the next period undoes
    units: int = 50
    periods: int = 36

    def __call__(self, random: Generator) -> tuple[Array, Array]:
        burn_in = 20
        rows = self.periods + burn_in
        own, other, passing = random.standard_normal((3, rows, self.units))
        shared, common = random.standard_normal((2, rows, 1))
        x = (own + shared * random.normal(1, 0.5, self.units)).cumsum(axis=0)
        factor = lfilter([1], [1, -self.factor_root], common, axis=0) * random.normal(1, 1, self.units)
        shocks = self.feedback * own + other
        error = lfilter([1, -self.reversal], [1, -self.root], shocks, axis=0) + self.noise * passing
        target = random.normal(1, self.slope_spread, self.units) * x + factor + error
        y = lfilter([1 - self.inertia], [1, -self.inertia], target, axis=0)
        return y[burn_in:], x[burn_in:, :, None]


def _shuffled_states(random: Generator) -> tuple[Array, Array]:
    """Draws the bundled states with crime shuffled among them, which makes the true slopes zero.

    The first regressor is then added to crime, to give the slope of 1 that every design has.
    """
    y, x = _states()
    return y[:, random.permutation(y.shape[1])] + x[..., 0], x


@cache
def _states() -> tuple[Array, Array]:
    wide = datasets.load("states").frame.pivot(index="year", columns="state")
    y, *x = (np.log(wide[name].to_numpy(float)) for name in ("property", "prisoners", "unemployment"))
    return y, np.stack(x, axis=2)


def intervals(
    draw: Callable[[Generator], tuple[Array, Array]], random: Generator, names: Collection[str] = ESTIMATORS
) -> dict[str, bool]:
    """Draws one panel, and returns whether each estimator's interval holds the true slope of 1."""
    (y, x), right = draw(random), {}
    slow = random.random() < _SLOW_SHARE
    for name in names:
        if slow or name not in ITERATED:
            with suppress(InputError):  # no interval is given
                slope = estimate(y, x, ("x", "z")[: x.shape[2]], name).coefficients["x"]
                right[name] = slope.low <= 1 <= slope.high
    return right


def _no_link(design: Design, random: Generator) -> dict[str, bool]:
    panel, group = durbin_hausman(*design(random), Options(bootstrap=39, seed=int(random.integers(2**31))))
    return {
        _BOOTSTRAP: not panel.cointegrated,
        "Durbin-Hausman group test, bootstrap": not group.cointegrated,
        "Durbin-Hausman panel test, plain p": panel.p_value > LEVEL,
        "Durbin-Hausman group test, plain p": group.p_value > LEVEL,
    }


def _common_trend(random: Generator) -> dict[str, bool]:
    test, _ = durbin_hausman(*Design(factor_root=1)(random), Options(bootstrap=0))
    return {_TREND: test.common_trend}


def _unit_roots(factors: int, reversal: float, random: Generator) -> dict[str, bool]:
    shocks = random.standard_normal((36, 50))
    shocks += random.standard_normal((36, factors)) @ random.normal(1, 1, (factors, 50))
    test = panic(lfilter([1, -reversal], [1, -1], shocks, axis=0), factors)
    right = test.unit_root, test.trends == factors, (test.chosen_pooled_p_value or 0) > LEVEL
    return dict(zip(_PANIC, right, strict=True))


def _independent(random: Generator) -> dict[str, bool]:
    test = cross_dependence(random.standard_normal((36, 50)).cumsum(axis=0))
    return {"CD of changes": test.differences_p_value > LEVEL, "CD of levels": test.p_value > LEVEL}


def _equal_slopes(random: Generator) -> dict[str, bool]:
    (y, x), (other, z) = Design()(random), Design()(random)
    first, second = (estimate(y + other, one, ("x",)).coefficients["x"] for one in (x, z))
    return {"Paternoster's test": equal_slopes(first, second).p_value > LEVEL}


def _sound_fit(random: Generator) -> dict[str, bool]:
    found = placebo(Regression(*Design()(random), ("x",), "cs-dl", 0, None), 200, int(random.integers(2**31)))
    return {"Placebo": found.shares["x"] <= MOST_FALSE_ALARMS}


SOUND: dict[str, Callable[[Generator], tuple[Array, Array]]] = {
    "Clean": Design(),
    "Feedback from the error to x": Design(feedback=0.6),
    "Feedback, and the factor is a random walk": Design(feedback=0.6, factor_root=1),
    "Errors AR(0.8)": Design(root=0.8),
    "Slopes vary, s.d. 0.3": Design(slope_spread=0.3),
    "y closes half its gap a year": Design(inertia=0.5),
    "No cointegration": Design(root=1),
    "10 places, 15 periods": Design(units=10, periods=15),
    "The bundled states, with crime shuffled": _shuffled_states,
}
_KNOWN_LIMITS = {
    "Errors AR(0.8), with feedback": Design(root=0.8, feedback=0.6),
    "No cointegration, with feedback": Design(root=1, feedback=0.6),
}
_NOT_COINTEGRATED = {
    "Errors a random walk": Design(root=1),
    "Errors a random walk plus noise": Design(root=1, noise=1),
    "Errors MA(−0.4) in differences": Design(root=1, reversal=0.4),
}
CASES = (
    *(Case(name, partial(intervals, draw), ["cs-dl"], 400) for name, draw in SOUND.items()),
    *(
        Case(name, partial(intervals, draw), ["cs-dl"], 400, limits={"cs-dl": FEEDBACK_LIMIT})
        for name, draw in _KNOWN_LIMITS.items()
    ),
    *(
        Case(name, partial(_no_link, design), [_BOOTSTRAP], 250, "test")
        for name, design in _NOT_COINTEGRATED.items()
    ),
    Case(
        "Errors a random walk plus noise twice its size",
        partial(_no_link, Design(root=1, noise=2)),
        [_BOOTSTRAP],
        100,
        "test",
        {_BOOTSTRAP: NOISE_LIMIT},
    ),
    Case("The errors' factor is a random walk", _common_trend, [_TREND], 400, "test"),
    Case("Random walks with one factor", partial(_unit_roots, 1, 0), _PANIC, 400, "test"),
    Case("Random walks with three factors", partial(_unit_roots, 3, 0), _PANIC, 400, "test"),
    Case(
        "One factor, MA(−0.4) in differences",
        partial(_unit_roots, 1, 0.4),
        _PANIC,
        400,
        "test",
        dict.fromkeys(_PANIC[1:], REVERSAL_LIMIT),
    ),
    Case("Independent random walks", _independent, ["CD of changes"], 1000, "test"),
    Case("Two equal slopes on one outcome", _equal_slopes, ["Paternoster's test"], 400, "test"),
    Case("A sound cs-dl fit", _sound_fit, ["Placebo"], 50, "test"),
)
