"""What crackdowns save, against the height of the cliff (DROP) and the stakes (RAT): Figures 7 and 8.

RAT = (λ − 1)/ρ is the harm that a unit of gain does to others, over the cost of a unit of resources. The best
policy depends on the two costs only through it. DROP is varied through the mean and spread of gains, which are
set as multiples of the expected sanction γF.
"""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from solvers.abm.curve import cliff
from solvers.abm.model import BASELINE, Model
from solvers.abm.search.best import Search, best_policies
from solvers.errors import InputError
from solvers.results import Progress, Result, frame_of, no_progress
from solvers.text import exact, lower_first

if TYPE_CHECKING:
    import pandas as pd

# (μ/γF, σ/γF), from a low cliff to the baseline's.
GAIN_RATIOS = ((0.75, 0.56), (0.75, 0.44), (0.75, 0.34), (0.75, 0.25))
RATS = (0.5, 1.0, 2.0, 6.0)


@dataclass(frozen=True, kw_only=True, eq=False)
class SavingsPoint(Result):
    """What crackdowns save with one distribution of gains and one ratio of costs.

    Attributes
    ----------
    gain_mean, gain_sd : float
        The mean and standard deviation of the gain from a violation, in the model's units.
    drop : float
        The height of the cliff with these gains, as in `Cliff`.
    rat : float
        RAT = (λ − 1)/ρ: the net harm of a unit of gain, over the cost of a unit of resources.
    saving : float
        What two bins save, as a share of the best passive policy's cost.
    refinement : float
        What three bins save, as a share of the best cost with two.
    reserve_capacity : float
        The share of resources beyond mean violations, under the best policy with at most two bins.
    """

    gain_mean: float
    gain_sd: float
    drop: float
    rat: float
    saving: float
    refinement: float
    reserve_capacity: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Savings(Result):
    """What crackdowns save, against the height of the cliff and the stakes: the paper's Figures 7 and 8.

    Attributes
    ----------
    points : tuple of SavingsPoint
        The 16 points, by the spread of gains and then by RAT.
    method : str
        How the result was computed, in words.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    points: tuple[SavingsPoint, ...]
    method: str
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each point, and its fields as columns."""
        return frame_of(self.points)


def savings(model: Model = BASELINE, *, progress: Progress = no_progress) -> Savings:
    """Returns what crackdowns save, for four spreads of gains and four ratios of harm to enforcement cost.

    Each of the 16 points is a search for the best policies with up to three bins, triggered by violations.
    That takes seconds in the smallest model, and far longer in the baseline.

    Parameters
    ----------
    model : Model, default Model()
        The model's parameters. Its mean and spread of gains and its two costs are replaced at each point.
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Savings
        Each point's savings, with the height of its cliff.

    Raises
    ------
    InputError
        If gains are not normal, or the sanction times the clearance rate is below 0.04.

    Examples
    --------
    >>> from beccaria.abm import Model, savings
    >>> result = savings(Model(population=1, memory=1))
    >>> [point.rat for point in result.points[:4]]
    [0.5, 1.0, 2.0, 6.0]
    """
    points: list[SavingsPoint] = []
    warnings: list[str] = []
    methods: list[str] = []

    def report(weight: float, share: float) -> None:
        progress((len(points) + weight * share) / (len(GAIN_RATIOS) * len(RATS)))

    for people in _populations(model):
        curve = cliff(people, progress=partial(report, 0))
        where = f"With gains of mean {exact(people.gain_mean)} and spread {exact(people.gain_sd)}"
        if curve.warnings:
            warnings.append(f"{where}, DROP is uncertain. {curve.warnings[0]}")
        for rat in RATS:
            priced = people.replace(resource_cost=2, harm_multiple=1 + 2 * rat)
            _, two, three = best_policies(priced, Search(bins=3), progress=partial(report, 1))
            methods += [two.method, three.method]
            for text in dict.fromkeys(two.warnings + three.warnings):
                warnings.append(f"{where}, and RAT {exact(rat)}: {lower_first(text)}")
            points.append(
                SavingsPoint(
                    gain_mean=people.gain_mean,
                    gain_sd=people.gain_sd,
                    drop=curve.drop,
                    rat=rat,
                    saving=two.saving,
                    refinement=1 - three.long_run.cost / two.long_run.cost if two.long_run.cost else 0.0,
                    reserve_capacity=two.long_run.reserve_capacity,
                )
            )
    progress(1.0)
    return Savings(points=tuple(points), method=". ".join(dict.fromkeys(methods)), warnings=tuple(warnings))


def _populations(model: Model) -> list[Model]:
    if model.gain_shape != "normal":
        raise InputError(
            "Savings are compared over the mean and spread of normal gains: set gain_shape to normal.",
            "gain_shape",
        )
    expected = model.clearance_rate * model.sanction
    least = (Model.specs()["gain_sd"].low or 0) / min(sd for _, sd in GAIN_RATIOS)
    if expected < least:
        raise InputError(
            f"Savings are compared over gains in proportion to the sanction times the clearance rate, which "
            f"must be at least {exact(least)}; it is {exact(expected)}. Raise either.",
            "sanction",
        )
    return [
        model.replace(gain_mean=round(mean * expected, 6), gain_sd=round(sd * expected, 6))
        for mean, sd in GAIN_RATIOS
    ]
