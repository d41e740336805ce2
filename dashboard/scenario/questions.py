"""Questions about values that look like the wrong unit. A value is always taken as typed."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from dashboard.scenario import PERCENT_OF, SPECS, USUAL, Scenario, as_text
from dashboard.scenario.percent import Percent
from solvers.errors import InputError
from solvers.parameters import MOST_YEARS_MEANT, Spec
from solvers.quantities import other_currency, thousands
from solvers.text import count, day_words, exact, money, months, quoted, rough_percent

_FAR = 100  # times the usual figure
_SIGNED = re.compile(r"[+ \-−]\s*([\d.,]+)\s*")
_USUAL_MONTHS = 24
_WORD = re.compile(r"\d ?[a-df-z]", re.IGNORECASE)  # a scale or a unit, which leaves no doubt


@dataclass(frozen=True)
class Question:
    """A question for the user about one value.

    `fix` is the text that was probably meant, if one is obvious.
    """

    text: str
    fix: str = ""


def questions(scenario: Scenario, raw: Mapping[str, Any]) -> dict[str, Question]:
    """Returns the questions about the raw values from which this scenario was read, by parameter."""
    found = {}
    for name in (name for name in raw if name in SPECS and SPECS[name].measure != "number"):
        if isinstance(scenario.changes.get(name), Percent):
            continue
        if name in PERCENT_OF and (asked := _signed(scenario, name, as_text(raw[name]))):
            found[name] = asked
            continue
        usual = USUAL[name](scenario) if name in USUAL else None
        if asked := question(SPECS[name], as_text(raw[name]), usual, scenario.currency(name)):
            found[name] = asked
    if asked := _day_first(as_text(raw.get("effective", ""))):
        found["effective"] = asked
    return found


def _day_first(text: str) -> Question | None:
    """Returns a question about a date that may have been typed day first, such as 01/07/2027.

    None is asked if it reads as the first of a month, which is very likely what was meant.
    """
    if not (found := re.fullmatch(r"(\d\d?)/(\d\d?)/([12]\d{3})", text.strip())):
        return None
    month, day, year = map(int, found.groups())
    if not (1 <= month <= 12 and 1 < day <= 12) or day == month:
        return None
    read, other = date(year, month, day), date(year, day, month)
    return Question(f"Read as {day_words(read)}. Did you mean {day_words(other)}?", other.isoformat())


def _signed(scenario: Scenario, name: str, text: str) -> Question | None:
    """Returns a question about a signed number that may have been meant as a change in percent.

    A leading space counts as a sign, since a plus in a link turns into one.
    """
    if not (found := _SIGNED.fullmatch(text)) or not (change := Percent.read(f"{text}%")):
        return None
    if name not in scenario.changes and name not in scenario.errors:
        return None
    if name in scenario.errors:
        return Question(f"{scenario.errors[name]} Did you mean {change}?", change)
    base, unit = PERCENT_OF[name](scenario), scenario.unit(name)
    moved = f", which is {rough_percent(scenario[name] / base - 1, sign=True)}" if base else ""
    return Question(f"Read as a level of {found[1]} ({unit}){moved}. Did you mean {change}?", change)


def question(spec: Spec, text: str, usual: float | None = None, currency: str = "") -> Question | None:
    """Returns a question about one typed value if its unit or scale looks wrong, and otherwise None.

    `usual` is the size to expect. With no `currency`, any currency symbol passes.
    """
    text = text.strip()
    try:
        value = spec.read(text)
    except InputError as error:
        return Question(str(error), fix) if (fix := spec.meant(text)) else None
    if spec.measure == "number" or not value:
        return None
    if currency and (sign := other_currency(text, currency)):
        return Question(
            f"Sums here are in {currency}, and {sign} is not converted. Is this figure in {currency}?"
        )
    if spec.measure == "billions":
        return _budget(text, value, usual, currency or "USD")
    if _WORD.search(text):
        return None
    if (
        spec.measure == "money"
        and usual
        and value * _FAR / 2 <= usual
        and thousands(text) is None
        and "/" not in text
    ):
        each = money(value, currency=currency or "USD")
        return Question(f"Read as {each} a year. Did you mean {each} a day?", f"{as_text(value)} a day")
    if spec.measure == "months" and value <= min(MOST_YEARS_MEANT, (usual or _USUAL_MONTHS) / 4):
        years = f"{as_text(value)} year{'s' * (value != 1)}"
        return Question(f"Read as {months(value)}. Did you mean {years}?", years)
    grouped = thousands(text)
    if spec.measure in ("money", "count") and grouped and grouped != value and spec.holds(grouped):
        return Question(f"Read as {exact(value)}. Did you mean {grouped:,}?", f"{grouped:,}")
    return None


def _budget(text: str, value: float, usual: float | None, currency: str) -> Question | None:
    read = f"Read as {money(value * 1e9, currency=currency)}"
    if usual and value >= _FAR * usual:
        odd = f"{read}, about {count(value / usual, digits=2)} times what is usual for this place."
        for suffix, scale in (("m", 1e3), ("k", 1e6), ("", 1e9)):
            if not _WORD.search(text) and 0.1 <= value / scale / usual <= 10:
                meant = money(value / scale * 1e9, currency=currency)
                fix = f"{Decimal(repr(value)).scaleb(0 if suffix else -6).normalize():,f}{suffix or 'm'}"
                return Question(f"{odd} Did you mean {meant}?", fix)
        return Question(f"{odd} Is that right? For millions, add an m.")
    if thousands(text) and text.endswith("00"):
        return Question(f"{read}: the point in {quoted(text)} is a decimal point. Is that right?")
    return None
