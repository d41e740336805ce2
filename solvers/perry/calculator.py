"""The published Perry Preschool results, recomputed under a user's assumptions.

    benefit-cost ratio = effect share × present value / (program cost × (1 + deadweight loss))

At a 3% discount rate the present value is a printed figure, or a sum of them. At any other it rests on the
timing assumed in `streams`, and the result says so.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from scipy.special import ndtr

from solvers.perry import published
from solvers.perry.assumptions import Assumptions, other_income
from solvers.perry.caveats import approximate_fields, notes_on, warnings_on
from solvers.perry.streams import AGES, RELATIVES, Stream, benefit_streams, discount
from solvers.results import Array, Result
from solvers.returns import rate_of_return

if TYPE_CHECKING:
    import pandas as pd

ROUNDING = "Rounding in the printed tables"
UNASSIGNED = "Not in the printed lines"
_BASELINE = Assumptions()


@dataclass(frozen=True, kw_only=True, eq=False)
class Appraisal(Result):
    """The benefits and costs of one place at Perry Preschool.

    Money is in 2017 dollars a participant, discounted to age 3.

    Attributes
    ----------
    present_value : float
        The present value of the benefits.
    benefit_cost_ratio : float
        `present_value` over `cost`.
    cost : float
        The program's cost, with any deadweight loss.
    net_benefit : float
        `present_value` less `cost`.
    std_error : float
        The standard error of `present_value`.
    chance_above_cost : float
        The chance that benefits exceed the cost, treating the estimate as normal.
    break_even_share : float or None
        The share of the trial's full effect that would just cover the cost. None if the full effect is worth
        nothing.
    rate_of_return : float or None
        The internal rate of return a year (0.08 is 8%). None if there is no single rate.
    by_domain, by_age, by_recipient, by_generation : dict of str to float
        Four breakdowns, each of which sums to `present_value`.
    rates : ndarray
        Discount rates a year, from 0 to 0.15.
    values : ndarray
        The present value at each of `rates`.
    exact : bool
        Whether the present value is a printed figure, or plain arithmetic on printed figures.
    approximate : tuple of str
        The names of the fields that need more than that, such as an assumed timing of benefits.
    notes : tuple of str
        How the figures were reached, and where the printed tables disagree with themselves.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    ratio_p_value : float or None
        The one-sided normal p-value against a benefit-cost ratio of at most 1. None if the standard error is
        zero.
    """

    present_value: float
    benefit_cost_ratio: float
    cost: float
    net_benefit: float
    std_error: float
    chance_above_cost: float
    break_even_share: float | None
    rate_of_return: float | None
    by_domain: dict[str, float]
    by_age: dict[str, float]
    by_recipient: dict[str, float]
    by_generation: dict[str, float]
    rates: Array
    values: Array
    exact: bool
    approximate: tuple[str, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    ratio_p_value: float | None = None

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame of `present_value`, indexed by `breakdown` and `item`.

        The breakdowns are "domain", "age", "recipient" and "generation". Each sums to the whole.
        """
        import pandas as pd

        rows = [
            (breakdown, item, value)
            for breakdown in ("domain", "age", "recipient", "generation")
            for item, value in getattr(self, f"by_{breakdown}").items()
        ]
        return pd.DataFrame(rows, columns=["breakdown", "item", "present_value"]).set_index(
            ["breakdown", "item"]
        )


def appraise(assumptions: Assumptions = _BASELINE) -> Appraisal:
    """Returns the benefits of one place at Perry Preschool, set against its cost.

    It recombines the published results under the given assumptions. At a discount rate other than 3%, the
    figures rest on an assumed timing of benefits, and the result says so.

    Parameters
    ----------
    assumptions : Assumptions, default Assumptions()
        Costs, discounting, and which benefits count for whom. The default is the published baseline.

    Returns
    -------
    Appraisal
        The present value in 2017 dollars a participant, the benefit-cost ratio and the rate of return.

    Examples
    --------
    >>> from beccaria.perry import Assumptions, appraise
    >>> appraise().present_value
    189880.0
    >>> round(appraise(Assumptions(deadweight_loss=0.5)).benefit_cost_ratio, 1)
    6.0
    """
    share, exact = assumptions.effect_share, assumptions.discount_rate == published.RATE
    streams = benefit_streams(assumptions)
    factors = discount(assumptions.discount_rate)
    printed = _printed_total(assumptions)
    # A printed total can differ from the sum of its printed parts by $10. The total wins.
    rounding = round(1000 * printed.value - sum(stream.printed for stream in streams)) if printed else 0
    flows = sum((stream.flows for stream in streams), np.zeros_like(AGES))
    full = round(float(flows @ factors) + rounding, 6)
    value = share * full + 0.0
    cost = assumptions.programme_cost * (1 + assumptions.deadweight_loss)
    error = share * _std_error(assumptions, streams, factors)
    rate, about_rate = _return(share * flows, cost - share * rounding)
    rates = np.arange(61) / 400

    def table(items: Iterable[tuple[str, float]], rest: str = ROUNDING) -> dict[str, float]:
        return _tally(((label, share * amount) for label, amount in items), value, rest)

    worth = [(stream, float(stream.flows @ factors)) for stream in streams]
    return Appraisal(
        present_value=value,
        benefit_cost_ratio=value / cost,
        cost=cost,
        net_benefit=value - cost,
        std_error=error,
        chance_above_cost=float(ndtr((value - cost) / error)) if error > 0 else float(value > cost),
        ratio_p_value=float(ndtr((cost - value) / error)) if error > 0 else None,
        break_even_share=cost / full if full > 0 else None,
        rate_of_return=rate,
        by_domain=table((stream.domain, amount) for stream, amount in worth),
        by_age=table((band, float(part @ factors)) for s in streams for band, part in s.parts.items()),
        by_recipient=table((line for pair in worth for line in _recipients(assumptions, *pair)), UNASSIGNED),
        by_generation=table((stream.generation, amount) for stream, amount in worth),
        rates=rates,
        values=share * (discount(rates) @ flows + rounding),
        exact=exact,
        approximate=approximate_fields(assumptions, printed_error=printed is not None),
        notes=notes_on(assumptions, printed_error=printed is not None) + about_rate,
        warnings=warnings_on(assumptions),
    )


