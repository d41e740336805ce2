"""Simulated trials with a known effect, to see how often each estimator's 95% interval holds it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.special import expit

from dashboard.coverage import Case
from solvers.trials import Columns, Design, Mediation, evaluate, forecast_children
from solvers.trials.inference.concentration import FEW_CARRY
from solvers.trials.trial import UNLIKE

_METHODS = {"md": "Mean difference", "ols": "OLS", "aipw": "AIPW"}
_COLUMNS = Columns(
    id="id", treatment="arm", outcomes=("y",), household="home", alive="alive", covariates=("x",)
)
_PERIODS = 3
_DRAWS = 300
_GAIN = 1.0  # a period, to each treated person alive


@dataclass(frozen=True)
class _World:
    """A process that simulates three periods of a trial.

    Each pair of chances is for controls, then treated.
    """

    homes: int = 120
    siblings: int = 1  # at most
    skew: float = 0.0  # of a log-normal multiplier
    disaster: tuple[float, float] = (0.0, 0.0)  # a cost of 500, once
    death: tuple[float, float] = (0.0, 0.0)  # a period
    missing: tuple[float, float] = (0.0, 0.0)  # of an outcome, though the person is known to live
    leaving: tuple[float, float] = (0.0, 0.0)  # a period, never to be heard of again
    selective: bool = False  # controls who would do badly are the ones who go missing
    weighted: bool = False

    @property
    def truth(self) -> float:
        control, treated = (((1 - chance) ** np.arange(1, _PERIODS + 1)).sum() for chance in self.death)
        return float((10 + _GAIN) * treated - 10 * control + 500 * (self.disaster[0] - self.disaster[1]))

    def sample(self, rng: np.random.Generator) -> pd.DataFrame:
        home = np.repeat(np.arange(self.homes), rng.integers(1, self.siblings + 1, self.homes))
        arm, x, shape = home % 2, rng.standard_normal(len(home)), (len(home), _PERIODS)

        def happens(chances: tuple[float, float]) -> np.ndarray:
            return rng.random(shape) < np.take(chances, arm)[:, None]

        level = 10 + _GAIN * arm + 2 * x + 2 * rng.standard_normal(self.homes)[home]
        y = (level[:, None] + rng.standard_normal(shape)) * rng.lognormal(
            -(self.skew**2) / 2, self.skew, shape
        )
        y[:, 0] -= 500 * happens(self.disaster)[:, 0]
        dead, left = (np.logical_or.accumulate(happens(each), axis=1) for each in (self.death, self.leaving))
        # A death is on record for ever, unless the person had left by then.
        lost = left & ~(dead & ~left).any(axis=1, keepdims=True)
        unseen = happens(self.missing)
        if self.selective:
            unseen |= ((arm == 0) & (rng.random(len(home)) < expit(-1 - x)))[:, None]
        frame = pd.DataFrame({"id": range(len(home)), "home": home, "arm": arm, "x": x})
        frame["weight"] = rng.lognormal(0, 0.6, len(home))
        outcomes = pd.DataFrame(np.where(lost | unseen | dead, np.nan, y)).add_prefix("y")
        return frame.join([outcomes, pd.DataFrame(np.where(lost, np.nan, ~dead)).add_prefix("alive")])


def _case(design: str, world: _World, limits: Mapping[str, str] | None = None) -> Case:
    columns = _COLUMNS.replace(weights="weight") if world.weighted else _COLUMNS

    def trial(rng: np.random.Generator) -> dict[str, bool]:
        frame, right = world.sample(rng), {}
        options = Design(discount_rate=0, draws=_DRAWS, seed=int(rng.integers(2**31)))
        for name, label in _METHODS.items():
            total = evaluate(frame, columns, options.replace(estimator=name)).total
            right[label] = total.interval[0] <= world.truth <= total.interval[1]
            if total.analytic_std_error is not None:
                right[f"{label}, analytic"] = (
                    abs(total.estimate - world.truth) <= 1.96 * total.analytic_std_error
                )
        return right

    return Case(design, trial, [_METHODS["md"]], 125, limits=limits or {})


def _everyone(limit: str) -> dict[str, str]:
    return {f"{label}{kind}": limit for label in _METHODS.values() for kind in ("", ", analytic")}


def _children(rng: np.random.Generator) -> dict[str, bool]:
    """Simulates one forecast for children, and returns whether its interval holds the true effect of 0.1.

    An early sign raises the outcome's chance by 0.4, and treatment raises the sign's by 0.25.
    """
    sign, arm = rng.integers(2, size=120), np.arange(160) % 2
    adults = pd.DataFrame({"sign": sign, "y": rng.binomial(1, 0.3 + 0.4 * sign)})
    children = pd.DataFrame({"arm": arm, "sign": rng.binomial(1, 0.3 + 0.25 * arm)})
    options = Mediation(
        outcome="y", mediators=("sign",), treatment="arm", draws=200, seed=int(rng.integers(2**31))
    )
    low, high = forecast_children(adults, children, options).interval
    return {"Forecast for children": low <= 0.1 <= high}


CASES = (
    _case("Clean: 120 people, normal outcomes", _World()),
    _case("Skewed outcomes", _World(skew=1.0)),
    _case("Rare, huge costs", _World(disaster=(0.03, 0.01)), _everyone(FEW_CARRY)),
    _case("Deaths, with outcomes missing for the living", _World(death=(0.1, 0.05), missing=(0.4, 0.1))),
    _case("Deaths, with people lost along the way", _World(death=(0.1, 0.05), leaving=(0.2, 0.05))),
    _case(
        "Attrition that depends on a covariate",
        _World(homes=240, selective=True),
        {"Mean difference": UNLIKE, "Mean difference, analytic": UNLIKE},
    ),
    _case("Households of up to four, with sampling weights", _World(homes=80, siblings=4, weighted=True)),
    _case("Eight people in each arm", _World(homes=16)),
    Case("Children forecast through one mediator", _children, ["Forecast for children"], 100),
)
