"""Paternoster, Brame, Mazerolle and Piquero's (1998) test that two regression slopes are equal.

Z = (b1 - b2) / sqrt(se1^2 + se2^2) is standard normal for independent estimates. Two regressions with the
same outcome are not independent, so there the test is only approximate.
"""

import math

from solvers.cointegration.components import Test
from solvers.cointegration.estimators.slopes import Coefficient
from solvers.errors import InputError


def equal_slopes(a: Coefficient, b: Coefficient) -> Test:
    """Tests whether two slopes are equal, treating their estimates as independent.

    Parameters
    ----------
    a : Coefficient
        One slope, with its standard error.
    b : Coefficient
        The other, in the same units.

    Returns
    -------
    Test
        The normal statistic, which is positive when `a` is the larger, and its two-sided p-value.

    Raises
    ------
    InputError
        If an estimate is not finite, or both standard errors are zero.

    Examples
    --------
    >>> from beccaria.cointegration import Coefficient, equal_slopes
    >>> a = Coefficient(estimate=-0.2, std_error=0.3, low=-0.79, high=0.39, p_value=0.5)
    >>> b = Coefficient(estimate=-1.2, std_error=0.4, low=-1.98, high=-0.42, p_value=0.003)
    >>> test = equal_slopes(a, b)
    >>> round(test.statistic, 2), round(test.p_value, 3)
    (2.0, 0.046)
    """
    gap, error = a.estimate - b.estimate, math.hypot(a.std_error, b.std_error)
    if not (math.isfinite(gap) and 0 < error < math.inf):
        raise InputError("To compare two slopes, give finite estimates with positive standard errors.")
    return Test(statistic=gap / error, p_value=math.erfc(abs(gap / error) / math.sqrt(2)))
