"""How violations move from period to period, and where they would rest if beliefs were correct.

Attractors and tipping points are where the long-run E(next violations | these) crosses the diagonal. A period
is quiet when fewer than half the people violate, and otherwise unruly.
"""

from dataclasses import dataclass

import numpy as np

from solvers.abm import behaviour
from solvers.abm.chain import lags
from solvers.abm.indices import RARE, exit_chances
from solvers.abm.long_run import solve
from solvers.abm.model import BASELINE, Model, Policy, Run, as_policy
from solvers.abm.outcome import LongRun
from solvers.results import Array, Mask, Progress, Result, no_progress, span

# The least share of simulated periods from which a conditional mean is taken.
_SIMULATED_SHARE = 1e-4


@dataclass(frozen=True, kw_only=True, eq=False)
class Dynamics(Result):
    """NaN marks what cannot be known: a state that is hardly ever seen, or a correlation with a constant."""

    long_run: LongRun
    next_violations: Array  # [v]: the mean of the violations that follow v
    attractors: tuple[float, ...]
    tipping_points: tuple[float, ...]
    stay_quiet: float  # the chance that a quiet period is followed by another
    stay_unruly: float
    quiet_length: float  # the mean length of a quiet spell, in periods; infinite if none was seen to end
    unruly_length: float
    autocorrelation: Array  # lags 0 to 20
    resource_correlation: Array  # [k]: violations with the resources of k periods earlier, 0 to 3
    method: str
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Equilibria(Result):
    """One entry for each equilibrium, in order of resources and then of violations."""

    resources: Array
    violations: Array
    stable: Mask
    method: str
    warnings: tuple[str, ...]


def dynamics(
    policy: Policy | float = 44, model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> Dynamics:
    """Attractors, persistence and correlations over time in the long run under `policy`."""
    policy, seed = as_policy(policy), Run(seed=seed).seed
    run = solve(policy, model, seed=seed, progress=span(progress, 0, 0.6))
    if run.std_error is None:
        least, source = RARE, "the full chain of violations and catches"
        auto, with_resources, agrees = lags.solved(policy, model, run, lambda: progress(0.8))
    else:
        least, source = _SIMULATED_SHARE, f"{lags.PATHS:,} seeded paths of {lags.PERIODS:,} periods"
        auto, with_resources, agrees = lags.simulated(policy, model, run, seed, lambda: progress(0.8))
    counts, shares = np.arange(model.population + 1), run.joint.sum(axis=1)
    following = np.where(shares > least, run.joint @ counts / np.maximum(shares, least), np.nan)
    attractors, tipping_points = _crossings(following, shares if run.std_error is not None else None)
    exits = exit_chances(run.joint, least)
    lengths = [float("inf") if chance == 0 else 1 / chance for chance in exits]
    warnings = list(run.warnings)
    if not agrees:
        warnings.append(
            "The correlations are rough: they hang on rare moves between quiet and unruly spells."
        )
    if np.isnan(np.interp(tipping_points, counts, following)).any():
        warnings.append("The tipping point is rough: it lies among counts that are hardly ever seen.")
    progress(1.0)
    return Dynamics(
        long_run=run,
        next_violations=following,
        attractors=attractors,
        tipping_points=tipping_points,
        stay_quiet=1 - exits[0],
        stay_unruly=1 - exits[1],
        quiet_length=lengths[0],
        unruly_length=lengths[1],
        autocorrelation=auto,
        resource_correlation=with_resources,
        method=f"{run.method}. Correlations are from {source}",
        warnings=tuple(warnings),
    )


def rational_equilibria(model: Model = BASELINE) -> Equilibria:
    """The violations that reproduce themselves when people know the true risk, for 401 levels of resources.

    An equilibrium is stable when violations that are nudged away from it move back.
    """
    n = model.population
    resources, grid = np.linspace(0, n, 401), np.linspace(0, n, 1001)
    risks = np.linspace(0, 1, 20_001)
    response = n * behaviour.violation_chance(model, risks)

    def rises(violations: Array, level: Array) -> Mask:
        return np.interp(behaviour.catch_chance(model, violations, level), risks, response) > violations

    # Violations cannot leave 0 to N, so an equilibrium at either end is a crossing too.
    grid = np.concatenate([[0], grid, [n]])
    rising = rises(grid, resources[:, None])
    rising[:, 0], rising[:, -1] = True, False
    level, cell = np.nonzero(rising[:, :-1] != rising[:, 1:])
    low, high, stable = grid[cell], grid[cell + 1], rising[level, cell]
    for _ in range(30):
        middle = (low + high) / 2
        above = rises(middle, resources[level]) == stable
        low, high = np.where(above, middle, low), np.where(above, high, middle)
    return Equilibria(
        resources=resources[level],
        violations=(low + high) / 2,
        stable=stable,
        method="Solved as the fixed points of expected violations when beliefs equal the true risk",
        warnings=(),
    )


def _crossings(following: Array, weights: Array | None) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Where the curve crosses the diagonal downwards and upwards. `weights` are given when it is noisy."""
    n, drift = len(following) - 1, following - np.arange(len(following))
    known = np.flatnonzero(np.isfinite(drift))
    drift = drift[known]
    if weights is not None:
        # Averaging neighbors keeps sampling noise from passing for a string of attractors.
        near = np.exp(-(((known[:, None] - known) / (0.02 * n)) ** 2)) * weights[known]
        drift = near @ drift / near.sum(axis=1)
    # Beyond the counts that are seen, violations must on average head back toward them.
    places = np.concatenate([known[:1], known, known[-1:]])
    drift = np.concatenate([[1.0], drift, [-1.0]])
    at = np.flatnonzero((drift[:-1] > 0) != (drift[1:] > 0))
    roots = places[at] + np.diff(places)[at] * drift[at] / (drift[at] - drift[at + 1])
    return tuple(roots[::2].tolist()), tuple(roots[1::2].tolist())
