"""Income tax by year and marital status (García, Bennhoff, Leaf and Heckman, A3.4.1).

A couple is taxed on their joint earnings. A spouse whose earnings are unknown earns what they last did, or else
as much as the participant. Anyone not known to be married is taxed alone.
"""

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.results import Array
from solvers.tables import labels
from solvers.text import exact
from solvers.trials.money.prices import Prices
from solvers.trials.sample.layout import amounts, flags


def income_tax(frame: pd.DataFrame, earnings: Array, prices: Prices) -> Array:
    """Returns the participant's tax in each row."""
    year = amounts(frame, prices.tax_year, "tax_year") if prices.tax_year else np.zeros(len(frame))
    alone = _tax(earnings, year, prices)
    if not prices.married:
        return alone
    own, spouse = np.maximum(earnings, 0), _spouse(frame, year, prices)
    joint = own + np.where(np.isnan(spouse), own, np.maximum(spouse, 0))
    due = prices.joint_width * _tax(joint / prices.joint_width, year, prices)
    married = flags(frame, prices.married, "married") == 1
    return np.where(married, due * own / np.where(joint > 0, joint, 1), alone)


def _tax(income: Array, year: Array, prices: Prices) -> Array:
    if not prices.tax_years:
        year = np.zeros(len(income))
    starts = np.array(prices.tax_years or [0] * len(prices.tax_brackets), dtype=float)
    if (early := ~(year >= starts[0]) & (income > 0)).any():
        raise InputError(
            f"Data row {early.argmax() + 1:,} has earnings but no year from {exact(starts[0])} on, when the "
            "first tax schedule starts. Correct the year, or add a schedule.",
            "tax_years",
        )
    tax = 0.0 * income
    for start in np.unique(starts):
        rows = (year >= start) & (year < starts[starts > start].min(initial=np.inf))
        brackets, rates = (
            np.array(each)[starts == start] for each in (prices.tax_brackets, prices.tax_rates)
        )
        for bracket, rise in zip(brackets, np.diff(rates, prepend=0), strict=True):
            tax[rows] += rise * np.maximum(income[rows] - bracket, 0)
    return tax


def _spouse(frame: pd.DataFrame, year: Array, prices: Prices) -> Array:
    """Returns the spouse's earnings, carried forward within each person; NaN if there are none to carry."""
    if not prices.spouse_earnings:
        return np.full(len(frame), np.nan)
    given = amounts(frame, prices.spouse_earnings, "spouse_earnings")
    married = flags(frame, prices.married, "married") == 1
    if not (np.isnan(given) & married).any():
        return given
    for option in ("tax_person", "tax_year"):
        if not getattr(prices, option):
            raise InputError(
                f"Some spouses' earnings are empty. Give {option}, to find the last known.", option
            )
    person = labels(frame, prices.tax_person, "tax_person")
    # A 0 in a year of being single is not a spouse's earnings.
    rows = pd.DataFrame({"person": person, "year": year, "spouse": np.where(married, given, np.nan)})
    carried = rows.sort_values("year", kind="stable").groupby("person").spouse.ffill().sort_index()
    return np.where((person == "") | np.isnan(year), given, carried)
