"""When cases are admitted, and how many of them are still held at any later time."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from solvers.bills.heads.stays import DECIMALS
from solvers.bills.office import Office
from solvers.bills.provision import Provision
from solvers.results import Array

_GAUSS = 0.5 / math.sqrt(
    3
)  # from a period's middle to each of its two Gauss points, as a share of its length
_PIECES = 3  # to a ramp, where it overlaps another
_REMEMBERED = 500_000  # entries of the counting matrices, which is 6 MB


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
        self._counters: dict[tuple[bytes, bytes, int, int], csr_array] = {}
        self._room = _REMEMBERED

    def rows_from(self, day: float) -> slice:
        """Returns the rows of those admitted on this day or after."""
        return slice(int(self._first_row[np.searchsorted(self._starts, day)]), len(self.times))

    def rows_before(self, day: float) -> slice:
        """Returns the rows of those admitted before this day."""
        return slice(0, self.rows_from(day).start)

    def held(self, stays: Array, weights: Array, rows: slice, times: Array) -> Array:
        """Returns the head count at each time, and the person-months yet to be served: 2 × times × offenses.

        `weights` is stays × `rows` × offenses. People are counted an instant before each time.
        """
        size, count, offenses = weights.shape
        # Those held at t were admitted from t − stay on, but not from t on. The second is a stay of 0, taken away.
        table = np.empty((3, count + 1, size + 1, offenses))
        own, whole = table[0, :count], table[1:].reshape(2, count + 1, -1)
        own[:, :size], table[:, count] = weights.transpose(1, 0, 2), 0.0
        own[:, size] = -(np.ones(size) @ weights.reshape(size, count * offenses)).reshape(count, offenses)
        # From each row on: the cases, and the sum of the times at which they were admitted.
        factors = np.stack([self._row_cases[rows], (self._row_cases * self.times)[rows]])
        for row in reversed(range(count)):  # several times as quick as cumsum on this axis
            np.multiply(factors[:, row, None], own[row].ravel(), out=whole[:, row])
            whole[:, row] += whole[:, row + 1]
        key = (stays.tobytes(), times.tobytes(), rows.start, rows.stop)
        if (counter := self._counters.get(key)) is None:
            counter = self._counter(np.append(stays, 0.0), rows, times)
            if counter.nnz <= self._room:
                self._counters[key], self._room = counter, self._room - counter.nnz
        return (counter @ table.reshape(-1, offenses)).reshape(2, len(times), offenses)

    def _counter(self, stays: Array, rows: slice, times: Array) -> csr_array:
        """Returns the matrix that counts, from the table in `held`, those admitted within one stay of each time."""
        size, count = len(stays), rows.stop - rows.start
        since = np.round(times[:, None] - stays, DECIMALS)
        period = np.searchsorted(self._starts, since) - 1  # the one that is cut in two; later ones are whole
        part = np.maximum(self._ends[period] - since, 0) / self._lengths[period]  # its share that comes after

        def place(layer: int, row: NDArray[np.intp]) -> NDArray[np.int32]:
            """Returns where in the table each stay's `row` is.

            One outside `rows` is the layer's last, which holds 0.
            """
            inside = np.where((row >= rows.start) & (row < rows.stop), row - rows.start, count)
            return ((layer * (count + 1) + inside) * size).astype(np.int32)[period] + np.arange(
                size, dtype=np.int32
            )

        first, onward = self._first_row[:-1], np.maximum(self._first_row[1:], rows.start)
        cases, months = self._cases[period] * part, (self._cases * self._lengths / 2)[period] * part * part
        cut, later = place(0, first), place(1, onward)
        heads = [(cut, cases), (later, np.ones_like(since))]
        to_serve = [(cut, months), (later, -since), (later + (count + 1) * size, heads[1][1])]
        if self._ramped.any():
            ramped, second = self._ramped[period], place(0, first + 1)
            for terms, tilt in (
                (heads, (1 - part) / (4 * _GAUSS)),
                (to_serve, (3 - 2 * part) / (12 * _GAUSS)),
            ):
                share = ramped * terms[0][1] * (0.5 + tilt)
                terms[:1] = [(cut, terms[0][1] - share), (second, share)]
        where, factors = (
            np.concatenate([np.hstack([term[side] for term in terms]).ravel() for terms in (heads, to_serve)])
            for side in (0, 1)
        )
        ends = np.cumsum(
            [0, *np.repeat([len(heads) * size, len(to_serve) * size], len(times))], dtype=np.int32
        )
        return csr_array((factors, where, ends), (2 * len(times), 3 * (count + 1) * size))


@lru_cache(maxsize=4)
def admissions_for(provisions: tuple[Provision, ...], office: Office, horizon: float) -> Admissions:
    """Returns the periods for these provisions. They are the same in every place, so they are cached."""
    return Admissions(provisions, office, horizon)


def _cuts(dates: list[float], ramps: list[tuple[float, float]]) -> Array:
    """Returns the dates, with more between them where ramps overlap, since their product is no straight line."""
    cuts = [dates[0]]
    for start, end in pairwise(dates):
        lengths = [b - a for a, b in ramps if a <= start < b]
        pieces = math.ceil(_PIECES * (end - start) / min(lengths)) if len(lengths) > 1 else 1
        cuts += [*(start + (end - start) * piece / pieces for piece in range(1, pieces)), end]
    return np.array(cuts)
