"""How a reform arrives, and who notices it."""

from typing import Any

from solvers.parameters import Parameters, parameter


def _notice(what: str) -> Any:
    return parameter(
        1.0,
        f"Notice taken of {what}",
        unit="share",
        low=0,
        high=1,
        group="Who notices",
        help="At 0 nobody changes behavior, and at 1 everyone does. Both ends are always shown.",
    )


class Rollout(Parameters):
    """How a reform arrives (at once or in steps, and for whom), and how far people notice and act on it."""

    retroactive: bool = parameter(
        False,
        "Applies to those already inside",
        group="The bill",
        help="Otherwise they serve their time as before.",
    )
    phase_in: int = parameter(
        1,
        "Phase in police spending over",
        unit="years",
        low=1,
        high=60,
        group="The bill",
        help="The budget moves in equal steps, the first in year 1.",
    )
    released: float = parameter(
        0.0,
        "Prisoners released at once",
        unit="share",
        low=0,
        high=1,
        group="The bill",
        help="A one-off release on the first day.",
    )
    notice_police: float = _notice("the chance of arrest")
    notice_sentence: float = _notice("sentences")


AT_ONCE = Rollout()
