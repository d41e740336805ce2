"""The LASSO path over ages, and the window it suggests (García and others, A3.1.4).

Minimize Σ w (y − α_a − δ_a D)² / 2Σw + λ Σ|δ_a| with the age intercepts α free. Ages share no
coefficient, so each δ_a is its mean difference moved toward zero by λ / h_a, where h_a is the variation
in D at that age. Each point on the path spans a window. Counting an age lowers the squared error of its
estimate when its effect exceeds its standard error, an unbiased sign of which is t² > 2; the suggestion
is the window on the path with the largest Σ (t² − 2).
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from solvers.results import Array, Result
from solvers.trials.estimators.effects import arm_means
from solvers.trials.inference.analytic import ArmMean, survivals
from solvers.trials.inference.concentration import FEW_CARRY, dominant_households
from solvers.trials.options import Columns, Design
from solvers.trials.sample.records import Records, arrange

_DEFAULT = Design()
_CAUTION = (
    "A window chosen from the same data flatters the result, and the intervals do not allow for that: "
    "report the full span too."
)


@dataclass(frozen=True, kw_only=True, eq=False)
class Window(Result):
    """The LASSO path of a trial's effects over its periods, and the window of periods that it suggests.

    The effects are on the undiscounted total of the outcomes.

    Attributes
    ----------
    periods : ndarray
        The periods, as numbers.
    labels : tuple of str
        Their names.
    penalties : ndarray
        The penalties at the path's corners, falling to 0. The path is straight between them.
    path : ndarray
        The effect in dollars a person, indexed [penalty, period]. The last row is the mean difference.
    first_period, last_period : float
        The ends of the suggested window.
    note : str
        The suggestion in words, with a caution if it narrows the window.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    periods: Array
    labels: tuple[str, ...]
    penalties: Array
    path: Array
    first_period: float
    last_period: float
    note: str
    warnings: tuple[str, ...]

    def to_frame(self) -> pd.DataFrame:
        """Returns the path as a DataFrame of `effect`, indexed by `penalty` and `period`."""
        index = pd.MultiIndex.from_product([self.penalties, self.periods], names=["penalty", "period"])
        return pd.DataFrame({"effect": self.path.ravel()}, index=index)


def suggest_window(frame: pd.DataFrame, columns: Columns, design: Design = _DEFAULT) -> Window:
    """Suggests the run of periods in which a trial's effects stand out from noise.

    A window chosen from the same data flatters the result, so report the full span too.

    Parameters
    ----------
    frame : DataFrame
        The trial's table, as for `evaluate`.
    columns : Columns
        The role of each column. Covariates play no part.
    design : Design, default Design()
        The options of the analysis. Its window and estimator play no part: every period is used, with the
        mean difference.

    Returns
    -------
    Window
        The suggested first and last period, and the LASSO path behind them.

    Examples
    --------
    >>> from beccaria.datasets import load
    >>> from beccaria.perry import Columns, suggest_window
    >>> columns = Columns(id="person", period="age", treatment="treated", outcomes=["income"])
    >>> window = suggest_window(load("preschool").frame, columns)
    >>> window.first_period, window.last_period
    (35.0, 37.0)
    """
    whole = design.replace(first_period=None, last_period=None, base_period=None)
    records = arrange(frame, columns.replace(covariates=()), whole)
    effect, influence, curvature = _by_age(records)
    variance, few = (influence**2).sum(axis=0), len(dominant_households(influence.sum(axis=1), effect.sum()))
    entry = np.abs(effect) * curvature
    penalties = np.unique(np.append(entry, 0.0))[::-1]
    path = np.sign(effect) * np.maximum(entry - penalties[:, None], 0) / np.where(entry > 0, curvature, 1)

    squared = effect**2
    floor = np.maximum(1e-12 * squared, np.finfo(float).tiny)
    gain = np.where(squared + variance > 0, squared / np.maximum(variance, floor) - 2, 0.0)
    spans = [(chosen[0], chosen[-1]) for row in path if len(chosen := np.flatnonzero(row))]
    scores = [gain[first : last + 1].sum() for first, last in spans]
    if scores and max(scores) > 0:
        first, last = spans[int(np.argmax(scores))]
        start, end = records.labels[first], records.labels[last]
        where = f"in period {start}" if first == last else f"from period {start} to {end}"
        note = f"Effects stand out from noise {where}."
        if last - first + 1 < len(effect):
            note += f" {_CAUTION}"
    else:
        first, last = 0, len(effect) - 1
        note = "No run of periods stands out from noise, so there is no reason to narrow the window."
    return Window(
        periods=records.periods,
        labels=records.labels,
        penalties=penalties,
        path=path + 0.0,
        first_period=float(records.periods[first]),
        last_period=float(records.periods[last]),
        note=note,
        warnings=(*records.warnings, *([FEW_CARRY] if few else [])),
    )


def _by_age(records: Records) -> tuple[Array, Array, Array]:
    """Returns the total mean difference at each age, each household's influence on it (up to sign), and h."""
    means = np.where(records.estimable, arm_means(records), 0.0)
    weights = (~np.isnan(records.y) & records.estimable) * records.weights[:, None, None]
    sizes = np.stack([weights[~records.treated].sum(axis=0), weights[records.treated].sum(axis=0)])
    people = np.zeros(records.y.shape[:2])
    for survival in survivals(records):
        for domain, kept in enumerate(records.estimable.T):
            mean = ArmMean(records, survival, domain)
            people[np.ix_(survival.arm, kept)] += mean.influence(mean.y)
    influence = np.zeros((records.household.max() + 1, len(records.periods)))
    np.add.at(influence, records.household, people)
    # Outcomes may be missing for different people, so h uses the average number observed.
    control, treated = sizes.sum(axis=2) / np.maximum(records.estimable.sum(axis=1), 1)
    both = control + treated
    curvature = control * treated / np.where(both > 0, both, 1) / both.sum()
    return (means[1] - means[0]).sum(axis=1), influence, curvature
