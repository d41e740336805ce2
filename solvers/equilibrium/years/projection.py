"""A reform year by year, beside the baseline: crime, prisoners, the social loss and cash."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from solvers.budget import Accounts
from solvers.equilibrium import trust
from solvers.equilibrium.apprehension import fixed_points, least_crime
from solvers.equilibrium.parameters import BILLION, US_2004, Goal, Metric, Model, Policy, chosen
from solvers.equilibrium.people.response import Totals, losses
from solvers.equilibrium.results import Loss
from solvers.equilibrium.sentencing import AS_NOW, Sentencing
from solvers.equilibrium.years.rollout import AT_ONCE, Rollout
from solvers.equilibrium.years.transition import Baseline, Transition
from solvers.prices import Basis
from solvers.results import Array, Result, frame_of
from solvers.text import rough_percent

if TYPE_CHECKING:
    import pandas as pd

TEN_YEARS = Accounts()
# What a reform is judged by. Beds are the year's average prisoners.
OUTCOMES = ("crimes", "prisoners", "budget", "loss")


@dataclass(frozen=True, kw_only=True, eq=False)
class Budget(Result):
    """One year's public spending, in dollars.

    Attributes
    ----------
    police, supervision : float
        Spending on police, and on supervising diverted cases.
    prison : float
        Spending on prisons. Beds gained or lost count at their marginal cost, until a prison opens or closes.
    fines : float
        Fines collected, as a negative sum.
    total : float
        The sum of the four.
    """

    police: float
    prison: float
    supervision: float
    fines: float
    total: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Year(Result):
    """The levels in one year of a reform. The next year's prisoners are prisoners + admissions − releases − exits.

    Attributes
    ----------
    year : int
        The year's number, from 1. The baseline's is 0.
    crimes : float
        Crimes in the year.
    prisoners, average_prisoners : float
        People in prison at the start of the year, after any one-off release, and on average over it.
    admissions, releases, exits : float
        People who enter prison, who are released, and who die or age out of the model inside.
    diverted : float
        Cases that get a fine and supervision in place of prison.
    apprehension_probability : float
        The chance that a crime ends in arrest.
    loss : Loss
        The social loss in the year.
    budget : Budget
        Public spending in the year.
    """

    year: int
    crimes: float
    prisoners: float
    average_prisoners: float
    admissions: float
    releases: float
    exits: float
    diverted: float
    apprehension_probability: float
    loss: Loss
    budget: Budget

    def outcome(self, name: str) -> float:
        """Returns the level of "crimes", of "prisoners" on average, or of the total "budget" or "loss"."""
        levels = (self.crimes, self.average_prisoners, self.budget.total, self.loss.total)
        return levels[OUTCOMES.index(name)]


@dataclass(frozen=True, kw_only=True, eq=False)
class PresentValue(Result):
    """The reform less the baseline, discounted and summed over the years shown. Year 1 is undiscounted.

    Attributes
    ----------
    loss, budget : float
        The change in the social loss, and in public spending, in dollars.
    """

    loss: float
    budget: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Trajectory(Result):
    """A reform year by year, beside the baseline, with and without people changing their behavior.

    It is public as `Path`, and prints as `Trajectory`.

    Attributes
    ----------
    years, noticed, unnoticed : tuple of Year
        Each year's levels if people notice the reform as the `Rollout` says, if everyone does, and if nobody
        does.
    baseline : Year
        A year without the reform.
    present_value, present_value_noticed, present_value_unnoticed : PresentValue
        The discounted changes in those three cases.
    metric : {"nrs", "srs", "rs"}
        Whose losses are counted.
    accounts : Accounts
        The years and the rule for costs that were used.
    basis : Basis
        The place, currency and price year of the sums.
    warnings : tuple of str
        What to check before quoting the result.
    """

    years: tuple[Year, ...]
    noticed: tuple[Year, ...]
    unnoticed: tuple[Year, ...]
    baseline: Year
    present_value: PresentValue
    present_value_noticed: PresentValue
    present_value_unnoticed: PresentValue
    metric: Metric
    accounts: Accounts
    basis: Basis
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each of `years`, after one for the baseline as year 0."""
        return frame_of((self.baseline, *self.years), "year")


