"""The long run as a result, put together in the same way whether it was solved or simulated."""

from dataclasses import dataclass, field

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import Model, Policy
from solvers.results import Array, Result


@dataclass(frozen=True, kw_only=True, eq=False)
class LongRun(Result):
    """Long-run means a period. `distribution[v]` is the share of periods with v violations."""

    violations: float
    cost: float
    enforcement_cost: float
    harm_cost: float
    resources: float
    caught: float
    investigation_rate: float  # the share of all violations for which there was a unit of resources
    apprehension_rate: float  # the share of all violations that end in a catch
    reserve_capacity: float  # the share of mean resources beyond mean violations
    distribution: Array
    method: str
    error: float  # an estimate of the numerical error in `violations`; two standard errors when simulated
    std_error: float | None  # of `violations`; None when solved
    cost_std_error: float | None
    converged: bool
    warnings: tuple[str, ...]
    # [u, v]: the share of periods with v violations that follow one with u.
    joint: Array = field(repr=False)


def summarise(
    policy: Policy,
    model: Model,
    joint: Array,
    by_bin: Array,
    gains: float,
    *,
    method: str,
    error: float,
    warnings: tuple[str, ...],
    std_error: float | None = None,
    cost_std_error: float | None = None,
) -> LongRun:
    """`by_bin[b, v]` is the share of periods in bin b with v violations; `gains` is violators' mean total."""
    counts, levels = np.arange(model.population + 1), np.array(policy.resources)
    distribution = by_bin.sum(axis=0)
    violations = float(distribution @ counts)
    # Written so that a passive policy's resources come back unrounded.
    resources = float(levels[0] + by_bin.sum(axis=1) @ (levels - levels[0]))
    enforcement, harm = model.resource_cost * resources, (model.harm_multiple - 1) * gains
    # If nobody ever violates, the rates are those that a lone violator would face.
    cases = by_bin * counts if violations > 0 else by_bin
    covered = np.minimum(1, levels[:, None] / np.maximum(counts, 1))
    apprehension = float(np.average(behaviour.catch_chance(model, counts, levels[:, None]), weights=cases))
    return LongRun(
        violations=violations,
        cost=enforcement + harm,
        enforcement_cost=enforcement,
        harm_cost=harm,
        resources=resources,
        caught=apprehension * violations,
        investigation_rate=float(np.average(covered, weights=cases)),
        apprehension_rate=apprehension,
        reserve_capacity=1 - violations / resources if resources > violations else 0.0,
        distribution=distribution,
        method=method,
        error=error,
        std_error=std_error,
        cost_std_error=cost_std_error,
        converged=not warnings,
        warnings=warnings,
        joint=joint,
    )
