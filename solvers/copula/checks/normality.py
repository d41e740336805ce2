"""Skeels and Vella's (1999) conditional-moment test that a Tobit's errors are normal.

Each outcome is fitted on all the controls. The third and fourth moments of its generalized residuals are
compared with 0 and 3, allowing for estimation by regressing ones on those moments and the scores. The
statistic's χ²(2) limit rejects far too often, so it is judged against a parametric bootstrap (Drukker, 2002).
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from solvers.copula.estimation.tobit import Tobit, fit_tobit, mills_ratio
from solvers.copula.options import Options, Specification
from solvers.copula.sample import prepare
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.results import Array, Progress, Result, frame_of, no_progress
from solvers.text import p_clause, quoted

if TYPE_CHECKING:
    import pandas as pd

_DRAWS = Spec("Bootstrap draws", 199, low=19, high=9999, name="draws", kind=int)


@dataclass(frozen=True, kw_only=True, eq=False)
class Margin(Result):
    """The test that one outcome's errors are normal.

    Attributes
    ----------
    name : str
        The outcome's column.
    statistic : float
        The test statistic.
    p_value : float
        Its p-value. Normality is rejected if this is 0.05 or less.
    critical_value : float
        The value of `statistic` above which normality is rejected at 5%.
    """

    name: str
    statistic: float
    p_value: float
    critical_value: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Normality(Result):
    """The tests that the errors of both equations are normal.

    Attributes
    ----------
    margins : tuple of Margin
        The test for crime, then that for security.
    draws : int
        The number of bootstrap draws. It is 0 for a fit's own test, which needs no bootstrap.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    margins: tuple[Margin, ...]
    draws: int
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """Returns a DataFrame of `statistic`, `p_value` and `critical_value`, indexed by the outcome's `name`."""
        return frame_of(self.margins, "name")


def check_normality(
    frame: pd.DataFrame,
    specification: Specification,
    options: Options | None = None,
    *,
    draws: int = 199,
    progress: Progress = no_progress,
) -> Normality:
    """Tests whether each outcome fits a single Tobit with normal errors, by Skeels and Vella's test.

    Strong effects between the two outcomes can also make it reject. `Fit.normality` allows for those.

    Parameters
    ----------
    frame : DataFrame
        A table with a row for each place.
    specification : Specification
        The columns of crime, security and the controls.
    options : Options, optional
        Whether to take logarithms, and the seed. The default is `Options()`. The family plays no part.
    draws : int, default 199
        Bootstrap draws, from 19 to 9,999. The smallest possible p-value is 1 / (draws + 1).
    progress : callable, optional
        Called with the share of the work done, from 0 to 1. It may raise to cancel. By default nothing is
        reported.

    Returns
    -------
    Normality
        The test for crime, then that for security.

    Raises
    ------
    InputError
        If an outcome has too few values above zero, or the controls predict it exactly.

    Examples
    --------
    >>> from beccaria.copula import Specification, check_normality
    >>> from beccaria.datasets import load
    >>> columns = Specification(crime="crime", security="security", controls=["gini", "prison"])
    >>> result = check_normality(load("cities").frame.head(500), columns, draws=19)
    >>> [(margin.name, round(margin.statistic, 1)) for margin in result.margins]
    [('crime', 0.4), ('security', 4.6)]
    """
    options, draws = options or Options(), _DRAWS.read(draws)
    sample = prepare(frame, specification, log=options.log)
    X = np.column_stack([np.ones(len(sample.crime)), sample.controls])
    rng = np.random.default_rng(options.seed)
    margins, warnings = [], []
    for done, (field, y) in enumerate([("crime", sample.crime), ("security", sample.security)]):
        name = getattr(specification, field)
        y = y / y.max()
        fit = fit_tobit(y, X)
        statistic = _statistic(y, X, fit)
        index, null = X @ fit.coefficients, []
        for draw in range(draws if fit.converged else 0):
            progress((done + draw / draws) / 2)
            simulated = np.maximum(index + fit.sd * rng.standard_normal(len(y)), 0)
            if simulated.any() and (refit := fit_tobit(simulated, X)).converged:
                null.append(_statistic(simulated, X, refit))
        if len(null) < max(19, draws / 2):
            raise InputError(
                f"Normality cannot be tested for {quoted(name)}: it has too few positive values, or the controls "
                "predict it exactly. Use fewer controls or more rows.",
                field,
            )
        if len(null) < draws:
            warnings.append(f"For {quoted(name)}, {draws - len(null)} of {draws} draws could not be fitted.")
        p_value = (1 + sum(value >= statistic for value in null)) / (len(null) + 1)
        critical = sorted(null)[-((len(null) + 1) // 20)]
        margins.append(Margin(name=name, statistic=statistic, p_value=p_value, critical_value=critical))
        if p_value <= 0.05:
            warnings.append(
                f"{quoted(name)} does not fit a Tobit with normal errors ({p_clause(p_value)}), so the "
                "estimates may be biased. Strong effects between the two outcomes can also cause this."
            )
    progress(1.0)
    if sample.places < len(sample.crime):
        warnings.append(
            "This test takes every row as independent, and places repeat, so it rejects too often."
        )
    return Normality(margins=tuple(margins), draws=draws, warnings=tuple(warnings))


def _statistic(y: Array, X: Array, fit: Tobit) -> float:
    v = (y - X @ fit.coefficients) / fit.sd
    seen, ratio, square = y > 0, mills_ratio(v), v * v
    # E[v^k | data] less its mean under normality. A zero says only that the error is below v.
    first = np.where(seen, v, -ratio)
    second = np.where(seen, square - 1, -v * ratio)
    third = np.where(seen, square * v, -(square + 2) * ratio)
    fourth = np.where(seen, square * square - 3, -(square + 3) * v * ratio)
    terms = np.column_stack([X * first[:, None], second, third, fourth])
    totals = terms.sum(axis=0)
    return float(totals @ np.linalg.lstsq(terms.T @ terms, totals, rcond=1e-13)[0])