def path(
    police: float | None = None,
    sentence: float | None = None,
    model: Model = US_2004,
    sentencing: Sentencing = AS_NOW,
    rollout: Rollout = AT_ONCE,
    accounts: Accounts = TEN_YEARS,
    *,
    metric: Metric = "nrs",
) -> Trajectory:
    """Returns crime, prisoners, spending and the social loss in each year after a reform.

    The place starts in its baseline's steady state. The reform is a surprise on the first day of year 1.

    Parameters
    ----------
    police : float, optional
        Spending on policing property crime and robbery, in $ billion a year. None is the model's baseline.
    sentence : float, optional
        The average sentence over all who are caught, in months. None is the model's baseline.
    model : Model, default Model()
        The place's people, police and prisons, and its baseline policy. The default is the US in 2004.
    sentencing : Sentencing, default Sentencing()
        Lasting changes to time served, diversion and fines. The default changes nothing.
    rollout : Rollout, default Rollout()
        How the reform arrives, and who notices it. By default police spending moves at once, sentences change
        for new cases only, and everyone notices.
    accounts : Accounts, default Accounts()
        The years shown, the discount rate, and how beds are costed. The default is 10 years at 3%.
    metric : {"nrs", "srs", "rs"}, default "nrs"
        Whose losses count: everyone's (nrs), victims' and taxpayers' (srs), or former prisoners' too (rs).

    Returns
    -------
    Path
        Each year's levels beside the baseline's, and also those if everyone notices and if nobody does.

    Raises
    ------
    InputError
        If crime and the chance of arrest do not settle on one path.

    Examples
    --------
    >>> from beccaria.equilibrium import Sentencing, path
    >>> result = path(sentencing=Sentencing(time_served=22))
    >>> round(result.baseline.prisoners, -3), round(result.unnoticed[-1].prisoners, -3)
    (474000.0, 376000.0)
    """
    policy, metric = chosen(police, sentence, model), Goal(metric=metric).metric
    start, several = _start(model, metric)
    baseline = _years(start, start.unchanged, accounts, metric, first=0)[0]
    settings = (rollout, *notice_extremes(rollout))
    solved = {
        one: _years(start, start.transition(policy, sentencing, one, accounts.years), accounts, metric)
        for one in set(settings)
    }
    own, noticed, unnoticed = (solved[one] for one in settings)

    def worth(years: tuple[Year, ...]) -> PresentValue:
        flows = {
            name: [year.outcome(name) - baseline.outcome(name) for year in years]
            for name in ("loss", "budget")
        }
        return PresentValue(**{name: float(accounts.present_value(flow)) for name, flow in flows.items()})

    warning = "The baseline has several equilibria. The path starts from the stable one with the least crime."
    return Trajectory(
        years=own,
        noticed=noticed,
        unnoticed=unnoticed,
        baseline=baseline,
        present_value=worth(own),
        present_value_noticed=worth(noticed),
        present_value_unnoticed=worth(unnoticed),
        metric=metric,
        accounts=accounts,
        basis=model.basis,
        warnings=(*[warning] * several, *_cautions(model, policy, sentencing, rollout, baseline, noticed)),
    )


def _cautions(
    model: Model,
    policy: Policy,
    sentencing: Sentencing,
    rollout: Rollout,
    baseline: Year,
    noticed: tuple[Year, ...],
) -> Iterator[str]:
    """Yields warnings for a policy far from today's, and for a harsher one under which crime rises."""
    served = sentencing.served(policy.sentence)
    if where := trust.beyond(model, BILLION * policy.police, served):
        yield f"This policy lies at {where}, so do not quote the life-cycle model's figures. {trust.WHY}"
    softer = policy.police < model.baseline_police or policy.sentence < model.baseline_sentence
    longer = served > AS_NOW.served(model.baseline_sentence)
    year, worst = max(enumerate(noticed, 1), key=lambda pair: pair[1].crimes)
    eased = softer or sentencing.diversion or rollout.released
    if longer and not eased and worst.crimes > 1.001 * baseline.crimes > 0:
        yield (
            f"If everyone notices, the model has crime {rough_percent(worst.crimes / baseline.crimes - 1)} higher "
            f"in year {year}, though stays are longer. It puts no price on liberty, so a long stay can attract "
            "those who earn less than a prisoner's keep. Do not quote that rise."
        )


def notice_extremes(rollout: Rollout) -> tuple[Rollout, Rollout]:
    """Returns the rollout as it is if everyone notices the reform, and if nobody does."""
    return rollout.replace(notice_police=1, notice_sentence=1), rollout.replace(
        notice_police=0, notice_sentence=0
    )


def loss_and_budget(
    start: Baseline, transition: Transition, accounts: Accounts, metric: Metric
) -> tuple[dict[str, Array], dict[str, Array]]:
    """Returns the fields of `Loss` and of `Budget`, by year."""
    model, totals, before = start.model, transition.totals, float(start.unchanged.totals.prisoners[0])
    police = np.round(BILLION * transition.police, 2)
    beds = accounts.bed_cost(average_prisoners(transition) - before, model.prison_cost, before)
    loss = {"police": police, **losses(model, totals, transition.p, metric)}
    cash = {"police": police, "prison": model.prison_cost * before + beds, "supervision": totals.supervision}
    cash["fines"] = 0.0 - totals.fines
    return loss | {"total": np.sum([*loss.values()], axis=0)}, cash | {
        "total": np.sum([*cash.values()], axis=0)
    }


def average_prisoners(transition: Transition) -> Array:
    """Returns each year's average number of prisoners."""
    return (transition.totals.prisoners + transition.closing) / 2


@lru_cache(maxsize=64)
def _start(model: Model, metric: Metric) -> tuple[Baseline, bool]:
    """Returns the baseline, and whether it has other equilibria. It is cached, as a slider tries many reforms of it."""
    roots = fixed_points(model, model.baseline_police, AS_NOW.penalty(model, model.baseline_sentence))
    root = least_crime(roots)
    return Baseline(model, root.p, Totals(*root.response.totals), metric), len(roots) > 1


def _years(
    start: Baseline, transition: Transition, accounts: Accounts, metric: Metric, first: int = 1
) -> tuple[Year, ...]:
    loss, cash = loss_and_budget(start, transition, accounts, metric)
    counts = {name: getattr(transition, name) for name in ("admissions", "releases", "exits", "diverted")}
    counts |= {"crimes": transition.totals.crimes, "prisoners": transition.totals.prisoners}
    counts |= {"average_prisoners": average_prisoners(transition), "apprehension_probability": transition.p}

    def row(columns: dict[str, Array], index: int) -> dict[str, float]:
        return {name: float(column[index]) for name, column in columns.items()}

    return tuple(
        Year(year=first + i, loss=Loss(**row(loss, i)), budget=Budget(**row(cash, i)), **row(counts, i))
        for i in range(transition.p.size)
    )
