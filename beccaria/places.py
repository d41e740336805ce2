"""Score a bill in every state, give your own offenses, and fit the life-cycle model to a place.

A place is one of the 50 US states, the nation, or your own.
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
    """Returns one bill's score in each of the 50 states, or in each row of a table of places.

    If the bill is only levers on police, or on property crime and robbery, the life-cycle model is run for
    each place too, which takes longer.

    Parameters
    ----------
    table : Dataset, optional
        A table with a row for each place, from `beccaria.tables.read`. Without one, the places are the
        states.
    columns : PlaceColumns, optional
        Which column of `table` holds which figure. By default each is found by its header.
    **parameters
        The bill, by the names of a link, such as `time_served="-25%"`. `provisions` is a list of dicts, or a
        `Bill`.

    Returns
    -------
    EveryPlace
        A `PlaceScore` for each place. One that cannot be scored has a `problem`, and stops no other.

    Examples
    --------
    >>> from beccaria.places import every_place
    >>> alabama = every_place(time_served="-25%", offenses="drug").places[0]
    >>> alabama.name, round(alabama.score.full_effect.heads.prison)
    ('Alabama', -980)
    """
    scenario = Scenario.strict(parameters)
    call = (
        every.in_states(scenario)
        if table is None
        else every.in_table(scenario, table, columns or PlaceColumns())
    )
    return call.compute(no_progress)
