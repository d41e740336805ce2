"""Reduces a distribution of stays to a few points, on which a floor, a cap or a filter does nearly the same."""

import heapq

import numpy as np

from solvers.bills.cases.columns import LONGEST
from solvers.results import Array, Mask

MOST_POINTS = 120
# Months at which laws draw their lines. No bin crosses one, so a line drawn there is scored exactly.
THRESHOLDS = np.union1d([1, 3, 6, 9, 18, 30], np.arange(12, LONGEST + 1, 12))

_HEAVY = 0.005  # of all cases: a term that so many share is kept as it is
# Where bands are cut, in months: finer among short stays.
_STEPS = np.r_[0:3:0.25, 3:36, 36:120:3, 120:LONGEST:6]
_DIGITS = 5


def split_bands(low: Array, high: Array, weights: Array, cap: float) -> tuple[Array, Array]:
    """Returns the middle and weight of each short step, for cases that lie evenly over their bands.

    No step crosses `cap`.
    """
    edges = np.unique(np.concatenate([low, high, _STEPS, [cap]]))
    starts, stops = np.searchsorted(edges, low), np.searchsorted(edges, high)

    def running(values: Array) -> Array:
        return np.cumsum(np.bincount(starts, values, len(edges)) - np.bincount(stops, values, len(edges)))[
            :-1
        ]

    mass = running(weights / (high - low)) * np.diff(edges)
    covered = (running(np.ones(len(low))) > 0) & (mass > 0)  # rounding leaves dust between bands
    return ((edges[:-1] + edges[1:]) / 2)[covered], mass[covered]


def reduce_to_points(
    months: Array, weights: Array, is_term: Mask
) -> tuple[tuple[tuple[float, float], ...], bool]:
    """Returns at most `MOST_POINTS` pairs of months and weight with the same mean, and whether they are exact.

    `is_term` marks the stays that cases have, as against the steps of a band.
    """
    months, places = np.unique(_short(months, 3), return_inverse=True)
    terms, weights = (np.bincount(places, part).astype(float) for part in (weights * is_term, weights))
    exact = len(months) <= MOST_POINTS
    if not exact:
        months, weights = _binned(months, weights, terms)
        months, places = np.unique(_short(months, 3), return_inverse=True)
        weights = np.bincount(places, weights).astype(float)
    return tuple(zip(months.tolist(), _short(weights, 0).tolist(), strict=True)), exact and bool(
        is_term.all()
    )


def _binned(months: Array, weights: Array, terms: Array) -> tuple[Array, Array]:
    """Returns the stays grouped into at most `MOST_POINTS` bins, as their mean months and their weights.

    It keeps the commonest terms, cuts the rest at the thresholds, then halves whichever bin has most error.
    """
    between = np.searchsorted(THRESHOLDS, months, side="right")
    heaviest = np.argsort(-terms, kind="stable")[:MOST_POINTS]
    rest, left = np.ones(len(months), bool), np.bincount(between)
    spare = MOST_POINTS - np.count_nonzero(left)
    reserved = spare // 4  # for halving
    for at in heaviest[terms[heaviest] >= _HEAVY * weights.sum()]:
        if spare > reserved:
            rest[at] = False
            left[between[at]] -= 1
            spare -= bool(left[between[at]])
    x, w = months[rest], weights[rest]

    def bin_of(start: int, stop: int) -> tuple[float, int, int, float, float]:
        """Returns a bin as minus its error (for the heap), its start and stop, its mean and its weight.

        The error is the most that a minimum term inside the bin could be out, as a share of the term.
        """
        part, weight = x[start:stop], w[start:stop]
        mean = float(np.clip(np.average(part, weights=weight), part[0], part[-1]))
        error = float(weight @ np.maximum(mean - part, 0)) / (mean + 1)
        return -error, start, stop, mean, float(weight.sum())

    starts = np.flatnonzero(np.diff(between[rest], prepend=-1)).tolist()
    bins = sorted(map(bin_of, starts, [*starts[1:], len(x)]))
    while spare and bins[0][0] < 0:
        _, start, stop, mean, _ = heapq.heappop(bins)
        middle = start + int(np.searchsorted(x[start:stop], mean))
        heapq.heappush(bins, bin_of(start, middle))
        heapq.heappush(bins, bin_of(middle, stop))
        spare -= 1
    means, sums = np.array([one[3:] for one in bins]).T
    return np.append(months[~rest], means), np.append(weights[~rest], sums)


def _short(values: Array, decimals: int) -> Array:
    """Returns values rounded to five figures, or to `decimals` if that keeps more, so that a link stays short."""
    powers = np.floor(np.log10(np.where(values > 0, values, 1)))
    scale = 10.0 ** np.clip(_DIGITS - 1 - powers, decimals, 12)
    return np.round(values * scale) / scale
