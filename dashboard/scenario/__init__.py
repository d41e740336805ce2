"""A scenario: every model's parameters under their plain names, as a link or a command gives them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, lru_cache
from typing import Any, Self, TypeVar
from urllib.parse import parse_qsl, urlencode

from dashboard.scenario import provisions
from dashboard.scenario.percent import Percent
from dashboard.topic import Group, offering
from solvers.errors import InputError, did_you_mean
from solvers.parameters import Parameters, Spec
from solvers.text import exact, symbol

P = TypeVar("P", bound=Parameters)


VERSION = 2  # of links and scenario files
_MOST_PERCENT = 10_000
_MOST_SUGGESTIONS = 20  # each searches every name, and a link can hold thousands of wrong ones

_GROUPS: list[Group] = [
    group for topic in offering("parameters") for group in topic.load("parameters").GROUPS
] + [Group(provisions.Provisions)]
PREFIXES = {group.parameters: group.prefix for group in _GROUPS if group.prefix}
CLASSES = tuple(group.parameters for group in _GROUPS)


@cache
def names_of(group: type[Parameters]) -> Mapping[str, str]:
    """Returns a group's names in a scenario, each mapped to the group's field that it sets."""
    return {PREFIXES.get(group, "") + name: name for name in group.specs()}


SPECS: dict[str, Spec] = {
    name: replace(group.specs()[inner], name=name)
    for group in CLASSES
    for name, inner in names_of(group).items()
}

# Left unset, these take the value of another parameter.
FOLLOWS = {name: leader for group in _GROUPS for name, leader in group.follows.items()}
PERCENT_OF = {name: base for group in _GROUPS for name, base in group.percent_of.items()}
KEPT = tuple(name for group in _GROUPS for name in group.kept)
USUAL = {name: size for group in _GROUPS for name, size in group.usual.items()}
_ASIDE = {name for group in _GROUPS if group.aside for name in names_of(group.parameters)}
_ANY_PERCENT = {name for group in _GROUPS for name in group.any_percent}
_COMPLETIONS = [group.completes for group in _GROUPS if group.completes]
_DEPENDENT = {group.parameters for group in _GROUPS if group.dependent}
_CURRENCIES = {
    name: group.currency for group in _GROUPS if group.currency for name in names_of(group.parameters)
}


@dataclass(frozen=True)
class Scenario:
    """The values of every parameter, held as the changes from their defaults.

    `changes` holds the valid values that differ from the defaults, and `errors` why others were refused.
    `aside` holds values that are kept in the page's link but affect no result. `notes` say how the scenario
    was derived from another, if it was.
    """

    changes: Mapping[str, Any] = field(default_factory=dict)
    errors: Mapping[str, str] = field(default_factory=dict)
    aside: Mapping[str, Any] = field(default_factory=dict, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    @classmethod
    def read(cls, raw: Mapping[str, Any]) -> Self:
        """Returns the scenario that these raw values describe.

        A bad value goes into `errors` without raising, so that one mistake in a link does not lose the rest.
        """
        values: dict[str, Any] = {}
        errors: dict[str, str] = {}
        version = None
        for name, text in provisions.numbered(raw).items():
            try:
                if name == "version":
                    version = check_version(text, "link")
                elif name not in SPECS and (problem := provisions.problem(name, text)):
                    errors[name] = problem
                elif name not in SPECS and len(errors) >= _MOST_SUGGESTIONS:
                    errors[name] = f"There is no parameter “{name[:40]}”."
                elif name in PERCENT_OF and (change := Percent.read(text)):
                    values[name] = change
                else:
                    values[name] = spec_of(name).read(text)
            except InputError as error:
                errors[name] = str(error)
        aside = {name: value for name in _ASIDE if (value := values.pop(name, None))}
        added = {name: value for rule in _COMPLETIONS for name, value in rule(values, version).items()}
        values = added | values
        given_all = cls(values)
        outside = set()  # valid in a bill, though their own group will refuse them
        for name in PERCENT_OF.keys() & values.keys():
            if not (problem := given_all._percent_problem(name)):
                continue
            if name in _ANY_PERCENT and -100 <= values[name].points <= _MOST_PERCENT:
                outside.add(name)
            else:
                errors[name] = problem
                del values[name]
        for group in CLASSES:
            # Each pass drops a value that clashes with another, until the rest fit.
            while given := {
                inner: name
                for name, inner in names_of(group).items()
                if name in values and name not in outside
            }:
                try:
                    _built(group, *((inner, given_all[name]) for inner, name in given.items()))
                    break
                except InputError as error:
                    name = given.get(error.field or "") or next(iter(given.values()))
                    errors[name] = str(error)
                    del values[name]
        kept = {n: values[n] for n in SPECS if n in values and (n in added or given_all._matters(n))}
        return cls(kept, errors, aside)

    @classmethod
    def strict(cls, raw: Mapping[str, Any]) -> Self:
        """Returns the same as `read`, but raises `InputError` at the first bad value."""
        scenario = cls.read(raw)
        for name, message in scenario.errors.items():
            raise InputError(message, name)
        return scenario

    def default(self, name: str) -> Any:
        """Returns a parameter's default in this scenario, which may follow the place or another parameter."""
        return self[FOLLOWS[name]] if name in FOLLOWS else self._implied[0].get(name, SPECS[name].default)

    def __getitem__(self, name: str) -> Any:
        """Returns a parameter's value, with a change in percent applied to its baseline."""
        value = self.changes[name] if name in self.changes else self.default(name)
        if not isinstance(value, Percent):
            return value
        base = PERCENT_OF[name](self)
        return None if base is None else value.of(base)

    def get(self, group: type[P]) -> P:
        """Returns one group of parameters, such as a model's, with this scenario's values."""
        implied, problem = self._implied
        if problem and group in _DEPENDENT:
            raise InputError(str(problem), problem.field)
        for name in _ANY_PERCENT & self.changes.keys() & names_of(group).keys():
            if outside := self._percent_problem(name):
                raise InputError(outside, name)
        named = {*self.changes, *FOLLOWS, *implied}
        return _built(
            group, *((inner, self[name]) for name, inner in names_of(group).items() if name in named)
        )

    def currency(self, name: str) -> str:
        """Returns the currency of a parameter's sums, or "" if it does not follow the place's."""
        return self[_CURRENCIES[name]] if name in _CURRENCIES else ""

    def unit(self, name: str) -> str:
        """Returns a parameter's unit, in the scenario's currency."""
        unit = SPECS[name].unit
        return unit.replace("$", symbol(self[_CURRENCIES[name]]).strip()) if name in _CURRENCIES else unit

    def replace(self, **changes: Any) -> Self:
        return self.strict({**self.changes, **changes})

    def without(self, names: Iterable[str]) -> Self:
        """Returns the scenario with these parameters back at their defaults."""
        dropped = set(names)
        if not (self.errors or self.aside or dropped & self.changes.keys()):
            return self
        return self.strict({name: value for name, value in self.changes.items() if name not in dropped})

    @property
    def provisions(self) -> dict[str, str]:
        """The bill's provisions in order: the text of each, by its name in a link."""
        return {name: self.changes[name] for name in provisions.NAMES if name in self.changes}

    @cached_property
    def for_model(self) -> "Scenario":
        """This scenario with its provisions translated into the life-cycle model's levers."""
        return offering("modeling")[0].load("modeling").for_model(self)

    def data(self) -> dict[str, Any]:
        """Returns the changes as a file or a Python caller gives them, with any provisions as one list."""
        listed = [provisions.as_data(text) for text in self.provisions.values()]
        rest = {name: value for name, value in self.changes.items() if name not in provisions.NAMES}
        return rest | ({"provisions": listed} if listed else {})

    def texts(self) -> dict[str, str]:
        """Returns the names and values of the scenario's link.

        The version comes last, so that no link ends in a label's period.
        """
        texts = {name: as_text(value) for name, value in self.changes.items()}
        return texts | ({"version": str(VERSION)} if self.provisions else {})

    def query(self) -> str:
        """Returns the query string of the scenario's link, without the question mark."""
        return urlencode(self.texts(), safe=",:/")

    @cached_property
    def _implied(self) -> tuple[dict[str, Any], InputError | None]:
        found = [group.implies(self.changes) for group in _GROUPS if group.implies]
        defaults = {name: value for values, _ in found for name, value in values.items()}
        return defaults, next((problem for _, problem in found if problem), None)

    def _matters(self, name: str) -> bool:
        """Whether a value must be kept as a change.

        A figure typed over the place's own is kept even if they are equal, since the next place's will
        differ.
        """
        value = self.changes[name]
        if isinstance(value, Percent):
            return value.points != 0
        return value not in (None, "") if name in self._implied[0] else value != self.default(name)

    def _percent_problem(self, name: str) -> str:
        """Returns why a change in percent takes this parameter out of range, or "" if it does not."""
        spec = SPECS[name]
        try:
            if (
                not isinstance(self.changes[name], Percent)
                or (value := self[name]) is None
                or spec.holds(value)
            ):
                return ""
        except InputError as error:  # its baseline cannot be worked out
            return str(error)
        advice = spec.too_low if value < (spec.low or 0) else ""
        change = f"{self.changes[name]} on {exact(PERCENT_OF[name](self) or 0)} is out of range."
        return f"{change} {spec.label} must be {spec.range} ({spec.unit}). {advice}".strip()


