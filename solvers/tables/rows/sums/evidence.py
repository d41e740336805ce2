"""How strongly the figures say that one unit is the sum of some others."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.results import Array

Units = NDArray[np.intp]
SURE, LIKELY = 22.0, 12.0  # bits


@dataclass(frozen=True)
class Sum:
    """A unit that seems to be the sum of others.

    `times` is 2 if the other units add up to twice this one, so that more subtotals hide among them. `of_all`
    is true if it is the sum of all the rest, which no search can have found by chance.
    """

    unit: int
    sure: bool
    times: int = 1
    of_all: bool = False


class Measure:
    """One measure's figures, with a row for each unit and a column for each period."""

    def __init__(self, values: Array) -> None:
        self.values, self.absent = values, np.isnan(values)
        self.filled = np.where(self.absent, 0.0, values)
        self.size = self.filled.sum(axis=1)
        self.step = _step(self.filled)
        # Among figures that often tie, such as prices, agreement says less than their digits suggest.
        sample = values[:2000, -1][~self.absent[:2000, -1]]
        distinct = len(np.unique(sample))
        self.variety = max(distinct, 1) if distinct < 0.7 * len(sample) else np.inf
        self.searchable = bool(self.filled.min() >= 0)

    def slack(self, parts: int | Units, total: Array) -> Array:
        """Returns how far rounding can put a sum from its total: four standard errors, or the worst case."""
        return self.step * np.minimum((parts + 1) / 2, 1.2 * np.sqrt(parts + 1)) + 2e-7 * np.abs(total)

    def bits(self, unit: int, parts: Units, times: int = 1, *, searched: bool = True) -> float:
        """Returns the evidence, in bits, that the `parts` add up to `times` this unit."""
        total, summed = self.values[unit], self.filled[parts].sum(axis=0) / times
        gap = np.abs(total - summed)
        fits = gap <= self.slack(len(parts), total)
        # A total may include figures that are withheld from its parts.
        judged = ~self.absent[unit] & (fits | (total < summed) | ~self.absent[parts].any(axis=0))
        if not fits.any() or fits.sum() < 0.8 * judged.sum():
            return 0.0
        total, largest = total[fits], self.filled[parts[self.size[parts].argmax()], fits]
        # Only news counts: not what the last period, or one dominant part, would have foretold.
        news = np.minimum(np.abs(np.diff(total, prepend=0)), np.abs(total - largest))
        if searched:
            news[0] /= len(parts)
            news[2:] = np.minimum(news[2:], np.abs(np.diff(total, 2)))
            if largest[0]:
                news[1:] = np.minimum(news[1:], np.abs(total - largest * (total[0] / largest[0]))[1:])
        return float(np.log2(np.clip(news / (self.step + 4 * gap[fits].mean()), 1, self.variety)).sum())


def weigh(
    measures: list[Measure], unit: int, parts: Units, times: int = 1, *, searched: bool = True
) -> float:
    """Returns the evidence for a sum over all measures, in bits.

    Measures move together, so copies count once and all but the best count half.
    """
    bits = {measure.bits(unit, parts, times, searched=searched) for measure in measures}
    return (sum(bits) + max(bits)) / 2


def _step(values: Array) -> float:
    """Returns the unit to which the figures were rounded."""
    sample = np.abs(values.ravel()[:: max(1, values.size // 1999)])
    sample = sample[sample > 0]
    for step in (1000, 100, 10, 5, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5):
        if (np.abs(sample / step - np.round(sample / step)) < 1e-4).all():
            return step
    return 1e-6
