"""How often the simultaneous Tobit is right, on simulated places whose truth is known."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from dashboard.coverage import Case
from dashboard.topics.copula import words
from solvers.copula import FAMILIES, Fit, Options, Specification, check_normality
from solvers.copula.checks.margins import NOT_NORMAL, tested
from solvers.copula.estimation.fitting import Z, direction, fit_sample
from solvers.copula.implications.effects import simulate_effect
from solvers.copula.implications.system import solve_outcomes
from solvers.copula.sample import prepare
from solvers.copula.workflow import WRONG_FAMILY, best_fit
from solvers.results import Array

GAMMA1, GAMMA2 = "Effect on crime, γ₁", "Feedback, γ₂"
WHAT_IF, BEST_WHAT_IF = "What-if, Gaussian", "What-if, best family"
OWN_TEST, PAPERS_TEST = "Normality, the fit's own", "Normality of crime, Skeels-Vella"
VERDICT, UNTESTED = "Verdict", "Verdict without the normality test"

_COLUMNS = Specification(crime="c", security="s", controls=("shared", "gangs", "banks"))
_PAIR = ("banks", "gangs")
_RISE = 0.5
_DRAWS = 20_000  # for a what-if: its error of simulation is then far inside its interval


@dataclass(frozen=True)
class Design:
    """A process that simulates places, with the trials that are run on them.

    Gangs move only crime and banks only security, each by `strength`, unless banks `leak` into crime.
    """

    gamma1: float = -0.5
    gamma2: float = 0.4
    family: str = "gaussian"
    rho: float = 0.3
    strength: float = 0.8
    leak: float = 0.0
    shape: Callable[[Array], Array] = np.asarray  # turns normal scores into errors
    uneven: float = 0.0  # how the log of the errors' spread grows with the shared control
    places: int = 500

    def draw(self, rng: np.random.Generator) -> pd.DataFrame:
        shared, gangs, banks = controls = rng.standard_normal((3, self.places))
        c, s = self._outcomes(rng, controls)[1:]
        return pd.DataFrame({"c": c, "s": s, "shared": shared, "gangs": gangs, "banks": banks})

    @cached_property
    def share(self) -> float:
        """The true proportional change in mean crime after the rise in security."""
        rng = np.random.default_rng(0)
        a, c, s = self._outcomes(rng, rng.standard_normal((3, 400_000)))
        return float(np.maximum(a + self.gamma1 * (s + _RISE), 0).mean() / c.mean() - 1)

    def intervals(self, rng: np.random.Generator) -> dict[str, bool]:
        fit = _fit(self.draw(rng))
        return self._effects(fit) | {WHAT_IF: self._holds(fit)}

    def families(self, rng: np.random.Generator) -> dict[str, bool]:
        frame = self.draw(rng)
        fits = [_fit(frame, family) for family in FAMILIES]
        return self._effects(fits[0]) | {
            WHAT_IF: self._holds(fits[0]),
            BEST_WHAT_IF: self._holds(best_fit(fits)),
        }

    def normality(self, rng: np.random.Generator) -> dict[str, bool]:
        frame, seed = self.draw(rng), int(rng.integers(2**32))
        alone = check_normality(frame, _COLUMNS, Options(seed=seed), draws=19).margins[0]
        return {OWN_TEST: tested(_fit(frame), seed).reliable, PAPERS_TEST: alone.p_value > 0.05}

    def verdicts(self, rng: np.random.Generator) -> dict[str, bool]:
        """Returns whether each verdict on one sample is right. Since γ1 is zero, it must claim no effect."""
        fit = tested(_fit(self.draw(rng)), int(rng.integers(2**32)))
        return {
            VERDICT: fit.verdict not in ("reduces", "raises"),
            UNTESTED: direction(fit) == "does not change",
        }

    def _outcomes(self, rng: np.random.Generator, controls: Array) -> tuple[Array, Array, Array]:
        shared, gangs, banks = controls
        first, second = map(self.shape, FAMILIES[self.family].sample(rng, len(shared), self.rho))
        first, second = np.exp(self.uneven * shared) * [first, second]
        a = 0.5 + 0.5 * shared + self.strength * gangs + self.leak * banks + first
        b = -0.5 + 0.3 * shared + self.strength * banks + second
        return a, *solve_outcomes(a, b, self.gamma1, self.gamma2)

    def _effects(self, fit: Fit) -> dict[str, bool]:
        return {
            GAMMA1: abs(fit.gamma1 - self.gamma1) <= Z * (fit.gamma1_error or 0),
            GAMMA2: abs(fit.gamma2 - self.gamma2) <= Z * (fit.gamma2_error or 0),
        }

    def _holds(self, fit: Fit) -> bool:
        ends = simulate_effect(fit, _RISE, np.random.default_rng(0), _DRAWS).share_interval
        return ends is not None and ends[0] <= self.share <= ends[1]


def _fit(frame: pd.DataFrame, family: str = "gaussian") -> Fit:
    return fit_sample(prepare(frame, _COLUMNS), family, _PAIR)


def _log_normal(scores: Array) -> Array:
    return np.asarray((np.exp(scores) - np.exp(0.5)) / np.sqrt(np.e * (np.e - 1)))


def _mildly_skewed(scores: Array) -> Array:
    return np.asarray(np.expm1(0.15 * scores) / 0.15)


_INTERVALS = (GAMMA1, GAMMA2, WHAT_IF)


def _intervals(name: str, design: Design, samples: int, limit: str = "") -> Case:
    return Case(
        name, design.intervals, _INTERVALS, samples, limits=dict.fromkeys(_INTERVALS if limit else (), limit)
    )


def _verdicts(name: str, design: Design) -> Case:
    return Case(f"No effect; {name}", replace(design, gamma1=0.0).verdicts, (VERDICT,), 60, "test")


CASES = (
    _intervals("Clean", Design(), 150),
    _intervals("Weak exclusions", Design(strength=0.1), 100),
    Case(
        "Clayton errors, fitted as Gaussian",
        Design(family="clayton", rho=8, strength=0.3, places=1000).families,
        (*_INTERVALS, BEST_WHAT_IF),
        50,
        limits=dict.fromkeys((GAMMA1, WHAT_IF), WRONG_FAMILY),
    ),
    _intervals("Log-normal errors", Design(shape=_log_normal), 40, NOT_NORMAL),
    _intervals("A control wrongly left out", Design(leak=0.2), 30, words.BAD_EXCLUSION),
    Case("Normal errors", Design().normality, (OWN_TEST,), 100, "test"),
    Case(
        "Normal errors; strong cross effects",
        Design(gamma1=-1.5, gamma2=1.5, places=3000).normality,
        (OWN_TEST,),
        60,
        "test",
    ),
    _verdicts("clean", Design()),
    _verdicts("log-normal errors", Design(shape=_log_normal)),
    _verdicts("slight skew, weak exclusions", Design(shape=_mildly_skewed, strength=0.1)),
    _verdicts("Clayton errors, weak exclusions", Design(family="clayton", rho=4, strength=0.1)),
    _verdicts("unequal variances", Design(uneven=0.4)),
)
