"""A real bill's published figures beside ours."""

from dashboard.content import Table
from solvers.bills.published import RealBill, beside
from solvers.text import number, percent


def comparison(bill: RealBill) -> Table:
    """Returns the table of published figures, ours and the gap, noting what was fitted and what differs."""
    rows = [
        [
            pair.words,
            *(number(value, 0, sign=True) for value in (pair.published, pair.ours)),
            _gap(pair.gap),
        ]
        for pair in beside(bill)
    ]
    lines = [
        f"Source: {bill.source}. Theirs is an estimate too, and not what happened.",
        "Ours is fitted to these figures." * bill.fitted,
        bill.assumed,
        f"What differs: {bill.differs}",
        "The rest of this page uses the 50 states' rates and prisoners as a stand-in."
        * ("place" not in bill.parameters),
    ]
    columns = ["Change from present law", "Published", "Our estimate", "Ours is"]
    title = f"{bill.name}: {'what was published' if bill.official else 'an unofficial estimate'}, beside ours"
    return Table(columns, rows, title, " ".join(filter(None, lines)), "Published")


def _gap(gap: float | None) -> str:
    if gap is None:
        return ""
    return "the same" if abs(gap) < 0.0005 else f"{percent(abs(gap))} {'larger' if gap > 0 else 'smaller'}"
