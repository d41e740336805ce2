"""How violations move from period to period, and where they would rest if beliefs were correct.

Attractors and tipping points are where the long-run E(next violations | these) crosses the diagonal. A period
is quiet when fewer than half the people violate, and otherwise unruly.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.abm import behaviour
from solvers.abm.chain import lags
from solvers.abm.indices import RARE, exit_chances
from solvers.abm.long_run import solve
from solvers.abm.model import BASELINE, Model, Policy, Run, as_policy
from solvers.abm.outcome import LongRun
from solvers.results import Array, Mask, Progress, Result, no_progress, span

if TYPE_CHECKING:
    import pandas as pd

# The least share of simulated periods from which a conditional mean is taken.
_SIMULATED_SHARE = 1e-4


@dataclass(frozen=True, kw_only=True, eq=False)
class Dynamics(Result):
    """How violations move from period to period in the long run.

    A period is quiet if fewer than half the people violate, and otherwise unruly. NaN marks what cannot be
    known: a state that is hardly ever seen, or a correlation with a constant.

    Attributes
    ----------
    long_run : LongRun
        The long run under the policy.
    next_violations : ndarray
        Entry v is the mean of the violations in a period that follows one with v.
    attractors : tuple of float
        The levels of violations that nearby levels move toward.
    tipping_points : tuple of float
        The levels of violations that separate the attractors.
    stay_quiet, stay_unruly : float
        The chance that a quiet or an unruly period is followed by another.
    quiet_length, unruly_length : float
        The mean length of a spell, in periods. It is infinite if none was seen to end.
    autocorrelation : ndarray
        The autocorrelation of violations at lags of 0 to 20 periods.
    resource_correlation : ndarray
        The correlation of violations with the resources of 0 to 3 periods earlier.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    long_run: LongRun
    next_violations: Array
    attractors: tuple[float, ...]
    tipping_points: tuple[float, ...]
    stay_quiet: float
    stay_unruly: float
    quiet_length: float
    unruly_length: float
    autocorrelation: Array
    resource_correlation: Array
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the long-run `share` and `next_violations`, indexed by `violations`."""
        return self.long_run.to_frame().assign(next_violations=self.next_violations)


@dataclass(frozen=True, kw_only=True, eq=False)
class Equilibria(Result):
    """The equilibria when people know the true risk.

    Each array has an entry for each equilibrium, in order of resources and then of violations.

    Attributes
    ----------
    resources : ndarray
        Passive resources, in investigations a period.
    violations : ndarray
        The violations a period that reproduce themselves under those resources.
    stable : ndarray of bool
        Whether violations move back after a small disturbance.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    resources: Array
    violations: Array
    stable: Mask
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each equilibrium: `resources`, `violations` and `stable`."""
        import pandas as pd

        return pd.DataFrame(
            {"resources": self.resources, "violations": self.violations, "stable": self.stable}
        )


def dynamics(
    policy: Policy | float = 44, model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> Dynamics:
    """Returns the attractors, the lengths of spells and the correlations over time under a policy.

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
    Dynamics
        The long run, and how violations move within it.

    Examples
    --------
    >>> from beccaria.abm import dynamics
    >>> [round(level) for level in dynamics(41).attractors]
    [17, 85]
    """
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
    """Returns the levels of violations that reproduce themselves when people know the true risk.

    They are found for 401 amounts of passive resources, from 0 to the population.

    Parameters
    ----------
    model : Model, default Model()
        The model's parameters. Its memory and priors play no part.

    Returns
    -------
    Equilibria
        Every equilibrium, and whether it is stable.

    Examples
    --------
    >>> from beccaria.abm import rational_equilibria
    >>> found = rational_equilibria()
    >>> found.stable[found.resources == 40].tolist()
    [True, False, True]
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
    """Returns where the curve crosses the diagonal downward and upward.

    `weights` are given when it is noisy.
    """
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
