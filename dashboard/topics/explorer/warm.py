"""The results to solve ahead of time, since the front page's visitors will ask for them."""

from typing import Any

from dashboard.runtime.cache import Call
from dashboard.scenario import Scenario
from dashboard.topics.abm import results as abm
from dashboard.topics.abm.controls import SANCTIONS
from dashboard.topics.equilibrium import results as equilibrium


def calls() -> list[Call[Any]]:
    """Returns the calls for the map, then for the cliff at each slider stop, nearest the default first."""
    stops = range(round((SANCTIONS.high - SANCTIONS.low) / SANCTIONS.step) + 1)
    usual, sanctions = (
        Scenario()["sanction"],
        [round(SANCTIONS.low + stop * SANCTIONS.step, 6) for stop in stops],
    )
    sanctions.sort(key=lambda sanction: abs(sanction - usual))
    cliffs = [abm.cliff(Scenario.strict({"sanction": sanction})) for sanction in sanctions]
    return [equilibrium.surface_call(Scenario()), equilibrium.optimum(Scenario()), *cliffs]
