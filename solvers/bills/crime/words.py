"""Puts a change in crime into words. A change whose range includes zero is never called a rise or a fall."""

from collections.abc import Mapping

from solvers.bills.crime.results import CrimeChange
from solvers.bills.crime.studies import Kind
from solvers.text import MINUS, exact

_SMALLEST = 0.05  # percent


def per_cent(value: float, *, sign: bool = True) -> str:
    """Returns a percentage only as precisely as the studies support: +0.9%, 12%, −0.03%."""
    size = abs(value)
    rounded = float(f"{size:.2g}") if size >= 1 else float(f"{size:.1g}")
    written = f"{rounded:.1f}" if 1 <= rounded < 10 else exact(rounded) if rounded >= 1e-4 else "0"
    return (MINUS if value < 0 else "+") * (sign and written != "0") + written + "%"


def span(change: CrimeChange) -> str:
    """Returns a change's range as signed percentages, such as "−0.7% to +2.5%"."""
    return f"{per_cent(change.low)} to {per_cent(change.high)}"


def _sizes(change: CrimeChange) -> str:
    """Returns a change's range without signs, for a sentence that has named its direction."""
    return " to ".join(per_cent(end, sign=False) for end in sorted((change.low, change.high), key=abs))


def finding(changes: Mapping[Kind, CrimeChange]) -> str:
    """Returns what the studies suggest, as one sentence."""
    if not any(change.low or change.high for change in changes.values()):
        return "It changes neither custody nor police, so the studies suggest no change in crime."
    unsure = {kind: change for kind, change in changes.items() if change.holds_zero}
    if all(max(-change.low, change.high) < _SMALLEST for change in changes.values()):
        return f"Studies suggest that any change in crime is under {_SMALLEST}%" + (
            ", and cannot rule out no change." if unsure else "."
        )
    clear = [
        f"that {kind} crime {'rises' if change.percent > 0 else 'falls'} by about "
        f"{per_cent(change.percent, sign=False)} ({_sizes(change)})"
        for kind, change in changes.items()
        if kind not in unsure
    ]
    about = [
        f"{per_cent(change.percent)} in {kind} crime ({span(change)})" for kind, change in unsure.items()
    ]
    if not about:
        return f"Studies suggest {' and '.join(clear)}."
    doubt = f"about {' and '.join(about)}, and cannot rule out no change"
    return (
        f"Studies suggest {clear[0]}; they suggest {doubt} in that." if clear else f"Studies suggest {doubt}."
    )


def no_figure(why: str) -> str:
    """Returns the sentence that stands in place of a crime figure, with the reason."""
    return f"Crime may change too, but no figure is given: {why}."
