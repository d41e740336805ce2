"""The long run of the deterrence model under one policy: solved where it can be, otherwise simulated.

The chain is solved at rising orders of quadrature until two agree. Agreement alone can mislead when an
attractor is very persistent: both orders may miss the rare run of catches that ends it. So the order also
rises until such runs are represented, or the other attractor is too unlikely for them to matter.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from solvers.abm.chain import markov
from solvers.abm.chain.states import States, can_thin, thinned
from solvers.abm.chain.stationary import Chain, Estimate, megabytes
from solvers.abm.model import BASELINE, Model, Policy, as_policy
from solvers.abm.outcome import LongRun, summarise
from solvers.abm.simulation.converge import converge
from solvers.errors import InputError
from solvers.results import Progress, no_progress
from solvers.text import figures

METHOD = "Solved from the Markov chain, without simulation"

_ORDERS = (3, 4, 6, 9, 13, 19, 27)
_MEGABYTES = 250
_NEAR_FLOOR = 1e12 * markov.FLOOR
_PERSISTENT = 0.003  # an attractor that is left less often than this depends on the tails of the catches


def solve(
    policy: Policy | float = 44, model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> LongRun:
    """Returns the long run under a policy: mean violations and cost, and the distribution of violations.

    The Markov chain is solved where it can be. The long run is simulated instead, as by `converge`, if the
    memory is above two periods, if a crackdown is triggered by the apprehension rate, or if the chain is too
    large.

    Parameters
    ----------
    policy : Policy or float, default 44
        The policy. A number is a passive policy with that many investigations a period.
    model : Model, default Model()
        The model's parameters. The default is the paper's baseline.
    seed : int, default 0
        The random seed. It matters only if the long run must be simulated.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    LongRun
        Means a period, with an estimate of their numerical error.

    Examples
    --------
    >>> from beccaria.abm import Policy, solve
    >>> round(solve(41).violations, 1)
    33.1
    >>> round(solve(Policy(edges=(34,), resources=(30, 56))).cost, 1)
    130.3
    """
    policy = as_policy(policy)
    if not is_solvable(policy, model):
        return converge(policy, model, seed=seed, progress=progress)
    result = Solver(model).solve(policy, progress, name_traps=True)
    progress(1.0)
    return result


def is_solvable(policy: Policy | float = 44, model: Model = BASELINE) -> bool:
    """Returns whether `solve` will do without simulation."""
    policy = as_policy(policy)
    if model.memory > 2 or policy.by_rate:
        return False
    return megabytes(model, _ORDERS[1], len(policy.resources)) <= _MEGABYTES


class Solver:
    """A solver for many policies in one model, which shares the tables that do not depend on the policy."""

    def __init__(self, model: Model) -> None:
        if model.memory > 2:
            raise InputError(
                f"The long run can be solved for a memory of 1 or 2 periods, not {model.memory}.", "memory"
            )
        self.model = model
        self.tolerance = 0.05 * max(1, model.population / 100)
        self._chains: dict[int, Chain] = {}

    def solve(self, policy: Policy, progress: Progress = no_progress, *, name_traps: bool = False) -> LongRun:
        if policy.by_rate:
            raise InputError("A crackdown on the apprehension rate must be simulated: use solve.", "trigger")
        estimate, error = self._thin(policy, progress) or self._refined(policy, None, progress)
        result = self._result(policy, estimate, error)
        return replace(result, warnings=result.warnings or _lasting_trap(estimate)) if name_traps else result

    def _thin(self, policy: Policy, progress: Progress) -> tuple[Estimate, float] | None:
        """Returns the solution on thinned counts with its error, or None if filling in the other counts moves it."""
        if not can_thin(self.model):
            return None
        thin, error = self._refined(policy, thinned(self.model, policy), progress)
        estimate = thin.filled()
        moved = abs(estimate.violations - thin.violations)
        return (estimate, max(error, moved)) if moved < self.tolerance / 3 else None

    def _refined(self, policy: Policy, states: States | None, progress: Progress) -> tuple[Estimate, float]:
        orders = self._orders(policy)
        estimate = self._chain(orders[0]).solve(
            policy, None, self.tolerance / 4, lambda: progress(0.0), states
        )
        # A crackdown's cost also hangs on how often it applies, which settles later than violations do.
        settled = self.tolerance / (10 if policy.edges else 4)
        for done, order in enumerate(orders[1:], 1):
            coarse, heartbeat = estimate, partial(progress, done / len(orders))
            estimate = self._chain(order).solve(policy, coarse, settled, heartbeat, states)
            error = _error(coarse, estimate, order)
            if error <= self.tolerance:
                break
        return estimate, error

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

    def _chain(self, order: int) -> Chain:
        if order not in self._chains:
            self._chains[order] = Chain(self.model, order)
        return self._chains[order]

    def _result(self, policy: Policy, estimate: Estimate, error: float) -> LongRun:
        model, joint = self.model, estimate.joint
        by_bin = np.eye(len(policy.resources))[policy.bins(model.population)].T @ joint
        warnings: tuple[str, ...] = ()
        if _rests_on_floor(estimate):
            error = float(model.population)
            warnings = (
                "Both the quiet and the unruly state last practically for ever here, so the outcome depends "
                "on where things start. Do not rely on this long-run average.",
            )
        elif error > 2 * self.tolerance:
            warnings = (
                f"The solver reached its limit: violations may be off by about {figures(error)} a period.",
            )
        return summarise(
            policy, model, joint, by_bin, estimate.gains, method=METHOD, error=error, warnings=warnings
        )


def _error(coarse: Estimate, fine: Estimate, order: int) -> float:
    """Returns an estimate of the error in the finer solution's expected violations."""
    population, mean = fine.counts[-1], fine.violations
    # On the cliff, where the variance is large, low orders can agree by luck. This is their usual error.
    usual = fine.distribution @ (fine.counts - mean) ** 2 / population * 0.12 / order**2
    return float(
        min(max(abs(mean - coarse.violations), usual, fine.unsettled, _tail_error(coarse, fine)), population)
    )


def _tail_error(coarse: Estimate, fine: Estimate) -> float:
    """Returns how far both orders could be off, through runs of catches that lie beyond their nodes."""
    population = fine.counts[-1]
    # At worst, every such run starts a full stay in the trap.
    worst = population * fine.unseen / fine.escape
    # When a tail is cut short, a log probability is out by about half the square of its last change.
    relative_error = np.expm1(np.minimum(np.log(fine.distribution / coarse.distribution) ** 2 / 2, 690))
    if fine.escape < _PERSISTENT:
        if fine.distribution[fine.trap] * fine.escape < _NEAR_FLOOR:
            return worst  # the way into the trap has not been seen at all
        # A tenth of its whole basin, even when orders agree.
        relative_error[fine.trap] += 0.1 * np.sqrt(population) / fine.states.width[fine.trap]
    return min(worst, np.abs(fine.counts - fine.violations) @ (fine.distribution * relative_error))


def _lasting_trap(estimate: Estimate) -> tuple[str, ...]:
    """Returns a warning if a start far from the long run would last for millions of periods."""
    level = estimate.counts[estimate.trap]
    if estimate.escape > 1e-7 or abs(level - estimate.violations) < estimate.counts[-1] / 4:
        return ()
    return (
        f"A start near {level} violations would last for millions of periods before giving way to this long run.",
    )


def _rests_on_floor(estimate: Estimate) -> bool:
    """Returns whether the trap is left so rarely that the floor on chances, not the model, sets its weight."""
    return estimate.escape < _NEAR_FLOOR
