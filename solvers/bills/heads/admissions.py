"""When cases are admitted, and how many of them are still held at any later time."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from solvers.bills.heads.stays import DECIMALS
from solvers.bills.office import Office
from solvers.bills.provision import Provision
from solvers.results import Array

_GAUSS = 0.5 / math.sqrt(
    3
)  # from a period's middle to each of its two Gauss points, as a share of its length
_PIECES = 4  # to a ramp, where it overlaps another


class Admissions:
    """The periods in which the same provisions are in force. Weights have a row for each, in cases a year.

    The first row is all the time before the effective date. A period within a ramp has two rows, which hold the
    weights at two times in it and stand for the straight line through them. So a ramp is exact.
    """

    def __init__(self, provisions: Sequence[Provision], office: Office, horizon: float) -> None:
        ramps = [(one.lag_months, one.lag_months + one.ramp_months) for one in provisions if one.ramp_months]
        dates = {0.0, *(one.lag_months for one in provisions), *(end for _, end in ramps)}
        # The last period comes after every date, so that its row shows the bill at full effect.
        last = max(horizon, max(dates) + 12)
        years = 12.0 * np.arange(math.ceil(last / 12) + 1)
        if office.cohorts == "first-day":
            starts, ends, lengths = years, years, np.full(len(years), 12.0)
        else:
            cuts = _cuts(sorted({*dates, last, *(years[years < horizon] if office.growth else ())}), ramps)
            starts, ends, lengths = cuts[:-1], cuts[1:], np.diff(cuts)
        grown = (1 + office.growth) ** (starts // 12)
        ramped = np.array([any(a <= start < b for a, b in ramps) for start in starts.tolist()])

        self._starts, self._ends = np.append(-np.inf, starts), np.append(0.0, ends)
        self._lengths = np.append(1.0, lengths)  # the past is measured a month at a time
        self._cases = np.append(1.0, lengths * grown) / 12
        self._ramped = np.append(False, ramped)
        self._first_row = np.append(0, np.cumsum(1 + self._ramped))
        period = np.repeat(np.arange(len(self._starts)), 1 + self._ramped)
        # −1 and +1 for the earlier and later row of a period with two, and 0 for any other.
        side = np.where(self._ramped[period], 2 * (np.arange(len(period)) - self._first_row[period]) - 1, 0)
        spans = np.append(2.0, ends - starts)[period]
        self.times: Array = self._ends[period] + spans * (side * _GAUSS - 0.5)
        self._row_cases = self._cases[period] / (1 + self._ramped[period])

    def rows_from(self, day: float) -> slice:
        """The rows of those admitted on this day or after."""
        return slice(int(self._first_row[np.searchsorted(self._starts, day)]), len(self.times))

    def rows_before(self, day: float) -> slice:
        return slice(0, self.rows_from(day).start)

    def held(self, stays: Array, weights: Array, rows: slice, times: Array) -> Array:
        """Heads at each time, and the person-months that they have yet to serve: 2 × times × offenses.

        `weights` is stays × `rows` × offenses. Heads are counted an instant before each time.
        """
        # Those held at t were admitted from t − stay on, but not from t on. The second is a stay of 0, taken away.
        weights = np.concatenate([weights, -weights.sum(axis=0, keepdims=True)])
        since = np.round(times[:, None] - np.append(stays, 0.0), DECIMALS)
        size, count, offenses = weights.shape
        later = np.searchsorted(self._starts, since)  # the first period wholly after

        def total(values: Array, row: Array, *factors: Array) -> Array:
            """Sums over the stays of each factor × the values in that stay's `row`."""
            picked = values.reshape(-1, offenses).take(row + values.shape[1] * np.arange(size), axis=0)
            return np.stack(factors, axis=1) @ picked

        # The whole periods: their cases, and the sum of the times at which those were admitted.
        sums = np.zeros((2, size, count + 1, offenses))
        for part, factor in zip(sums, (self._row_cases, self._row_cases * self.times), strict=True):
            np.multiply(weights[:, ::-1], factor[rows][::-1, None], out=part[:, 1:])
            np.cumsum(part, axis=1, out=part)
        whole = count - np.clip(self._first_row[later] - rows.start, 0, count)
        ones = np.ones_like(since)
        found = total(sums[0], whole, ones, -since)
        found[:, 1:] += total(sums[1], whole, ones)

        # The period that is cut in two, of which a share `part` comes after.
        period = later - 1
        row, length = self._first_row[period] - rows.start, self._lengths[period]
        part = np.maximum(self._ends[period] - since, 0) / length
        cases = self._cases[period] * ((row >= 0) & (row < count))
        level = [cases * part, cases * length * part * part / 2]
        row = np.clip(row, 0, count - 1)
        if self._ramped.any():
            ramped = self._ramped[period]
            tilts = (1 - part) / (4 * _GAUSS), (3 - 2 * part) / (12 * _GAUSS)
            second = [ramped * flat * (0.5 + tilt) for flat, tilt in zip(level, tilts, strict=True)]
            level = [flat - share for flat, share in zip(level, second, strict=True)]
            found += total(weights, np.minimum(row + 1, count - 1), *second)
        return (found + total(weights, row, *level)).transpose(1, 0, 2)


def _cuts(dates: list[float], ramps: list[tuple[float, float]]) -> Array:
    """The dates, with more between them where ramps overlap, since their product is no straight line."""
    cuts = [dates[0]]
    for start, end in pairwise(dates):
        lengths = [b - a for a, b in ramps if a <= start < b]
        pieces = math.ceil(_PIECES * (end - start) / min(lengths)) if len(lengths) > 1 else 1
        cuts += [*(start + (end - start) * piece / pieces for piece in range(1, pieces)), end]
    return np.array(cuts)
