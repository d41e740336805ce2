"""Writes numbers, names and lists in the one way that messages, pages, charts, commands and briefings share."""

import math
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

MINUS = "−"
MISSING = "n/a"
SYMBOLS = {"USD": "$", "GBP": "£", "EUR": "€", "JPY": "¥", "INR": "₹", "BRL": "R$", "CAD": "C$", "AUD": "A$"}
_SCALES = ((1e12, " trillion"), (1e9, " billion"), (1e6, " million"))


def number(value: float | None, decimals: int = 1, *, sign: bool = False) -> str:
    """Returns a number with fixed decimals, thousands commas and a true minus. What rounds to zero has no sign."""
    if value is None or not math.isfinite(value):
        return MISSING
    digits = f"{abs(value):,.{decimals}f}"
    if not digits.strip("0.,"):
        return digits
    return (MINUS if value < 0 else "+" if sign else "") + digits


def figures(value: float | None, digits: int = 3, *, sign: bool = False) -> str:
    """Returns a number to `digits` significant figures, for a quantity of unknown size."""
    if value is None or not math.isfinite(value):
        return MISSING
    if value == 0:
        return "0"
    power = Decimal(f"{value:.{digits - 1}e}").adjusted()
    if not -6 <= power < 15:
        return f"{value:{'+' if sign else ''}.{digits - 1}e}".replace("-", MINUS)
    return number(value, max(0, digits - 1 - power), sign=sign)


def exact(value: float) -> str:
    """Returns a number that somebody typed as text, without trailing zeros."""
    written = number(value, 6) if 1e-4 <= abs(value) < 1e15 or value == 0 else figures(value, 6)
    digits, mark, power = written.partition("e")
    return digits.rstrip("0").rstrip(".") + mark + power


def money(amount: float | None, *, sign: bool = False, currency: str = "USD", digits: int = 3) -> str:
    """Returns a sum to `digits` significant figures: $56.0 billion, £431 million, $7,880."""
    if amount is None or not math.isfinite(amount):
        return MISSING
    size = float(f"{abs(amount):.{digits}g}")
    written = count(size, digits=digits) if size >= 10 or size < 0.005 else number(size, 2)
    return (
        ("" if written == "0" else MINUS if amount < 0 else "+" if sign else "") + symbol(currency) + written
    )


def money_scale(amount: float, currency: str = "USD") -> tuple[float, str]:
    """Returns the divisor and unit, such as "$ million", that suit an axis or column reaching this sum."""
    scale, suffix = next((pair for pair in _SCALES if abs(amount) >= 2 * pair[0]), (1.0, ""))
    return scale, symbol(currency).strip() + suffix


def symbol(currency: str) -> str:
    """Returns what goes before a sum: the currency's sign if it has its own, or else its code."""
    return SYMBOLS.get(currency, f"{currency}\u00a0")


def count(value: float, *, sign: bool = False, digits: int = 3) -> str:
    """Returns a count such as 15.0 million or 474,000, by default to the three figures that a model can support."""
    if not math.isfinite(value):
        return MISSING
    rounded = float(f"{value:.{digits}g}")
    for scale, suffix in _SCALES:
        if abs(rounded) >= scale:
            return figures(rounded / scale, digits, sign=sign) + suffix
    return number(rounded, 0, sign=sign)


def rough(value: float, digits: int = 2) -> str:
    """Returns a number rounded for a sentence: 2,300, 6.8, 0.25, 4.1 million."""
    rounded = float(f"{value:.{digits}g}")
    if abs(rounded) < 0.01:
        return "under 0.01" if rounded else "0"
    scale, word = next((pair for pair in _SCALES if abs(rounded) >= pair[0]), (1.0, ""))
    return exact(rounded / scale) + word


def money_words(amount: float, currency: str = "USD", digits: int = 2) -> str:
    """Returns a sum rounded for a sentence: $440 million, $7,900."""
    size = rough(max(round(abs(amount)), 1), digits) if amount else "0"
    return (MINUS if amount < 0 else "") + symbol(currency) + size


def rough_percent(share: float, *, sign: bool = False, digits: int = 2) -> str:
    """Returns a share as a percentage rounded for a sentence: 4.1%, 26%, 660%."""
    return figures(float(f"{100 * share:.{digits}g}"), digits, sign=sign) + "%"


def percent(share: float | None, decimals: int = 1, *, sign: bool = False) -> str:
    """Returns a share as a percentage with fixed decimals."""
    if share is None or not math.isfinite(share):
        return MISSING
    return number(100 * share, decimals, sign=sign) + "%"


def slope(value: float, log: bool, *, sign: bool = False) -> str:
    """Returns a slope as text: an elasticity (`log`) to two decimals, and any other to three figures."""
    return number(value, 2, sign=sign) if log else figures(value, sign=sign)


def p_value(chance: float | None) -> str:
    """Returns a p-value for a table: 0.042, or <0.001."""
    return "<0.001" if chance is not None and chance < 0.0005 else number(chance, 3)


def p_clause(chance: float) -> str:
    """Returns a p-value for a sentence: p = 0.042, or p < 0.001."""
    written = p_value(chance)
    return f"p < {written[1:]}" if written.startswith("<") else f"p = {written}"


def relative(new: float, old: float) -> float | None:
    """Returns the change as a share of the old size; None when the old value was zero and the new is not."""
    if old == 0:
        return 0.0 if new == 0 else None
    return (new - old) / abs(old)


def change(new: float, old: float) -> str:
    """Returns the change from `old` to `new` as a signed percentage, or as "no change" or "from none"."""
    share = relative(new, old)
    if share is None:
        return "from none"
    return "no change" if abs(share) < 0.0005 else percent(share, sign=True)


def months(value: float) -> str:
    """Returns a length of time such as "17.7 months"."""
    digits = number(value, 1).removesuffix(".0")
    return f"{digits} month" + ("" if digits == "1" else "s")


def day_words(day: date, currency: str = "USD") -> str:
    """Returns a date as July 1, 2027, where sums are in US dollars, and as 1 July 2027 elsewhere."""
    return f"{day:%B} {day.day}, {day.year}" if currency == "USD" else f"{day.day} {day:%B} {day.year}"


def counted(count: int, noun: str) -> str:
    """Returns a count with its noun, in the plural unless the count is 1."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listing(items: Iterable[str], most: int | None = None) -> str:
    """Returns the items joined as in a sentence. Two or more beyond the first `most` are only counted."""
    words = list(items)
    if most is not None and len(words) > most + 1:
        words[most:] = [f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def quoted(value: object, most: int = 50) -> str:
    """Returns a user's own text in quotation marks, on one line, and cut short if long."""
    text = " ".join("".join(c if c.isprintable() else " " for c in str(value)[:1000]).split())
    return f"“{text if len(text) <= most else text[: most - 1] + '…'}”"


def listed(values: Iterable[object], most: int = 6) -> str:
    """Returns the first few of a user's values, quoted, and how many more there are."""
    return listing((quoted(value) if place <= most else "" for place, value in enumerate(values)), most)


def lower_first(sentence: str) -> str:
    """Returns a sentence or label with its first letter in lower case, so that it can follow other words."""
    return sentence[:1].lower() + sentence[1:]


def inert(cell: object) -> object:
    """Returns a cell for a CSV file.

    Text that a spreadsheet would run as a formula gets a leading apostrophe.
    """
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")) else cell
