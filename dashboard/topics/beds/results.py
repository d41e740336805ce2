"""The projection of beds for a scenario. It is not cached, since computing it is quicker."""

from dataclasses import replace

from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium.parameters import of_place
from solvers import beds
from solvers.equilibrium import Model
from solvers.equilibrium.calibration.place import sheet
from solvers.places import OLDER_FIGURES, OLDEST
from solvers.prices import Basis


def system(scenario: Scenario) -> dict[str, float]:
    """Returns the cost of a bed and, unless the user gave the system's size, the baseline's prisoners."""
    cost = {"prison_cost": scenario["prison_cost"]}
    if scenario["all_prisoners"] is not None:
        return cost
    return cost | {"prisoners": float(equilibrium.baseline(scenario).prisoners)}


def projection(scenario: Scenario) -> beds.Beds:
    """Returns the projection of beds and costs, with any warnings about the place's figures."""
    found = beds.project(
        scenario.get(beds.Caseload), scenario.get(beds.Accounts), **system(scenario), basis=_basis(scenario)
    )
    if not scenario["place"]:
        return found
    figures = sheet(**of_place(scenario.changes))
    cautions = [text for name in ("prison_cost", "all_prisoners") if (text := figures[name].warning)]
    cautions += [OLDER_FIGURES] * (scenario["vintage"] == OLDEST)
    return replace(found, warnings=tuple(dict.fromkeys([*found.warnings, *cautions])))


def _basis(scenario: Scenario) -> Basis:
    """Returns the place, currency and price year of the projection's sums.

    The user's own place needs no fitted model here, given the cost of a bed and the number of prisoners.
    """
    if not scenario["place"] and {"prison_cost", "all_prisoners"} <= scenario.changes.keys():
        name = scenario["place_name"] or "your place"
        return Basis(place=name, currency=scenario["currency"], price_year=scenario["price_year"])
    basis = scenario.get(Model).basis
    typed = "prison_cost" in scenario.changes and not (scenario["place"] or scenario["price_year"])
    return replace(basis, place=scenario["place_name"] or "your place", price_year=None) if typed else basis
