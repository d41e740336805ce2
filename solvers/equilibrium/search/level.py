"""The sentence that makes up for a change in police spending."""

import math
from bisect import bisect_left

import numpy as np

from solvers.equilibrium.parameters import US_2004, Metric, Model, Policy
from solvers.equilibrium.results import Equilibrium
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError


def level_sentence(
    police: float | None = None,
    model: Model = US_2004,
    *,
    metric: Metric = "nrs",
    sentencing: Sentencing = AS_NOW,
) -> Equilibrium:
    """The shortest sentence, in tenths of a month, that keeps crime at or below the baseline's.

    Police spending is in $ billion a year. Raises InputError if no sentence does.
    """
    ceiling = solve(model=model).crimes

    def holds(tenths: int) -> bool:
        return solve(police, tenths / 10, model, sentencing=sentencing).crimes <= ceiling

    longest = math.floor(10 * (Policy.specs()["sentence"].high or 0))
    # Prison erodes skills, so crime need not fall all the way: a scan finds the first stretch that holds.
    failed = -1
    for tenths in [0, *np.geomspace(20, longest, 12).round().astype(int).tolist()]:
        if holds(tenths):
            found = failed + 1 + bisect_left(range(failed + 1, tenths), True, key=holds)
            return solve(police, found / 10, model, metric=metric, sentencing=sentencing)
        failed = tenths
    raise InputError(
        f"With this little for police, no sentence of up to {longest // 10} months keeps crime level.",
        "police",
    )
