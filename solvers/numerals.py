"""Reads numbers as people write them. Each is read twice: with a decimal point, and with a decimal comma."""

import math
import re
from enum import IntFlag


class Style(IntFlag):
    """The marks that a number was written with, such as a currency sign or grouped thousands."""

    PERCENT = 1
    CURRENCY = 2
    BRACKETS = 4
    FOOTNOTE = 8
    GROUPED = 16
    COMMA = 32
    STATUS = 64  # letters such as p for provisional, which only a table's reader removes


_PLAIN = re.compile(r"-?[0-9]{1,15}(\.[0-9]+)?")
MONEY = r"(?:(?:US|R|A|C)?\$|[€£¥₹]|USD|EUR|GBP|CHF)"
_FORMATTED = re.compile(
    rf"(?P<open>\()?(?P<sign>[-+])? ?(?P<before>{MONEY})? ?(?P<inner>[-(])?"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,' ]*[0-9])?\.?)(?P<power>[eE][-+]?[0-9]{1,3})?"
    rf" ?(?:(?P<percent>%)|(?P<after>{MONEY}))?(?P<close>\))?(?P<trailing>-)?"
    # No k, m or bn: they may mean thousands, millions or billions.
    r" ?(?P<note>[*†‡§]+|[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉ]+|/[a-z](?:,[a-z])*|"
    r"(?!.(?i:[km]|[bm]n).$)(?:\[\w{1,2}\]|\([a-zA-Z1-9]\)))?"
)
_POINT = re.compile(r"(\d*|[1-9]\d{0,2}([, ']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?")
_COMMA = re.compile(r"(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?")
_SIGNS = str.maketrans("−–’", "--'")
_NO_NUMBER = (math.nan, math.nan, 0)


def numeral(text: str) -> tuple[float, float, int]:
    """Returns a text's value with a decimal point, its value with a decimal comma (NaN if none), and its `Style`."""
    if len(text) > 60:
        return _NO_NUMBER
    plain = _PLAIN.fullmatch(text)
    if plain and len(plain[1] or "") != 4:
        return float(text), math.nan if plain[1] else float(text), 0
    match = _FORMATTED.fullmatch(text.translate(_SIGNS))
    if not match:
        return _NO_NUMBER
    digits, power = match["digits"], match["power"] or ""
    bracket = bool(match["open"]) or match["inner"] == "("
    minuses = bracket + sum(match[part] == "-" for part in ("sign", "inner", "trailing"))
    # A float would round a very long identifier.
    if bracket != bool(match["close"]) or minuses > 1 or (digits.isdigit() and int(digits) > 2**53):
        return _NO_NUMBER
    sign = "-" if minuses else ""
    bare = digits.replace(" ", "").replace("'", "")
    point = float(sign + bare.replace(",", "") + power) if _POINT.fullmatch(digits) else math.nan
    comma = math.nan
    if _COMMA.fullmatch(digits):
        comma = float(sign + bare.replace(".", "").replace(",", ".") + power)
    if math.isinf(point) or math.isinf(comma):
        return _NO_NUMBER
    money = match["before"] or match["after"]
    flags = (match["percent"], money, bracket, match["note"], bare != digits, "," in digits)
    return point, comma, sum(1 << place for place, flag in enumerate(flags) if flag)
