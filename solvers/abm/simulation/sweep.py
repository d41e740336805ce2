"""Simulates many passive policies at once, for the curves and surfaces that cannot be solved.

Each cell (a model and an amount of resources) runs several independent chains, half from a quiet past and half
from an unruly one. Their spread gives the standard error. Cells that are still uncertain, which are those on
the cliff, go on to longer rounds, and all that came before counts as their warm-up.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solvers.abm import behaviour
from solvers.abm.model import Model, Run
from solvers.results import Array, Mask, Progress, stage

METHOD = "Simulated from both a quiet and an unruly start"

_BELIEFS = 2**14  # behavior is tabulated at this many beliefs
# Periods a round, and the share of the cells that may take part in it.
_ROUNDS = ((400, 1.0), (2000, 0.25), (8000, 0.07), (32_000, 0.03))
_ALWAYS = 12  # so few cells cost hardly more than one


@dataclass(frozen=True)
class Sweep:
    """Simulated long-run means, shaped (models, resources).

    NaN marks the persistence of a bin that was hardly seen.
    """

    violations: Array
    gains: Array
    caught: Array
    investigated: Array
    stay_quiet: Array
    stay_unruly: Array
    std_error: Array
    split: Mask  # the two starts still disagreed at the end


def sweep(models: Sequence[Model], resources: Array, seed: int, progress: Progress) -> Sweep:
    """Simulates every amount of resources in every model.

    The models may differ only in gains and sanction.
    """
    chains, n = _Chains(models, resources, Run(seed=seed).seed), models[0].population
    size = len(models) * len(resources)
    means, active = np.zeros((6, size, chains.count)), np.arange(size)
    chains.advance(active, 100 + 10 * models[0].memory, lambda _: progress(0.0))
    for done, (periods, share) in enumerate(_ROUNDS):
        if done:
            error = _std_error(means[0])
            worst = np.argsort(-error, kind="stable")[: max(_ALWAYS, int(share * size))]
            active = worst[error[worst] > max(0.001 * n, 0.01)]
        if len(active):
            means[:, active] = chains.advance(active, periods, stage(progress, done, len(_ROUNDS)))
    from_quiet, from_unruly = np.split(means[0], 2, axis=1)
    gap = np.abs(from_quiet.mean(axis=1) - from_unruly.mean(axis=1))
    split = gap > np.maximum(0.03 * n, 4 * np.hypot(_std_error(from_quiet), _std_error(from_unruly)))
    violations, gains, caught, investigated, quiet, left = means.mean(axis=2).reshape(6, len(models), -1)
    return Sweep(
        violations=violations,
        gains=gains,
        caught=caught,
        investigated=investigated,
        stay_quiet=_persistence(quiet, left / 2),
        stay_unruly=_persistence(1 - quiet, left / 2),
        std_error=_std_error(means[0]).reshape(violations.shape),
        split=split.reshape(violations.shape),
    )


class _Chains:
    """The simulated chains, with what each remembers in arrays shaped (memory, cells, chains)."""

    def __init__(self, models: Sequence[Model], resources: Array, seed: int) -> None:
        model = self._model = models[0]
        self._rng, n = np.random.default_rng(seed), model.population
        beliefs = (np.arange(_BELIEFS) + 0.5) / _BELIEFS
        self._violate = np.array([behaviour.violation_chance(each, beliefs) for each in models])
        self._gains = n * np.array([behaviour.expected_gain(each, beliefs) for each in models])
        self._catch = behaviour.catch_chance(model, np.arange(n + 1), resources[:, None])
        self._resources = resources
        cells = len(models) * len(resources)
        self.count = 32 if cells < 300 else 8  # with few cells, more chains cost little
        shape = (model.memory, cells, self.count)
        self._violations, self._caught = np.zeros((2, *shape), dtype=np.int64)
        self._violations[:, :, self.count // 2 :] = n

    def advance(self, cells: NDArray[np.intp], periods: int, progress: Progress) -> Array:
        """Simulates these cells for more periods, and returns each chain's means.

        They are of violations, gains, catches, investigations, quiet periods and changes of bin.
        """
        model, n, draw = self._model, self._model.population, self._rng.binomial
        which, level = np.divmod(cells[:, None], len(self._resources))
        first_belief, first_count, resources = which * _BELIEFS, level * (n + 1), self._resources[level]
        past_v, past_a = self._violations[:, cells], self._caught[:, cells]
        total_v, total_a, was_quiet = past_v.sum(axis=0), past_a.sum(axis=0), past_v[-1] < n / 2
        sums = np.zeros((6, len(cells), self.count))
        for period in range(periods):
            if period % 50 == 0:
                progress(period / periods)
            belief = (behaviour.belief(model, total_a, total_v) * _BELIEFS).astype(np.intp) + first_belief
            v = draw(n, self._violate.take(belief))
            a = draw(v, self._catch.take(first_count + v))
            oldest, quiet = period % model.memory, v < n / 2
            total_v += v - past_v[oldest]
            total_a += a - past_a[oldest]
            past_v[oldest], past_a[oldest] = v, a
            seen = (v, self._gains.take(belief), a, np.minimum(v, resources), quiet, quiet != was_quiet)
            for total, value in zip(sums, seen, strict=True):
                total += value
            was_quiet = quiet
        # Stored with the oldest period first, where the next round expects it.
        self._violations[:, cells] = np.roll(past_v, -periods, axis=0)
        self._caught[:, cells] = np.roll(past_a, -periods, axis=0)
        return sums / periods


def _std_error(means: Array) -> Array:
    return np.asarray(means.std(axis=1, ddof=1) / np.sqrt(means.shape[1]))


def _persistence(share: Array, exits: Array) -> Array:
    """Returns the chance of staying in a bin, from its share of periods and its exits a period.

    In the long run a bin is entered as often as it is left, so half of all changes of bin are exits.
    """
    return np.where(share > 0.01, 1 - exits / np.maximum(share, 0.01), np.nan).clip(0, 1)
