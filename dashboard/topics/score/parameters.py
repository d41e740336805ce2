"""The parameters in a scenario for scoring a bill, besides its provisions."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from dashboard.topic import Group
from solvers.bills import Office, Studies
from solvers.bills.provision import read_offenses
from solvers.errors import InputError
from solvers.parameters import Parameters, Spec, parameter
from solvers.places import PROPERTY_AND_ROBBERY

# Roughly what a year costs in dollars, so that a cost by the day gets a question.
_USUAL_RATES = {
    name: lambda scenario, size=size: size
    for name, size in {
        "prison_cost": 30_000,
        "prison_rate": 30_000,
        "jail_rate": 20_000,
        "parole_rate": 4_000,
        "probation_rate": 1_500,
    }.items()
}
_MARGINAL_RULE = ("marginal_bed_share", "closure_threshold")
_MOST_PRISONERS = 1e8
_MOST_YEARS = 100
_ONE_YEAR = Spec("Each year of the forecast", 0, unit="people", low=1, high=_MOST_PRISONERS)


class Scope(Parameters):
    """The cases that the sentence levers act on."""

    offenses: tuple[str, ...] = parameter(
        PROPERTY_AND_ROBBERY,
        "Offenses covered",
        group="The bill",
        help="Offenses or groups, such as drug,theft, for the levers on sentences. A provision names its own.",
        reader=lambda raw: read_offenses(raw) or PROPERTY_AND_ROBBERY,
    )


def _forecast(raw: Any) -> str:
    """Parses a forecast from a list or a typed row, and returns it with slashes between its years.

    Commas would not do, since 900,950 in a link would read as one number.
    """
    if isinstance(raw, str):
        # A comma before exactly three digits groups thousands. Any other parts two years.
        raw = re.sub(r"[/;]|,(?!\d{3}(?!\d))", " ", raw).split()
    counts = list(raw) if isinstance(raw, Iterable) else [] if raw is None else [raw]
    if len(counts) > _MOST_YEARS:
        raise InputError(f"A forecast can have at most {_MOST_YEARS} years, not {len(counts):,}.")
    return "/".join(str(_ONE_YEAR.read(count)).removesuffix(".0") for count in counts)


class Outlook(Parameters):
    """The user's own figures for the place's prisons, which are drawn beside a score and do not change it."""

    forecast: str = parameter(
        "",
        "Your forecast of prisoners",
        group="Forecast and capacity",
        help="Without the bill, one for each year from the first that is scored, such as 45,300; 45,900; 46,400.",
        reader=_forecast,
    )
    capacity: float | None = parameter(
        None,
        "Prison capacity",
        unit="people",
        low=1,
        high=_MOST_PRISONERS,
        group="Forecast and capacity",
        help="The prisoners that the place can hold.",
    )

    @property
    def by_year(self) -> list[float]:
        return [float(count) for count in self.forecast.split("/") if count]


def _implied_costing(values: Mapping[str, Any]) -> tuple[dict[str, Any], None]:
    """Makes marginal costing the default if the scenario sets any part of its rule, to any value."""
    typed = {name: Office.specs()[name].default for name in _MARGINAL_RULE if name in values}
    return typed | ({"costing": "marginal"} if typed else {}), None


def _released_costing(values: Mapping[str, Any], version: int | None) -> dict[str, Any]:
    """Adds marginal costing to a projection of beds saved in format version 1, which was costed that way."""
    return {"costing": "marginal"} if version == 1 and "admissions" in values else {}


GROUPS = (
    Group(Scope),
    Group(Studies),
    Group(Outlook, kept=tuple(Outlook.specs())),
    Group(
        Office, implies=_implied_costing, completes=_released_costing, currency="currency", usual=_USUAL_RATES
    ),
)
