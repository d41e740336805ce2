"""The long run as a result, put together in the same way whether it was solved or simulated."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import Model, Policy
from solvers.results import Array, Result

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, kw_only=True, eq=False)
class LongRun(Result):
    """The long run under one policy, as means a period.

    Attributes
    ----------
    violations : float
        Violations a period.
    cost, enforcement_cost, harm_cost : float
        The total cost a period and its two parts, in the model's units. Harm is net of the violators' gains.
    resources : float
        Resources, in investigations a period.
    caught : float
        Violators caught a period.
    investigation_rate : float
        The share of all violations for which there was a unit of resources.
    apprehension_rate : float
        The share of all violations that end in a catch.
    reserve_capacity : float
        The share of mean resources beyond mean violations.
    distribution : ndarray
        Entry v is the share of periods with v violations.
    method : str
        How the result was computed, in words.
    error : float
        An estimate of the numerical error in `violations`. It is two standard errors when simulated.
    std_error, cost_std_error : float or None
        The standard errors of `violations` and `cost`. None when the model is solved.
    converged : bool
        Whether there are no warnings.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    joint : ndarray
        Entry [u, v] is the share of periods that have v violations and follow one with u.
    """

    violations: float
    cost: float
    enforcement_cost: float
    harm_cost: float
    resources: float
    caught: float
    investigation_rate: float
    apprehension_rate: float
    reserve_capacity: float
    distribution: Array
    method: str
    error: float
    std_error: float | None
    cost_std_error: float | None
    converged: bool
    warnings: tuple[str, ...]
    joint: Array = field(repr=False)

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of the `share` of periods with each number of `violations`, which is its index."""
        import pandas as pd

        return pd.DataFrame({"share": self.distribution}).rename_axis("violations")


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
    """Returns the `LongRun` of a solved or simulated distribution.

    `by_bin[b, v]` is the share of periods in bin b with v violations, and `gains` is the violators' mean
    total gain.
    """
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
