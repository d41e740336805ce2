"""One history of the deterrence model, person by person.

Each person's gain, error of belief and luck in evading capture are drawn for every period, whether or not
they violate. One seed therefore gives the same people the same luck under any policy.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import BASELINE, Model, Policy, Run, as_policy
from solvers.results import Array, Progress, Result, no_progress

if TYPE_CHECKING:
    import pandas as pd

_RUN = Run()
_CHUNK = 500  # periods whose luck is held in memory at once


@dataclass(frozen=True, kw_only=True, eq=False)
class History(Result):
    """One simulated history. Each array has an entry for each period.

    Attributes
    ----------
    violations, caught : ndarray
        The numbers of people who violate, and who are caught.
    belief : ndarray
        The chance of being caught, as people judge it.
    risk : ndarray
        The true chance of being caught.
    resources : ndarray
        Resources, in investigations.
    cost : ndarray
        The cost of resources plus the net harm of violations, in the model's units.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    violations: Array
    caught: Array
    belief: Array
    risk: Array
    resources: Array
    cost: Array
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `period`, from 0, with a column for each array."""
        import pandas as pd

        arrays = {name: value for name, value in vars(self).items() if isinstance(value, np.ndarray)}
        return pd.DataFrame(arrays).rename_axis("period")


def simulate(
    policy: Policy | float = 44, model: Model = BASELINE, run: Run = _RUN, *, progress: Progress = no_progress
) -> History:
    """Simulates one history under a policy, person by person, starting with no violations to remember.

    One seed gives the same people the same random draws under any policy, so histories can be compared.

    Parameters
    ----------
    policy : Policy or float, default 44
        The policy. A number is a passive policy with that many investigations a period.
    model : Model, default Model()
        The model's parameters. The default is the paper's baseline.
    run : Run, default Run()
        The number of periods and the random seed. The default is 1,000 periods with seed 0.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Path
        Violations, catches, beliefs, resources and cost in each period.

    Examples
    --------
    >>> from beccaria.abm import Run, simulate
    >>> history = simulate(44, run=Run(periods=100, seed=1))
    >>> history.to_frame().columns.tolist()
    ['violations', 'caught', 'belief', 'risk', 'resources', 'cost']
    """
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
