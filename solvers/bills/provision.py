"""One provision of a bill: which cases it touches, and what it does to them."""

import math
import re
from typing import Any, Literal, get_args

import numpy as np

from solvers.errors import InputError
from solvers.parameters import Parameters, Spec, parameter
from solvers.places import offense_key
from solvers.results import Array
from solvers.text import listing, quoted

Kind = Literal[
    "change", "minimum", "maximum", "share-served", "credit", "move", "new-cases", "release", "police", "cost"
]
Setting = Literal["prison", "jail", "parole", "probation"]
Payer = Literal["state", "local"]

SETTINGS: tuple[Setting, ...] = get_args(Setting)
MAX_STAYS = 1000  # in one provision: a band for each month of a life
LONGEST_STAY = 2400  # months
_MOST_MONEY = 1e13
_MOST_CASES = 1e8
_LONGEST_LABEL = 120

_WHO = ("offenses", "cases", "months", "spread", "shape", "stays", "setting", "cases_low", "cases_high")
_WHICH = ("share", "under_months", "over_months", "applies_to", "people_inside")
_ON_CASES = (*_WHO, *_WHICH, "lag_months", "ramp_months", "parole_months")
# The fields that each kind may have, besides `kind`, `label` and `enabled`.
FIELDS: dict[str, tuple[str, ...]] = {
    "change": ("percent", "add_months", *_ON_CASES),
    "minimum": ("term_months", *_ON_CASES),
    "maximum": ("term_months", *_ON_CASES),
    "share-served": ("served_now", "served_new", *_ON_CASES),
    "credit": ("days_now", "days_new", *_ON_CASES),
    "move": ("to", "term_months", *_ON_CASES),
    "new-cases": _ON_CASES,
    "release": _ON_CASES,
    "police": (
        "percent",
        "amount",
        "officers",
        "officer_cost",
        "startup_cost",
        "phase_in",
        "payer",
        "lag_months",
    ),
    "cost": ("amounts", "recurring", "payer"),
}
_NEEDED = {
    "minimum": ("term_months",),
    "maximum": ("term_months",),
    "share-served": ("served_now", "served_new"),
    "credit": ("days_new",),
    "move": ("to",),
    "cost": ("amounts",),
}

_MONTHS = Spec("A stay", ..., unit="months", low=0, high=LONGEST_STAY)
_WEIGHT = Spec("A stay's weight", ..., low=0, high=1e12)
_PAROLE = Spec("Parole that follows, unless it is “rest”,", ..., unit="months", low=0, high=LONGEST_STAY)
_AMOUNT = Spec("Each amount", ..., unit="$", low=-_MOST_MONEY, high=_MOST_MONEY)


def _items(raw: Any, separators: str, most: int, what: str) -> list[Any]:
    """Returns the items of a list, or of a text with these marks between them."""
    if isinstance(raw, str):
        raw = [item for item in re.split(separators, raw, maxsplit=10 * most) if item.strip()]
    elif isinstance(raw, np.ndarray):
        raw = raw.tolist()
    elif not isinstance(raw, list | tuple):
        raw = [] if raw is None else [raw]
    if len(raw) > most:
        raise InputError(f"A provision can list at most {most:,} {what}, not {len(raw):,}.")
    return list(raw)


def _stays(raw: Any) -> tuple[tuple[float, float], ...]:
    pairs = [
        re.split("[x×]", item) if isinstance(item, str) else item
        for item in _items(raw, "[/;\n]", MAX_STAYS, "stays")
    ]
    if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise InputError(
            "Each stay must be months and a weight, as in [[6, 0.4], [24, 0.6]] or 6x0.4/24x0.6."
        )
    stays = tuple((_MONTHS.read(months), _WEIGHT.read(weight)) for months, weight in pairs)
    if stays and not any(weight for _, weight in stays):
        raise InputError("The stays' weights are all 0, so they describe nobody.")
    return stays


def read_offenses(raw: Any) -> tuple[str, ...]:
    """Returns the names of offenses or groups, each once and in one spelling, from a list or a text with commas."""
    names = _items(raw, "[,/;]", 200, "offenses")
    for name in names:
        if not isinstance(name, str) or not offense_key(name) or len(name) > 80 or not name.isprintable():
            raise InputError(f"Offenses are short names, such as theft or drug; {quoted(name)} is not.")
    return tuple(dict.fromkeys(map(offense_key, names)))


def _amounts(raw: Any) -> tuple[float, ...]:
    # A comma before exactly three digits groups thousands. Any other parts two years.
    return tuple(map(_AMOUNT.read, _items(raw, r"[/;]|,(?!\d{3}(?!\d))", 60, "amounts")))


def _parole(raw: Any) -> float | str:
    return "rest" if isinstance(raw, str) and raw.strip().lower() == "rest" else _PAROLE.read(raw)


def _label(text: str) -> str:
    label = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    if len(label) > _LONGEST_LABEL:
        raise InputError(f"A label can have at most {_LONGEST_LABEL} characters, not {len(label)}.", "label")
    return label


