"""An office's rules for scoring any bill: its fiscal years, its rates, who pays, and how it counts cases."""

import re
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Literal

import numpy as np

from solvers.bills.provision import Payer
from solvers.budget import Projected
from solvers.errors import InputError
from solvers.parameters import Spec, parameter
from solvers.results import Array
from solvers.text import quoted

DAYS_A_MONTH = 30.4375
MONTHS = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_MONTH = Spec("The fiscal year's first month, if not its name,", ..., low=1, high=12, kind=int)
_GROUP = "Office"


def _month_named(text: str) -> int | None:
    name = text.strip().rstrip(".").capitalize()
    return next((n for n, month in enumerate(MONTHS, 1) if len(name) >= 3 and month.startswith(name)), None)


def _month(raw: Any) -> int | None:
    if raw is None or (isinstance(raw, str) and not raw.strip()):
        return None
    return (isinstance(raw, str) and _month_named(raw)) or _MONTH.read(raw)


def _date(raw: Any) -> str:
    """Returns a date as 2027-07-01. It may be typed as July 1, 2027, or in the US order as 7/1/2027."""
    if isinstance(raw, date):
        raw = (raw.date() if isinstance(raw, datetime) else raw).isoformat()
    if not (text := "" if raw is None else str(raw).strip()):
        return ""
    parts: tuple[Any, ...] = ()
    if found := re.fullmatch(r"(\d{4})-(\d\d?)-(\d\d?)", text):
        parts = found.groups()
    elif found := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})", text):
        parts = found[3], found[1], found[2]
    elif found := re.fullmatch(r"([A-Za-z]+)\.? (\d\d?),? (\d{4})", text):
        parts = found[3], _month_named(found[1]), found[2]
    elif found := re.fullmatch(r"(\d\d?) ([A-Za-z]+),? (\d{4})", text):
        parts = found[3], _month_named(found[2]), found[1]
    try:
        day = date(*map(int, parts))
    except (TypeError, ValueError):
        day = None
    if day is None or not 1900 <= day.year <= 2200:
        raise InputError(f"The effective date must be a date, such as 2027-07-01; {quoted(text)} is not.")
    return day.isoformat()


def _rate(setting: str) -> Any:
    return parameter(
        None,
        f"{setting} rate",
        unit="$ a year",
        low=0,
        high=1e12,
        group=_GROUP,
        help="For one person, used as typed. It may be typed by the day, as in “$62.02 a day”.",
        empty="auto",
    )


def _payer(setting: str, default: str) -> Any:
    return parameter(default, f"{setting} is paid by", group=_GROUP, shown=("The state", "Localities"))


class Office(Projected):
    """An office's rules for scoring a bill: dates, rates and payers. Whatever is left empty is the place's own."""

    effective: str = parameter(
        "",
        "Effective date",
        group="The bill",
        help="Such as 2027-07-01. Left empty, it is the first day of year 1, and years are numbered.",
        reader=_date,
    )
    fiscal_year_start: int | None = parameter(
        None,
        "Fiscal year starts in",
        low=1,
        high=12,
        group=_GROUP,
        help="A month, by name or number. Left empty, it is the place's own.",
        reader=_month,
        empty="auto",
    )
    prison_rate: float | None = _rate("Prison")
    jail_rate: float | None = _rate("Jail")
    parole_rate: float | None = _rate("Parole")
    probation_rate: float | None = _rate("Probation")
    prison_payer: Payer = _payer("Prison", "state")
    jail_payer: Payer = _payer("Jail", "local")
    parole_payer: Payer = _payer("Parole", "state")
    probation_payer: Payer = _payer("Probation", "state")
    costing: Literal["average", "marginal"] = parameter(
        "average",
        "Cost of a prison bed",
        group=_GROUP,
        help="For a prison rate that is not typed: the full average, or the rule for marginal costs.",
    )
    cohorts: Literal["even", "first-day"] = parameter(
        "even",
        "Cases arrive",
        shown=("Evenly", "All on the first day"),
        group=_GROUP,
        help="Evenly through the year, or all on the effective date and its anniversaries.",
    )
    growth: float = parameter(
        0.0,
        "Growth in cases",
        unit="share a year",
        low=-0.5,
        high=0.5,
        group=_GROUP,
        help="0.01 is 1% a year.",
    )

    def calendar(self, usual_start: int) -> "Calendar":
        """Returns the years shown, where the place's own fiscal year starts in the month `usual_start`."""
        if not self.effective:
            return Calendar(self.years, 0.0, self.start_year, fiscal=False)
        day, start = date.fromisoformat(self.effective), self.fiscal_year_start or usual_start
        late = (day.month - start) % 12 + (day.day - 1) / DAYS_A_MONTH
        return Calendar(self.years, late, day.year + (1 < start <= day.month), fiscal=True)


@dataclass(frozen=True)
class Calendar:
    """The years of a score. Time is counted in months from the effective date."""

    years: int
    late: float  # months of year 1 that pass before the effective date
    first: int | None  # the name of year 1, which is the year in which it ends
    fiscal: bool

    @property
    def edges(self) -> Array:
        """The years' boundaries, in months: 0 for the effective date, and then the end of each year."""
        return np.maximum(12.0 * np.arange(self.years + 1) - self.late, 0.0)

    @property
    def labels(self) -> list[str]:
        if self.first is None:
            return [f"Year {year + 1}" for year in range(self.years)]
        return [f"{'FY ' if self.fiscal else ''}{self.first + year}" for year in range(self.years)]
