"""What a link may say about scoring a bill, besides its provisions."""

from collections.abc import Mapping
from typing import Any

from dashboard.topic import Group
from solvers.bills import Office, Studies
from solvers.bills.provision import read_offenses
from solvers.parameters import Parameters, parameter
from solvers.places import PROPERTY_AND_ROBBERY

_MARGINAL_RULE = ("marginal_bed_share", "closure_threshold")


class Scope(Parameters):
    """The cases that the sentence levers act on."""

    offenses: tuple[str, ...] = parameter(
        PROPERTY_AND_ROBBERY,
        "Offenses covered",
        group="The bill",
        help="Offenses or groups, such as drug,theft, for the levers on sentences. A provision names its own.",
        reader=lambda raw: read_offenses(raw) or PROPERTY_AND_ROBBERY,
    )


def _implied_costing(values: Mapping[str, Any]) -> tuple[dict[str, Any], None]:
    """Whoever sets the rule for marginal costs, even to its default, means it to be used."""
    typed = {name: Office.specs()[name].default for name in _MARGINAL_RULE if name in values}
    return typed | ({"costing": "marginal"} if typed else {}), None


def _released_costing(values: Mapping[str, Any], version: int | None) -> dict[str, Any]:
    """A projection of beds that was saved in version 1 was costed at the margin, and still is."""
    return {"costing": "marginal"} if version == 1 and "admissions" in values else {}


GROUPS = (
    Group(Scope),
    Group(Studies),
    Group(Office, implies=_implied_costing, completes=_released_costing, currency="currency"),
)
