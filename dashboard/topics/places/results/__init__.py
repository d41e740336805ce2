"""The bundled places as a list, and a user's table of offenses as a scenario."""

from dataclasses import dataclass, replace

from dashboard.scenario import Scenario
from solvers import places
from solvers.equilibrium.parameters import BILLION
from solvers.places.own import OffenseColumns, OffenseTable, read_offenses
from solvers.results import Result, plain
from solvers.tables import Dataset


@dataclass(frozen=True, kw_only=True, eq=False)
class Listed(Result):
    """One bundled place's figures.

    Sums are in whole units of the currency. `offenses` is empty for 2016, which has no count by offense.
    """

    code: str
    name: str
    year: int
    currency: str
    price_year: int
    police: float
    sentence: float
    crimes: float
    prisoners: float
    prison_cost: float
    residents: float
    all_prisoners: float
    offenses: dict[str, dict[str, float]]  # each one's prisoners, admissions a year, and mean stay in months
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Places(Result):
    """The bundled places of one vintage: the nation, then the states by name."""

    places: tuple[Listed, ...]
    vintage: int


def listing(vintage: int = places.NEWEST) -> Places:
    """Returns the bundled places in one vintage."""
    return Places(places=tuple(map(_listed, places.presets(vintage))), vintage=vintage)


def offense_table(scenario: Scenario, data: Dataset, columns: OffenseColumns) -> OffenseTable:
    """Returns the offenses in a user's table. Its `parameters` are the whole scenario's, with them added."""
    found = read_offenses(data, columns)
    return replace(found, parameters=plain(scenario.replace(**found.parameters).changes))


def _listed(preset: places.Preset) -> Listed:
    names = ("sentence", "crimes", "prisoners", "prison_cost", "residents", "all_prisoners")
    offenses = places.find(preset.code).offenses if preset.year == places.YEAR else {}
    return Listed(
        code=preset.code,
        name=preset.name.removeprefix("the "),
        year=preset.year,
        currency="USD",
        price_year=preset.price_year,
        police=round(BILLION * preset.figures["police"].value, 2),
        offenses={
            name: {"prisoners": one.prisoners, "admissions": one.admissions, "months": one.months}
            for name, one in offenses.items()
        },
        warnings=preset.warnings,
        **{name: preset.figures[name].value for name in names},
    )
