"""Quick calibration: the model for another state or country, from four figures.

Sums of money are set first, from what the user gave or in proportion to income. The police load is scaled so
that arrests take the same share of police effort as in the US. `refit` then matches crimes and prisoners.
"""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from solvers.equilibrium.calibration.refit import refit
from solvers.equilibrium.parameters import (
    BILLION,
    LEAST_POLICE,
    LONGEST_SENTENCE,
    MOST_MONEY,
    MOST_POLICE,
    PAPER_YEAR,
    US_2004,
    Labelled,
    Model,
)
from solvers.equilibrium.results import Equilibrium
from solvers.equilibrium.sentencing import SHORTEST_STAY, TOO_SHORT
from solvers.equilibrium.stationary import solve
from solvers.errors import InputError
from solvers.parameters import parameter
from solvers.places import PRICE_YEARS, price_level
from solvers.results import Result
from solvers.text import exact, figures, money, percent

_TOLERANCE = 0.005
_REFITTED = ("entrants", "patrol_efficiency")
_OFFENCE_COSTS = ("offence_cost_young", "offence_cost_middle", "offence_cost_older")
_US_INCOME = 100 * math.exp(US_2004.wage_log_mean)
_PLACE = "Your jurisdiction"


class Jurisdiction(Labelled):
    """One state's or country's figures for property crime and robbery, from which `calibrate` fits a model."""

    police: float = parameter(
        ...,
        "Police spending",
        unit="$ billion a year",
        low=LEAST_POLICE,
        high=MOST_POLICE,
        group=_PLACE,
        help="Spending on policing property crime and robbery. In the US in 2004 it was $22 billion, "
        "a quarter of all police spending.",
    )
    sentence: float | None = parameter(
        None,
        "Average sentence",
        unit="months",
        low=0,
        high=LONGEST_SENTENCE,
        group=_PLACE,
        help="Average time served over all who are caught, prison or no. In the US in 2004 it was 17.7 months.",
        empty="auto",
    )
    time_served: float | None = parameter(
        None,
        "Time served",
        unit="months",
        low=SHORTEST_STAY,
        high=LONGEST_SENTENCE + SHORTEST_STAY,
        group=_PLACE,
        help="In place of the sentence: months served by those who go to prison. In the US in 2004, 29.7.",
        too_low=TOO_SHORT,
        empty="auto",
    )
    crimes: float = parameter(
        ...,
        "Crimes",
        unit="a year",
        low=1,
        high=1e10,
        group=_PLACE,
        help="Property crimes and robberies, reported or not. In the US in 2004 there were 15 million.",
    )
    prisoners: float = parameter(
        ...,
        "Prisoners",
        unit="people",
        low=1,
        high=1e9,
        group=_PLACE,
        help="People in prison for these crimes on a typical day. In the US in 2004 there were 484,000.",
    )
    prison_cost: float | None = parameter(
        None,
        "Cost of a prisoner",
        unit="$ a year",
        low=0,
        high=MOST_MONEY,
        group=_PLACE,
        help="What the public pays to hold one person for a year. The US figure is $25,000.",
        empty="auto",
    )
    loot: float | None = parameter(
        None,
        "Property stolen",
        unit="$ a crime",
        low=1,
        high=MOST_MONEY,
        group=_PLACE,
        help="The market value of what a successful crime takes. The US figure is $930.",
        empty="auto",
    )
    victim_harm: float | None = parameter(
        None,
        "Harm to the victim",
        unit="$ a crime",
        low=0,
        high=MOST_MONEY,
        group=_PLACE,
        help="Injury, distress and damage, beyond the property stolen. The US figure is $600.",
        empty="auto",
    )
    income: float | None = parameter(
        None,
        "Income at 18",
        unit="$ a year",
        low=100,
        high=MOST_MONEY,
        group=_PLACE,
        help="The median legal income of a potential offender at 18. The US figure is $11,910. "
        "Sums of money that you leave blank are scaled in proportion.",
        empty="auto",
    )

    def _check(self) -> None:
        if self.sentence is None and self.time_served is None:
            raise InputError(
                "Average sentence is needed: give it in months, or give the time served.", "sentence"
            )
        if self.time_served is not None and self.sentence is not None:
            raise InputError(
                "Give the time served or the average sentence, not both: each sets the other.", "time_served"
            )
        for name in ("income", "prison_cost"):
            if self.currency != US_2004.currency and getattr(self, name) is None:
                raise InputError(
                    f"{self.specs()[name].label} is needed in {self.currency}, or US dollars would pass for it.",
                    name,
                )

    @property
    def months(self) -> float:
        """The average sentence, however it was given."""
        return round((self.time_served or 0) - SHORTEST_STAY, 9) if self.sentence is None else self.sentence


