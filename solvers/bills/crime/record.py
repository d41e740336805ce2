"""Real reforms, as data, and how the pooled studies' predictions have done against them.

Nothing is tuned to these reforms. A prediction misses if it lies outside the observed figure's own 90%
interval, or its published range.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from solvers.bills.crime.studies import Elasticity, Kind, Studies, pooled
from solvers.results import Result


@dataclass(frozen=True, kw_only=True, eq=False)
class Observed(Result):
    """A figure with its standard error and 90% interval, a published range, or a figure with neither."""

    figure: float | None = None
    standard_error: float | None = None
    low: float | None = None
    high: float | None = None

    @classmethod
    def with_error(cls, figure: float, standard_error: float) -> "Observed":
        """Returns the figure with the normal 90% interval of this standard error."""
        interval = Elasticity.with_error(figure, standard_error)
        return cls(figure=figure, standard_error=standard_error, low=interval.low, high=interval.high)

    def allows(self, prediction: float) -> bool | None:
        """Returns whether the prediction is within this figure's uncertainty. None if that is not known."""
        return None if self.low is None or self.high is None else bool(self.low <= prediction <= self.high)

    def nearest(self, prediction: float) -> float:
        """Returns the value that an error is measured from: the figure, or the nearest point of a published range."""
        if self.figure is not None:
            return self.figure
        low, high = (prediction if end is None else end for end in (self.low, self.high))
        return min(high, max(low, prediction))


@dataclass(frozen=True, kw_only=True, eq=False)
class Reform(Result):
    """A real change in custody, and what crime did after it."""

    key: str
    name: str  # as it reads within a sentence
    unit: str
    kind: Kind
    observed: Observed
    source: str
    how: str  # how we have it
    per_elasticity: float  # the figure, if the elasticity to prisoners were 1
    per_crime: float | None  # the figure, if each prison-year not served added one reported property crime
    in_pool: bool = False
    after_pool: bool = False  # first run after the pool was fixed


@dataclass(frozen=True, kw_only=True, eq=False)
class Prediction(Result):
    """A method's figure for a reform. `error` is the prediction less the observed figure or range."""

    figure: float
    error: float
    misses: bool
    low: float | None = None  # the method's own 90% range, which plays no part in `misses`
    high: float | None = None


@cache
def reforms() -> tuple[Reform, ...]:
    """Returns every reform. Our own measurements are a recorded run of scripts/measure_reforms.py."""
    recorded = json.loads(Path(__file__).with_name("reforms.json").read_text(encoding="utf-8"))

    def ours(key: str, name: str, unit: str, how: str, kind: Kind = "property", **flags: Any) -> Reform:
        found = dict(recorded["reforms"][key])
        seen = Observed.with_error(found.pop("figure"), found.pop("standard_error"))
        about = {"key": key, "name": name, "unit": unit, "source": recorded["credit"]}
        return Reform(kind=kind, observed=seen, how=f"Our estimate: {how}", **about, **found, **flags)

    per_year = "property crimes for each prison-year not served"
    ten = (
        "the mean change per resident where prisoners fell by a tenth or more (CT, DE, IL, LA, MA, MO, NY, OK, RI "
        "and SC), less the mean in the other states."
    )
    realignment = ours(
        "realignment",
        "property crime after California's Realignment, against other states",
        per_year,
        "growth per resident from 2011 to 2012, less the other states' mean, over the fall in prisoners. The "
        "error is the spread among those states. The rise in jails is not netted out.",
        in_pool=True,
    )
    return (
        realignment,
        Reform(
            key="realignment-counties",
            name="property crime after California's Realignment, across counties",
            unit=per_year,
            kind="property",
            observed=Observed(low=1.0, high=1.5),
            source="Lofstrom and Raphael, Public Safety Realignment and Crime Rates in California",
            how="At second hand. It is a range of estimates, not a confidence interval.",
            per_elasticity=realignment.per_elasticity,
            per_crime=1.0,
            in_pool=True,
        ),
        Reform(
            key="italy",
            name="crime after Italy's pardons",
            unit="elasticity to prisoners",
            kind="property",
            observed=Observed(low=-0.30, high=-0.17),
            source="Barbarino and Mastrobuoni, The Incapacitation Effect of Incarceration",
            how="At second hand. It is a range of estimates, not a confidence interval, and is set against the "
            "rule for property crime.",
            per_elasticity=1.0,
            per_crime=None,
        ),
        ours(
            "49-states",
            "property crime in 49 states (2011 to 2016)",
            "elasticity to prisoners",
            "the slope of growth in crime on growth in prisoners, both per resident, without California. It is "
            "a correlation, not the effect of one law.",
        ),
        ours(
            "proposition-47",
            "theft after California's Proposition 47",
            "thefts for each year of custody not served",
            "growth per resident from 2014 to 2015, less the other states' mean. The error is the spread among "
            "those states. The fall of 15,000 in prison and jail is the Public Policy Institute of California's, "
            "at second hand.",
        ),
        ours(
            "ten-states-property",
            "property crime in ten states (2016 to 2019)",
            "% change",
            ten,
            after_pool=True,
        ),
        ours(
            "ten-states-violent",
            "violent crime in ten states (2016 to 2019)",
            "% change",
            ten,
            "violent",
            after_pool=True,
        ),
    )


def judged(reform: Reform, figure: float, low: float | None = None, high: float | None = None) -> Prediction:
    """Returns a method's figure for this reform as a `Prediction`, with its error and whether it misses."""
    seen = reform.observed
    error = figure - seen.nearest(figure)
    return Prediction(figure=figure, error=error, misses=not seen.allows(figure), low=low, high=high)


def by_rule(reform: Reform) -> Prediction:
    """Returns what the bundled studies predict, whatever studies the user has chosen."""
    pool = pooled(Studies(), reform.kind)
    if pool is None:
        raise LookupError(f"Too few studies of {reform.kind} crime are bundled.")
    low, high = sorted(end * reform.per_elasticity for end in (pool.low, pool.high))
    return judged(reform, pool.estimate * reform.per_elasticity, low, high)


@cache
def sentence() -> str:
    """Returns the sentence on the method's track record that goes with every crime figure.

    A reform that is among the pooled studies is no test of them, so it is not counted.
    """
    tests = [reform for reform in reforms() if not reform.in_pool]
    missed = [reform.name for reform in tests if by_rule(reform).misses]
    start = f"This way of estimating crime missed {len(missed) or 'none'} of {len(tests)} checks against real reforms"
    return f"{start}: {'; '.join(missed)}." if missed else f"{start}."
