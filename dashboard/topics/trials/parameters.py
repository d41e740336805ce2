"""What a link may say about a trial. Choices about an uploaded file stay out, with the file."""

from typing import Literal

from dashboard.topic import Group
from solvers.parameters import Parameters, parameter
from solvers.trials import Design


class TrialChoice(Parameters):
    example: Literal["preschool", "supported-work"] = parameter("preschool", "Example trial")
    outcomes: tuple[str, ...] = parameter(
        (), "Benefit columns of the example", help="Empty for the usual ones.", empty="auto"
    )
    covariates: tuple[str, ...] = parameter(
        (), "Covariates of the example", help="Empty for the usual ones.", empty="auto"
    )


class TrialUpload(Parameters):
    upload: str = parameter(
        "",
        "Mark of an uploaded file",
        help="Random, and written by the page: it shows no result without that file.",
    )


GROUPS: tuple[Group, ...] = (Group(Design, "trial_"), Group(TrialChoice, "trial_"))
GROUPS += (Group(TrialUpload, "trial_", aside=True),)