@dataclass(frozen=True, kw_only=True, eq=False)
class Calibration(Result):
    """A model fitted to a place's crimes and prisoners.

    Attributes
    ----------
    parameters : dict
        The fitted model's values that differ from the defaults: `Model(**parameters)` is `model`.
    model : Model
        The fitted model.
    fitted : Equilibrium
        Its long-run state under the place's own policy.
    refitted, given, scaled, kept : tuple of str
        The names of the parameters that were fitted to crimes and prisoners; typed by the user, here or in
        the starting model; scaled from the US values with income, property stolen or crimes; and left at the
        US values of 2004.
    warnings : tuple of str
        What to check before quoting the result.
    """

    parameters: dict[str, Any]
    model: Model = field(repr=False)
    fitted: Equilibrium
    refitted: tuple[str, ...]
    given: tuple[str, ...]
    scaled: tuple[str, ...]
    kept: tuple[str, ...]
    warnings: tuple[str, ...] = ()


def calibrate(place: Jurisdiction, model: Model = US_2004, *, keep: Collection[str] = ()) -> Calibration:
    """Returns the model refitted so that a place's policy gives its crimes and prisoners, to within 0.5%.

    Sums of money and the police load come from `place` and the US values, never from `model`, so an earlier
    calibration leaves no trace.

    Parameters
    ----------
    place : Jurisdiction
        Police spending in $ billion a year, crimes a year, prisoners, and the sentence or time served in
        months, all for property crime and robbery.
    model : Model, default Model()
        The source of the other parameters, such as the discount factor. The default is the US in 2004.
    keep : collection of str, default ()
        The names of sums of money, or `police_load`, to take from `model` after all.

    Returns
    -------
    Calibration
        The model, and where each of its parameters came from.

    Raises
    ------
    InputError
        If no model gives these figures. The message says which to check.

    Examples
    --------
    >>> from beccaria.equilibrium import Jurisdiction, calibrate
    >>> fit = calibrate(Jurisdiction(police=0.8, sentence=20, crimes=500_000, prisoners=12_000))
    >>> fit.refitted, round(fit.fitted.prisoners, -2)
    (('entrants', 'patrol_efficiency'), 12000.0)
    """
    if place.time_served == SHORTEST_STAY:
        raise InputError(f"The time served must be over {SHORTEST_STAY} months. {TOO_SHORT}", "time_served")
    if place.sentence == 0:
        raise InputError(
            f"With an average sentence of zero nobody is in prison, yet there are {place.prisoners:,.0f} "
            "prisoners. Give the average time served, in months.",
            "sentence",
        )
    us = _paper()
    typed, sums = _typed(place), _money(place)
    values = {name: _rounded(value) for name, value in sums.items()} | typed
    values["police_load"] = _rounded(US_2004.police_load * us.crimes / place.crimes)
    values = {name: value for name, value in values.items() if name not in keep}
    labels = {name: getattr(place, name) for name in Labelled.specs()}
    start = model.replace(**values, **labels, entrants=US_2004.entrants)
    unrounded = refit(start, place.crimes, place.prisoners).model
    final = unrounded.replace(**{name: _rounded(getattr(unrounded, name)) for name in _REFITTED})
    fitted = solve(model=final)
    if max(abs(fitted.crimes / place.crimes - 1), abs(fitted.prisoners / place.prisoners - 1)) > _TOLERANCE:
        raise InputError(
            f"{place.crimes:,.0f} crimes and {place.prisoners:,.0f} prisoners are not a state that the model "
            f"settles in with {exact(place.months)}-month sentences: the same police would give "
            f"{fitted.crimes:,.0f} crimes and {fitted.prisoners:,.0f} prisoners. Check the sentence, and "
            "that both figures cover the same offenses.",
            "prisoners",
        )

    changes = final.changes()
    rest = [name for name in Model.specs() if name not in (*_REFITTED, *labels)]
    given = [name for name in rest if name in typed or (name in changes and name not in values)]
    replaced = [
        name
        for name in model.changes()
        if name in sums.keys() & values and getattr(model, name) != values[name]
    ]
    return Calibration(
        parameters=changes,
        model=final,
        fitted=fitted,
        refitted=_REFITTED,
        given=tuple(given),
        scaled=tuple(name for name in rest if name not in given and name in changes),
        kept=tuple(name for name in rest if name not in given and name not in changes),
        warnings=(*fitted.warnings, *_warnings(place, fitted, us, [n for n in replaced if n not in typed])),
    )


