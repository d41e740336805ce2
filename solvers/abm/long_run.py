"""The long run of the deterrence model under one policy, solved without simulation.

The chain is solved at rising orders of quadrature until two agree. Agreement alone can mislead when an
attractor is very persistent: both orders may miss the rare run of catches that ends it. So the order also
rises until such runs are represented, or the other attractor is too unlikely for them to matter.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from solvers.abm import markov
from solvers.abm.chain import Chain, Estimate, megabytes
from solvers.abm.model import Model, Policy
from solvers.errors import InputError
from solvers.results import Array, Progress, Result, no_progress

BASELINE = Model()
METHOD = "Solved from the Markov chain, without simulation"

_ORDERS = (3, 4, 6, 9, 13, 19, 27)
_MEGABYTES = 250
_NEAR_FLOOR = 1e12 * markov.FLOOR
_PERSISTENT = 0.003  # an attractor that is left less often than this depends on the tails of the catches


@dataclass(frozen=True, kw_only=True, eq=False)
class LongRun(Result):
    """Long-run means a period. `distribution[v]` is the share of periods with v violations."""

    violations: float
    cost: float
    enforcement_cost: float
    harm_cost: float
    resources: float
    distribution: Array
    method: str
    error: float  # an estimate of the numerical error in `violations`
    converged: bool
    warnings: tuple[str, ...]
    # [u, v]: the share of periods with v violations that follow one with u.
    joint: Array = field(repr=False)


def solve(
    policy: Policy | float = 44, model: Model = BASELINE, *, progress: Progress = no_progress
) -> LongRun:
    """The long run under `policy`. A number stands for a passive policy with those resources."""
    if not isinstance(policy, Policy):
        policy = Policy(resources=(policy,))
    result = Solver(model).solve(policy, progress)
    progress(1.0)
    return result


class Solver:
    """Solves many policies in one model, sharing the tables that do not depend on the policy."""

    def __init__(self, model: Model) -> None:
        if model.memory > 2:
            raise InputError(
                f"The long run can be solved for a memory of 1 or 2 periods, not {model.memory}.", "memory"
            )
        self.model = model
        self.tolerance = 0.05 * max(1, model.population / 100)
        self._chains: dict[int, Chain] = {}

    def solve(self, policy: Policy, progress: Progress = no_progress) -> LongRun:
        orders = self._orders(policy)
        estimate = self._at(orders[0], policy, None, lambda: progress(0.0))
        for done, order in enumerate(orders[1:], 1):
            coarse = estimate
            estimate = self._at(order, policy, coarse, partial(progress, done / len(orders)))
            error = _error(coarse, estimate, order)
            if error <= self.tolerance:
                break
        return self._result(policy, estimate, error)

    def _orders(self, policy: Policy) -> list[int]:
        bins = len(policy.resources)
        orders = [order for order in _ORDERS if megabytes(self.model, order, bins) <= _MEGABYTES]
        if len(orders) < 2:
            raise InputError(
                f"A population of {self.model.population:,} is too large to solve with this memory and "
                f"policy. Use at most {self._largest_population(bins)}.",
                "population",
            )
        higher = range(orders[-1] + 1, _ORDERS[-1])
        return orders + [order for order in higher if megabytes(self.model, order, bins) <= _MEGABYTES][-1:]

    def _largest_population(self, bins: int) -> int:
        sizes = range(10, self.model.population, 10)
        return max(
            n for n in sizes if megabytes(self.model.replace(population=n), _ORDERS[1], bins) <= _MEGABYTES
        )

    def _at(self, order: int, policy: Policy, start: Estimate | None, pulse: Callable[[], None]) -> Estimate:
        if order not in self._chains:
            self._chains[order] = Chain(self.model, order)
        return self._chains[order].solve(policy, start, self.tolerance / 4, pulse)

    def _result(self, policy: Policy, estimate: Estimate, error: float) -> LongRun:
        model, distribution = self.model, np.bincount(estimate.counts, estimate.distribution).astype(float)
        levels = np.array(policy.resources)
        # Written so that a passive policy's resources come back unrounded.
        resources = float(levels[0] + distribution @ (levels - levels[0])[policy.bins(model.population)])
        enforcement, harm = model.resource_cost * resources, (model.harm_multiple - 1) * estimate.gains
        warnings: tuple[str, ...] = ()
        if _rests_on_floor(estimate):
            error = float(model.population)
            warnings = (
                "Both the quiet and the unruly state last practically for ever here, so the outcome depends "
                "on where things start. Do not rely on this long-run average.",
            )
        elif error > 2 * self.tolerance:
            warnings = (
                f"The solver reached its limit: violations may be off by about {error:.3g} a period.",
            )
        return LongRun(
            violations=estimate.violations,
            cost=enforcement + harm,
            enforcement_cost=enforcement,
            harm_cost=harm,
            resources=resources,
            distribution=distribution,
            method=METHOD,
            error=error,
            converged=not warnings,
            warnings=warnings,
            joint=estimate.joint,
        )


def _error(coarse: Estimate, fine: Estimate, order: int) -> float:
    """An estimate of the error in the finer solution's expected violations."""
    population, mean = fine.counts[-1], fine.violations
    # On the cliff, where the variance is large, low orders can agree by luck. This is their usual error.
    usual = fine.distribution @ (fine.counts - mean) ** 2 / population * 0.12 / order**2
    return float(
        min(max(abs(mean - coarse.violations), usual, fine.unsettled, _hidden(coarse, fine)), population)
    )


def _hidden(coarse: Estimate, fine: Estimate) -> float:
    """How much could be missed by both orders, because it hangs on runs of catches beyond their nodes."""
    population = fine.counts[-1]
    # At worst, every such run starts a full stay in the trap.
    worst = population * fine.unseen / fine.escape
    # When a tail is cut short, a log probability is out by about half the square of its last change.
    doubt = np.expm1(np.minimum(np.log(fine.distribution / coarse.distribution) ** 2 / 2, 690))
    if fine.escape < _PERSISTENT:
        if fine.distribution[fine.trap] * fine.escape < _NEAR_FLOOR:
            return worst  # the way into the trap has not been seen at all
        doubt[fine.trap] += 0.1 * np.sqrt(population)  # a tenth of its whole basin, even when orders agree
    return min(worst, np.abs(fine.counts - fine.violations) @ (fine.distribution * doubt))


def _rests_on_floor(estimate: Estimate) -> bool:
    """Whether the trap is left so rarely that the floor on chances, not the model, sets its weight."""
    return estimate.escape < _NEAR_FLOOR
