"""Correlations over time. Violations alone are not a Markov chain, so these need the whole state.

Solved, the chance of each full state is weighted by how far its violations (or the resources that they call
up) lie from the mean, and that signed measure is carried forward a period at a time.
"""

from collections.abc import Callable

import numpy as np

from solvers.abm import behaviour
from solvers.abm.chain.stationary import Chain, Estimate, megabytes
from solvers.abm.chain.step import Step
from solvers.abm.model import Model, Policy
from solvers.abm.outcome import LongRun
from solvers.results import Array

LAGS, RESOURCE_LAGS = 20, 3
PATHS, PERIODS = 1000, 2000

_ORDERS, _MEGABYTES = (3, 4, 6, 9, 13, 19), 250
_CONSTANT = 1e-12  # a variance below this is rounding, and has no correlation

# Autocorrelation, correlation with resources, and whether they come from the same long run as the one given.
Correlations = tuple[Array, Array, bool]


def solved(policy: Policy, model: Model, run: LongRun, heartbeat: Callable[[], None]) -> Correlations:
    """Returns the correlations from the full chain, at the first order that matches the long run's variance."""
    estimate = None
    for order in _ORDERS:
        if estimate is not None and megabytes(model, order, len(policy.resources)) > _MEGABYTES:
            break
        chain = Chain(model, order)
        estimate = chain.solve(policy, estimate, 0.005, heartbeat)
        agrees = _same_spread(
            float(estimate.distribution @ (estimate.counts - run.violations) ** 2), run, 0.02
        )
        if agrees and order > _ORDERS[0]:
            break
    assert estimate is not None
    step, violations = chain.step(policy, estimate.states), estimate.counts.astype(float)
    # A state's violations set the next period's resources, so these are one period further back.
    resources = np.array(policy.resources)[policy.bins(model.population)[estimate.counts]]
    return (
        _carried(step, estimate, violations, LAGS, heartbeat),
        _carried(step, estimate, resources, RESOURCE_LAGS + 1, heartbeat)[1:],
        agrees,
    )


def simulated(
    policy: Policy, model: Model, run: LongRun, seed: int, heartbeat: Callable[[], None]
) -> Correlations:
    """Returns the correlations from many simulated paths, pooled about their common mean.

    They start from the long-run distribution, so each attractor has its due weight even if few paths cross.
    """
    rng, n = np.random.default_rng(seed), model.population
    start = np.searchsorted(np.cumsum(run.distribution), (np.arange(PATHS) + 0.5) / PATHS).clip(0, n)
    past_v = np.tile(start, (model.memory, 1))
    past_a = rng.binomial(past_v, behaviour.catch_chance(model, past_v, run.resources))
    levels, v, warm_up = np.array(policy.resources), start, 100 + 10 * model.memory
    history = np.empty((2, PATHS, warm_up + PERIODS))
    for period in range(warm_up + PERIODS):
        if period % 50 == 0:
            heartbeat()
        totals = past_a.sum(axis=0), past_v.sum(axis=0)
        level = levels[policy.bin_after(v, *totals)]
        v = rng.binomial(n, behaviour.violation_chance(model, behaviour.belief(model, *totals)))
        past_v[period % model.memory] = v
        past_a[period % model.memory] = rng.binomial(v, behaviour.catch_chance(model, v, level))
        history[:, :, period] = v, level
    violations, resources = history[:, :, warm_up:]
    return (
        _sample(violations, violations, LAGS),
        _sample(resources, violations, RESOURCE_LAGS),
        _same_spread(float(np.mean((violations - run.violations) ** 2)), run, 0.25),
    )


def _carried(
    step: Step, estimate: Estimate, values: Array, lags: int, heartbeat: Callable[[], None]
) -> Array:
    """Returns the correlation of a value of each coarse state with violations 0 to `lags` periods later."""
    shares = estimate.distribution
    values, later = values - shares @ values, estimate.counts - estimate.violations
    variances = shares @ values**2, shares @ later**2
    if min(variances) < _CONSTANT:
        return np.full(lags + 1, np.nan)
    measure, covariances = estimate.histories * (shares * values)[:, None], []
    for _ in range(lags + 1):
        heartbeat()
        covariances.append(later @ measure.sum(axis=1))
        measure = step.advance(measure)[0].T
    return np.asarray(np.clip(covariances / np.sqrt(np.prod(variances)), -1, 1))


def _sample(earlier: Array, later: Array, lags: int) -> Array:
    if min(earlier.var(), later.var()) < _CONSTANT:
        return np.full(lags + 1, np.nan)
    x, y = ((series - series.mean()) / series.std() for series in (earlier, later))
    return np.clip([np.mean(x[:, : x.shape[1] - lag] * y[:, lag:]) for lag in range(lags + 1)], -1, 1)


def _same_spread(variance: float, run: LongRun, share: float) -> bool:
    expected = run.distribution @ (np.arange(len(run.distribution)) - run.violations) ** 2
    return bool(abs(variance - expected) <= share * expected + 1e-3)
