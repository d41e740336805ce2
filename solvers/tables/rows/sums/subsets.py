"""Sums of units that lie anywhere in the table. Only the largest units of a small table are tried."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from solvers.results import Array, Mask
from solvers.tables.rows.sums.evidence import LIKELY, SURE, Measure, Sum, Units, weigh
from solvers.tables.rows.sums.runs import nearest, plausible

_LARGEST, _MOST_SEARCHED, _MOST_PROPOSALS = 40, 3, 5000
# The most units among which each search is made.
_MOST_FOR_RUNS, _MOST_FOR_SUBSETS, _MOST_FOR_TRIPLES, _MOST_FOR_ALL = 4000, 300, 60, 20


def regions_of_total(measures: list[Measure], units: Units, grand: list[Sum]) -> list[Sum]:
    """Returns the regions of a total that the other units add up to twice: a few large units that sum to it."""
    for whole in grand:
        rest = units[units != whole.unit]
        for measure in _searchable(measures):
            large = rest[np.argsort(-measure.size[rest])][: len(rest) // 2]
            first = large[: 1 + np.abs(measure.size[large].cumsum() - measure.size[whole.unit]).argmin()]
            for parts in (first, *_subsets(measure, whole.unit, large[: 2 * measure.values.shape[1]])):
                if len(parts) > 1 and (bits := weigh(measures, whole.unit, parts) - len(parts)) >= LIKELY:
                    return [Sum(unit, bits >= SURE) for unit in parts.tolist()]
    return []


def scattered_sums(measures: list[Measure], units: Units) -> list[Sum]:
    """Returns large units that are the sum of a run of units elsewhere, or of any subset."""
    found: dict[int, Sum] = {}
    free, unclaimed = np.ones((2, units.max() + 1), bool)
    searching = np.log2(min(_LARGEST, len(units)) * min(_MOST_SEARCHED, len(measures)))
    for measure in _searchable(measures) if len(units) <= _MOST_FOR_RUNS else ():
        largest = units[np.argsort(measure.size[units])[-_LARGEST:]].tolist()
        # Regions seldom overlap, so each one found makes the search for the next easier.
        for again, unit in [(again, unit) for again in (False, True) for unit in largest]:
            if unit in found or (again and not found):
                continue
            others = units[(units != unit) & free[units] & (unclaimed[units] | (not again))]
            for parts, cost in _proposals(measure, unit, others) if len(others) > 1 else ():
                if (bits := weigh(measures, unit, parts) - cost - searching) >= LIKELY:
                    found[unit] = Sum(unit, bool(bits >= SURE))
                    free[unit] = unclaimed[parts] = False
                    break
    return list(found.values())


def _searchable(measures: list[Measure]) -> list[Measure]:
    """Returns the first few measures, for the slower searches.

    With few periods, the counts stand side by side.
    """
    usable = [measure for measure in measures if measure.searchable]
    counts = [measure.values for measure in usable if measure.step >= 1 and measure.variety == np.inf]
    if len(counts) > 1 and counts[0].shape[1] < 4:
        return [Measure(np.hstack(counts)), usable[0]]
    return usable[:_MOST_SEARCHED]


def _proposals(measure: Measure, unit: int, others: Units) -> Iterator[tuple[Units, float]]:
    """Yields candidate parts of a unit, runs and then subsets, each with the bits that choosing it took."""
    running, starts = np.append(0, measure.size[others].cumsum()), np.arange(len(others))
    wanted = running[:-1] + measure.size[unit]
    ends, totals = nearest(running, wanted), np.full(len(others), unit)
    periods = measure.values.shape[1]
    for run in plausible(measure, others, totals, starts, ends, periods, running[ends] - wanted)[:3]:
        yield others[run : ends[run]], float(np.log2(len(others)))
    for parts in _subsets(measure, unit, others):
        yield parts, min(len(others), len(parts) * np.log2(np.e * len(others) / len(parts)))


def _subsets(measure: Measure, unit: int, others: Units) -> Iterator[Units]:
    known = ~measure.absent[unit]
    total = measure.filled[unit, known]
    if len(others) > _MOST_FOR_SUBSETS or len(total) < 2:
        return
    below = (measure.filled[others][:, known] <= total + measure.step).all(axis=1)
    smaller = others[below & (measure.size[others] > 0)]
    if len(total) < len(smaller) <= _MOST_FOR_TRIPLES:
        yield from (smaller[chosen] for chosen in _tried(measure, measure.filled[smaller][:, known], total))
    if len(total) < 4 or not 2 <= len(smaller) <= 6 * len(total):
        return
    whole = ~measure.absent[smaller][:, known].any(axis=0)
    for usable in [np.ones(len(total), bool)] + [whole] * bool(4 <= whole.sum() < len(total)):
        parts = smaller[_chosen(measure.filled[smaller][:, known][:, usable].T, total[usable], measure.step)]
        if len(parts) > 1:
            yield parts


def _tried(measure: Measure, parts: Array, total: Array) -> Iterator[Mask]:
    """Yields the closest of all subsets, or of the small ones, found by matching the sums of two lists."""
    left, right = _halves(len(parts))
    sizes = parts.sum(axis=1)
    sums, wanted = right @ sizes, total.sum() - left @ sizes
    order = np.argsort(sums)
    slack = measure.step * np.sqrt(len(total)) * 2
    starts, ends = (np.searchsorted(sums[order], wanted + side * slack) for side in (-1, 1))
    counts = ends - starts
    if 0 < counts.sum() <= _MOST_PROPOSALS:
        matches = np.arange(counts.sum()) + np.repeat(ends - counts.cumsum(), counts)
        subsets = np.maximum(np.repeat(left, counts, axis=0), right[order[matches]])
        misses = np.abs(subsets @ parts - total).max(axis=1)
        if misses.min() <= 3 * measure.step and subsets[misses.argmin()].sum() > 1:
            yield subsets[misses.argmin()] > 0


@lru_cache(maxsize=_MOST_FOR_TRIPLES)
def _halves(count: int) -> tuple[Array, Array]:
    """Returns two lists of subsets, as rows of ones and zeros, whose unions are the subsets to try."""
    units = np.eye(count)
    if count > _MOST_FOR_ALL:
        first, second = np.triu_indices(count, 1)
        return np.vstack([np.zeros(count), units]), units[first] + units[second]
    left, right = (
        (np.arange(2 ** len(half))[:, None] >> np.arange(len(half)) & 1) @ half
        for half in np.array_split(units, 2)
    )
    return left, right


def _chosen(parts: Array, total: Array, step: float) -> Mask:
    """Returns the columns that add up to the total, if weights between 0 and 1 can make it."""
    from scipy.optimize import nnls  # slow to import, and most tables never get here

    count, scale = parts.shape[1], total.max()
    none = np.zeros(count, bool)
    if not scale > 0:
        return none
    try:
        weights, miss = nnls(parts / scale, total / scale)
        if miss > (step / scale + 1e-6) * np.sqrt(count * len(total)):
            return none
        if np.abs(weights - (weights > 0.5)).max() > 0.2 and count <= 60:
            # Each weight and its complement sum to one, which bounds it.
            system = np.block([[parts / scale, np.zeros_like(parts)], [np.eye(count), np.eye(count)]])
            weights = nnls(system, np.append(total / scale, np.ones(count)))[0][:count]
    except RuntimeError:
        return none
    return weights > 0.5
