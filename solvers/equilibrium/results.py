"""What the equilibrium solvers return. Money is in dollars a year unless a field says otherwise."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from numpy.typing import NDArray

from solvers.equilibrium.parameters import Goal, Metric, Model
from solvers.equilibrium.sentencing import Sentencing
from solvers.prices import Basis
from solvers.results import Array, Mask, Result, frame_of_arrays

if TYPE_CHECKING:
    import pandas as pd

Months = Literal["sentence", "time_served"]


@dataclass(frozen=True, kw_only=True, eq=False)
class Loss(Result):
    """The social loss under one metric, in dollars a year.

    Attributes
    ----------
    police, prison : float
        Spending on police, and on prisons and supervision.
    crime : float
        The harm to victims, plus offenders' own costs (nrs) or the property that victims lose (srs and rs).
    freedom : float
        What prisoners would earn less what they consume inside (nrs), which is negative when most would earn
        less. Otherwise 0.
    human_capital : float
        The earning power that prison has destroyed: everyone's (nrs), former prisoners' (rs), or 0 (srs).
    total : float
        The sum of the five.
    """

    police: float
    prison: float
    crime: float
    freedom: float
    human_capital: float
    total: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Ages(Result):
    """Offending and imprisonment at each age, in the long run.

    Attributes
    ----------
    age : ndarray of int
        The ages from 18 to 45. The last entry covers everyone aged 45 and over.
    cutoff : ndarray
        The legal income, in dollars a year, below which people offend. 0 if nobody does, and infinite if
        everybody does.
    offenders, prisoners : ndarray
        People who offend in a year, and people in prison.
    admissions : ndarray
        People sent to prison a year, by their age when caught.
    """

    age: NDArray[np.int64]
    cutoff: Array
    offenders: Array
    prisoners: Array
    admissions: Array

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each age."""
        return frame_of_arrays(vars(self), "age")


@dataclass(frozen=True, kw_only=True, eq=False)
class Equilibrium(Result):
    """The long-run state under one policy. Money is in dollars a year.

    Attributes
    ----------
    police : float
        Police spending, in dollars a year and not in billions.
    sentence, time_served : float
        Months served on average by all who are caught, and by those who go to prison.
    metric : {"nrs", "srs", "rs"}
        Whose losses are counted.
    crimes : float
        Crimes attempted a year, those that end in arrest included.
    prisoners, offenders : float
        People in prison, and people who offend in a year.
    apprehension_probability : float
        The chance that a crime ends in arrest.
    spending : float
        Spending on police, prisons and supervision, less fines.
    loss : Loss
        The social loss and its parts.
    basis : Basis
        The place, currency and price year of the sums.
    work_loss : float
        How much less free people earn than they would had they never been jailed.
    value_of_freedom : float
        The dollars that the average offender would pay to avoid 90 days inside. 0 if nobody offends.
    ages : Ages
        Offenders and prisoners by age.
    stable : bool
        Whether a small change in crime dies away.
    others : tuple of Equilibrium
        Every other equilibrium at this policy, from the least crime up.
    residual : float
        The numerical error: the relative gap between the police budget and the one that this state requires.
    warnings : tuple of str
        What to check before quoting the result.
    """

    police: float
    sentence: float
    time_served: float
    metric: Metric
    crimes: float
    prisoners: float
    offenders: float
    apprehension_probability: float
    spending: float
    loss: Loss
    basis: Basis
    work_loss: float
    value_of_freedom: float
    ages: Ages
    stable: bool
    others: tuple["Equilibrium", ...] = ()
    residual: float
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Surface(Result):
    """The long-run state over a grid of policies: at each, the stable equilibrium with the least crime.

    Attributes
    ----------
    model, sentencing : Model, Sentencing
        The inputs that it was computed for.
    police, sentence : ndarray
        The grid's 501 budgets in $ billion a year, and its 100 lengths in months.
    along : {"sentence", "time_served"}
        The lever whose months `sentence` holds.
    crimes, prisoners, spending : ndarray
        Crimes a year, people in prison, and dollars a year. Each is shaped (sentence, police).
    multiple : ndarray of bool
        Whether each policy has several equilibria.
    losses : ndarray
        The total social loss, with a layer for each metric. `loss` picks one.
    warnings : tuple of str
        What to check before quoting the result.
    """

    model: Model
    police: Array
    sentence: Array
    along: Months
    sentencing: Sentencing
    crimes: Array
    prisoners: Array
    spending: Array
    multiple: Mask
    losses: Array = field(repr=False)
    warnings: tuple[str, ...] = ()

    def loss(self, metric: Metric = "nrs") -> Array:
        """Returns the total social loss of every policy under one metric, in dollars a year."""
        spec = Goal.specs()["metric"]
        return self.losses[spec.choices.index(spec.read(metric))]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each policy, and a column of loss for each metric."""
        police, months = np.meshgrid(self.police, self.sentence)
        grids = {self.along: months, "police": police}
        grids |= {name: getattr(self, name) for name in ("crimes", "prisoners", "spending", "multiple")}
        grids |= {f"loss_{metric}": self.loss(metric) for metric in get_args(Metric)}
        return frame_of_arrays({name: grid.ravel() for name, grid in grids.items()}, [self.along, "police"])


@dataclass(frozen=True, kw_only=True, eq=False)
class Optimum(Result):
    """The policy with the least social loss, and the one nearest the baseline that is practically as good.

    Attributes
    ----------
    minimum, recommended, baseline : Equilibrium
        The long-run state under each of those two policies, and under the baseline.
    metric : {"nrs", "srs", "rs"}
        Whose losses are counted.
    max_crimes, max_budget : float or None
        The goal's ceilings, in crimes a year and $ billion a year.
    along : {"sentence", "time_served"}
        The lever that was searched, beside police spending.
    held : Sentencing
        The levers that were not searched.
    untrusted : str
        Why these policies are too far from today's to recommend, which is also a warning. Otherwise empty.
    warnings : tuple of str
        What to check before quoting the result.
    """

    minimum: Equilibrium
    recommended: Equilibrium
    baseline: Equilibrium
    metric: Metric
    max_crimes: float | None
    max_budget: float | None
    along: Months
    held: Sentencing
    untrusted: str = ""
    warnings: tuple[str, ...] = ()