def _months(label: str, default: float | None = None, help: str = "", low: float = 0) -> Any:
    return parameter(default, label, unit="months", low=low, high=LONGEST_STAY, help=help)


def _cases(label: str, unit: str = "a year", help: str = "") -> Any:
    return parameter(None, label, unit=unit, low=0, high=_MOST_CASES, help=help)


class Provision(Parameters):
    """One provision of a bill. Its `kind` says what it does, and decides which other fields it takes.

    A provision on cases names the place's `offenses`, or brings its own `cases` a year with their `months` or
    `stays`. Values may be numbers or typed text, such as "3 years" or "25%".
    """

    kind: Kind = parameter(..., "Kind")
    label: str = parameter("", "Label", help="A name for it, such as its section.", parse=_label)
    enabled: bool = parameter(True, "Switched on", help="One that is switched off is kept, but not scored.")
    offenses: tuple[str, ...] = parameter(
        (), "Offenses", help="Offenses or groups. With your own cases, only a label.", reader=read_offenses
    )

    percent: float | None = parameter(
        None, "Change", unit="percent", low=-100, high=100_000, help="In stays, or in police spending."
    )
    add_months: float | None = _months("Months added", help="Negative for a cut.", low=-LONGEST_STAY)
    term_months: float | None = _months("Term", help="For a move, left empty, the stay is as long as before.")
    served_now: float | None = parameter(None, "Share served now", unit="share", low=0.01, high=1)
    served_new: float | None = parameter(None, "Share served under the bill", unit="share", low=0, high=1)
    days_now: float = parameter(0.0, "Days earned now", unit="for each 30 served", low=0, high=300)
    days_new: float | None = parameter(
        None, "Days earned under the bill", unit="for each 30 served", low=0, high=300
    )
    to: Literal["prison", "jail", "parole", "probation", "none", ""] = parameter("", "Moved to")

    cases: float | None = _cases("Cases", help="Your own count, in place of the place's offenses.")
    months: float | None = _months(
        "Mean stay", help="Time served by your own cases, not the sentence passed."
    )
    spread: float = parameter(
        0.0,
        "Spread of stays",
        unit="standard deviation ÷ mean",
        low=0,
        high=10,
        help="At 0 everyone serves the mean. State prison stays have about 1.3.",
    )
    shape: Literal["lognormal", "gamma"] = parameter("lognormal", "Shape of stays")
    stays: tuple[tuple[float, float], ...] = parameter(
        (), "Stays", help="Months and a weight for each, in place of a mean: 6x0.4/24x0.6.", reader=_stays
    )
    setting: Setting = parameter(
        "prison", "Held in", help="Where your cases are today, or where new ones go."
    )
    people_inside: float | None = _cases(
        "People inside", "people", "Of your own cases, on the effective date and before any filter."
    )
    cases_low: float | None = _cases("Low count", help="With a high count, it replaces the usual range.")
    cases_high: float | None = _cases("High count", help="With a low count, it replaces the usual range.")

    share: float = parameter(1.0, "Share of cases", unit="share", low=0, high=1)
    under_months: float | None = _months("Only stays under")
    over_months: float | None = _months("Only stays of at least")
    applies_to: Literal["new", "inside", "both"] = parameter("new", "Applies to")
    lag_months: float = _months("Lag", 0.0, "Nothing happens for this long after the effective date.")
    ramp_months: float = _months("Ramp", 0.0, "The share of new cases covered rises evenly over this time.")
    parole_months: float | Literal["rest"] = parameter(
        0.0,
        "Parole that follows",
        unit="months",
        help="After each prison stay. “rest” puts time cut from prison onto parole.",
        reader=_parole,
    )

    amount: float | None = parameter(None, "Amount", unit="$ a year", low=-_MOST_MONEY, high=_MOST_MONEY)
    officers: float | None = parameter(None, "Officers", unit="people", low=-1e7, high=1e7)
    officer_cost: float | None = parameter(
        None, "Cost of an officer", unit="$ a year", low=0, high=_MOST_MONEY
    )
    startup_cost: float = parameter(0.0, "Start-up cost", unit="$ an officer", low=0, high=_MOST_MONEY)
    phase_in: int = parameter(1, "Phased in over", unit="years", low=1, high=60)
    payer: Literal["state", "local", ""] = parameter(
        "", "Paid by", help="Left empty: the state, but police money is shared as it is today."
    )
    amounts: tuple[float, ...] = parameter(
        (), "Amounts", unit="$", help="One for each fiscal year. Revenue is negative.", reader=_amounts
    )
    recurring: bool = parameter(False, "The last amount goes on")

    @property
    def on_cases(self) -> bool:
        """Whether it acts on people, and is not police or a line of cost."""
        return self.kind not in ("police", "cost")

    @property
    def has_own_cases(self) -> bool:
        """Whether it brings its own cases, in place of the place's offenses."""
        return self.own_count is not None or self.months is not None or bool(self.stays)

    @property
    def own_count(self) -> float | None:
        """The count that `cases_low` and `cases_high` are a range for."""
        return self.people_inside if self.cases is None else self.cases

    @property
    def own_mean(self) -> float:
        """The mean stay of its own cases, in months."""
        if not self.stays:
            return self.months or 0.0
        return sum(months * weight for months, weight in self.stays) / sum(w for _, w in self.stays)

    @property
    def for_new(self) -> bool:
        """Whether it applies to people admitted after it starts."""
        return self.kind != "release" and self.applies_to != "inside"

    @property
    def for_inside(self) -> bool:
        """Whether it applies to people who are already serving."""
        return self.kind == "release" or self.applies_to != "new"

    @property
    def thresholds(self) -> tuple[float, ...]:
        """The lengths of stay, in months, at which its filter starts or stops."""
        return tuple(months for months in (self.over_months, self.under_months) if months is not None)

    def covers(self, stays: Array) -> Array:
        """Returns 1 for each stay that passes the provision's filter on length, and 0 for the rest."""
        under = math.inf if self.under_months is None else round(self.under_months, 9)
        return ((stays >= round(self.over_months or 0, 9)) & (stays < under)).astype(float)

    def new_stays(self, stays: Array) -> Array:
        """Returns what each stay becomes, in months, under a provision that changes its length."""
        match self.kind:
            case "minimum":
                return np.maximum(stays, self.term_months or 0.0)
            case "maximum":
                return np.minimum(stays, self.term_months or 0.0)
            case "share-served":
                return stays * ((self.served_new or 0.0) / (self.served_now or 1.0))
            case "credit":
                return stays * ((30 + self.days_now) / (30 + (self.days_new or 0.0)))
            case "release":
                return np.zeros_like(stays)
        return np.maximum(stays * (1 + (self.percent or 0.0) / 100) + (self.add_months or 0.0), 0.0)

    def _check(self) -> None:
        given = self.changes()
        for name in given:
            if name not in ("kind", "label", "enabled", *FIELDS[self.kind]):
                kinds = listing(kind for kind, names in FIELDS.items() if name in names)
                raise InputError(f"This kind of provision does not take it. It is for {kinds}.", name)
        for name in _NEEDED.get(self.kind, ()):
            if name not in given:
                raise InputError(f"{self.specs()[name].label} is needed.", name)
        if self.kind == "change" and self.percent is None and self.add_months is None:
            raise InputError("Give the change: a percent, months added (add_months), or both.", "percent")
        if self.kind == "police":
            self._check_police(given)
        elif self.on_cases:
            self._check_action()
            self._check_own_cases(given)

    def _check_police(self, given: dict[str, Any]) -> None:
        sizes = [name for name in ("percent", "amount", "officers") if name in given]
        if len(sizes) != 1:
            raise InputError("Give one of percent, amount and officers.", sizes[-1] if sizes else "percent")
        if self.officers is not None and self.officer_cost is None:
            raise InputError("The yearly cost of an officer is needed.", "officer_cost")
        if self.startup_cost and not self.officer_cost:
            raise InputError("A start-up cost needs the cost of an officer, to count them.", "officer_cost")

    def _check_action(self) -> None:
        if self.kind == "move" and self.to == self.setting:
            raise InputError(f"These cases are in {self.to} already. Move them somewhere else.", "to")
        if self.kind == "new-cases" and self.for_inside:
            raise InputError("New cases cannot be inside already. Leave it at new.", "applies_to")
        if self.ramp_months and not self.for_new:
            raise InputError("A ramp is for new cases. Those inside are reached on one day.", "ramp_months")
        if self.under_months is not None and self.under_months <= (self.over_months or 0):
            raise InputError("No stay is both under this and at least the lower bound.", "under_months")
        if self.setting != "prison" and self.kind != "new-cases" and self.offenses and not self.has_own_cases:
            raise InputError(
                f"The place's offenses are prison cases. For {self.setting}, give your own cases.", "setting"
            )

    def _check_own_cases(self, given: dict[str, Any]) -> None:
        if not self.has_own_cases:
            for name in given.keys() & {"spread", "shape", "cases_low", "cases_high"}:
                raise InputError("This is for your own cases: give their number and stays too.", name)
            return
        if self.stays and (clash := sorted(given.keys() & {"months", "spread", "shape"})):
            raise InputError("Give either a list of stays or a mean and spread, not both.", clash[0])
        if self.months is None and not self.stays:
            raise InputError("Your own cases need their mean stay in months, or a list of stays.", "months")
        if self.cases is None and (self.for_new or self.people_inside is None):
            raise InputError("Your own stays need their number of cases a year.", "cases")
        if self.people_inside is not None and not self.for_inside:
            raise InputError(
                "The provision is for new cases. Apply it to those inside, or both.", "people_inside"
            )
        if self.people_inside and not self.own_mean:
            raise InputError("Nobody is inside if every stay is 0.", "people_inside")
        if (self.cases_low is None) != (self.cases_high is None):
            missing = "cases_low" if self.cases_low is None else "cases_high"
            raise InputError("Give both a low and a high count, or neither.", missing)
        if self.cases_low is not None and not self.cases_low <= (self.own_count or 0) <= (
            self.cases_high or 0
        ):
            raise InputError("The low and high counts must lie either side of the count itself.", "cases_low")
