"""What a change in prison beds does to cash, and how years are counted and discounted.

An empty bed saves food and medicine, not a building. So beds count at a marginal cost until enough are gained or
lost to open or close a prison, and at the full average beyond that.
"""

import numpy as np
from numpy.typing import ArrayLike

from solvers.parameters import Discounted, Parameters, parameter
from solvers.results import Array

PROPERTY_SHARE = 0.248  # of US state prisoners, those held for property crime or robbery

_URBAN = "Urban Institute, Prison Population Forecaster"


class Projected(Parameters):
    """Base of every parameter set for a projection: the years shown, and the rule for marginal costs."""

    years: int = parameter(10, "Years shown", low=1, high=60, group="Years")
    start_year: int | None = parameter(
        None,
        "First year",
        low=1900,
        high=2200,
        group="Years",
        help="A label only. Left empty, years are counted from 1.",
    )
    marginal_bed_share: float = parameter(
        0.12,
        "Marginal cost of a bed",
        unit="share of the average",
        low=0,
        high=1,
        source=_URBAN,
        group="Costs and discounting",
        help="What one bed more or less costs in cash: food and medicine, not staff or buildings.",
    )
    closure_threshold: float = parameter(
        0.12,
        "Change that opens or closes prisons",
        unit="share of all prisoners",
        low=0,
        high=1,
        source=f"{_URBAN}; the rule for further beds is ours",
        group="Costs and discounting",
        help="Beds gained or lost beyond this count at the full average cost.",
    )

    def beds_at_full_cost(self, change: ArrayLike, closure_beds: float) -> Array:
        """Returns the number of beds at the average cost that would cost as much as this change in beds."""
        beds = np.asarray(change, dtype=float)
        marginal = np.clip(beds, -closure_beds, closure_beds)
        return self.marginal_bed_share * marginal + beds - marginal


class Accounts(Projected, Discounted):
    """The years that a projection shows, its discount rate, and how it prices beds."""

    all_prisoners: float | None = parameter(
        None,
        "Prisoners for all offenses",
        unit="people",
        low=0,
        high=1e10,
        group="Costs and discounting",
        help=f"Left empty, those held for property crime are taken to be {PROPERTY_SHARE:.1%} of all.",
        empty="auto",
    )

    def closure_beds(self, property_prisoners: float) -> float:
        """Returns how many beds can be gained or lost at the marginal cost, before a prison opens or closes."""
        everyone = property_prisoners / PROPERTY_SHARE if self.all_prisoners is None else self.all_prisoners
        return self.closure_threshold * everyone

    def bed_cost(self, change: ArrayLike, prison_cost: float, property_prisoners: float) -> Array:
        """Returns the change in cash a year, for a change in beds averaged over that year."""
        return prison_cost * self.beds_at_full_cost(change, self.closure_beds(property_prisoners))

    def present_value(self, yearly: ArrayLike) -> Array:
        """Returns the discounted sum of yearly flows along the last axis. Year 1 is undiscounted."""
        flows = np.asarray(yearly, dtype=float)
        return flows @ (1 + self.discount_rate) ** -np.arange(flows.shape[-1])

    def labels(self) -> list[str]:
        """Returns each year's name: the calendar year, or else "Year 1" and so on."""
        first = self.start_year
        return [f"Year {year + 1}" if first is None else str(first + year) for year in range(self.years)]
