"""The deterrence model's parameters, and the policies that can be run in it."""

from itertools import pairwise
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.errors import InputError
from solvers.parameters import Parameters, Seeded, parameter
from solvers.text import exact

MAX_POPULATION = 1000
MAX_BINS = 3
_SOURCE = "Bekar, Carlaw and Eaton, baseline"
_VARIANT = "Bekar, Carlaw and Eaton, section 2.3"


class Model(Parameters):
    """The deterrence model's parameters: who may violate, how they judge the risk, and what it all costs.

    The defaults are the baseline of Bekar, Carlaw and Eaton. Gains, sanctions and costs share one unit, which
    is not dollars.
    """

    sanction: float = parameter(
        1.0,
        "Sanction",
        symbol="F",
        low=0,
        high=10,
        source=_SOURCE,
        group="Enforcement",
        help="What a violator loses when caught, in the same units as the gain.",
    )
    population: int = parameter(
        100,
        "Population",
        symbol="N",
        unit="people",
        low=1,
        high=MAX_POPULATION,
        source=_SOURCE,
        group="People and temptation",
        help="How many people decide, each period, whether to violate.",
    )
    memory: int = parameter(
        2,
        "Memory",
        symbol="z",
        unit="periods",
        low=1,
        high=50,
        source=_SOURCE,
        group="Beliefs about risk",
        help="How many past periods people look at to judge the risk of being caught.",
    )
    gain_mean: float = parameter(
        0.6,
        "Average gain",
        symbol="μ",
        low=-10,
        high=10,
        source=_SOURCE,
        group="People and temptation",
        help="The average gain from a violation. Each person draws a new one each period.",
    )
    gain_sd: float = parameter(
        0.2,
        "Spread of gains",
        symbol="σ",
        low=0.01,
        high=10,
        source=_SOURCE,
        group="People and temptation",
        help="The standard deviation of the gain. The smaller it is, the more people act alike.",
    )
    clearance_rate: float = parameter(
        0.8,
        "Clearance rate",
        symbol="γ",
        low=0,
        high=1,
        source=_SOURCE,
        group="Enforcement",
        help="The chance that an investigation catches the violator.",
    )
    prior_caught: float = parameter(
        1.0,
        "Prior catches",
        symbol="α",
        low=0.01,
        high=100,
        source=_SOURCE,
        group="Beliefs about risk",
        help="Catches that people imagine in addition to those they remember.",
    )
    prior_missed: float = parameter(
        0.25,
        "Prior escapes",
        symbol="β",
        low=0.01,
        high=100,
        source=_SOURCE,
        group="Beliefs about risk",
        help="Escapes that people imagine in addition to those they remember.",
    )
    resource_cost: float = parameter(
        2.0,
        "Cost of resources",
        symbol="ρ",
        low=0,
        high=100,
        source=_SOURCE,
        group="Costs",
        help="What one unit of enforcement costs a period, whether or not it is used.",
    )
    harm_multiple: float = parameter(
        5.0,
        "Harm multiple",
        symbol="λ",
        low=1,
        high=100,
        source=_SOURCE,
        group="Costs",
        help="The harm that a violation does, as a multiple of the violator's gain.",
    )
    technology: Literal["linear", "concave"] = parameter(
        "linear",
        "How resources catch violators",
        source=_SOURCE,
        group="Variants",
        help="Linear: each investigation takes one unit. Concave: resources are shared among all "
        "violations, with diminishing returns.",
    )
    concavity: float = parameter(
        8.0,
        "Concavity",
        symbol="ε",
        low=1.01,
        high=1000,
        source=_VARIANT,
        group="Variants",
        help="Concave only. Each unit spent on a case divides the chance of a dead end by this.",
    )
    belief_noise: float = parameter(
        0.0,
        "Personal noise in beliefs",
        symbol="δ",
        low=0,
        high=1,
        source=_SOURCE,
        group="Variants",
        help="Each person's sense of the risk differs from the shared one by up to this. The paper tries 0.2.",
    )
    gain_shape: Literal["normal", "uniform"] = parameter(
        "normal",
        "Shape of gains",
        source=_SOURCE,
        group="Variants",
        help="Normal gains use the average and the spread. Uniform gains use the lowest and highest gain.",
    )
    gain_low: float = parameter(
        0.2,
        "Lowest gain",
        low=-10,
        high=10,
        source=_VARIANT,
        group="Variants",
        help="Uniform gains only: the least that a violation can bring.",
    )
    gain_high: float = parameter(
        1.1,
        "Highest gain",
        low=-10,
        high=10,
        source=_VARIANT,
        group="Variants",
        help="Uniform gains only: the most that a violation can bring.",
    )

    def _check(self) -> None:
        if round(self.gain_high - self.gain_low, 9) < 0.01:
            raise InputError(
                f"The highest gain ({exact(self.gain_high)}) must be at least 0.01 above the lowest "
                f"({exact(self.gain_low)}).",
                "gain_high",
            )


