"""The long run by simulation, under Bekar, Carlaw and Eaton's block rule.

A history grows by blocks of 50,000 periods until five blocks in a row each move its distribution of
violations by at most 0.01 in total. A history stuck in one attractor passes that test too, so two are run,
one from each attractor, and compared. Standard errors come from the spread of the blocks' means.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from solvers.abm import behaviour
from solvers.abm.model import BASELINE, Model, Policy, as_policy
from solvers.abm.outcome import LongRun, summarise
from solvers.abm.simulation.splice import fastest_walker
from solvers.abm.simulation.walk import BLOCK, Block
from solvers.parameters import Seeded
from solvers.results import Array, Progress, no_progress
from solvers.text import figures, number

_CELLS = 2**16  # beliefs at which gains are tabulated
_SETTLED, _IN_A_ROW = 0.01, 5
# Shares of the population: a gap between the starts worth a warning, and a standard error worth one.
_GAP, _IMPRECISE = 0.01, 0.03


def converge(
    policy: Policy | float = 44, model: Model = BASELINE, *, seed: int = 0, progress: Progress = no_progress
) -> LongRun:
    """Returns the long run under a policy by simulation, even where `solve` could do without.

    Two histories are run, from a quiet and from an unruly start. Each grows by blocks of 50,000 periods until
    its distribution of violations settles.

    Parameters
    ----------
    policy : Policy or float, default 44
        The policy. A number is a passive policy with that many investigations a period.
    model : Model, default Model()
        The model's parameters. The default is the paper's baseline.
    seed : int, default 0
        The random seed.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    LongRun
        Means a period with their standard errors, and a warning if the two starts disagree.

    Examples
    --------
    >>> from beccaria.abm import Model, converge, solve
    >>> model = Model(population=20, memory=1)
    >>> abs(converge(10, model).violations - solve(10, model).violations) < 0.2
    True
    """
    policy, size = as_policy(policy), model.population + 1
    walker, levels = fastest_walker(policy, model), np.array(policy.resources)
    joint, by_bin = np.zeros(size * size), np.zeros(len(levels) * size)
    starts: list[list[tuple[float, float, float]]] = [[], []]
    gain_at = behaviour.expected_gain(model, (np.arange(_CELLS) + 0.5) / _CELLS)
    progress(0.0)
    for start, rng in enumerate(np.random.default_rng(Seeded(seed=seed).seed).spawn(2)):
        for done, block in enumerate(until_settled(walker.blocks(rng, unruly=bool(start)), size), 1):
            joint += np.bincount(block.last * size + block.violations, minlength=len(joint))
            by_bin += np.bincount(block.bins * size + block.violations, minlength=len(by_bin))
            # The gains to be expected at each belief have the same mean as drawn ones, and less noise.
            gains = model.population * np.mean(gain_at[(block.belief * _CELLS).astype(np.intp)])
            cost = model.resource_cost * levels[block.bins].mean() + (model.harm_multiple - 1) * gains
            starts[start].append((block.violations.mean(), cost, gains))
            progress((start + done / (done + 2)) / 2)  # how many blocks it will take is not known
    quiet, unruly = map(np.array, starts)
    means = np.vstack([quiet, unruly])
    errors, periods = _std_error(means), len(means) * BLOCK
    warnings: tuple[str, ...] = ()
    gap = np.abs(quiet.mean(axis=0) - unruly.mean(axis=0))
    if gap[0] > max(_GAP * model.population, 4 * np.hypot(_std_error(quiet), _std_error(unruly))[0]):
        errors = np.maximum(errors, gap / 2)  # the blocks are not independent, so only the two starts count
        warnings = (
            f"The outcome depends on where things start: {number(quiet[:, 0].mean())} violations a period from "
            f"a quiet start, and {number(unruly[:, 0].mean())} from an unruly one. Do not rely on this long-run "
            "average.",
        )
    elif errors[0] > _IMPRECISE * model.population:
        warnings = (
            "Quiet and unruly spells last so long here that the simulation saw few of them: violations may "
            f"be off by {figures(2 * errors[0])} a period or more.",
        )
    progress(1.0)
    return summarise(
        policy,
        model,
        joint.reshape(size, size) / periods,
        by_bin.reshape(-1, size) / periods,
        float(means[:, 2].mean()),
        method=f"Simulated for {periods:,} periods, from a quiet and an unruly start",
        error=2 * float(errors[0]),
        warnings=warnings,
        std_error=float(errors[0]),
        cost_std_error=float(errors[1]),
    )


def until_settled(blocks: Iterable[Block], size: int) -> Iterator[Block]:
    """Yields blocks up to the one that meets the rule.

    The nth moves shares by at most 2/n, so one always does.
    """
    seen, shares, calm = np.zeros(size), np.full(size, np.inf), 0
    for block in blocks:
        yield block
        seen += np.bincount(block.violations, minlength=size)
        shares, before = seen / seen.sum(), shares
        calm = calm + 1 if np.abs(shares - before).sum() <= _SETTLED else 0
        if calm == _IN_A_ROW:
            return


def _std_error(means: Array) -> Array:
    return means.std(axis=0, ddof=1) / np.sqrt(len(means))
