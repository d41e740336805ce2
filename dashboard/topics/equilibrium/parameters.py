"""The parameters in a scenario of the life-cycle model, and of the place that it is fitted to."""

from collections.abc import Mapping
from functools import lru_cache, partial
from operator import itemgetter
from typing import Any, Literal

from dashboard.scenario.percent import Percent
from dashboard.topic import Group
from solvers.equilibrium import (
    Goal,
    Model,
    Place,
    Policy,
    Ranges,
    Sentencing,
    ShareOptions,
    Targets,
    fit_place,
    solve,
)
from solvers.equilibrium.calibration.place import SHEET, needs_fit, repriced, sheet
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.places import NEWEST, OLDEST
from solvers.places.offense_table import OwnOffenses

PLACE_NAMES = tuple(dict.fromkeys([*Place.specs(), *Model.specs(), *SHEET]))
AMOUNTS = ("police", "max_crimes", "max_budget")  # these mean something only against their baseline
_BASELINES = {"police": "baseline_police", "sentence": "baseline_sentence"}  # no reform means these
CEILINGS = ("max_crimes", "max_budget")


class Length(Parameters):
    """Which lever stands for the length of sentences."""

    length_lever: Literal["auto", "time_served", "sentence"] = parameter(
        "auto",
        "Sentence lever",
        group="Goal",
        shown=("Automatic", "Time served", "The paper's average sentence"),
        help="What a search moves: time_served, or the paper's sentence, which also changes who goes to prison. "
        "With auto, pages use time served unless only a sentence is set, and commands use the sentence unless "
        "a time served is set.",
    )


def of_place(values: Mapping[str, Any]) -> dict[str, Any]:
    """Returns those of the values that describe the place or its fitted model."""
    return {name: values[name] for name in PLACE_NAMES if name in values}


def _vintage(values: Mapping[str, Any], version: int | None) -> dict[str, int]:
    """Returns the vintage to assume for a scenario with a place, if it names none.

    A version 1 scenario, or one with absolute amounts, was written against the oldest figures, and keeps
    them.
    """
    if not values.get("place"):
        return {}
    amounts = [name for name in AMOUNTS if not isinstance(values.get(name), Percent | None)]
    return {"vintage": OLDEST if version == 1 or amounts else NEWEST}


def _implied(values: Mapping[str, Any]) -> tuple[dict[str, Any], InputError | None]:
    """Returns the defaults that follow from the place, which are its figures and fitted model, and any error.

    If the fit fails, the defaults are as many of the figures as are known.
    """
    given, known = of_place(values), {}
    try:
        if not needs_fit(given):
            return _without_a_fit(given), None
        known = {name: one.value for name, one in sheet(**given).items()}
        fit = fit_place(**given)
    except InputError as error:
        return known, error
    return dict(fit.model) | {name: one.value for name, one in fit.figures.items()}, None


def _without_a_fit(given: Mapping[str, Any]) -> dict[str, Any]:
    if given.get("currency", "USD") != "USD" and not {"prison_cost", "wage_log_mean", "loot"} <= given.keys():
        raise InputError(
            "Another currency needs a place of your own, with its income and prison cost.", "currency"
        )
    if given.get("price_year") and "baseline_police" not in given:
        return repriced(given["price_year"]) | {"place_name": "the United States"}
    return {}


def _usual_police(scenario: Any) -> float | None:
    """Returns the police budget to expect: the paper's, scaled to the place's crimes and income.

    It is right only to a factor of ten.
    """
    if scenario["currency"] != "USD" and not scenario["income"]:
        return None
    crimes = (scenario["crimes"] or 15e6) / 15e6
    return float(Model.specs()["baseline_police"].default * crimes * (scenario["income"] or 11_910) / 11_910)


@lru_cache(64)
def _today(model: Model) -> dict[str, float]:
    today, room = solve(model=model), 1 + 1e-10  # so that rounding leaves today within a ceiling of 0%
    return {"max_crimes": today.crimes * room, "max_budget": today.spending / 1e9 * room}


def _ceiling_base(name: str, scenario: Any) -> float | None:
    """Returns the baseline figure that a ceiling in percent applies to, or None if the place has no fit."""
    try:
        return _today(scenario.get(Model))[name]
    except InputError:
        return None


def _ceilings_in_percent(values: Mapping[str, Any], version: int | None) -> dict[str, Percent]:
    """Returns any ceilings of 0%, so that the scenario keeps them.

    Unlike a lever's 0%, they have an effect.
    """
    return {name: one for name in CEILINGS if isinstance(one := values.get(name), Percent) and not one.points}


GROUPS = (
    Group(Place, implies=_implied, completes=_vintage, kept=PLACE_NAMES, currency="currency"),
    Group(OwnOffenses, kept=tuple(OwnOffenses.specs())),
    Group(
        Policy,
        follows=_BASELINES,
        percent_of={name: itemgetter(base) for name, base in _BASELINES.items()},
        usual={name: itemgetter(base) for name, base in _BASELINES.items()},
        currency="currency",
    ),
    Group(
        Sentencing,
        percent_of={"time_served": lambda scenario: scenario["baseline_sentence"] + SHORTEST_STAY},
        any_percent=("time_served",),  # a bill can be scored though the model has no stay under a year
        currency="currency",
    ),
    Group(
        Goal,
        percent_of={name: partial(_ceiling_base, name) for name in CEILINGS},
        completes=_ceilings_in_percent,
        currency="currency",
        usual={"max_budget": itemgetter("baseline_police")},
    ),
    Group(Length),
    Group(Model, dependent=True, currency="currency", usual={"baseline_police": _usual_police}),
    *(Group(one) for one in (ShareOptions, Ranges, Targets)),
)
