"""Private policing's parameters in a scenario.

Choices about an uploaded file are kept with the file instead.
"""

from typing import Literal

from dashboard.topic import Group
from dashboard.upload_mark import Upload
from solvers.copula import Options, Theory
from solvers.parameters import Parameters, parameter


class CopulaChoice(Parameters):
    example: Literal["cities", "counties"] = parameter("cities", "Example cross-section")
    controls: tuple[str, ...] = parameter(
        (), "Controls of the example", help="Empty for the usual ones.", empty="auto"
    )
    exclude_crime: str = parameter("", "Control left out of the example's crime equation")
    exclude_security: str = parameter("", "Control left out of the example's security equation")


class CopulaRise(Parameters):
    rise: float | None = parameter(
        None,
        "Rise in private security",
        unit="the data's units",
        low=0,
        high=1e12,
        help="Empty for its average level.",
        empty="auto",
    )


class CopulaUpload(Upload):
    """The mark in a link that the cross-section is an uploaded file."""


GROUPS: tuple[Group, ...] = (
    # As an implied default, Gaussian stays in a scenario that names it, and so can lead the what-if.
    Group(Options, "copula_", implies=lambda _: ({"copula_family": Options().family}, None)),
    *(Group(one, "copula_") for one in (CopulaChoice, CopulaRise)),
    Group(Theory),
)
GROUPS += (Group(CopulaUpload, "copula_", aside=True),)
