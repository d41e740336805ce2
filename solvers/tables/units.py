"""The units that a heading or a cell names: thousands, a day or a year, months or years, and a currency."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

MONTHS_IN = {"days": 1 / 30.4375, "weeks": 7 / 30.4375, "months": 1.0, "years": 12.0}
IN_A_YEAR = {"day": 365.25, "week": 365.25 / 7, "month": 12.0, "quarter": 4.0, "year": 1.0}
SCALES = {"units": 1.0, "hundreds": 1e2, "thousands": 1e3, "millions": 1e6, "billions": 1e9}

_EACH = r"(?:\b(?:per|a|each|by the|by) |/ ?)(?:(?:bed|inmate|prisoner|person)[ -])?"
_RATE = (
    r"%|\b(?:percent(?:age)?|pct|share)\b|(?:\bper|/) ?(?:cent|capita|resident|thousand|million|\d[\d,. ]*k?)"
)
_PER = {
    "day": rf"{_EACH}(?:day|diem|night|d)\b|\b(?:daily|nightly|perdiem|day(?= rate| cost)|(?<=bed )day)\b",
    "week": rf"{_EACH}(?:week|wk)\b|\bweekly\b",
    "month": rf"{_EACH}(?:month|mo|mth)\b|\b(?:monthly|pcm)\b",
    "quarter": rf"{_EACH}(?:quarter|qtr)\b|\bquarterly\b",
    "year": rf"{_EACH}(?:year|yr|annum)\b|\b(?:yearly|annual(?:ly|ized)?|p\.a)\b|\(pa\)",
}
# Outside brackets, a singular "year" or "month" is a date.
_LENGTHS = {
    unit: rf"\b(?:{plural})\b|[(\[](?:in )?(?:{singular})\.?[)\]]"
    for unit, plural, singular in (
        ("days", "days", "day|d"),
        ("weeks", "weeks|wks", "week|wk"),
        ("months", "months|mos|mths|mnths", "month|mo|mth"),
        ("years", "years|yrs", "year|yr|y"),
    )
}
_SCALES = {
    "billions": r"\b(?:billions?|bn|bln|bil|b)\b",
    "millions": r"\b(?:millions?|mill?|mio|mln|mn|mm|m)\b|(?<![\d,.])(?:1[,. ]?)?000[,. ']?000(?:'?s)?\b",
    "thousands": r"\b(?:thousands?|thous?|thsd|ths|tsd|k)\b|(?<![\d,.])(?:1[,. ]?)?000(?:'?s)?\b",
    "hundreds": r"\bhundreds\b|(?<![\d,.])1?00'?s\b",
}
_CODES = "usd|gbp|eur|cad|aud|nzd|chf|jpy|cny|inr|brl|mxn|zar|sek|nok|dkk|pln|czk|huf|krw|sgd|hkd|ils|clp|ars"
_CURRENCIES = {
    "USD": r"\bu\.?s\.? ?(?:\$|dollars?)|\$ ?us\b",
    "CAD": r"\b(?:c|ca|can)\$|\bcanadian (?:\$|dollars?)",
    "AUD": r"\bau?\$|\baustralian (?:\$|dollars?)",
    "NZD": r"\bnz ?\$|\bnew zealand dollars?",
    "BRL": r"\br\$|\breais\b",
    "GBP": r"£|\b(?:pounds?|sterling)\b",
    "EUR": r"€|\beuros?\b",
    "INR": r"₹",
    "JPY": r"\byen\b",
    "CNY": r"\b(?:yuan|rmb)\b",
    "$": r"\$|\bdollars?\b",
    "¥": r"¥",
    "kr": r"\b(?:kr|kron[aeo]r?)\b",
    "pesos": r"\bpesos?\b",
    "rupees": r"\brupees?\b",
}
_NO_DOLLARS = {
    "GBP",
    "EUR",
    "CHF",
    "JPY",
    "CNY",
    "INR",
    "ZAR",
    "SEK",
    "NOK",
    "DKK",
    "PLN",
    "CZK",
    "HUF",
    "KRW",
}
_SHARED_SIGNS = {
    "¥": {"JPY", "CNY"},
    "kr": {"SEK", "NOK", "DKK", "ISK"},
    "pesos": {"MXN", "CLP", "ARS", "COP", "PHP", "UYU", "DOP"},
    "rupees": {"INR", "PKR", "LKR", "NPR", "MUR"},
}


@dataclass(frozen=True)
class Unit:
    """The units that a text names. A field is empty if it names none, and has both if it names two."""

    scale: str = ""  # a key of SCALES
    per: str = ""  # a key of IN_A_YEAR
    length: str = ""  # a key of MONTHS_IN
    currencies: frozenset[str] = frozenset()  # codes, or signs such as $ that several share
    rate: bool = False  # a percent, or so many per resident
    rest: tuple[str, ...] = ()  # the words that name no unit


def words(text: str) -> list[str]:
    """Returns the words of a heading, however they are joined: stay_days, StayDays or “Stay (days)”."""
    return re.findall(r"[^\W\d_]+|%", _spaced(text))


def unit_of(text: str) -> Unit:
    """Returns the units in a heading such as “Budget (£000s)”, or in what stands around a cell's number."""
    text = re.sub(rf"\b([km]?)({_CODES})(k|m|mn|bn|000s?)?\b", r"\1 \2 \3", _spaced(text))
    text, rates = re.subn(_RATE, " ", text)
    per, text = _taken(_PER, text)
    length, text = _taken(_LENGTHS, text)
    codes, text = _taken({code.upper(): rf"\b{code}\b" for code in _CODES.split("|")}, text)
    signs, text = _taken(_CURRENCIES, text)
    scale, text = _taken(_SCALES, text)
    # "Annual average cost per day" is by the day.
    per = ["day"] if per == ["day", "year"] and re.search(r"\b(average|avg|mean)\b", text) else per
    return Unit(
        " and ".join(scale),
        " and ".join(per),
        " and ".join(length),
        frozenset(codes + signs),
        bool(rates),
        tuple(word for word in words(text) if word not in ("in", "x", "s")),
    )


def length_named(header: str) -> str:
    """Returns the one unit of time that a heading gives, or an empty string."""
    return length if (length := unit_of(header).length) in MONTHS_IN else ""


def signs_in(cells: Iterable[str]) -> tuple[str, ...]:
    """Returns the currencies, and any percent sign, around these numbers."""
    around = [unit_of(text) for text in set(re.sub(r"[\d.,]+", " ", "\n".join(cells)).split("\n"))]
    found = {sign for unit in around for sign in unit.currencies} | {"%" for unit in around if unit.rate}
    return tuple(sorted(found))


def may_mean(sign: str, code: str) -> bool:
    """Returns whether one of a unit's `currencies` can stand for this code."""
    return code not in _NO_DOLLARS if sign == "$" else code in _SHARED_SIGNS.get(sign, {sign})


def _taken(patterns: Mapping[str, str], text: str) -> tuple[list[str], str]:
    """Returns the names of the patterns that are in the text, and the text without them."""
    found = []
    for name, pattern in patterns.items():
        text, times = re.subn(pattern, " ", text)
        found += [name] * bool(times)
    return found, text


def _spaced(text: str) -> str:
    return " ".join(re.sub(r"(?<=[a-z])(?=[A-Z])|[_-]", " ", text).replace("’", "'").lower().split())