@lru_cache(1024)
def _built(group: Any, *values: tuple[str, Any]) -> Any:
    """Builds a group of parameters.

    It is cached, since one move of a slider asks for the same few many times.
    """
    return group(**dict(values))


def check_version(version: Any, kind: str, newest: int = VERSION) -> int:
    """Returns the format version that a link or file names, or raises if this release cannot read it."""
    text = as_text(version)
    if not (text.isascii() and text.isdigit() and len(text) < 9 and int(text) > 0):
        raise InputError(f"The {kind}'s format version must be a whole number, such as {newest}.")
    if int(text) > newest:
        raise InputError(
            f"This {kind} is from a newer Beccaria (format version {text}; this one reads up to {newest}). "
            "Upgrade Beccaria to open it whole."
        )
    return int(text)


def spec_of(name: str) -> Spec:
    """Returns a parameter's declaration. An unknown name raises, with any close matches."""
    if name not in SPECS:
        raise InputError(f"There is no parameter “{name[:40]}”.{did_you_mean(name, SPECS)}", name)
    return SPECS[name]


def as_text(value: Any) -> str:
    """Returns the shortest text that reads back as exactly this value."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ",".join(
            '"{}"'.format(t.replace('"', '""')) if {",", '"'} & set(t) else t for t in map(as_text, value)
        )
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def read_query(query: str) -> dict[str, str]:
    """Returns a link's names and values, without the tracking tags that mail and social sites append."""
    pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
    return {name: text for name, text in pairs if not name.startswith(("utm_", "fbclid", "gclid", "mc_"))}
