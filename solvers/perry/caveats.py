"""What a reader of the calculator should be told: which figures are approximate, and why."""

from solvers.perry import published
from solvers.perry.assumptions import Assumptions, other_income

_ALWAYS = ("chance_above_cost", "ratio_p_value", "rate_of_return", "values")
_DISCOUNTED = (
    *("present_value", "benefit_cost_ratio", "net_benefit", "std_error", "break_even_share"),
    *("by_domain", "by_age", "by_recipient", "by_generation"),
)


def approximate_fields(assumptions: Assumptions, *, printed_error: bool) -> tuple[str, ...]:
    """Returns the fields of an `Appraisal` that need more than arithmetic on printed figures."""
    if assumptions.discount_rate != published.RATE:
        return _DISCOUNTED + _ALWAYS
    quality = assumptions.victim_quality_of_life and assumptions.count_crime
    return (() if printed_error else ("std_error",)) + (("by_age",) if quality else ()) + _ALWAYS


def notes_on(assumptions: Assumptions, *, printed_error: bool) -> tuple[str, ...]:
    """Returns how the figures were reached, and where the printed tables disagree with themselves."""
    family = assumptions.generations != "participants"
    quality = assumptions.victim_quality_of_life and assumptions.count_crime
    other = other_income(assumptions) is not None
    notes = {
        "Figures are 2017 dollars a participant, valued at age 3, from a trial of 123 children.": True,
        "The rate of return, and values at any discount rate but 3%, are approximate: they spread each "
        "published age band evenly over its years.": True,
        "The chance that benefits exceed costs treats the estimate as normally distributed. It covers "
        "sampling error only, and not whether the results would carry over to another program.": True,
        "The printed age bands sum to $186,440, against a printed total of $189,880. We use the printed "
        "totals and show the difference.": True,
        "The printed income lines sum to $63,030 ($57,130 without transfers), against a printed total of "
        "$61,580. We use the total and show the difference.": assumptions.count_income and not other,
        "This income model has no published age bands, so its timing follows the baseline's.": other,
        "No standard error is printed for this choice of benefits, so the domains' errors are combined as "
        "if independent.": not printed_error and bool(assumptions.domains()),
        "The family tables put the participants' own income gain at $64,250, not $61,580, and we follow "
        "them.": family and assumptions.count_income and not other,
        "The income model changes the participants' own income only.": family and other,
        "Relatives' health is not valued, and the timing of their benefits is our assumption.": family,
        "Victims' quality of life covers the participants' crimes only. It has no published age bands, so "
        "it follows those of victims' money losses.": quality,
    }
    return tuple(note for note, applies in notes.items() if applies)


def warnings_on(assumptions: Assumptions) -> tuple[str, ...]:
    """Returns a warning for each setting that weakens the result, or does nothing."""
    warnings = {
        "The paper gives results at a 3% discount rate only. These are our approximation, and get rougher "
        "further from 3%.": assumptions.discount_rate != published.RATE,
        "Victims' quality of life is part of crime, which is not being counted, so it adds nothing.": (
            assumptions.victim_quality_of_life and not assumptions.count_crime
        ),
        "No benefits are being counted: choose at least one domain.": not assumptions.domains(),
    }
    return tuple(warning for warning, applies in warnings.items() if applies)
