"""The household bootstrap and jackknife (appendix A3.2.1).

A sample is a row of counts: how many times each household appears in it. Households are drawn within arm,
and every stage of the estimator is redone for each row. With many households the jackknife leaves out
random groups of them: sums of independent influences keep the variance and third cumulant that it needs.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from solvers.results import Array, Progress, span
from solvers.trials.estimators.effects import effects
from solvers.trials.options import Design
from solvers.trials.sample.records import Records

Codes = NDArray[np.intp]

MAX_GROUPS = 150  # in each arm
_BATCH = 4_000_000  # counts held at once


@dataclass(frozen=True)
class Clusters:
    """The strata and groups in which households are resampled."""

    strata: Codes  # of each household: 0 control, 1 treated
    groups: Codes  # of each household: what the jackknife leaves out together
    group_strata: Codes

    @property
    def grouped(self) -> bool:
        return len(self.group_strata) < len(self.strata)


def cluster(records: Records, seed: int) -> Clusters:
    """Sorts households into arms, and into at most MAX_GROUPS random groups in each."""
    strata = (np.bincount(records.household, records.treated) > 0).astype(np.intp)
    rng, groups = np.random.default_rng([seed, 1]), np.empty_like(strata)
    group_strata: list[int] = []
    for stratum in np.unique(strata):
        members = rng.permutation(np.flatnonzero(strata == stratum))
        groups[members] = len(group_strata) + np.arange(len(members)) % MAX_GROUPS
        group_strata += [stratum] * min(len(members), MAX_GROUPS)
    return Clusters(strata, groups, np.array(group_strata, dtype=np.intp))


def household_counts(clusters: Clusters, design: Design, people: int) -> Iterator[Array]:
    """Returns the bootstrap's counts (draws, households), in batches whose size does not alter them."""
    arms = [np.flatnonzero(clusters.strata == stratum) for stratum in np.unique(clusters.strata)]
    streams = np.random.default_rng([design.seed, 0]).spawn(len(arms))
    step = max(1, _BATCH // people)
    for start in range(0, design.draws, step):
        rows = min(step, design.draws - start)
        counts = np.empty((rows, len(clusters.strata)))
        for members, rng in zip(arms, streams, strict=True):
            size = len(members)
            picks = rng.integers(size, size=(rows, size)) + size * np.arange(rows)[:, None]
            counts[:, members] = np.bincount(picks.ravel(), minlength=rows * size).reshape(rows, size)
        yield counts


def jackknife(records: Records, design: Design, clusters: Clusters, progress: Progress) -> Array:
    """Returns the effects (groups, A, D) with each group left out in turn."""
    total, step = len(clusters.group_strata), max(1, _BATCH // len(records.household))
    group, parts = clusters.groups[records.household], []
    for start in range(0, total, step):
        stop = min(start + step, total)
        counts = (group != np.arange(start, stop)[:, None]).astype(float)
        parts.append(effects(records, design, counts, progress=span(progress, start / total, stop / total)))
    return np.concatenate(parts)


def bootstrap(
    records: Records, design: Design, clusters: Clusters, influence: Array, progress: Progress
) -> tuple[Array, Array]:
    """Returns the effects in each draw (B, A, D), and each draw's analytic errors (B, K).

    Those errors are the sandwich of the drawn households' `influence` (households, K), centered within arm.
    """
    draws, errors, done = [], [], 0
    rng = np.random.default_rng([design.seed, 2])
    for counts in household_counts(clusters, design, len(records.household)):
        watch = span(progress, done / design.draws, (done + len(counts)) / design.draws)
        draws.append(_redrawn(records, design, counts[:, records.household], rng, watch))
        variance = counts @ influence**2
        for stratum in np.unique(clusters.strata):
            member = clusters.strata == stratum
            variance -= (counts @ (influence * member[:, None])) ** 2 / member.sum()
        errors.append(np.sqrt(np.maximum(variance, 0)))
        done += len(counts)
    return np.concatenate(draws), np.concatenate(errors)


def present_values(records: Records, flows: Array) -> Array:
    """Returns effects (..., A, D) as present values (..., D + 1): each domain, then the total."""
    inside = records.discount > 0
    domains = np.einsum("...ad,a->...d", flows[..., inside, :], records.discount[inside])
    return np.concatenate([domains, domains.sum(axis=-1, keepdims=True)], axis=-1)


def _redrawn(
    records: Records, design: Design, counts: Array, rng: np.random.Generator, progress: Progress
) -> Array:
    """Returns the effects under each row of counts, with fresh forecast error in the outcomes that were simulated."""
    simulated = records.periods >= (-np.inf if design.forecast_from is None else design.forecast_from)
    if not design.forecast_error or not simulated.any():
        return effects(records, design, counts, progress=progress)
    found = []
    for done, row in enumerate(counts):
        progress(done / len(counts))
        y, drawn = records.y.copy(), np.flatnonzero(row)
        # Each copy of a person has an error of its own, and only their mean matters.
        spread = design.forecast_error / np.sqrt(row[drawn])[:, None, None]
        noise = rng.standard_normal((len(drawn), int(simulated.sum()), y.shape[2]))
        y[np.ix_(drawn, np.flatnonzero(simulated))] *= 1 + spread * noise
        found.append(effects(replace(records, y=y), design, row[None]))
    return np.concatenate(found)
