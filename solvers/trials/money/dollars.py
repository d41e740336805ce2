"""Counts and amounts as dollars of benefit (García, Bennhoff, Leaf and Heckman, A3.3 to A3.6).

Each part is a quantity times a price, negative for a cost, so that a positive treatment effect is always a
gain. A domain is the sum of its parts, and is missing wherever one of them is. Tax only divides earnings
between the worker and the state. Nothing is discounted here.
"""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.results import Array, Result
from solvers.tables import column, numbers
from solvers.text import counted, exact, number, quoted
from solvers.trials.money.prices import Prices
from solvers.trials.money.tax import income_tax

_LARGEST = 1e15
_SIGNED = {"earnings", "qalys"}  # business losses, and states of health worse than death


@dataclass(frozen=True, kw_only=True, eq=False)
class Monetised(Result):
    """A table with its raw outcomes turned into dollars of benefit, so that costs are negative.

    Attributes
    ----------
    frame : DataFrame
        A copy of the table, with the new columns added. They are not discounted.
    added : tuple of str
        The new column of each domain. These may be summed, as a trial's outcomes.
    breakdown : tuple of str
        The new columns of the domains' parts, which sum to the same total.
    notes : tuple of str
        What the prices assume, in sentences.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    frame: pd.DataFrame = field(repr=False)
    added: tuple[str, ...]
    breakdown: tuple[str, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """Returns a copy of `frame`."""
        return self.frame.copy()


def monetise(frame: pd.DataFrame, prices: Prices) -> Monetised:
    """Turns counts and amounts, such as arrests and years of school, into dollars of benefit.

    Each new column is a quantity times a price, and is negative for a cost. A domain is missing in a row
    where any of its parts is.

    Parameters
    ----------
    frame : DataFrame
        A table with a row for each person and period. It is not changed.
    prices : Prices
        The columns to price, and their prices in dollars. The default prices are mostly the paper's, in
        dollars of 2017.

    Returns
    -------
    Monetised
        A copy of the table, with a column for each domain and part that `prices` names a column for.

    Raises
    ------
    InputError
        If a column is missing or named twice, a count is negative, or a new column's name is taken.

    Examples
    --------
    >>> import pandas as pd
    >>> from beccaria.perry import Prices, monetise
    >>> table = pd.DataFrame({"arrests": [0, 2]})
    >>> result = monetise(table, Prices(arrests="arrests", price_arrest=5000, price_victim=500))
    >>> result.frame["crime_benefit"].tolist()
    [0.0, -11000.0]
    """
    amounts = _Amounts(frame, prices)
    domains = {
        "education_benefit": amounts.priced(
            school_benefit={"school_years": -prices.price_school_year},
            special_benefit={"special_years": -prices.price_special_year},
            college_benefit={"college_years": -prices.price_college_year},
        ),
        "income_benefit": _earnings(amounts, prices) | amounts.priced(transfer_benefit={"transfers": -1}),
        "crime_benefit": _crime(amounts, prices),
        "health_benefit": amounts.priced(
            medical_benefit={"health_costs": -1}, qaly_benefit={"qalys": prices.price_qaly}
        ),
    }
    totals = {name: np.sum(list(parts.values()), axis=0) for name, parts in domains.items() if parts}
    breakdown = {name: values for parts in domains.values() for name, values in parts.items()}
    new = {name: values + 0.0 for name, values in (totals | breakdown).items()}  # no minus zero
    if taken := [name for name in new if name in frame.columns]:
        raise InputError(f"The table already has a column {quoted(taken[0])}. Rename or remove it.")
    gaps = {name: int(np.isnan(values).sum()) for name, values in totals.items()}
    return Monetised(
        frame=frame.assign(**new),
        added=tuple(totals),
        breakdown=tuple(breakdown),
        notes=_notes(prices),
        warnings=tuple(
            f"{name} is missing in {counted(count, 'row')}, where a column it is made from is empty."
            for name, count in gaps.items()
            if count
        ),
    )


class _Amounts:
    """A reader of the columns to be priced, which refuses to price one twice."""

    def __init__(self, frame: pd.DataFrame, prices: Prices) -> None:
        self.frame, self.prices = frame, prices
        self.owners: dict[str, tuple[str, int]] = {}

    def read(self, name: str, option: str, place: int = 0) -> Array:
        header = column(self.frame, name, option)
        if self.owners.setdefault(header, (option, place)) != (option, place):
            raise InputError(f"Column {quoted(header)} would be counted twice. Name it once.", option)
        values = numbers(self.frame, header, option)
        bad = (np.abs(values) > _LARGEST) | ((values < 0) & (option not in _SIGNED))
        if bad.any():
            row = int(bad.argmax())
            raise InputError(
                f"Column {quoted(header)} cannot be {exact(values[row])}, as it is in data row {row + 1:,}. "
                "Give costs as positive amounts, and empty the cell if this is a code for missing.",
                option,
            )
        return values

    def priced(self, **parts: dict[str, float]) -> dict[str, Array]:
        """Returns each part that has a column, as the sum of its columns times their prices."""
        found: dict[str, Array] = {}
        for part, terms in parts.items():
            for option, price in terms.items():
                if name := getattr(self.prices, option):
                    found[part] = found.get(part, 0.0) + price * self.read(name, option)
        return found


def _crime(amounts: _Amounts, prices: Prices) -> dict[str, Array]:
    parts = amounts.priced(
        justice_benefit={"arrests": -prices.price_arrest},
        victim_benefit={"arrests": -prices.victims_per_arrest * prices.price_victim},
        sentence_benefit={
            "prison_years": -prices.price_prison_year,
            "jail_years": -prices.price_jail_year,
            "probation_served": -prices.price_probation_year,
        },
    )
    if prices.typed_arrests:
        counts = [amounts.read(name, "typed_arrests", i) for i, name in enumerate(prices.typed_arrests)]
        parts["typed_arrest_benefit"] = -(np.column_stack(counts) * prices.typed_costs).sum(axis=1)
    return parts


def _earnings(amounts: _Amounts, prices: Prices) -> dict[str, Array]:
    if not prices.tax_brackets:
        return amounts.priced(earnings_benefit={"earnings": 1})
    earnings = amounts.read(prices.earnings, "earnings")
    tax = income_tax(amounts.frame, earnings, prices)
    return {"after_tax_benefit": earnings - tax, "tax_benefit": tax}


def _notes(prices: Prices) -> tuple[str, ...]:
    each = prices.price_arrest + prices.victims_per_arrest * prices.price_victim
    notes = [
        (
            prices.arrests,
            f"Each arrest costs ${number(each, 0)}, victims included. The default prices are for larceny, and "
            "violent crime costs far more.",
        ),
        (
            prices.arrests and prices.typed_arrests,
            "Arrests by type are added to the plain arrests, so no arrest should be in both.",
        ),
        (prices.tax_brackets, "Tax is part of earnings: it changes who gains, and not the total."),
        (prices.married, "A married person bears the couple's tax in proportion to their own earnings."),
        (
            prices.transfers,
            "A fall in welfare payments counts in full as a benefit, as in the paper, although what taxpayers "
            "save the recipients lose.",
        ),
        (prices.qalys, f"A year in full health is valued at ${number(prices.price_qaly, 0)}."),
    ]
    return tuple(text for applies, text in notes if applies)
