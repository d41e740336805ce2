"""Declares each parameter once. Controls, links, flags, validation and the reference all derive from that."""

import csv
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, Self, get_args, get_origin

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, ValidationError

from solvers.errors import InputError, did_you_mean
from solvers.quantities import Measure, a_year, quantity, thousands

MAX_ITEMS = 200  # in a list
MAX_TEXT = 1000  # characters in a text, or in one item of a list

MOST_YEARS_MEANT = 5  # a stay of more months than this is unlikely to have been meant as years

_BARE = re.compile(r"[+-]?\d*\.?\d*")
_HALF_CHARACTER = re.compile("[\ud800-\udfff]")  # JSON can carry one, but no link or file can
_MEASURES: dict[str, Measure] = {
    "$": "money",
    "people": "count",
    "crimes": "count",
    "months": "months",
    "years": "years",
    "share": "share",
    "%": "percent",
}


@dataclass(frozen=True)
class Spec:
    """One parameter's declaration: its label, unit, default, range and source."""

    label: str
    default: Any
    symbol: str = ""
    unit: str = ""
    low: float | None = None
    high: float | None = None
    source: str = ""
    help: str = ""
    group: str = ""
    name: str = ""
    kind: Any = float
    parse: Callable[[str], str] | None = None  # turns any spelling of a text into the one that is kept
    reader: Callable[[Any], Any] | None = None  # reads and checks a value of a shape that `read` cannot
    shown: tuple[str, ...] = ()  # what a page calls each of its choices, where their names will not do
    too_low: str = ""  # what to do about a number below the range
    empty: str = "none"  # a word for what an empty box stands for: "needed", "same" or "auto"

    @property
    def choices(self) -> tuple[str, ...]:
        return get_args(self.kind) if get_origin(self.kind) is Literal else ()

    @property
    def is_list(self) -> bool:
        return get_origin(self.kind) is tuple

    @property
    def is_whole(self) -> bool:
        return self.kind is int or int in get_args(self.kind)

    @property
    def measure(self) -> Measure:
        """The kind of quantity, such as money or months, which decides the signs and words that may go with it."""
        if self.is_list or self.low is None or self.high is None:
            return "number"
        first = self.unit.partition(" ")[0]
        if self.unit == "percent":
            return "percent"
        if self.unit.startswith("$ billion"):
            return "billions"
        if first in _MEASURES:
            return _MEASURES[first]
        if "dollars a" in self.unit or self.unit == "dollars":
            return "money"
        if self.unit == "a year" and self.high >= 1e6:
            return "count"
        return "share" if self.low >= 0 and self.high <= 1 and not self.is_whole else "number"

    @property
    def range(self) -> str:
        """The valid values in words."""
        if self.choices:
            return "one of " + ", ".join(self.choices)
        if self.kind is bool:
            return "true or false"
        if self.low is None or self.high is None:
            return "text"
        noun = "whole number" if self.is_whole else "number"
        span = f"from {_digits(self.low)} to {_digits(self.high)}"
        if self.is_whole and self.low >= 1000 and self.high < 10_000:  # calendar years
            span = span.replace(",", "")
        return f"{noun}s {span}, separated by commas" if self.is_list else f"a {noun} {span}"

    def read(self, raw: Any) -> Any:
        """Returns the value that typed text or a Python object stands for, checked against the range."""
        if self.reader:
            try:
                return self.reader(raw)
            except InputError as error:
                raise InputError(str(error), self.name) from None
        try:
            value = _adapter(self.kind).validate_python(self._tidy(raw))
        except ValidationError:
            raise self._refusal(raw) from None
        items = value if self.is_list else () if value is None else (value,)
        self._check_sizes(items)
        # Written so that NaN fails too.
        bounded = self.low is not None and self.high is not None
        if bounded and not all(self.low <= number <= self.high for number in items):
            advice = self.too_low if any(number < self.low for number in items) else ""
            meant = self.meant(str(raw))
            raise self._refusal(raw, f"Did you mean {meant}? {advice}" if meant else advice)
        if self.parse:
            return self.parse(value)
        return value + 0.0 if isinstance(value, float) else value  # -0.0 would key a second cache entry

    def holds(self, number: float | None) -> bool:
        """Returns whether a number is within the range."""
        if number is None or self.low is None or self.high is None:
            return False
        return self.low <= number <= self.high

    def meant(self, text: str) -> str:
        """Returns a number that is out of range with the unit that would bring it in: 30% for a share of 30."""
        unit = {"share": "%", "months": " years"}.get(self.measure)
        if not unit or self.holds(typed := quantity(text, self.measure)):
            return ""
        if self.measure == "months" and (typed or 0) > MOST_YEARS_MEANT:
            return ""
        return text.strip() + unit if self.holds(quantity(text + unit, self.measure)) else ""

    def _number(self, text: str) -> str | float:
        if self.measure == "money" and self.unit.endswith("a year") and (yearly := a_year(text)) is not None:
            return yearly
        grouped, value = thousands(text), quantity(text, self.measure)
        # A budget written out in full, with no scale, is far too large to be in billions.
        in_full = (
            self.measure == "billions"
            and value
            and not self.holds(value)
            and not re.search("[a-z]", text, re.I)
        )
        if in_full and value and self.holds(value / 1e9):
            return value / 1e9
        if grouped and value is not None and self.holds(grouped):
            # A link never ends a decimal with a zero, so reading 300.000 this way changes none.
            if self.measure == "count" and text.endswith("0"):
                return grouped
            if self.is_whole and not (value.is_integer() and self.holds(value)) and self.measure != "years":
                return grouped
        return text if value is None or _BARE.fullmatch(text) else value

    def _check_sizes(self, items: tuple[Any, ...]) -> None:
        if len(items) > MAX_ITEMS:
            raise InputError(f"{self.label} can list at most {MAX_ITEMS}, not {len(items):,}.", self.name)
        for text in (item for item in items if isinstance(item, str)):
            if len(text) > MAX_TEXT:
                raise InputError(
                    f"{self.label} can have at most {MAX_TEXT:,} characters, not {len(text):,}.", self.name
                )
            if _HALF_CHARACTER.search(text):
                raise InputError(f"{self.label} holds a broken character. Type it again.", self.name)

    def _tidy(self, raw: Any) -> Any:
        if isinstance(raw, np.generic | np.ndarray):
            raw = raw.tolist()
        if isinstance(raw, bool) and self.kind is not bool:
            raise self._refusal(raw)
        if not isinstance(raw, str):
            return (raw,) if self.is_list and isinstance(raw, int | float) else raw
        text = raw.strip() if self.low is None else raw.strip().replace("−", "-")
        if self.is_list:
            return split_list(text)
        if self.choices:
            return text.lower()
        if self.low is not None and text:
            return self._number(text)
        return text if text or self.kind is str else None

    def _refusal(self, raw: Any, advice: str = "") -> InputError:
        unit = f" ({self.unit})" if self.unit else ""
        shown = "" if raw is None else str(raw).strip()
        got = f"“{shown[:40]}” is not" if shown else "it is empty"
        return InputError(f"{self.label} must be {self.range}{unit}; {got}. {advice}".strip(), self.name)


