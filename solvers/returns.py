"""The internal rate of return: the discount rate at which a stream of costs and benefits is worth nothing.

A stream that changes sign more than once can have several such rates, or none. So the present value is
scanned for changes of sign, and each one is refined by Brent's method.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solvers.errors import InputError
from solvers.results import Array, Result
from solvers.text import listing, percent

# The scan is over log(1 + rate), from -99% to 10,000%, and finest where real rates lie.
_GRID = np.sinh(np.linspace(np.arcsinh(np.log(0.01) / 0.05), np.arcsinh(np.log(101) / 0.05), 600)) * 0.05


@dataclass(frozen=True, kw_only=True, eq=False)
class Return(Result):
    """The internal rate of return of a stream of costs and benefits.

    Attributes
    ----------
    rate : float or None
        The rate a year, as a share: 0.08 is 8%. None unless there is exactly one root.
    roots : tuple of float
        Every rate from −99% to 10,000% at which benefits equal costs.
    message : str
        Why `rate` is None. Otherwise empty.
    """

    rate: float | None
    roots: tuple[float, ...]
    message: str


def rate_of_return(years: ArrayLike, flows: ArrayLike) -> Return:
    """Returns the internal rate of return: the discount rate at which a stream of flows is worth nothing.

    Parameters
    ----------
    years : array_like
        When each flow is paid, in years from any origin. Flows in the same year are added.
    flows : array_like
        The sums paid, in any one currency. Costs are negative.

    Returns
    -------
    Return
        The rate, or the reason that there is no single one.

    Raises
    ------
    InputError
        If the two differ in length, or hold anything but finite numbers.

    Examples
    --------
    >>> from beccaria.perry import rate_of_return
    >>> round(rate_of_return([0, 2], [-100, 121]).rate, 3)
    0.1
    """
    times, amounts = _net_flows(years, flows)
    if not (amounts > 0).any() or not (amounts < 0).any():
        message = "There is no rate of return: it needs a net cost in one period and a net gain in another."
        return Return(rate=None, roots=(), message=message)
    roots = _roots(times, amounts)
    if len(roots) == 1:
        return Return(rate=roots[0], roots=roots, message="")
    if roots:
        rates = listing(map(percent, roots))
        message = f"There is no single rate of return: benefits equal costs at each of {rates}."
    else:
        message = "There is no rate of return: benefits equal costs at no rate from −99% to 10,000%."
    return Return(rate=None, roots=roots, message=message)


def _net_flows(years: ArrayLike, flows: ArrayLike) -> tuple[Array, Array]:
    """Returns the periods that have a net flow, in order, and those flows."""
    try:
        times, amounts = np.asarray(years, dtype=float), np.asarray(flows, dtype=float)
    except (TypeError, ValueError):
        raise InputError("Years and flows must be lists of numbers.", "flows") from None
    if times.ndim != 1 or times.shape != amounts.shape:
        raise InputError("Years and flows must be lists of the same length: give one flow a year.", "flows")
    if not (np.isfinite(times).all() and np.isfinite(amounts).all()):
        raise InputError("A year or a flow is missing or infinite: fill it in or leave it out.", "flows")
    times, index = np.unique(times, return_inverse=True)
    net = np.bincount(index, amounts / (np.abs(amounts).max(initial=0) or 1), len(times)).astype(float)
    return times[net != 0], net[net != 0]


def _roots(times: Array, amounts: Array) -> tuple[float, ...]:
    from scipy.optimize import brentq  # slow to load

    since_first, since_last = times - times[0], times - times[-1]

    # Valued at whichever end keeps every factor below 1: the sign is the same, and nothing overflows.
    def worth(force: float) -> float:
        return float(np.exp(-force * (since_first if force > 0 else since_last)) @ amounts)

    lags = np.where(_GRID[:, None] > 0, since_first, since_last)
    gains = np.einsum("gt,t->g", np.exp(-_GRID[:, None] * lags), amounts) > 0
    roots = []
    for step in np.flatnonzero(gains[1:] != gains[:-1]):
        low, high = _GRID[step], _GRID[step + 1]
        if np.sign(worth(low)) == np.sign(worth(high)):  # a root on the grid itself, to within rounding
            roots.append(min(low, high, key=lambda force: abs(worth(force))))
        else:
            roots.append(brentq(worth, low, high, xtol=1e-13))
    return tuple(float(np.expm1(root)) for root in roots)
