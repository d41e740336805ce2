"""How far a caseload may be out. The arithmetic of a score is exact; the cases that it counts are not.

The constants were fitted to the states' own history of prisoners by offense. The range does not cover changes
in charging or pleas, or returns to prison.
"""

import numpy as np
from numpy.typing import ArrayLike

from solvers.bills.office import Calendar
from solvers.bills.provision import Provision
from solvers.results import Array

_WHOLE_SYSTEM, _ONE_OFFENSE = 0.05, 0.17  # the drift in a year, as the half-width of a 90% range in logs
_MIX_IS_OLDER = 7  # years by which a state's mix of offenses predates its count of prisoners


def width(since_count: ArrayLike, since_mix: ArrayLike, concentration: ArrayLike) -> Array:
    """Returns the half-width w of a 90% range in logs: the range is the figure multiplied and divided by exp(w).

    It grows with the years since the prisoners were counted, and since their offenses were. `concentration`
    is the sum of the offenses' squared shares of the figure: 1 for a single offense.
    """
    system, offense = np.asarray(since_count), np.multiply(since_mix, concentration)
    return np.sqrt(_WHOLE_SYSTEM**2 * system + _ONE_OFFENSE**2 * offense)


def factors(provision: Provision, by_offense: Array, calendar: Calendar, counted_in: int | None) -> Array:
    """Returns the multipliers of a provision's head counts at the low and the high end of its range: 2 × years.

    `by_offense` is its beds, years × offenses. `counted_in` is the year of the place's counts, or None for
    the user's own figures.
    """
    if provision.cases_low is not None and provision.own_count:
        counts = np.array([[provision.cases_low], [provision.cases_high]], dtype=float)
        return (counts / provision.own_count).repeat(calendar.years, axis=1)
    since_count = since_mix = np.arange(1, calendar.years + 1)
    if counted_in is not None:
        if calendar.first is not None:
            since_count = since_count + max(calendar.first - counted_in - 1, 0)
        since_mix = since_count + _MIX_IS_OLDER
    beds = np.abs(by_offense)
    total = beds.sum(axis=1)
    shares = beds / np.where(total > 0, total, 1)[:, None]
    stretch = np.exp(width(since_count, since_mix, np.where(total > 0, (shares**2).sum(axis=1), 1)))
    return np.stack([1 / stretch, stretch])