class Policy(Parameters):
    """An enforcement policy: the resources for each bin, or range, of last period's violations.

    A policy with one bin is passive, and one with more is a crackdown.

    `Policy(edges=(34,), resources=(30, 56))` uses 30 after fewer than 34 violations, and 56 otherwise.
    `Policy(trigger="apprehension", edges=(0.745,), resources=(23, 48))` uses 23 while more than 74.5% of
    remembered violations were caught. Resources always run from the calmest bin to the worst.
    """

    resources: tuple[float, ...] = parameter(
        (44.0,),
        "Resources",
        symbol="R",
        unit="investigations a period",
        low=0,
        high=MAX_POPULATION,
        source="Bekar, Carlaw and Eaton, best passive policy",
        group="Policy",
        help="How many violations can be investigated a period. A crackdown has one figure for each bin.",
    )
    edges: tuple[float, ...] = parameter(
        (),
        "Crackdown thresholds",
        symbol="BE",
        unit="violations, or a rate",
        low=0,
        high=MAX_POPULATION,
        group="Policy",
        help="The next level of resources applies once last period's violations reach this, or the "
        "apprehension rate (0 to 1) falls to it.",
    )
    trigger: Literal["violations", "apprehension"] = parameter(
        "violations",
        "Crackdown trigger",
        group="Policy",
        help="What sets off a crackdown: many violations last period, or a low share of recent ones caught.",
    )

    def _check(self) -> None:
        levels, edges = len(self.resources), len(self.edges)
        if not 1 <= levels <= MAX_BINS:
            raise InputError(f"Give from 1 to {MAX_BINS} levels of resources, not {levels}.", "resources")
        if edges != levels - 1:
            raise InputError(
                f"Give one more level of resources than crackdown thresholds (edges), such as edges 34 with "
                f"resources 30,56. Levels given: {levels}; thresholds: {edges}.",
                "edges",
            )
        if any(low >= high for low, high in pairwise(self.edges)):
            raise InputError("Crackdown thresholds must rise: give the lower one first.", "edges")
        if self.by_rate and self.edges[-1] > 1:
            raise InputError(
                f"With the apprehension trigger, thresholds are rates from 0 to 1, such as 0.745; "
                f"{exact(self.edges[-1])} is not.",
                "edges",
            )

    @property
    def by_rate(self) -> bool:
        """Returns whether resources depend on the apprehension rate.

        A passive policy has no use for its trigger.
        """
        return self.trigger == "apprehension" and bool(self.edges)

    def bins(self, population: int) -> NDArray[np.intp]:
        """Returns the bin that applies next period, for each number of violations from 0 to `population`."""
        return np.searchsorted(self.edges, np.arange(population + 1), side="right")

    def bin_after(self, last: ArrayLike, caught: ArrayLike, violations: ArrayLike) -> NDArray[np.intp]:
        """Returns next period's bin under either trigger, from last period's violations and remembered totals."""
        if not self.by_rate:
            return np.searchsorted(self.edges, np.asarray(last), side="right")
        rate = caught / np.maximum(violations, 1)
        # With no violations to remember there is no rate, and no cause for a crackdown.
        return (len(self.edges) - np.searchsorted(self.edges, rate)) * (np.asarray(violations) > 0)


class Run(Seeded):
    """The length and random seed of one simulated history."""

    periods: int = parameter(
        1000,
        "Periods to simulate",
        unit="periods",
        low=10,
        high=100_000,
        group="Simulation",
        help="The length of the simulated history.",
    )


BASELINE = Model()


def as_policy(policy: Policy | float) -> Policy:
    """Returns the policy, taking a number to be a passive policy with those resources."""
    return policy if isinstance(policy, Policy) else Policy(resources=(policy,))
