"""What one cell says of a stay: a term such as “2 years 6 months”, a band such as “under 6”, or life."""

import math
import re
from dataclasses import dataclass

from solvers.numerals import numeral
from solvers.tables.units import MONTHS_IN

_UNITS = {"d": "days", "w": "weeks", "m": "months", "y": "years"}
_NUMBER = r"(?:\d[\d.,]*\d|\d|\.\d+)"
_UNIT = r"(?:days?|d|weeks?|wks?|months?|mths?|mos?|m|years?|yrs?|y)(?![a-z])\.?"
_PART = re.compile(rf"({_NUMBER}) ?({_UNIT})?")
_TERM = rf"(?:{_NUMBER} ?{_UNIT}(?:,? ?(?:and )?{_NUMBER} ?{_UNIT}){{0,2}}|{_NUMBER})"
_BELOW = r"(?:under|below|less than|fewer than|up to(?: and including)?|at most|<=?|≤) ?"
_ABOVE = r"(?:over|above|more than|greater than|longer than|at least|>=?|≥) ?"
_ONE = re.compile(_TERM)
_BETWEEN = re.compile(
    rf"(?:{_ABOVE}|from |between )?({_TERM}),? ?(?:(?:-|to|through|and|but) ?(?:{_BELOW})?|{_BELOW})({_TERM})"
)
_UP_TO = re.compile(rf"{_BELOW}({_TERM})|({_TERM}) (?:or|and) (?:less|fewer|under|below)")
_FROM = re.compile(
    rf"{_ABOVE}({_TERM})|({_TERM}) ?(?:\+|plus|(?:or|and) (?:more|over|above|longer|up))( ?{_UNIT})?"
)
_LIFE = re.compile(r"(?:natural )?life(?: sentences?| imprisonment| with(?:out)? parole)?|lwop|death")
_DASHES = str.maketrans("–—−‑", "----")


@dataclass(frozen=True)
class Span:
    """Stays from `low` to `high`, which is infinite for an open band. Both are infinite for life.

    They are in months if the cell named `units`, and otherwise as written.
    """

    low: float
    high: float
    units: frozenset[str] = frozenset()


def span(cell: str) -> Span | None:
    """Returns the stays that a cell describes, or None if it is no term, band or life sentence."""
    try:
        number = float(cell)
    except ValueError:
        return _written(" ".join(cell.lower().translate(_DASHES).split())) if len(cell) <= 80 else None
    return Span(number, number) if math.isfinite(number) else None


def _written(text: str) -> Span | None:
    if _LIFE.fullmatch(text):
        return Span(math.inf, math.inf, frozenset({"life"}))
    if _ONE.fullmatch(text):
        return _ends(text, text)
    if found := _BETWEEN.fullmatch(text):
        return _ends(found[1], found[2])
    if found := _UP_TO.fullmatch(text):
        return _ends("0", found[1] or found[2])
    if found := _FROM.fullmatch(text):
        term = (found[1] or found[2]) + (found[3] or "")
        start = _ends(term, term) if _ONE.fullmatch(term) else None
        return Span(start.low, math.inf, start.units) if start else None
    return None


def _ends(first: str, last: str) -> Span | None:
    """Returns the band between two terms, or None. In “1 to 2 years” the first takes its unit from the last."""
    lows, highs = (
        [(_number(digits), _UNITS.get(unit[:1], "")) for digits, unit in _PART.findall(end)]
        for end in (first, last)
    )
    shared = highs[0][1]
    low, high = (sum(n * MONTHS_IN.get(unit or shared, 1) for n, unit in end) for end in (lows, highs))
    # Written so that NaN fails too.
    if not low <= high or (lows[0][1] and not shared):
        return None
    return Span(low, high, frozenset(unit for _, unit in (*lows, *highs) if unit))


def _number(digits: str) -> float:
    """Returns the value of some digits. It is NaN if they are ambiguous, as 1.200 may be twelve hundred."""
    point, comma, _ = numeral(digits)
    return comma if math.isnan(point) else math.nan if comma > point else point
