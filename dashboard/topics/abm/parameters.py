"""The deterrence model's parameters in a scenario."""

from typing import Literal

from dashboard.topic import Group
from dashboard.upload_mark import Upload
from solvers.abm import Model, Policy, Run, Search
from solvers.parameters import Parameters, parameter


class Bridge(Parameters):
    """How the police budget of the equilibrium model drives the deterrence model."""

    baseline_resources: int = parameter(
        44,
        "Resources at the baseline budget",
        unit="investigations a period",
        low=1,
        high=1000,
        source="The best passive policy in Bekar, Carlaw and Eaton",
        help="The explorer scales the deterrence model's resources from this, in proportion to spending.",
    )


class SignatureChoice(Parameters):
    example: Literal["states-police", "states"] = parameter("states-police", "Example panel")
    crime: str = parameter("", "Crime column of the example", help="Empty for the example's usual one.")


class SignatureUpload(Upload):
    """The mark in a link that the signatures were found in an uploaded file."""


GROUPS = (
    Group(Policy),
    Group(Model, percent_of={"sanction": lambda scenario: scenario.default("sanction")}),
    *(Group(one) for one in (Run, Search, Bridge)),
    Group(SignatureChoice, "signature_"),
    Group(SignatureUpload, "signature_", aside=True),
)
