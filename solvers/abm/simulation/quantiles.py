"""Binomial draws by looking a uniform number up in a table of cumulative chances, without approximation."""

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from solvers.results import Array

Counts = NDArray[np.intp]

_CELLS = 128


class Quantiles:
    """A table of distributions on 0 to `width` − 1, one a row. Room that is never filled takes no memory."""

    def __init__(self, rows: int, width: int) -> None:
        self.width, self.filled = width, 0
        self.cumulative = np.empty((rows, width))
        # Chen and Asau's guide: the least outcome in each of equal cells of the uniform number.
        self._guide = np.empty((rows, _CELLS), dtype=np.int16)
        self._log_factorial = gammaln(np.arange(width) + 1)

    def add(self, trials: Counts, log_success: Array, log_failure: Array) -> Counts:
        """Appends binomial rows, and returns their numbers. `trials` may hold one figure for all."""
        rows, hits = np.arange(len(log_success)), np.arange(self.width)
        misses, factorial = trials[:, None] - hits, self._log_factorial
        ways = np.where(misses >= 0, -factorial - factorial[np.abs(misses)], -np.inf)
        logs = ways + hits * (log_success - log_failure)[:, None]
        logs -= logs.max(axis=1, keepdims=True)
        cumulative = np.exp(logs.clip(-600, out=logs), out=logs).cumsum(axis=1)
        cumulative /= cumulative[:, -1:]
        cells = np.ceil(cumulative * _CELLS).astype(np.intp) + (_CELLS + 1) * rows[:, None]
        passed = np.bincount(cells.ravel()).reshape(len(rows), _CELLS + 1)
        first, self.filled = self.filled, self.filled + len(rows)
        self.cumulative[first : self.filled] = cumulative
        self._guide[first : self.filled] = passed[:, :-1].cumsum(axis=1)
        return first + rows

    def draw(self, rows: Counts, uniform: Array) -> Counts:
        """Returns a draw from each row: how many of its cumulative chances are at most the uniform number."""
        start = rows * self.width
        place = start + self._guide.take(rows * _CELLS + (uniform * _CELLS).astype(np.intp))
        place += self.cumulative.take(place) <= uniform
        further = (self.cumulative.take(place) <= uniform).nonzero()[0]
        place -= start
        place[further] = (self.cumulative.take(rows[further], axis=0) > uniform[further, None]).argmax(axis=1)
        return place
