"""Reads the bundled tables: their rows, US prices, and the states' names."""

import csv
import re
from difflib import get_close_matches
from functools import cache
from importlib.resources import files

from solvers.errors import InputError
from solvers.text import quoted

PRICE_YEARS = range(1960, 2026)
PRICE_YEAR = 2025  # of every bundled place's sums
NATION = "US"

Row = dict[str, str]

_DISTRICT = ("dc", "districtofcolumbia", "washingtondc")
_TERRITORIES = (
    *("pr", "puertorico", "gu", "guam", "as", "americansamoa"),
    *("vi", "usvi", "virginislands", "usvirginislands", "mp", "northernmarianaislands"),
)


@cache
def rows(name: str) -> tuple[Row, ...]:
    """Returns the rows of a file in data/, which scripts/extract_places.py or extract_places_2016.py made."""
    text = (files("solvers.places") / "data" / name).read_text(encoding="utf-8")
    return tuple(csv.DictReader(text.splitlines()))


def price_level(year: int) -> float:
    """Returns US consumer prices (CPI-U) as the year's average, with 1982–84 at 100."""
    if year not in PRICE_YEARS:
        raise InputError(
            f"US prices are known from {PRICE_YEARS[0]} to {PRICE_YEARS[-1]}, not for {year}.", "price_year"
        )
    return _prices()[year]


def price_rise(since: int, to: int = PRICE_YEAR) -> float:
    """Returns what a dollar of one year is in the dollars of another."""
    return price_level(to) / price_level(since)


def code_of(text: str) -> str:
    """Returns the code of the place with this code or name, whatever its case, spaces and dots."""
    known, key = _index(), _key(text)
    if key in known:
        return known[key]
    advice = "Name a US state, or give a place of your own."
    if key in _DISTRICT:
        advice = "The District of Columbia has no state prisons. Give it as a place of your own."
    elif key in _TERRITORIES:
        advice = "The sources leave out US territories. Give it as a place of your own."
    else:
        names = [name for name in known if len(name) > 3]
        close = [name for name in names if len(key) > 2 and key in name][:4]
        if close := close or get_close_matches(key, names, cutoff=0.7):
            advice = f"Did you mean {' or '.join(dict.fromkeys(_names()[known[name]] for name in close))}?"
    raise InputError(f"There is no bundled place {quoted(text)}. {advice}", "place")


def _key(text: str) -> str:
    return re.sub(r"^the\s|[\s.,_-]", "", text.strip().casefold())


@cache
def _names() -> dict[str, str]:
    return {NATION: "the United States"} | {row["code"]: row["name"] for row in rows("states.csv")}


@cache
def _index() -> dict[str, str]:
    known = {_key(text): code for code, name in _names().items() for text in (code, name)}
    return known | dict.fromkeys(("usa", "unitedstatesofamerica", "50states"), NATION)


@cache
def _prices() -> dict[int, float]:
    return {int(row["year"]): float(row["value"]) for row in rows("prices.csv")}