def _printed_total(assumptions: Assumptions) -> published.Estimate | None:
    """Returns the printed total for this choice of benefits, if the paper has one."""
    left_out = [name for name in published.DOMAINS if name not in assumptions.domains()]
    quality = assumptions.victim_quality_of_life and assumptions.count_crime
    if other := other_income(assumptions):
        return None if left_out or quality or assumptions.generations != "participants" else other.total
    if assumptions.generations != "participants":
        key = (assumptions.generations, assumptions.child_model)
        return None if left_out or quality else published.FAMILY_TOTAL[key]
    if not left_out:
        return published.TOTAL_WITH_QUALITY if quality else published.TOTAL
    return published.TOTAL_WITHOUT[left_out[0]] if len(left_out) == 1 and not quality else None


def _std_error(assumptions: Assumptions, streams: list[Stream], factors: Array) -> float:
    """Returns the present value's standard error in dollars, adjusted for the discount rate.

    It is the printed error, or else the domains' errors combined as if independent.
    """
    column = published.FAMILY.get((assumptions.generations, assumptions.child_model), published.PARTICIPANTS)
    errors = {name: column[name].std_error for name in assumptions.domains()}
    if not errors:
        return 0.0
    if other := other_income(assumptions):
        own = (
            published.PARTICIPANTS
            if assumptions.generations == "participants"
            else published.FIRST_GENERATION
        )
        errors["Income"] = math.sqrt(
            errors["Income"] ** 2 - own["Income"].std_error ** 2 + other.income.std_error**2
        )
    if assumptions.victim_quality_of_life and assumptions.count_crime:
        added = published.CRIME_WITH_QUALITY.std_error**2 - published.PARTICIPANTS["Crime"].std_error ** 2
        errors[published.QUALITY] = math.sqrt(added)
    moved = []
    for name, error in errors.items():
        # Gross flows, since gains and losses that cancel in the estimate do not cancel in its error.
        gross = np.sum([np.abs(stream.flows) for stream in streams if stream.domain == name], axis=0)
        moved.append(error * (gross @ factors) / (gross @ discount(published.RATE)))
    printed = _printed_total(assumptions)
    anchor = printed.std_error / math.hypot(*errors.values()) if printed else 1.0
    return round(1000 * anchor * math.hypot(*moved), 6)


def _return(benefits: Array, cost: float) -> tuple[float | None, tuple[str, ...]]:
    """Returns the rate of return, and anything that needs saying about it."""
    found = rate_of_return(AGES, benefits - cost * (AGES == published.START_AGE))
    positive = [root for root in found.roots if root > 0]
    # Small losses late in life add a root far below zero, where they are magnified without limit.
    if found.rate is None and len(positive) == 1:
        return positive[0], ("Benefits also equal costs at a negative rate; the positive one is shown.",)
    return found.rate, (found.message,) if found.message else ()


def _recipients(assumptions: Assumptions, stream: Stream, worth: float) -> list[tuple[str, float]]:
    if stream.generation != "Participants":
        return [(RELATIVES, worth)]
    other = other_income(assumptions)
    lines = other.lines if other and stream.domain == "Income" else published.LINES[stream.domain]
    return [(who, 1000 * amount * worth / stream.printed) for who, amount in sorted(lines.items())]


def _tally(items: Iterable[tuple[str, float]], total: float, rest: str) -> dict[str, float]:
    """Returns sums by label, with whatever is left of `total` under `rest`."""
    sums: dict[str, float] = defaultdict(float)
    for label, amount in items:
        sums[label] += amount
    table = {label: round(amount, 6) + 0.0 for label, amount in sums.items()}
    left = round(total - sum(table.values()), 4)
    return table | {rest: left} if left else table
