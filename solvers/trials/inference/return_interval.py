"""The interval for a rate of return: the discount rates at which the cost is inside the benefits' interval.

Inverting the interval for the present value, as Fieller did for a ratio, lets every bootstrap draw count,
including those that have no rate of return of their own or have several.
"""

from collections.abc import Callable

import numpy as np

from solvers.results import Array
from solvers.trials.findings import Interval

_STEPS = np.geomspace(0.002, 6, 40)  # away from the estimate, in log(1 + rate)
_LOWEST, _HIGHEST = np.log(0.01), np.log(101)


def return_interval(
    rate: float, times: Array, cost: float, bounds: Callable[[Array], Array]
) -> Interval | None:
    """Returns the range of rates around `rate` that the data cannot reject, or None if it is open at an end.

    The cost is paid at time 0, and `bounds` turns discount factors for `times` into the benefits' interval.
    """
    from scipy.optimize import brentq  # slow to load

    def outside(force: float) -> float:
        exponents = -force * np.append(times, 0)
        factors = np.exp(exponents - exponents.max())  # a common scale, so that nothing overflows
        low, high = bounds(factors[:-1]) - cost * factors[-1]
        return float(max(low, -high))

    centre = float(np.log1p(rate))
    if not outside(centre) < 0:
        return None
    ends = []
    for direction in (-1, 1):
        inner = centre
        for outer in np.clip(centre + direction * _STEPS, _LOWEST, _HIGHEST):
            if outside(outer) > 0:
                ends.append(float(np.expm1(brentq(outside, inner, outer, xtol=1e-8))))
                break
            inner = outer
        else:
            return None
    return ends[0], ends[1]
