"""What the analysis of a trial returns. Money is dollars a treated person; p-values are one-sided."""

from dataclasses import dataclass, field

from solvers.results import Array, Result

Interval = tuple[float, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class Inference(Result):
    """One present value and how sure it is. Every p-value tests the null that it is zero or less."""

    estimate: float
    std_error: float  # the simple bootstrap's
    interval: Interval  # 95% BCa
    p_value: float | None  # the BCa interval, inverted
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
    """A trial's benefits, in total, by domain and by period."""

    present_value: float
    std_error: float
    interval: Interval
    cost: float | None  # with deadweight loss
    benefit_cost_ratio: float | None
    ratio_interval: Interval | None
    rate_of_return: float | None  # a year, which is `periods_per_year` periods
    return_interval: Interval | None
    estimator: str
    people: int
    treated: int
    households: int
    domains: dict[str, Inference]
    total: Inference
    covariance: Array  # analytic, domains by domains
    periods: Array
    names: tuple[str, ...]
    means: Array  # control then treated, by period and domain
    effects: Array  # undiscounted, by period and domain
    effects_low: Array  # 95% BCa, one period at a time
    effects_high: Array
    draws: Array = field(repr=False)  # the total present value in each usable bootstrap draw
    dropped: int
    notes: tuple[str, ...]  # how the figures were made, where that depends on the data
    warnings: tuple[str, ...]
    ratio_p_value: float | None = None  # BCa, against a benefit-cost ratio of at most 1
    periods_per_year: int = 1


@dataclass(frozen=True, kw_only=True, eq=False)
class Comparison(Result):
    """The total present value by each estimator, on the same bootstrap draws."""

    totals: dict[str, Inference]
    warnings: tuple[str, ...]
