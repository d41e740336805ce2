"""The nine moments of Ferraz and Soares's table 2: what the data say, and what a model says.

Seven are read off the baseline equilibrium. The two elasticities let the chance of arrest settle again, by
the implicit function theorem on effort = patrol + ζ₂vp, so they need no further equilibria. The elasticity
to prisoners is that of crime to the sentence divided by that of prisoners to the sentence.
"""

from typing import Any

import numpy as np

from solvers.equilibrium.apprehension import effort_needed, probability
from solvers.equilibrium.parameters import FIRST_AGE, US_2004, Model, release_rate
from solvers.equilibrium.people.response import Totals, respond
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.text import lower_first

MOMENTS: dict[str, str] = {
    "crimes": "Crimes a year",
    "young_offenders": "Percent of people aged 18 to 24 who offend",
    "value_of_freedom": "Dollar value of 90 days of freedom",
    "prisoners_18_24": "Prisoners aged 18 to 24",
    "prisoners_25_34": "Prisoners aged 25 to 34",
    "prisoners_35_44": "Prisoners aged 35 to 44",
    "prisoners_45_plus": "Prisoners aged 45 and over",
    "police_elasticity": "Elasticity of crime to police spending",
    "prison_elasticity": "Elasticity of crime to prisoner numbers",
}

_TABLE = "Ferraz and Soares, table 2"
_AGE_GROUPS = np.array([18, 25, 35, 45]) - FIRST_AGE
_STEP = 0.01  # In logs.
_NODES = 1000  # Slopes ripple as cut-offs cross the wage grid, so they need a finer one than levels do.


def _target(name: str, default: float, unit: str, low: float, high: float, help: str, data: str = "") -> Any:
    source = f"{_TABLE}, from {data}" if data else _TABLE
    return parameter(
        default, MOMENTS[name], unit=unit, low=low, high=high, source=source, help=help, group="Targets"
    )


def _prisoners(name: str, default: float) -> Any:
    return _target(
        name, default, "people", 1, 1e9, "People of this age held for a property crime or robbery."
    )


def _elasticity(name: str, default: float, cause: str, data: str) -> Any:
    return _target(name, default, "", -5, -0.001, f"The percent change in crime from 1% more {cause}.", data)


def _weight(name: str) -> Any:
    label = MOMENTS[name]
    return parameter(
        1.0,
        f"Weight on {lower_first(label)}",
        low=0,
        high=1000,
        group="Weights",
        help="How much a miss on this target counts against the others. 0 leaves it out.",
    )


class Targets(Parameters):
    """The figures that a calibration aims at, and how much each counts. Defaults are the US in 2004."""

    target_crimes: float = _target(
        "crimes",
        15e6,
        "crimes",
        1,
        1e11,
        "Property crimes and robberies, whether or not they are reported.",
        "the National Crime Victimization Survey, 2004",
    )
    target_young_offenders: float = _target(
        "young_offenders",
        2.3,
        "%",
        0.001,
        100,
        "Those who commit a property crime in a year, out of everyone of that age.",
        "the National Longitudinal Survey of Youth 1997",
    )
    target_value_of_freedom: float = _target(
        "value_of_freedom",
        1000.0,
        "$",
        1,
        1e6,
        "What the average offender would pay to avoid 90 days inside.",
        "Abrams and Rohlfs (2007)",
    )
    target_prisoners_18_24: float = _prisoners("prisoners_18_24", 143_000.0)
    target_prisoners_25_34: float = _prisoners("prisoners_25_34", 153_000.0)
    target_prisoners_35_44: float = _prisoners("prisoners_35_44", 134_000.0)
    target_prisoners_45_plus: float = _prisoners("prisoners_45_plus", 54_000.0)
    target_police_elasticity: float = _elasticity(
        "police_elasticity", -0.5, "police spending", "Levitt (2002)"
    )
    target_prison_elasticity: float = _elasticity(
        "prison_elasticity", -0.26, "prisoners, through longer sentences", "Levitt (1996)"
    )
    young_population: float = parameter(
        30e6,
        "Population aged 18 to 24",
        unit="people",
        low=1,
        high=1e10,
        source="Implied by Ferraz and Soares, section 3.2: seven cohorts of 385,000 are 9% of it",
        group="Targets",
        help="Everyone of that age, offender or not. It turns young offenders into a percentage.",
    )
    weight_crimes: float = _weight("crimes")
    weight_young_offenders: float = _weight("young_offenders")
    weight_value_of_freedom: float = _weight("value_of_freedom")
    weight_prisoners_18_24: float = _weight("prisoners_18_24")
    weight_prisoners_25_34: float = _weight("prisoners_25_34")
    weight_prisoners_35_44: float = _weight("prisoners_35_44")
    weight_prisoners_45_plus: float = _weight("prisoners_45_plus")
    weight_police_elasticity: float = _weight("police_elasticity")
    weight_prison_elasticity: float = _weight("prison_elasticity")

    def _check(self) -> None:
        if not any(getattr(self, f"weight_{name}") for name in MOMENTS):
            message = "Every weight is 0, which leaves nothing to fit. Give at least one target a weight."
            raise InputError(message, "weight_crimes")


