"""The lasting levers that bills contain and the paper lacks, and what any sentence means for someone caught.

The paper has one number, μ: a share 1 − μ of those caught go to prison, and stay 12/μ months. A bill that changes
time served moves only the second, and one that diverts cases only the first.
"""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from solvers.equilibrium.parameters import LONGEST_SENTENCE, MOST_MONEY, Model, release_rate
from solvers.parameters import Parameters, parameter
from solvers.results import Array

SHORTEST_STAY = 12  # Months. The model moves a year at a time.
TOO_SHORT = "The model cannot represent a stay under a year. For beds and cash, score it as a bill."
SUPERVISION_SHARE = 1 / 8


class Penalty(NamedTuple):
    """What follows an arrest. Each field is a number, or a vector with an entry for each case."""

    release: Any  # The yearly chance of leaving prison.
    jailed: Any  # This and the rest are for each person caught.
    diverted: Any = 0.0
    fine: Any = 0.0
    supervision: Any = 0.0

    @classmethod
    def of(cls, given: "Penalty | ArrayLike") -> Self:
        """Returns a penalty as it is, and a bare release rate as the paper's penalty for that rate."""
        return cls(*given) if isinstance(given, Penalty) else cls(given, 1 - np.asarray(given))

    def broadcast_with(self, values: ArrayLike) -> tuple[Array, Self]:
        """Returns `values` and this penalty, broadcast to vectors of one length."""
        first, *rest = np.array(np.broadcast_arrays(np.atleast_1d(values), *self), dtype=float)
        return first, type(self)(*rest)

    def take(self, cases: Any) -> Self:
        """Returns the penalty for some of the cases, chosen by an index or a slice."""
        return type(self)(*(field[cases] for field in self))


class Sentencing(Parameters):
    """Lasting changes to what happens to those who are caught: time served, diversion and fines."""

    time_served: float | None = parameter(
        None,
        "Time served",
        unit="months",
        low=SHORTEST_STAY,
        high=LONGEST_SENTENCE + SHORTEST_STAY,
        group="The bill",
        help="Months served by those who go to prison. Left empty, it is the average sentence plus 12.",
        too_low=TOO_SHORT,
        empty="same",
    )
    diversion: float = parameter(
        0.0,
        "Cases diverted from prison",
        unit="share",
        low=0,
        high=1,
        group="The bill",
        help="Of the cases that would go to prison, those that get a fine and supervision instead.",
    )
    fine: float = parameter(
        0.0,
        "Fine",
        unit="$ a diverted case",
        low=0,
        high=MOST_MONEY,
        group="The bill",
        help="Taken as paid in full. It deters and enters the budget, but not the model's loss.",
    )
    supervision_cost: float | None = parameter(
        None,
        "Cost of supervision",
        unit="$ a diverted case",
        low=0,
        high=MOST_MONEY,
        source="An assumption",
        group="The bill",
        help="Left empty, it is an eighth of the yearly cost of a prisoner.",
        empty="auto",
    )
    reach: float = parameter(
        1.0,
        "Cases covered",
        unit="share",
        low=0,
        high=1,
        group="The bill",
        help="Scales the changes in months, diversion and release, as an average over all cases.",
    )

    def supervision(self, model: Model) -> float:
        """Returns the cost of supervising one diverted case, in dollars."""
        given = self.supervision_cost
        return SUPERVISION_SHARE * model.prison_cost if given is None else given

    def served(self, sentence: float) -> float:
        """Returns the months served by those who go to prison, in the cases that the bill covers."""
        return sentence + SHORTEST_STAY if self.time_served is None else self.time_served

    def penalty(self, model: Model, sentence: Any, *, served: Any = None, notice: float = 1.0) -> Penalty:
        """Returns the penalty under this sentence. With `notice` below 1, it is the one that people believe in."""
        share, before = self.reach * notice, model.baseline_sentence

        def rate(months: Any) -> Any:
            return release_rate(months if share == 1 else before + share * (months - before))

        served = self.time_served if served is None else served
        liable = 1 - rate(sentence)
        diverted = liable * share * self.diversion
        release = rate(sentence if served is None else served - SHORTEST_STAY)
        return Penalty(
            release, liable - diverted, diverted, diverted * self.fine, diverted * self.supervision(model)
        )


AS_NOW = Sentencing()
