"""Finds totals level by level, trying the cheapest search first."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solvers.results import Array, Mask
from solvers.tables.rows.sums.evidence import LIKELY, SURE, Measure, Sum, Units, weigh
from solvers.tables.rows.sums.runs import local_sums
from solvers.tables.rows.sums.subsets import regions_of_total, scattered_sums

_LEVELS = 4


def find_sums(tables: Sequence[Array], pool: Mask, labels: Sequence[Units]) -> list[Sum]:
    """Returns the units that seem to be sums of others.

    Units are in the file's order, and known totals are not in `pool`. Each of `labels` groups them.
    """
    measures = [Measure(values) for values in tables]
    pool, found = pool.copy(), list[Sum]()
    size, known = int(pool.sum()), np.flatnonzero(~pool)

    def keep(sums: list[Sum]) -> bool:
        found.extend(sums)
        pool[[each.unit for each in sums]] = False
        return bool(sums)

    if not measures:
        return []
    doubled: list[Sum] = []
    for _ in range(_LEVELS):
        units = np.flatnonzero(pool)
        if len(units) < 3:
            break
        grand = _grand(measures, units) or _multiple(measures, units, known)
        if grand and grand[0].times == 1:
            keep(grand)
            continue
        doubled = doubled or grand
        if not keep(
            local_sums(measures, units, labels)
            or regions_of_total(measures, units, grand)
            or scattered_sums(measures, units)
        ):
            keep([] if doubled else _rough(measures, units))
            break
    for whole in doubled:
        pool[whole.unit] = False
        settled = bool(pool.any()) and weigh(measures, whole.unit, np.flatnonzero(pool), searched=False) > 0
        found = [replace(each, sure=each.sure or settled) for each in found if each.unit != whole.unit]
        found.append(replace(whole, times=1) if settled else whole)
    # No hierarchy has more totals than places: such figures follow a formula.
    return found if 2 * len(found) <= size + 1 else []


def _grand(measures: list[Measure], units: Units) -> list[Sum]:
    largest = {int(units[np.abs(measure.size[units]).argmax()]) for measure in measures}
    # Most tables have no unit nearly so large.
    largest = {u for u in largest if any(abs(m.size[u]) > 0.15 * abs(m.size[units].sum()) for m in measures)}
    for times in (1, 2, 3):
        for unit in sorted(largest):
            # Among few units, one is easily the sum of the rest by chance.
            plenty = len(units) > 3 * times + 1
            bits = weigh(measures, unit, units[units != unit], times, searched=not plenty)
            if bits >= (LIKELY / 2 if plenty and times == 1 else LIKELY * times) and len(units) > 2 * times:
                return [Sum(unit, bits >= SURE, times, of_all=times == 1)]
    return []


def _multiple(measures: list[Measure], units: Units, known: Units) -> list[Sum]:
    """Returns a total that is known by name, if the other units add up to two or three times it."""
    for unit in known[np.argsort(measures[0].size[known])[-1:]].tolist():
        for times in (2, 3):
            if weigh(measures, unit, units, times, searched=False) >= SURE:
                return [Sum(unit, True, times)]
    return []


def _rough(measures: list[Measure], units: Units) -> list[Sum]:
    """Returns a total that stays a little above the sum of the rest, as when it counts cases of unknown place."""
    for measure in measures:
        unit = int(units[measure.size[units].argmax()])
        total = measure.values[unit]
        known = total > 0
        if len(units) > 5 and known.sum() >= 3 and np.ptp(total[known]) > 0:
            share = measure.filled[units[units != unit]].sum(axis=0)[known] / total[known]
            if share.min() >= 0.95 and share.max() <= 1.005 and np.ptp(share) < 0.03:
                return [Sum(unit, False)]
    return []
