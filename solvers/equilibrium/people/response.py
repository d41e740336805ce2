"""How the population responds to an apprehension probability and a penalty, and what that costs.

Policy reaches people only through these two, so `respond` is all that a search over policies or
parameters needs to repeat. It takes many cases at once, at far less than the cost of as many calls.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solvers.equilibrium.parameters import Metric, Model
from solvers.equilibrium.people.choices import attempts, caught, choose, jail_risk, offence_costs
from solvers.equilibrium.people.population import Population, populate
from solvers.equilibrium.people.wages import NODES, wage_grid
from solvers.equilibrium.sentencing import Penalty
from solvers.results import Array

_BATCH = 32  # Cases solved together: few enough for the working arrays to stay in the processor's cache.


class Totals(NamedTuple):
    """The population's totals: all that the loss depends on, besides police spending."""

    crimes: Array
    prisoners: Array
    offence_cost: Array
    prison_wages: Array
    lost_wages: Array
    work_loss: Array
    supervision: Array
    fines: Array


class Response(NamedTuple):
    """How people respond to each chance of arrest and penalty. Every array has the cases along its last axis."""

    totals: Array  # (field of Totals, case).
    cutoff: Array  # This and the next three are (age, case).
    offenders: Array
    prisoners: Array
    admissions: Array
    offenders_freedom: Array

    @property
    def crimes(self) -> Array:
        return Totals(*self.totals).crimes


def respond(
    model: Model,
    p: ArrayLike,
    penalty: Penalty | ArrayLike,
    *,
    value_freedom: bool = True,
    nodes: int = NODES,
) -> Response:
    """Returns the response to each `p` and penalty (or bare release rate), which are broadcast together."""
    wages = wage_grid(model, nodes)
    chances, penalties = Penalty.of(penalty).broadcast_with(p)
    parts = []
    for start in range(0, chances.size, _BATCH):
        batch = slice(start, start + _BATCH)
        chance, faced = chances[batch], penalties.take(batch)
        cutoff, freedom, _ = choose(model, wages, chance, faced)
        people = populate(model, wages, chance, faced, cutoff, freedom if value_freedom else None)
        parts.append(tally(model, chance, faced, cutoff, people))
    return join(parts)


def tally(model: Model, p: Array, penalty: Penalty, cutoff: Array, people: Population) -> Response:
    """Returns a population's `Response`, by counting its crimes and admissions."""
    crimes = people.offenders * attempts(model, p)
    arrests = people.offenders.sum(axis=0) * caught(model, p)
    totals = Totals(
        crimes=crimes.sum(axis=0),
        prisoners=people.prisoners.sum(axis=0),
        offence_cost=offence_costs(model) @ crimes,
        prison_wages=people.prison_wages,
        lost_wages=people.lost_wages,
        work_loss=people.work_loss,
        supervision=penalty.supervision * arrests,
        fines=penalty.fine * arrests,
    )
    admissions = people.offenders * jail_risk(model, p, penalty)
    return Response(
        np.array(totals), cutoff, people.offenders, people.prisoners, admissions, people.offenders_freedom
    )


def join(parts: list[Response]) -> Response:
    """Returns one response with the cases of all the parts."""
    return Response(*(np.concatenate(arrays, axis=-1) for arrays in zip(*parts, strict=True)))


def losses(model: Model, totals: Totals, p: Array | float, metric: Metric) -> dict[str, Array]:
    """Returns the components of the social loss other than police spending, in dollars a year."""
    harm, nothing = model.victim_harm * totals.crimes, np.zeros_like(totals.crimes)
    if metric == "nrs":
        # Stolen property is a transfer here: the thief's gain offsets the victim's loss.
        crime = harm + totals.offence_cost
        freedom = totals.prison_wages - model.prison_consumption * totals.prisoners
        human_capital = totals.lost_wages
    else:
        crime = harm + model.loot * (1 - p) * totals.crimes
        freedom = nothing
        human_capital = totals.work_loss if metric == "rs" else nothing
    prison = model.prison_cost * totals.prisoners + totals.supervision
    return {"prison": prison, "crime": crime, "freedom": freedom, "human_capital": human_capital}
