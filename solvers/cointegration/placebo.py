"""The placebo: refit with the outcome shuffled among places, which keeps shared trends and breaks any real link."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy.special import bdtr, bdtrc

from solvers.cointegration.estimators.slopes import ITERATED, Regression
from solvers.errors import InputError
from solvers.results import Array, Progress, no_progress

MOST_FALSE_ALARMS = 0.2  # the share of shuffles with an interval that excludes zero; 0.05 is ideal
_FEWEST = 40
_STOPPING_LEVEL = 0.001


class Placebo(NamedTuple):
    """The placebo's results by regressor: the share of intervals that exclude zero, and each shuffle's slope.

    A slope is (estimate, low, high).
    """

    shares: dict[str, float]
    slopes: dict[str, Array]
    shuffles: int


def placebo(regression: Regression, shuffles: int, seed: int, progress: Progress = no_progress) -> Placebo:
    """Refits with the outcome shuffled among places, and counts the intervals that exclude zero.

    The slow, iterated estimators may stop after a fifth of the shuffles, once no verdict is likely to change.
    """
    random, names = np.random.default_rng(seed), list(regression.fit.coefficients)
    enough = max(_FEWEST, shuffles // 5) if regression.fit.estimator in ITERATED else shuffles
    found, rejections = [], np.zeros(len(names), dtype=int)
    for done in range(shuffles):
        progress(done / shuffles)
        with suppress(InputError):  # a shuffle that cannot be fitted has no interval to count
            slopes = regression.shuffled(random.permutation(regression.units))
            found.append([(c.estimate, c.low, c.high) for c in slopes])
            rejections += [not c.low <= 0 <= c.high for c in slopes]
        if len(found) >= enough and all(_settled(count, len(found)) for count in rejections.tolist()):
            break
    if not found:
        return Placebo({}, {}, 0)
    shares, by_name = (rejections / len(found)).tolist(), np.array(found).swapaxes(0, 1)
    by_name.flags.writeable = False
    return Placebo(dict(zip(names, shares, strict=True)), dict(zip(names, by_name, strict=True)), len(found))


def _settled(rejections: int, shuffles: int) -> bool:
    tails = bdtr(rejections, shuffles, MOST_FALSE_ALARMS), bdtrc(rejections - 1, shuffles, MOST_FALSE_ALARMS)
    return bool(min(tails) < _STOPPING_LEVEL)
