"""The cases that a bill touches, before it and after."""

from solvers.parameters import Parameters, parameter

_GROUP = "Caseload"


class Caseload(Parameters):
    """The admissions a year and the mean stay of the cases that a bill touches, before it and after.

    `admissions` and `months` may be empty in a link, but a projection needs both.
    """

    admissions: float | None = parameter(
        None,
        "Admissions now",
        unit="a year",
        low=0,
        high=1e8,
        group=_GROUP,
        help="People sent to prison in the cases that the bill covers.",
        empty="needed",
    )
    months: float | None = parameter(
        None,
        "Average stay now",
        unit="months",
        low=0,
        high=1200,
        group=_GROUP,
        help="Time actually served, not the sentence passed.",
        empty="needed",
    )
    new_months: float | None = parameter(
        None,
        "Average stay under the bill",
        unit="months",
        low=0,
        high=1200,
        group=_GROUP,
        help="Left empty, it does not change.",
        empty="same",
    )
    new_admissions: float | None = parameter(
        None,
        "Admissions under the bill",
        unit="a year",
        low=0,
        high=1e8,
        group=_GROUP,
        help="Left empty, they do not change.",
        empty="same",
    )
    stay_spread: float = parameter(
        1.0,
        "Spread of stays",
        unit="standard deviation ÷ mean",
        low=0,
        high=10,
        group=_GROUP,
        help="At 0 everyone serves the average. At 1 many stays are short and a few are very long.",
    )
