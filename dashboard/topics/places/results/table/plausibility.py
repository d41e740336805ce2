"""Questions about figures that can be scored, but are probably in another unit or of another thing."""

import math
import re

from solvers.tables import Dataset
from solvers.text import count, exact, money, months, quoted

# The limits are far outside what the 50 states have. Those on sums hold for currencies worth about a dollar.
_LIKE_DOLLARS = {"USD", "GBP", "EUR", "CAD", "AUD", "NZD", "CHF", "SGD"}
_BED_BY_DAY, _BED_BY_MONTH, _DEAREST_BED = 1_000, 8_000, 700_000
_INCOME = (4_000, 45_000)
_POLICE_PER_CRIME = (50, 200_000)
_MONTHS = {"time_served": (5.0, 120.0), "sentence": (3.0, 120.0)}
# Each count beside another: its lowest and highest share of that.
_SHARES = (
    ("prisoners", "residents", 1e-5, 0.02),
    ("all_prisoners", "residents", 5e-5, 0.05),
    ("crimes", "residents", 1e-3, 1.0),
    ("prisoners", "crimes", 2e-4, 0.25),
    ("prisoners", "all_prisoners", 5e-3, 1.0),
)
_SCALED = re.compile(r"“[^”]*(\b(thousands|millions|billions|000s)\b|[$£€]'?(000|m)\b)[^”]*”", re.IGNORECASE)


def of_place(name: str, given: dict[str, float], headers: dict[str, str], currency: str) -> dict[str, str]:
    """Returns a question for each role whose figure is implausible.

    In `given`, sums and counts are in whole units, flows are per year, and stays are in months.
    """
    given = {role: value for role, value in given.items() if value > 0}
    asked = _of_sums(given, headers, currency)
    for role, (low, high) in _MONTHS.items():
        if not low <= given.get(role, low) <= high:
            unit = "years" if given[role] < low else "days"
            asked[role] = f"{months(given[role])}. Is it in {unit}? If so, give --stay-unit {unit}."
    for role, base, low, high in _SHARES:
        if role in given and base in given and not low <= (share := given[role] / given[base]) <= high:
            likely = (
                "Is the first in thousands, or a rate?"
                if share < low
                else "Is the second in thousands, or is one of them another figure?"
            )
            asked.setdefault(
                role,
                f"{_shown(given[role])}, beside {_shown(given[base])} in {quoted(headers[base])}. {likely} "
                "Write the unit in the heading.",
            )
    return {
        role: f"For {quoted(name)}, {quoted(headers[role])} comes to {text}" for role, text in asked.items()
    }


def of_titles(data: Dataset) -> list[str]:
    """Returns a question for each title or footnote that speaks of thousands or millions, but is not read."""
    lines = (line for line in data.dropped if not any(quoted(header) in line for header in data.columns))
    return [
        f"A line outside the table says {found[0]}, and was not applied. Which columns is it about? "
        "Write the unit in their headings."
        for found in filter(None, map(_SCALED.search, lines))
    ]


def _of_sums(given: dict[str, float], headers: dict[str, str], currency: str) -> dict[str, str]:
    asked, known = {}, currency in _LIKE_DOLLARS
    cost, income = given.get("prison_cost", math.nan), given.get("income", math.nan)
    a_year = {role: f"{money(value, currency=currency)} a year" for role, value in given.items()}
    if cost < (_BED_BY_MONTH if known else income / 10):
        per = "day" if cost < (_BED_BY_DAY if known else income / 50) else "month"
        asked["prison_cost"] = (
            f"{a_year['prison_cost']} for a bed. Is it by the {per}? If so, give --prison-cost-per {per}."
        )
    elif known and cost > _DEAREST_BED:
        asked["prison_cost"] = (
            f"{a_year['prison_cost']} for a bed. Is it the cost of the whole prison system?"
        )
    if income < (_INCOME[0] if known else cost / 30):
        likely = "in thousands" if income < 100 else "by the week or the month"
        asked["income"] = f"{a_year['income']}. Is it {likely}? If so, write that in the heading."
    elif known and income > _INCOME[1]:
        asked["income"] = (
            f"{a_year['income']}, which is high for an offender at 18. Is it a household's? If so, choose "
            "none (-) with --income-column."
        )
    each = given.get("police", math.nan) / given.get("crimes", math.nan)
    if each < _POLICE_PER_CRIME[0] or (known and each > _POLICE_PER_CRIME[1]):
        unit = "thousands" if each > 0.05 else "millions" if each > 5e-5 else "billions"
        likely = (
            f"Is it in {unit}, or a count of officers? Give --police-unit, or choose another column."
            if each < _POLICE_PER_CRIME[0]
            else "Is it in a smaller unit than was read, or are the crimes in thousands?"
        )
        asked["police"] = (
            f"{a_year['police']}, for {_shown(given['crimes'])} in {quoted(headers['crimes'])}. {likely}"
        )
    return asked


def _shown(value: float) -> str:
    return count(value) if value >= 100 else exact(round(value, 2))
