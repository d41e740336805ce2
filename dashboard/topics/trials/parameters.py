"""A trial's parameters in a scenario. Choices about an uploaded file are kept with the file instead."""

from typing import Literal

from dashboard.topic import Group
from dashboard.upload_mark import Upload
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


class TrialUpload(Upload):
    """The mark in a link that the trial is an uploaded file."""


GROUPS: tuple[Group, ...] = (Group(Design, "trial_"), Group(TrialChoice, "trial_"))
GROUPS += (Group(TrialUpload, "trial_", aside=True),)
