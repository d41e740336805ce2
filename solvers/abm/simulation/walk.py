"""One long history, drawn as counts: given the shared belief, violations are binomial, and so are catches.

A period is held as one integer, violations × base + catches. The base exceeds any remembered total, so the
sum of the remembered periods' codes is the code of their totals.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import Model, Policy
from solvers.abm.simulation.quantiles import Counts
from solvers.results import Array

BLOCK = 50_000
_BURN_IN = 1_000
_PAGE = 64  # remembered totals whose chances are worked out together


class Block(NamedTuple):
    """A block of simulated periods: each one's violations, those of the period before, its bin and its belief."""

    violations: Counts
    last: Counts
    bins: Counts
    belief: Array


class Walker:
    """A sampler of histories under one policy in one model."""

    stride = BLOCK  # periods drawn at a time

    def __init__(self, policy: Policy, model: Model) -> None:
        self.policy, self.model = policy, model
        self.base = _PAGE * (model.memory * model.population // _PAGE + 1)
        counts = np.arange(model.population + 1)
        self.catch_chances = behaviour.catch_chance(model, counts, np.array(policy.resources)[:, None])

    def blocks(self, rng: np.random.Generator, *, unruly: bool) -> Iterator[Block]:
        """Yields successive blocks of one unbroken history, which begins in the quiet or the unruly attractor."""
        memory = self.model.memory
        codes = np.full(memory, self.model.population * self.base if unruly else self._quiet())
        codes = self.extend(codes, _BURN_IN, rng)
        while True:
            codes = self.extend(codes[-memory:], self.stride, rng)
            for first in range(0, self.stride, BLOCK):
                yield self._block(codes[first : first + memory + BLOCK])

    def extend(self, remembered: Counts, periods: int, rng: np.random.Generator) -> Counts:
        """Returns the remembered codes, followed by those of `periods` more."""
        codes, base, n, draw = remembered.tolist(), self.base, self.model.population, rng.binomial
        catch, by_count, by_rate = (
            self.catch_chances.tolist(),
            self.policy.bins(n).tolist(),
            self.policy.by_rate,
        )
        page, total, count = lru_cache(2**14)(self._page), sum(codes), codes[-1] // base
        for period in range(periods):
            chances, bins = page(total // _PAGE)
            level = bins[total % _PAGE] if by_rate else by_count[count]
            count = draw(n, chances[total % _PAGE])
            code = count * base + draw(count, catch[level][count])
            codes.append(code)
            total += code - codes[period]
        return np.array(codes)

    def _page(self, number: int) -> tuple[list[float], list[int]]:
        violations, first = divmod(number * _PAGE, self.base)
        caught = np.minimum(np.arange(first, first + _PAGE, dtype=float), violations)
        belief = behaviour.belief(self.model, caught, np.asarray(violations))
        bins = self.policy.bin_after(0, caught, violations).tolist() if self.policy.by_rate else []
        return behaviour.violation_chance(self.model, belief).tolist(), bins

    def _quiet(self) -> int:
        """Returns the code of a quiet period: no violations or, if it deters more, a typical fully policed one."""
        model = self.model
        risk = behaviour.catch_chance(model, 1, max(self.policy.resources))
        if model.prior_caught / (model.prior_caught + model.prior_missed) >= risk:
            return 0
        count = int(np.ceil(model.population * behaviour.violation_chance(model, risk)))
        return count * self.base + int(np.ceil(risk * count))

    def _block(self, codes: Counts) -> Block:
        memory, counts = self.model.memory, codes // self.base
        running = np.append(0, np.cumsum(codes[:-1]))
        totals = running[memory:] - running[:-memory]
        violations = totals // self.base
        caught, last = totals - violations * self.base, counts[memory - 1 : -1]
        belief = behaviour.belief(self.model, caught + 0.0, violations + 0.0)
        return Block(counts[memory:], last, self.policy.bin_after(last, caught, violations), belief)
