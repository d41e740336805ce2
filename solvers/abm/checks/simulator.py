"""Table 1 of Bekar, Carlaw and Eaton's appendix: how close the block rule comes to the true distribution.

With 50 people and a memory of one period, single histories are run until the rule stops them. The distance
of each from the solved distribution is the sum of the absolute differences in the shares.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.abm.chain.stationary import Chain
from solvers.abm.model import Model, as_policy
from solvers.abm.simulation.converge import until_settled
from solvers.abm.simulation.splice import fastest_walker
from solvers.parameters import Seeded, parameter
from solvers.results import Progress, Result, frame_of, no_progress

if TYPE_CHECKING:
    import pandas as pd

# Published figures: the mean distance at each level of resources, from the authors' Matlab and Python code.
_PUBLISHED = {5: (0.0017, 0.0018), 21: (0.0098, 0.0115), 45: (0.0078, 0.0087)}
_ORDER = 60  # a grid of beliefs so fine that the solver's error is nothing beside the simulator's


class _Options(Seeded):
    repeats: int = parameter(20, "Repeats", low=2, high=1000, help="Histories for each level of resources.")


@dataclass(frozen=True, kw_only=True, eq=False)
class CheckRow(Result):
    """How far simulated histories end from the solved distribution, at one level of resources.

    A distance is the sum of the absolute differences between the shares of periods, so it is from 0 to 2.

    Attributes
    ----------
    resources : int
        Passive resources, in investigations a period.
    mean, sd, largest : float
        The mean, standard deviation and largest of the histories' distances.
    blocks : float
        The mean length of a history, in blocks of 50,000 periods.
    published : (float, float)
        The authors' two figures for `mean`, from their Matlab and Python code.
    """

    resources: int
    mean: float
    sd: float
    largest: float
    blocks: float
    published: tuple[float, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class SimulatorCheck(Result):
    """The simulator's accuracy: the paper's appendix Table 1.

    Attributes
    ----------
    rows : tuple of CheckRow
        A row each for resources of 5, 21 and 45.
    repeats : int
        The number of histories in each row.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    rows: tuple[CheckRow, ...]
    repeats: int
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `resources`, with the other fields of each row as columns."""
        return frame_of(self.rows, "resources")


def check_simulator(*, repeats: int = 20, seed: int = 0, progress: Progress = no_progress) -> SimulatorCheck:
    """Measures how close simulated histories come to the solved distribution of violations.

    As in the paper's Table 1, there are 50 people with a memory of one period, and resources of 5, 21 and 45.

    Parameters
    ----------
    repeats : int, default 20
        Histories for each level of resources, from 2 to 1,000.
    seed : int, default 0
        The random seed.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    SimulatorCheck
        The distances at each level of resources, beside the published ones.

    Examples
    --------
    >>> from beccaria.abm import check_simulator
    >>> [(row.resources, row.mean < 0.05) for row in check_simulator(repeats=2).rows]
    [(5, True), (21, True), (45, True)]
    """
    options, model = _Options(repeats=repeats, seed=seed), Model(population=50, memory=1)
    rng, chain, size = np.random.default_rng(options.seed), Chain(model, _ORDER), model.population + 1
    rows: list[CheckRow] = []
    for resources, published in _PUBLISHED.items():
        policy = as_policy(resources)
        solved, walker = (
            chain.solve(policy, None, 1e-6, lambda: None).joint.sum(axis=0),
            fastest_walker(policy, model),
        )
        distances, lengths = np.zeros((2, options.repeats))
        for repeat in range(options.repeats):
            progress((len(rows) + repeat / options.repeats) / len(_PUBLISHED))
            blocks = until_settled(walker.blocks(rng, unruly=False), size)
            seen = np.array([np.bincount(block.violations, minlength=size) for block in blocks])
            distances[repeat] = np.abs(seen.sum(axis=0) / seen.sum() - solved).sum()
            lengths[repeat] = len(seen)
        rows.append(
            CheckRow(
                resources=resources,
                mean=float(distances.mean()),
                sd=float(distances.std(ddof=1)),
                largest=float(distances.max()),
                blocks=float(lengths.mean()),
                published=published,
            )
        )
    progress(1.0)
    return SimulatorCheck(
        rows=tuple(rows),
        repeats=options.repeats,
        method="Simulated under the block rule, and compared with the solved Markov chain",
        warnings=(),
    )
