"""The column roles and the template that are shared by the pages that read panel data."""

from dashboard.ui.tables.roles import Role

CRIMES = "property|violent|crime|robber|burglar|larcen|theft|murder|homicid"
UNIT, TIME = (
    Role("unit", "Unit, such as state", kind="unit", noun="unit"),
    Role("time", "Period", kind="period"),
)
TEMPLATE = "state,year,crime,unemployment,police\nOhio,2001,,,\nOhio,2002,,,\nUtah,2001,,,\nUtah,2002,,,\n"
