"""The dashboard's names for `solvers.text`."""

from solvers.text import (
    MINUS,
    MISSING,
    change,
    count,
    exact,
    figures,
    inert,
    listing,
    money,
    money_scale,
    months,
    number,
    p_value,
    percent,
    relative,
)

__all__ = [
    "MINUS",
    "MISSING",
    "change",
    "count",
    "exact",
    "figures",
    "inert",
    "listing",
    "money",
    "money_scale",
    "months",
    "number",
    "p_value",
    "percent",
    "relative",
]
