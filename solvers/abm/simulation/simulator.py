"""One history of the deterrence model, person by person.

Each person's gain, error of belief and luck in evading capture are drawn for every period, whether or not
they violate. One seed therefore gives the same people the same luck under any policy.
"""

from dataclasses import dataclass

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import BASELINE, Model, Policy, Run, as_policy
from solvers.results import Array, Progress, Result, no_progress

_RUN = Run()
_CHUNK = 500  # periods whose luck is held in memory at once


@dataclass(frozen=True, kw_only=True, eq=False)
class History(Result):
    """One entry a period. `belief` is the shared sense of the risk, and `risk` is the true one."""

    violations: Array
    caught: Array
    belief: Array
    risk: Array
    resources: Array
    cost: Array
    method: str
    warnings: tuple[str, ...]


def simulate(
    policy: Policy | float = 44, model: Model = BASELINE, run: Run = _RUN, *, progress: Progress = no_progress
) -> History:
    """A history under `policy`, starting with no violations to remember."""
    policy, memory = as_policy(policy), model.memory
    gain_rng, noise_rng, luck_rng = np.random.default_rng(run.seed).spawn(3)
    risks = behaviour.catch_chance(
        model, np.arange(model.population + 1), np.array(policy.resources)[:, None]
    )
    violations, caught = np.zeros((2, memory + run.periods))
    belief, risk, resources, gained = np.zeros((4, run.periods))
    for first in range(0, run.periods, _CHUNK):
        progress(first / run.periods)
        shape = (min(_CHUNK, run.periods - first), model.population)
        gains, luck = behaviour.draw_gains(model, gain_rng, shape), luck_rng.random(shape)
        temptation = gains - model.sanction * model.belief_noise * noise_rng.uniform(-1, 1, shape)
        for row, period in enumerate(range(first, first + len(gains))):
            now = period + memory
            totals = caught[period:now].sum(), violations[period:now].sum()
            level = policy.bin_after(violations[now - 1], *totals)
            belief[period], resources[period] = behaviour.belief(model, *totals), policy.resources[level]
            violates = temptation[row] >= belief[period] * model.sanction
            violations[now] = count = np.count_nonzero(violates)
            risk[period], gained[period] = risks[level, count], gains[row] @ violates
            caught[now] = np.count_nonzero(luck[row, violates] < risk[period])
    progress(1.0)
    return History(
        violations=violations[memory:],
        caught=caught[memory:],
        belief=belief,
        risk=risk,
        resources=resources,
        cost=model.resource_cost * resources + (model.harm_multiple - 1) * gained,
        method=f"Simulated person by person for {run.periods:,} periods, with seed {run.seed}",
        warnings=(),
    )
