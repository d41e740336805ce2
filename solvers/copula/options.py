"""Which columns enter the two equations, and how they are fitted."""

from typing import Literal

from solvers.errors import InputError
from solvers.parameters import Parameters, Seeded, parameter

MAX_CONTROLS = 40


class Specification(Parameters):
    """The columns of the two equations: crime, private security and the controls.

    Each equation leaves out a control that the other keeps, which tells the two apart.
    """

    crime: str = parameter(..., "Crime column", help="Best as a rate, such as murders per 1,000 people.")
    security: str = parameter(
        ..., "Private security column", help="Best as a rate, such as guards per police officer."
    )
    controls: tuple[str, ...] = parameter(
        ..., "Control columns", help=f"From 2 to {MAX_CONTROLS} other things that may drive either outcome."
    )
    exclude_crime: str = parameter(
        "",
        "Control left out of the crime equation",
        help="It should move security, and crime only through security. Left empty, one is suggested.",
    )
    exclude_security: str = parameter(
        "",
        "Control left out of the security equation",
        help="It should move crime, and security only through crime. Left empty, one is suggested.",
    )

    place: str = parameter(
        "",
        "Place column",
        help="Name it if a place has several rows, such as one a year. Standard errors are then clustered by place.",
    )

    def _check(self) -> None:
        if len(self.controls) > MAX_CONTROLS:
            raise InputError(
                f"Choose at most {MAX_CONTROLS} controls; there are {len(self.controls):,}.", "controls"
            )


class Options(Seeded):
    """The options of a fit: the copula family, whether to take logarithms, and the random seed."""

    family: Literal["gaussian", "fgm", "clayton", "frank"] = parameter(
        "gaussian", "Copula family", help="The shape of the link between the two equations' errors."
    )
    log: bool = parameter(
        False,
        "Take logarithms",
        help="Fits ln(1 + x) of both outcomes, which keeps zeros and tames extremes.",
    )
