"""The deterrence model's parameters, and the policies that can be run in it."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter

MAX_POPULATION = 1000
MAX_BINS = 3
_SOURCE = "Bekar, Carlaw and Eaton, baseline"


class Model(Parameters):
    """Who may violate, how they judge the risk, and what it all costs. The units are not dollars."""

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


class Policy(Parameters):
    """Resources for each bin of last period's violations. One bin is a passive policy; more, a crackdown.

    `Policy(edges=(34,), resources=(30, 56))` uses 30 after fewer than 34 violations, and 56 otherwise.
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
        unit="violations",
        low=0,
        high=MAX_POPULATION,
        group="Policy",
        help="The next level of resources applies once last period's violations reach this.",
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

    def bins(self, population: int) -> NDArray[np.intp]:
        """For each number of violations from 0 to `population`, the bin that applies in the next period."""
        return np.searchsorted(self.edges, np.arange(population + 1), side="right")
