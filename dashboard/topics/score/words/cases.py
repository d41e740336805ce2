"""A tally of the user's cases as a table."""

from itertools import pairwise

from dashboard.content import Table
from solvers.bills.cases import Tally
from solvers.text import counted, exact, months, number, percent, quoted

_EDGES = (0, 6, 12, 24, 36, 60, 120, 240, float("inf"))  # months


def by_stay(found: Tally) -> Table:
    """Returns the table of cases by length of stay, with a note of the rows and the column that were used."""
    everyone, rows = sum(weight for _, weight in found.stays), []
    for low, high in pairwise(_EDGES):
        if share := sum(weight for stay, weight in found.stays if low <= stay < high) / everyone:
            band = f"{low} to under {high}" if high < _EDGES[-1] else f"{low} or more"
            rows.append((band, number(share * found.cases, 1), percent(share)))
    used = found.columns
    unit = f", in {used.stay_unit}" * (used.stay_unit != "auto")
    unit += " and converted to months" * (used.stay_unit not in ("auto", "months"))
    left = f", and left out {found.rows_left_out:,}" * bool(found.rows_left_out)
    note = f"Used {counted(found.rows_used, 'row')} of {quoted(used.stay_column)}{unit}{left}."
    title = f"{exact(round(found.cases, 1))} cases a year, who stay {months(found.mean)} on average."
    return Table(["Months served", "Cases a year", "Share"], rows, title, note, "Estimated from your data")
