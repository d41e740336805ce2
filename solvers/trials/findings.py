"""What the analysis of a trial returns. Money is dollars a treated person; p-values are one-sided."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from solvers.results import Array, Result, frame_of

if TYPE_CHECKING:
    import pandas as pd

Interval = tuple[float, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class Inference(Result):
    """One present value and how sure it is, in dollars a treated person.

    Every p-value is one-sided, against the null that the value is zero or less. It is None if there is no
    variation to test with.

    Attributes
    ----------
    estimate : float
        The present value.
    std_error : float
        The standard deviation of the bootstrap draws.
    interval : (float, float)
        The 95% bias-corrected and accelerated (BCa) bootstrap interval.
    p_value : float or None
        The p-value from inverting that interval.
    simple_p_value : float or None
        The normal p-value from `std_error`.
    trimmed_std_error : float
        The standard deviation of the draws, without the highest and the lowest 1%.
    trimmed_p_value : float or None
        The normal p-value from `trimmed_std_error`.
    studentized_p_value : float or None
        The p-value from the bootstrap of the t-ratio.
    analytic_std_error, analytic_p_value : float or None
        The sandwich standard error, clustered by household, and its normal p-value.
    carried_by : int
        If a few households make half of the variance, how many. The interval is then too narrow. Otherwise 0.
    """

    estimate: float
    std_error: float
    interval: Interval
    p_value: float | None
    simple_p_value: float | None
    trimmed_std_error: float
    trimmed_p_value: float | None
    studentized_p_value: float | None
    analytic_std_error: float | None
    analytic_p_value: float | None
    carried_by: int = (
        0  # if a few households make half of the variance, how many; the interval is then unsafe
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Trial(Result):
    """A trial's benefits in dollars a treated person: in total, by domain and by period.

    A domain is one of the outcome columns.

    Attributes
    ----------
    present_value : float
        The total benefit, discounted to the base period.
    std_error : float
        Its bootstrap standard error.
    interval : (float, float)
        Its 95% bias-corrected and accelerated (BCa) bootstrap interval.
    cost : float or None
        The program's cost with any deadweight loss. None if no cost was given, as are the ratio and the rate
        of return.
    benefit_cost_ratio : float or None
        `present_value` over `cost`.
    ratio_interval : (float, float) or None
        Its 95% interval.
    rate_of_return : float or None
        The internal rate of return a year (0.08 is 8%). None if there is no single rate.
    return_interval : (float, float) or None
        Its 95% interval, if the data bound it on both sides.
    estimator : str
        "md" (mean difference), "ols" or "aipw".
    people, treated, households : int
        The numbers of participants, of those treated, and of households.
    domains : dict of str to Inference
        The present value of each domain, with its inference.
    total : Inference
        The same for the total.
    covariance : ndarray
        The analytic covariance of the domains' present values, in dollars squared.
    periods : ndarray
        The periods, as numbers.
    names : tuple of str
        The domains' names, in the order of the arrays.
    means : ndarray
        Each arm's mean outcome, indexed [arm, period, domain], with the control arm first.
    effects : ndarray
        The undiscounted effects, indexed [period, domain].
    effects_low, effects_high : ndarray
        The ends of their 95% BCa intervals, one period at a time. NaN where no effect can be estimated.
    draws : ndarray
        The total present value in each usable bootstrap draw.
    dropped : int
        The number of rows of the table that were left out.
    notes : tuple of str
        How the figures were made, where that depends on the data.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    ratio_p_value : float or None
        The one-sided BCa p-value against a benefit-cost ratio of at most 1.
    periods_per_year : int
        How many periods make a year.
    """

    present_value: float
    std_error: float
    interval: Interval
    cost: float | None
    benefit_cost_ratio: float | None
    ratio_interval: Interval | None
    rate_of_return: float | None
    return_interval: Interval | None
    estimator: str
    people: int
    treated: int
    households: int
    domains: dict[str, Inference]
    total: Inference
    covariance: Array
    periods: Array
    names: tuple[str, ...]
    means: Array
    effects: Array
    effects_low: Array
    effects_high: Array
    draws: Array = field(repr=False)
    dropped: int
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    ratio_p_value: float | None = None
    periods_per_year: int = 1

    def to_frame(self, *, by_period: bool = False) -> "pd.DataFrame":
        """Returns a DataFrame of present values indexed by `domain`, with "total" last.

        Its columns are the fields of `Inference`, with the interval as `low` and `high`. With `by_period` it
        is indexed by `period` and `domain`, and has each arm's mean (`control` and `treated`) and the
        undiscounted `effect`, with its `low` and `high`.
        """
        import pandas as pd

        if not by_period:
            return _inference_frame([*self.domains.items(), ("total", self.total)], "domain")
        control, treated = self.means
        arrays = {
            "control": control,
            "treated": treated,
            "effect": self.effects,
            "low": self.effects_low,
            "high": self.effects_high,
        }
        index = pd.MultiIndex.from_product([self.periods, self.names], names=["period", "domain"])
        return pd.DataFrame({name: values.ravel() for name, values in arrays.items()}, index=index)


@dataclass(frozen=True, kw_only=True, eq=False)
class Comparison(Result):
    """A trial's total present value by each estimator, on the same bootstrap draws.

    Attributes
    ----------
    totals : dict of str to Inference
        The total in dollars a treated person, by "md", "ols" and "aipw". One that the data cannot support is
        left out.
    warnings : tuple of str
        Cautions about the results, and why any estimator is left out.
    """

    totals: dict[str, Inference]
    warnings: tuple[str, ...]

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame indexed by `estimator`, with the columns of `Trial.to_frame`."""
        return _inference_frame(list(self.totals.items()), "estimator")


def _inference_frame(rows: list[tuple[str, Inference]], index: str) -> "pd.DataFrame":
    """Returns a row for each named inference, with the ends of its interval in two columns."""
    frame = frame_of(one for _, one in rows)
    low, high = zip(*frame.pop("interval"), strict=True)
    frame.insert(2, "low", low)
    frame.insert(3, "high", high)
    # A p-value of None becomes NaN, so that every column holds numbers.
    frame = frame.astype(float).astype({"carried_by": int})
    return frame.set_axis([name for name, _ in rows]).rename_axis(index)
