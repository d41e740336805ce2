"""Real bills: the figures that others estimated, beside the scorer's."""

from dashboard.checks import Basis, Check, Paper, compare
from solvers.bills.published import REAL_BILLS, Pair, RealBill, beside
from solvers.results import Progress, no_progress
from solvers.text import lower_first

TOLERANCE = 0.02  # of the published figure


def paper(progress: Progress = no_progress) -> Paper:
    """Returns the checks of the scorer against the published estimates for real bills."""
    checks: list[Check] = []
    for done, bill in enumerate(REAL_BILLS.values()):
        progress(done / len(REAL_BILLS))
        checks += [_check(bill, pair) for pair in beside(bill)]
    return Paper(
        key="score",
        citation="The bill scorer, against estimates for real bills",
        scope="Each bill is scored afresh, under its own office's rates and rules. The published figures are "
        "estimates, not outcomes: agreement shows that we do the same sum, not that the sum came true.",
        rule=f"A figure reproduces if ours is within {TOLERANCE:.0%} of it.",
        checks=tuple(checks),
    )


def _check(bill: RealBill, pair: Pair) -> Check:
    # Offices count whole beds and dollars, which matters where the published figure is zero.
    tolerance = max(TOLERANCE * abs(pair.published), 0.5)
    figure = f"{bill.name}: {lower_first(pair.words)}"
    basis: Basis = "fitted" if bill.fitted else "solved"
    return compare(figure, bill.source, pair.published, pair.ours, tolerance, 0, bill.differs, basis)
