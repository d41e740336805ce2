"""Which group each place belongs to: the user's own, a US census region, or one group for all."""

from collections.abc import Sequence

import pandas as pd

from solvers.errors import InputError
from solvers.tables.cells.states import STATES, state_name
from solvers.tables.columns import labels
from solvers.tables.naming import unit_labels
from solvers.text import listed, quoted

ALL = "All places"
MAX_GROUPS = 12
_OTHER = "Other"
_MOSTLY = 0.8  # Other countries share a few postal codes with the US: Brazil has seven of 27.
_CENSUS = {
    "Northeast": "CT MA ME NH NJ NY PA RI VT",
    "Midwest": "IA IL IN KS MI MN MO ND NE OH SD WI",
    "South": "AL AR DC DE FL GA KY LA MD MS NC OK SC TN TX VA WV",
    "West": "AK AZ CA CO HI ID MT NM NV OR UT WA WY",
}
_REGIONS = {STATES[code]: region for region, codes in _CENSUS.items() for code in codes.split()}


def by_region(units: Sequence[str]) -> list[str]:
    """Returns each place's census region if most places are US states, and otherwise one group for all."""
    regions = [_REGIONS.get(state_name(unit) or "", _OTHER) for unit in units]
    return regions if len(units) - regions.count(_OTHER) >= _MOSTLY * len(units) else [ALL] * len(units)


def by_column(frame: pd.DataFrame, unit: str, group: str, units: Sequence[str]) -> list[str]:
    """Returns each place's group from a column. A place's group need be given in only one of its rows."""
    pairs = pd.DataFrame({"unit": unit_labels(frame, unit, "unit"), "group": labels(frame, group, "group")})
    pairs = pairs[pairs["unit"].isin(units) & (pairs["group"] != "")].drop_duplicates()
    if pairs.empty:
        raise InputError(f"{quoted(group)} is empty. Choose another column to group by.", "group")
    if len(twice := pairs["unit"][pairs["unit"].duplicated()]):
        found = pairs["group"][pairs["unit"] == twice.iloc[0]]
        raise InputError(
            f"{quoted(group)} puts {quoted(twice.iloc[0])} in {listed(found, 3)}. Each place needs one group.",
            "group",
        )
    if (count := pairs["group"].nunique()) > MAX_GROUPS:
        raise InputError(f"{quoted(group)} has {count:,} groups; the most is {MAX_GROUPS}.", "group")
    known = dict(pairs.itertuples(index=False))
    return [known.get(name, "No group") for name in units]
