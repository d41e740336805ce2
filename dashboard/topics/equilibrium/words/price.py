"""What a gain costs in crime, and the caveats that go wherever a steady state is shown."""

from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results
from solvers.equilibrium import Equilibrium
from solvers.text import count, relative, rough_percent

ONE_END = "This is the long run if everyone notices the policy, with the central assumptions: not a forecast."
STRONG = (
    "Crime responds more strongly in this model than its paper reports. For the US in 2004 its elasticity to "
    "prisoners is −0.43 against −0.27, over half as strong again, and to police −0.67 against −0.55. So changes "
    "in crime may be overstated, and the draws do not correct for that."
)
LEFT_OUT = "The model's loss has no violent crime and no price on liberty, so it is no verdict on a policy."


def more_or_less(new: float, old: float, what: str) -> str:
    """Returns a relative change in words, such as "26% more crime"."""
    share = relative(new, old)
    if share is None:
        return f"{what} where there was none"
    if abs(share) < 0.0005:
        return f"about the same {what}"
    if new == 0:
        return f"no {what}"
    size = "over 99%" if share < -0.99 else rough_percent(abs(share))
    return f"{size} {'more' if share > 0 else 'less'} {what}"


def crime(before: Equilibrium, after: Equilibrium) -> str:
    """Returns the change in property crime in words."""
    return more_or_less(after.crimes, before.crimes, "property crime")


def negative_freedom(*shown: Equilibrium) -> str:
    """Returns the note that explains a negative loss of freedom, or "" if no result shown has one."""
    if all(one.loss.freedom >= 0 for one in shown):
        return ""
    return (
        "Lost freedom is negative because these prisoners would earn less outside, on average, than the model's "
        "value of their keep inside; it puts no price on liberty itself."
    )


def paper_prisoners(*shown: Equilibrium) -> str:
    """Returns the note that our prisoners differ from the paper's, or "" unless its baseline is shown."""
    counts = [one.prisoners for one in shown if one.basis.price_year == 2004]
    if not counts or (ours := results.baseline(Scenario()).prisoners) not in counts:
        return ""
    return f"The paper's printed parameters give {count(ours)} prisoners, though it reports 484,000."


def joined(*sentences: str) -> str:
    """Returns the sentences that are not empty, joined by spaces."""
    return " ".join(filter(None, sentences))
