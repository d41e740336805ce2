"""What the equilibrium solvers return. Money is in dollars a year unless a field says otherwise."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from solvers.equilibrium.parameters import Goal, Metric, Model
from solvers.equilibrium.sentencing import Sentencing
from solvers.prices import Basis
from solvers.results import Array, Mask, Result

Months = Literal["sentence", "time_served"]


@dataclass(frozen=True, kw_only=True, eq=False)
class Loss(Result):
    """The social loss under one metric. The five components sum to `total`.

    Under nrs, `crime` is the harm to victims plus offenders' own costs, and `freedom` is what prisoners would
    earn less what they consume inside, which is negative when most would earn less. Under srs and rs, `crime`
    is the harm to victims plus the property they lose, `freedom` is zero, and `human_capital` is zero (srs)
    or the earnings lost by former prisoners (rs).
    """

    police: float
    prison: float
    crime: float
    freedom: float
    human_capital: float
    total: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Ages(Result):
    """Profiles from age 18. The last entry covers everyone aged 45 and over."""

    age: NDArray[np.int64]
    cutoff: Array  # People with a lower legal income offend: 0 if nobody does, infinite if everybody does.
    offenders: Array
    prisoners: Array
    admissions: Array  # By age when caught.


@dataclass(frozen=True, kw_only=True, eq=False)
class Equilibrium(Result):
    """The long-run state under one policy."""

    police: float
    sentence: float  # Months.
    time_served: float  # Months, for those who go to prison.
    metric: Metric
    crimes: float  # Attempts a year, those that end in arrest included.
    prisoners: float
    offenders: float
    apprehension_probability: float  # For each crime.
    spending: float  # Police, prisons and supervision, less fines.
    loss: Loss
    basis: Basis
    work_loss: float  # What free people earn less than they would had they never been jailed.
    value_of_freedom: float  # What the average offender would pay to avoid 90 days inside; 0 with none.
    ages: Ages
    stable: bool  # Whether a small change in crime dies away.
    others: tuple["Equilibrium", ...] = ()  # Every other equilibrium at this policy, from least crime up.
    residual: float  # Relative gap between the police budget and the one that this state requires.
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Surface(Result):
    """The lowest-crime stable equilibrium over a grid of policies. Arrays are shaped (sentence, police)."""

    model: Model
    police: Array  # $ billion a year.
    sentence: Array  # Months of the lever that `along` names.
    along: Months
    sentencing: Sentencing
    crimes: Array
    prisoners: Array
    spending: Array
    multiple: Mask  # Whether the policy has several equilibria.
    losses: Array = field(repr=False)  # One layer for each metric.
    warnings: tuple[str, ...] = ()

    def loss(self, metric: Metric = "nrs") -> Array:
        """The total social loss of every policy."""
        spec = Goal.specs()["metric"]
        return self.losses[spec.choices.index(spec.read(metric))]


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Result):
    """The policy with the least loss, and the one nearest the baseline that is practically as good."""

    minimum: Equilibrium
    recommended: Equilibrium
    baseline: Equilibrium
    metric: Metric
    max_crimes: float | None
    max_budget: float | None  # $ billion a year, as in the goal.
    along: Months  # The lever that was searched, beside police spending.
    held: Sentencing  # The levers that were not.
    untrusted: str = ""  # Why these policies are no recommendation, if they are none. It is a warning too.
    warnings: tuple[str, ...] = ()