@cache
def _paper() -> Equilibrium:
    return solve()


def _typed(place: Jurisdiction) -> dict[str, float]:
    values = {
        "baseline_police": place.police,
        "baseline_sentence": place.months,
        "prison_cost": place.prison_cost,
        "loot": place.loot,
        "victim_harm": place.victim_harm,
        "wage_log_mean": None if place.income is None else _rounded(math.log(place.income / 100)),
    }
    return {name: value for name, value in values.items() if value is not None}


def _money(place: Jurisdiction) -> dict[str, float]:
    """Returns the US sums at the place's income.

    Offenders' costs follow the loot, so crime pays at the same ages.
    """
    income = _income_ratio(place)
    loot = income if place.loot is None else place.loot / US_2004.loot
    scales = dict.fromkeys(("prison_cost", "prison_consumption", "loot", "victim_harm"), income)
    scales |= dict.fromkeys(_OFFENCE_COSTS, loot)
    values = {name: scale * getattr(US_2004, name) for name, scale in scales.items()}
    return values | {"wage_log_mean": US_2004.wage_log_mean + (0 if place.income else math.log(income))}


def _income_ratio(place: Jurisdiction) -> float:
    """Returns the place's income over the paper's. With none given, it is the rise in US prices since 2004."""
    if place.income is not None:
        return place.income / _US_INCOME
    return price_level(min(place.price_year or PAPER_YEAR, PRICE_YEARS[-1])) / price_level(PAPER_YEAR)


def _rounded(value: float) -> float:
    return float(f"{value:.6g}")


def _warnings(place: Jurisdiction, fitted: Equilibrium, us: Equilibrium, lost: list[str]) -> Iterator[str]:
    p, us_p = fitted.apprehension_probability, us.apprehension_probability
    if not 0.1 < p / us_p < 10:
        yield (
            f"These figures imply that {figures(100 * p, 2)}% of crimes end in arrest and a sentence, against "
            f"{percent(us_p)} in the US. Check that crimes include unreported ones, and that prisoners are only "
            "those held for property crime."
        )
    each, us_each = BILLION * place.police / place.crimes, us.police / us.crimes
    if not 0.05 < each / us_each / _income_ratio(place) < 20:
        yield (
            f"Police spending comes to {fitted.basis.money(each)} a crime, against {money(us_each)} in the US. "
            "Check that it is in billions and covers only property crime."
        )
    if lost:
        labels = "; ".join(Model.specs()[name].label.lower() for name in lost)
        yield f"Calibrating replaced the scenario's earlier values for: {labels}."
