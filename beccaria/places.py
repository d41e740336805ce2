"""The 50 US states and the nation, or a place of your own, fitted to the life-cycle model.

from beccaria import equilibrium, places

ohio = places.fit_place("Ohio", prison_cost=35_000)
equilibrium.path(model=ohio.model, accounts=ohio.accounts, sentencing=equilibrium.Sentencing(time_served=22))
"""

from typing import Any

from beccaria import _hidden

_hidden.check("dashboard")

from dashboard.scenario import Scenario
from dashboard.topics.places.results import every
from dashboard.topics.places.results.every import EveryPlace, PlaceScore
from dashboard.topics.places.results.life_cycle import Effect
from dashboard.topics.places.results.table import PlaceColumns
from solvers.equilibrium.calibration.place import *
from solvers.places import Figure, Preset, presets
from solvers.places.own import OffenseColumns, OffenseTable, read_offenses
from solvers.results import no_progress
from solvers.tables import Dataset

__all__ = [
    "Effect",
    "Entry",
    "EveryPlace",
    "Figure",
    "FittedPlace",
    "OffenseColumns",
    "OffenseTable",
    "PlaceColumns",
    "PlaceScore",
    "Preset",
    "every_place",
    "fit_place",
    "presets",
    "read_offenses",
]


def every_place(
    table: Dataset | None = None, columns: PlaceColumns | None = None, **parameters: Any
) -> EveryPlace:
    """One bill's score in each state, or in each row of a `table`.

    It takes the names of a link, such as `time_served="-25%"`, and `provisions`: a list of their fields, or a `Bill`.
    """
    scenario = Scenario.strict(parameters)
    call = (
        every.in_states(scenario)
        if table is None
        else every.in_table(scenario, table, columns or PlaceColumns())
    )
    return call.compute(no_progress)