PAPER_TARGETS = Targets()


def moments(model: Model = US_2004, targets: Targets = PAPER_TARGETS) -> dict[str, float]:
    """Returns the nine figures that a full calibration matches, as the model gives them at its baseline policy.

    Parameters
    ----------
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    targets : Targets, default Targets()
        Only its `young_population` is used, to turn young offenders into a percentage. The default is 30
        million.

    Returns
    -------
    dict of float
        `crimes` a year; `young_offenders`, in percent of people aged 18 to 24; `value_of_freedom`, in dollars
        for 90 days; `prisoners_18_24`, `prisoners_25_34`, `prisoners_35_44` and `prisoners_45_plus`; and
        crime's `police_elasticity` and `prison_elasticity`.

    Raises
    ------
    InputError
        If nobody offends or nobody is jailed at the baseline.

    Examples
    --------
    >>> from beccaria.equilibrium import moments
    >>> round(moments()["police_elasticity"], 2)
    -0.67
    """
    if model.baseline_sentence == 0:
        message = "With a baseline sentence of 0 nobody is in prison. Give a sentence above 0 months."
        raise InputError(message, "baseline_sentence")
    state = solve(model=model)
    values = (
        state.crimes,
        100 * state.ages.offenders[: _AGE_GROUPS[1]].sum() / targets.young_population,
        state.value_of_freedom,
        *np.add.reduceat(state.ages.prisoners, _AGE_GROUPS),
        *_elasticities(model, state.apprehension_probability),
    )
    return {name: float(value) for name, value in zip(MOMENTS, values, strict=True)}


def _elasticities(model: Model, p: float) -> tuple[float, float]:
    """Returns the elasticities of crime to police spending and to prisoners, at this equilibrium chance of arrest."""
    shifts = np.exp(_STEP * np.array([[1, -1, 0, 0], [0, 0, 1, -1]]))
    patrol = -np.log1p(-min(p, 1 - 1e-15)) * shifts[0]
    mu = release_rate(model.baseline_sentence * shifts[1])
    totals = Totals(*respond(model, probability(patrol), mu, value_freedom=False, nodes=_NODES).totals)
    levels = np.array([totals.crimes, totals.prisoners, effort_needed(model, patrol, totals.crimes)])
    with np.errstate(all="ignore"):
        # Each is a pair: the elasticity to patrol, and to the sentence.
        crimes, prisoners, effort = np.log(levels[:, ::2] / levels[:, 1::2]) / (2 * _STEP)
        longer = np.array([-effort[1] / effort[0], 1])  # A longer sentence on the same police budget.
        found = crimes[0] / effort[0], (crimes @ longer) / (prisoners @ longer)
    if not np.isfinite(found).all():
        raise InputError(
            "With these parameters nobody offends or nobody is jailed at the baseline policy, so crime has "
            "no elasticities. Lower the costs of offending, or start from the default parameters."
        )
    return found
