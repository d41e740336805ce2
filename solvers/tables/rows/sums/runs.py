"""Subtotals of neighboring units, or of those that share a label, found in one pass."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers.results import Array
from solvers.tables.rows.sums.evidence import LIKELY, SURE, Measure, Sum, Units, weigh

_MOST_PROPOSALS = 5000


def local_sums(measures: list[Measure], units: Units, labels: Sequence[Units]) -> list[Sum]:
    """Returns subtotals just before or after their parts, or that share a label with them."""
    searchable = [measure for measure in measures if measure.searchable]
    cost = np.log2(2 * len(units) * len(measures))
    found: dict[int, Sum] = {}
    searches = [(True, _adjacent(searchable, units)), (True, _adjacent(searchable, units[::-1]))]
    searches += [(False, _labelled(searchable, units, label)) for label in labels]
    for adjacent, proposals in searches:
        weighed: dict[int, tuple[float, Units]] = {}
        for _, (unit, parts) in zip(range(_MOST_PROPOSALS), proposals, strict=False):
            if unit in weighed and weighed[unit][0] >= cost + SURE:
                continue
            if (bits := weigh(measures, unit, parts)) > weighed.get(unit, (3, None))[0]:
                weighed[unit] = bits, parts
        covered = np.concatenate([[unit, *parts] for unit, (_, parts) in weighed.items()] or [[]])
        # Blocks that tile the table vouch for each other.
        tiled = len(weighed) > 1 and len(set(covered.tolist())) == len(covered) >= 0.8 * len(units)
        shared = sum(bits - 2 for bits, _ in weighed.values()) if tiled else 0
        sums = [
            Sum(unit, max(bits, shared) >= cost + SURE)
            for unit, (bits, _) in weighed.items()
            if max(bits, shared) >= cost + LIKELY
        ]
        if adjacent and len(sums) > 1:
            first = sums[0].unit
            sums += _copies(measures, units, covered, before=bool(weighed[first][1][0] > first))
        found |= {each.unit: each for each in sums if each.unit not in found or each.sure}
    return list(found.values())


def nearest(running: Array, wanted: Array) -> Units:
    """Returns the position of the running sum that is nearest to each wanted value."""
    above = np.clip(np.searchsorted(running, wanted), 1, len(running) - 1)
    return above - (wanted - running[above - 1] < running[above] - wanted)


def plausible(
    measure: Measure, units: Units, totals: Units, starts: Units, ends: Units, cells: int, gap: Array
) -> Units:
    """Returns which runs of units, from `starts` to `ends`, are close to their totals in most periods."""
    size = measure.size[totals]
    close = np.abs(gap) <= measure.slack(np.maximum(ends - starts, 0), size) * np.sqrt(cells)
    runs = np.flatnonzero(close & (ends - starts > 1) & (size > 0))
    if not len(runs):
        return runs
    periods = np.unique(np.linspace(0, measure.values.shape[1] - 1, 6).astype(int))
    running = np.vstack([np.zeros(len(periods)), measure.filled[:, periods][units].cumsum(axis=0)])
    wanted = measure.values[:, periods][totals[runs]]
    slack = measure.slack((ends - starts)[runs, None], wanted)
    misses = np.abs(running[ends[runs]] - running[starts[runs]] - wanted) > slack
    # Figures that are hardly larger than their rounding agree with anything.
    telling = (wanted > 8 * slack).any(axis=1)
    return runs[telling & (misses.mean(axis=1) <= (0.7 if measure.absent.any() else 0.2))]


def _copies(measures: list[Measure], units: Units, covered: Array, *, before: bool) -> list[Sum]:
    """Returns the units that repeat a neighbor's figures, as a region of one place does."""
    same = np.ones(len(units) - 1, bool)
    for measure in measures:
        same &= np.diff(measure.size[units]) == 0
    same &= (measures[0].size[units[1:]] > 0) & ~np.isin(units[1:], covered) & ~np.isin(units[:-1], covered)
    return [Sum(int(unit), False) for unit in (units[:-1] if before else units[1:])[same]]


def _probes(measure: Measure, units: Units) -> Iterator[tuple[Array, int]]:
    """Yields one number for each unit, to search by, and how many figures were added to make it."""
    gaps = measure.absent[units].sum(axis=0)
    if gaps.any():
        best = gaps == 0 if gaps.min() == 0 else np.arange(len(gaps)) == gaps.argmin()
        yield measure.filled[:, best].sum(axis=1)[units], int(best.sum())
    yield measure.size[units], len(gaps)


def _adjacent(measures: list[Measure], units: Units) -> Iterator[tuple[int, Units]]:
    starts = np.arange(1, len(units) + 1)
    for measure in measures:
        for probe, cells in _probes(measure, units):
            running = np.append(0, probe.cumsum())
            wanted = running[starts] + probe
            ends = nearest(running, wanted)
            for run in plausible(measure, units, units, starts, ends, cells, running[ends] - wanted):
                yield int(units[run]), units[starts[run] : ends[run]]


def _labelled(measures: list[Measure], units: Units, label: Units) -> Iterator[tuple[int, Units]]:
    groups = label[units]
    order = np.argsort(groups, kind="stable")
    counts = np.bincount(groups)
    ends = counts.cumsum()
    for measure in measures:
        for probe, cells in _probes(measure, units):
            gap = np.abs(np.bincount(groups, probe)[groups] - 2 * probe)
            close = gap <= measure.slack(counts[groups], probe) * np.sqrt(cells)
            for place in np.flatnonzero(close & (counts[groups] > 2) & (probe > 8 * measure.step)):
                members = order[ends[groups[place]] - counts[groups[place]] : ends[groups[place]]]
                yield int(units[place]), units[members[members != place]]
