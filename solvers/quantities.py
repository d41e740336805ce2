"""Reads a number as someone types it for a parameter: a numeral, with any word for its scale or its unit."""

import math
import re
from decimal import Decimal
from typing import Literal

from solvers.numerals import MONEY, Style, numeral
from solvers.text import SYMBOLS

Measure = Literal["billions", "money", "count", "months", "years", "share", "percent", "number"]

_POWERS = {
    **dict.fromkeys(("k", "thousand"), 3),
    **dict.fromkeys(("m", "mn", "million"), 6),
    **dict.fromkeys(("b", "bn", "billion"), 9),
    **dict.fromkeys(("tn", "trillion"), 12),
}
_SCALE = re.compile(rf"(?<=\d) ?({'|'.join(_POWERS)})\b", re.IGNORECASE)
_PER_CENT = re.compile(r" ?(%|per ?cent)$", re.IGNORECASE)
_TIME = re.compile(
    r"(?:([\d.,]+) ?(?:y|yrs?|years?))?(?:,? (?:and )?)?(?:([\d.,]+) ?(?:m|mos?|months?))?", re.IGNORECASE
)
_LAST_DIGIT = re.compile(r"\d(?=\D*$)")
_POINTED = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_COUNTS = {"": 1, "a": 1, "one": 1, "two": 2, "three": 3, "four": 4}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fifth": 5, "tenth": 10}
_PERIOD = re.compile(r"(.{1,40}?) ?(?:a |per |/ ?)(day|diem|month|year)", re.IGNORECASE)
_IN_A_YEAR = {"day": "365.25", "diem": "365.25", "month": "12", "year": "1"}
_LONGEST = 60


def quantity(text: str, measure: Measure) -> float | None:
    """Returns the number that a text stands for, in the parameter's own unit, or None if it is no number.

    A decimal point is preferred to a decimal comma, so "1,200" is twelve hundred.
    """
    text, power = " ".join(text.split()), 0
    if not 0 < len(text) <= _LONGEST:
        return None
    if measure in ("months", "years") and (time := _TIME.fullmatch(text)):
        years, months = (quantity(part or "0", "number") for part in time.groups())
        if years is None or months is None:
            return None
        return float((12 * Decimal(repr(years)) + Decimal(repr(months))) / (1 if measure == "months" else 12))
    if measure == "share" and (share := _fraction(text.lower())) is not None:
        return share
    if measure in ("share", "percent") and _PER_CENT.search(text):
        text, power = _PER_CENT.sub("", text), -2 * (measure == "share")
    elif measure in ("billions", "money", "count") and (scale := _SCALE.search(text)):
        text = _SCALE.sub("", text, count=1)
        power = _POWERS[scale[1].lower()] - 9 * (measure == "billions")
    if power:  # written as an exponent, since multiplying would change the last digit
        text = _LAST_DIGIT.sub(rf"\g<0>e{power}", text)
    point, comma, style = numeral(text)
    foreign = Style.PERCENT | Style.FOOTNOTE | Style.BRACKETS
    if style & foreign or (style & Style.CURRENCY and measure not in ("billions", "money")):
        return None
    return next((value for value in (point, comma) if not math.isnan(value)), None)


def _fraction(text: str) -> float | None:
    """Returns the share that words such as "all", "a quarter" or "1/4" stand for, or None."""
    if found := re.fullmatch(r"(\d{1,3}) ?/ ?([1-9]\d{0,2})", text):
        return int(found[1]) / int(found[2])
    *count, part = text.replace("-", " ").split() or [""]
    parts, whole = _COUNTS.get(" ".join(count)), _PARTS.get(part.removesuffix("s"))
    return parts / whole if parts and whole else {"all": 1.0, "none": 0.0}.get(text)


def a_year(text: str) -> float | None:
    """Returns the yearly sum for a text that names its period, such as "$62.02 a day", or else None."""
    if not (found := _PERIOD.fullmatch(text.strip())) or (amount := quantity(found[1], "money")) is None:
        return None
    return float(Decimal(repr(amount)) * Decimal(_IN_A_YEAR[found[2].lower()]))


def thousands(text: str) -> int | None:
    """Returns the number that a text such as "30.000" is if its point groups thousands. None for any other form."""
    digits = re.sub(MONEY, "", text).strip()
    return int(digits.replace(".", "")) if _POINTED.fullmatch(digits) else None


def other_currency(text: str, currency: str) -> str:
    """Returns any currency sign in the text that is not this currency's. A bare "$" may be any dollar."""
    found, own = re.search(MONEY, text), SYMBOLS.get(currency, currency)
    if not found or found[0] in (own, currency) or (found[0] == "$" and own.endswith("$")):
        return ""
    return "" if (found[0], currency) == ("US$", "USD") else found[0]


def written(value: float, measure: Measure) -> str | None:
    """Returns a more readable text for exactly this value, such as 62.018m or 484,000, or None."""
    digits = Decimal(repr(value))
    if measure == "billions" and 0 < value < 1:
        return f"{digits.scaleb(3).normalize():f}m"
    if measure in ("money", "count") and 10_000 <= value < 1e15:
        return f"{digits.normalize():,f}"
    return None
