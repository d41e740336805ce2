"""The sentence that makes up for a change in police spending."""

import math
from bisect import bisect_left
from dataclasses import replace

import numpy as np

from solvers.equilibrium import trust
from solvers.equilibrium.parameters import US_2004, Metric, Model, Policy
from solvers.equilibrium.results import Equilibrium, Months
from solvers.equilibrium.sentencing import AS_NOW, SHORTEST_STAY, Sentencing
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError

NO_LEVEL = f"The model finds no sentence in {trust.RANGE} that keeps crime level"


def level_sentence(
    police: float | None = None,
    model: Model = US_2004,
    *,
    metric: Metric = "nrs",
    sentencing: Sentencing = AS_NOW,
    along: Months = "sentence",
) -> Equilibrium:
    """Returns the long-run state under the shortest sentence that keeps crime at or below the baseline's.

    The sentence is found to a tenth of a month. A warning says if it is too far from today's policy to trust.

    Parameters
    ----------
    police : float, optional
        Spending on policing property crime and robbery, in $ billion a year. None is the model's baseline.
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    metric : {"nrs", "srs", "rs"}, default "nrs"
        Whose losses count: everyone's (nrs), victims' and taxpayers' (srs), or former prisoners' too (rs).
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.
    along : {"sentence", "time_served"}, default "sentence"
        The lever that sets the length of stays. With "time_served", the share who go to prison stays as it
        is.

    Returns
    -------
    Equilibrium
        Its `sentence` or `time_served` is the answer, in months.

    Raises
    ------
    InputError
        If no sentence makes up for so little police.

    Examples
    --------
    >>> from beccaria.equilibrium import level_sentence
    >>> level_sentence(police=20).sentence
    22.1
    """
    ceiling = solve(model=model).crimes

    def at(tenths: int) -> Equilibrium:
        if along == "sentence":
            return solve(police, tenths / 10, model, metric=metric, sentencing=sentencing)
        served = sentencing.replace(time_served=(tenths + 10 * SHORTEST_STAY) / 10)
        return solve(police, None, model, metric=metric, sentencing=served)

    def holds(tenths: int) -> bool:
        return at(tenths).crimes <= ceiling

    longest = math.floor(10 * (Policy.specs()["sentence"].high or 0))
    # Prison erodes skills, so crime need not fall all the way: a scan finds the first stretch that holds.
    failed = -1
    for tenths in [0, *np.geomspace(20, longest, 12).round().astype(int).tolist()]:
        if holds(tenths):
            found = at(failed + 1 + bisect_left(range(failed + 1, tenths), True, key=holds))
            if where := trust.beyond(model, found.police, found.time_served):
                warning = f"{NO_LEVEL}: its answer lies at {where}. {trust.WHY}"
                return replace(found, warnings=(*found.warnings, warning))
            return found
        failed = tenths
    raise InputError(
        f"With this little for police, no sentence of up to {longest // 10} months keeps crime level.",
        "police",
    )
