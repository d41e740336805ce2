"""The place that a scenario's bill is scored on. It always has the newest figures, whatever the vintage."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results as equilibrium
from solvers import places
from solvers.budget import PROPERTY_SHARE
from solvers.equilibrium import Model
from solvers.equilibrium.calibration.place import check_currency
from solvers.equilibrium.parameters import BILLION
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.errors import InputError
from solvers.places import Offense, Place, Rate, adjust
from solvers.places.offense_table import offenses_in
from solvers.prices import Basis

# With no state named, any of these makes the place the user's own.
_OWN = {
    *("place_name", "currency", "offense_table", "entrants", "crimes", "prisoners"),
    *("baseline_police", "baseline_sentence", "baseline_time_served"),
}
_ONE_OFFENSE = "property-and-robbery"


def place_of(scenario: Scenario) -> Place:
    """Returns the place to score on: the scenario's state, with the user's figures over its own.

    If no state is named, it is the user's own place if one is described, and otherwise the 50 states.
    """
    # Only what the user gave: a default would need the life-cycle model's fit.
    given = {name: value for name, value in scenario.changes.items() if value not in (None, "")}
    if given.get("currency") == "USD":
        del given["currency"]
    place = _own(scenario, given) if "place" not in given and given.keys() & _OWN else _bundled(given)
    if "prison_cost" in given:
        typed = Rate(amount=given["prison_cost"], source="your average cost", own=True)
        place = replace(place, rates=place.rates | {"prison": typed})
    if "baseline_police" in given:
        place = replace(place, police=BILLION * given["baseline_police"] / places.POLICE_SHARE)
    sizes = {name: given[name] for name in ("all_prisoners", "residents") if name in given}
    return replace(place, **sizes) if sizes else place


def _bundled(given: Mapping[str, Any]) -> Place:
    place = places.find(given.get("place", places.NATION))
    check_currency(place.name, given.get("currency", "USD"))
    if "price_year" in given:
        place = adjust.repriced(place, given["price_year"])
    if "offense_table" in given:
        place = adjust.with_offenses(place, offenses_in(given["offense_table"]))
    elif "prisoners" in given or _time_served(given):
        place = adjust.rescaled(place, given.get("prisoners"), _time_served(given))
    if "place_name" in given:
        place = replace(place, basis=replace(place.basis, place=given["place_name"]))
    return place


def _own(scenario: Scenario, given: Mapping[str, Any]) -> Place:
    basis = Basis(
        place=given.get("place_name", "your place"),
        currency=given.get("currency", "USD"),
        price_year=given.get("price_year"),
    )
    model = _model(scenario, given)
    rates = adjust.borrowed_rates(basis)
    if model and basis.currency == "USD":
        rates["prison"] = Rate(
            amount=model.prison_cost, source="the life-cycle model's cost, from the US figure"
        )
    offenses: dict[str, Offense] = {}
    share = 1.0  # of all its prisoners, those that its offenses hold
    if "offense_table" in given:
        offenses = offenses_in(given["offense_table"])
    elif "prisoners" in given or model:
        prisoners = given.get("prisoners") or float(equilibrium.baseline(scenario).prisoners)
        offenses, share = {_ONE_OFFENSE: _as_one(prisoners, _time_served(given))}, PROPERTY_SHARE
    return Place(
        code="",
        basis=basis,
        year=None,
        offenses=offenses,
        all_prisoners=sum(one.prisoners for one in offenses.values()) / share,
        rates=rates,
        police=BILLION * model.baseline_police / places.POLICE_SHARE if model else None,
    )


def _model(scenario: Scenario, given: Mapping[str, Any]) -> Model | None:
    """Returns the life-cycle model of the user's place, or None if the figures are not enough to fit one."""
    if not given.keys() & {"entrants", "baseline_police", "baseline_sentence"}:
        return None
    try:
        return scenario.get(Model)
    except InputError:
        return None


def _as_one(prisoners: float, months: float | None) -> Offense:
    warning = "Your place has only its prisoners for property crime and robbery, as one offense."
    if not months:
        months = Model.specs()["baseline_sentence"].default + SHORTEST_STAY
        warning += " Their time served is that of the US in 2004."
    return Offense(
        prisoners=prisoners,
        admissions=12 * prisoners / months,
        months=months,
        groups=(*places.PROPERTY_AND_ROBBERY, "all"),
        own=True,
        warning=warning,
    )


def _time_served(given: Mapping[str, Any]) -> float | None:
    """Returns the months served for property crime and robbery, from either parameter that gives them."""
    if "baseline_time_served" in given:
        return float(given["baseline_time_served"])
    return given["baseline_sentence"] + SHORTEST_STAY if "baseline_sentence" in given else None