def parameter(
    default: Any,
    label: str,
    *,
    symbol: str = "",
    unit: str = "",
    low: float | None = None,
    high: float | None = None,
    source: str = "",
    help: str = "",
    group: str = "",
    parse: Callable[[str], str] | None = None,
    reader: Callable[[Any], Any] | None = None,
    shown: tuple[str, ...] = (),
    too_low: str = "",
    empty: str = "none",
) -> Any:
    """Declares a field of a `Parameters` class. `low` and `high` are inclusive; `...` means no default."""
    field = Field(default, title=label, description=help or None)
    spec = Spec(label, default, symbol, unit, low, high, source, help, group, parse=parse, too_low=too_low)
    field.metadata.append(
        replace(spec, reader=reader, shown=shown, empty="needed" if default is ... else empty)
    )
    return field


def split_list(text: str) -> tuple[str, ...]:
    """Returns the items between a text's commas. An item that holds a comma goes in double quotes."""
    try:
        return tuple(part.strip() for part in next(csv.reader([text], skipinitialspace=True), ()))
    except csv.Error:
        return (text,)


class Parameters(BaseModel):
    """A frozen, checked set of parameters. Values may be numbers or typed text; bad ones raise InputError.

    A rule that ties several fields together goes in `_check`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", validate_default=True)

    def __init__(self, /, **values: Any) -> None:
        specs = self.specs()
        for name in values.keys() - specs.keys():
            raise InputError(f"There is no parameter “{name[:40]}”.{did_you_mean(name, specs)}", name)
        for name, spec in specs.items():
            if spec.default is ... and name not in values:
                raise InputError(f"{spec.label} is needed: give {spec.range}.", name)
        super().__init__(**{name: specs[name].read(raw) for name, raw in values.items()})
        self._check()

    def _check(self) -> None:
        """Raises InputError when values that are each in range do not fit together."""

    @classmethod
    def specs(cls) -> dict[str, Spec]:
        """Returns each parameter's declaration, by its name."""
        return _specs(cls)

    def replace(self, **changes: Any) -> Self:
        """Returns a checked copy with some values changed."""
        return type(self)(**{**dict(self), **changes})

    def changes(self) -> dict[str, Any]:
        """Returns the values that differ from the defaults, by name."""
        return {name: value for name, value in self if value != self.specs()[name].default}


@cache
def _specs(cls: type[Parameters]) -> dict[str, Spec]:
    return {
        name: replace(spec, name=name, kind=field.annotation)
        for name, field in cls.model_fields.items()
        for spec in field.metadata
        if isinstance(spec, Spec)
    }


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(kind)


def _digits(number: float) -> str:
    return f"{number:,.0f}" if abs(number) >= 1000 else np.format_float_positional(number, trim="-")


class Seeded(Parameters):
    """Base of every parameter set with something random in it, so that `seed` means one thing."""

    seed: int = parameter(
        0, "Random seed", low=0, high=2**32 - 1, help="The same seed gives the same result."
    )


class Discounted(Parameters):
    """Base of every parameter set with a present value in it, so that `discount_rate` means one thing."""

    discount_rate: float = parameter(
        0.03,
        "Discount rate",
        unit="a year; 0.03 is 3%",
        low=0,
        high=0.2,
        source="García, Bennhoff, Leaf and Heckman, Table A4.1",
        group="Costs and discounting",
        help="How much less money counts for each year of waiting.",
    )
