"""A scenario: every model's parameters under their plain names, as a link or a command gives them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self, TypeVar
from urllib.parse import parse_qsl, urlencode

from solvers import abm, equilibrium
from solvers.errors import InputError, did_you_mean
from solvers.parameters import Parameters, Spec, parameter

P = TypeVar("P", bound=Parameters)


class Bridge(Parameters):
    """How the police budget of the equilibrium model drives the deterrence model."""

    baseline_resources: int = parameter(
        44,
        "Resources at the baseline budget",
        unit="investigations a period",
        low=1,
        high=1000,
        source="The best passive policy in Bekar, Carlaw and Eaton",
        help="The explorer scales the deterrence model's resources from this, in proportion to spending.",
    )


# A name means one thing across all of these, which a test checks.
GROUPS: dict[str, tuple[type[Parameters], ...]] = {
    "Life-cycle equilibrium": (equilibrium.Policy, equilibrium.Goal, equilibrium.Model),
    "Deterrence": (abm.Policy, abm.Model, Bridge),
}
CLASSES = tuple(cls for classes in GROUPS.values() for cls in classes)
SPECS: dict[str, Spec] = {name: spec for cls in CLASSES for name, spec in cls.specs().items()}

# Left unset, these take the value of another parameter: no reform means the baseline policy.
FOLLOWS = {"police": "baseline_police", "sentence": "baseline_sentence"}


@dataclass(frozen=True)
class Scenario:
    """`changes` holds the valid values that differ from the defaults; `errors`, why others were refused."""

    changes: Mapping[str, Any] = field(default_factory=dict)
    errors: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, raw: Mapping[str, Any]) -> Self:
        """Keeps what is valid, so that one bad value in a link does not lose the rest."""
        values, errors = {}, {}
        for name, text in raw.items():
            try:
                values[name] = spec_of(name).read(text)
            except InputError as error:
                errors[name] = str(error)
        for group in CLASSES:
            # Each pass drops a value that clashes with another, until the rest fit.
            while given := {name: values[name] for name in group.specs() if name in values}:
                try:
                    group(**given)
                    break
                except InputError as error:
                    name = error.field if error.field in given else next(iter(given))
                    errors[name] = str(error)
                    del values[name]
        given_all = cls(values)
        changes = {n: values[n] for n in SPECS if n in values and values[n] != given_all.default(n)}
        return cls(changes, errors)

    @classmethod
    def strict(cls, raw: Mapping[str, Any]) -> Self:
        """As `read`, but the first bad value raises."""
        scenario = cls.read(raw)
        for name, message in scenario.errors.items():
            raise InputError(message, name)
        return scenario

    def default(self, name: str) -> Any:
        return self[FOLLOWS[name]] if name in FOLLOWS else SPECS[name].default

    def __getitem__(self, name: str) -> Any:
        return self.changes[name] if name in self.changes else self.default(name)

    def get(self, group: type[P]) -> P:
        return group(**{n: self[n] for n in group.specs() if n in self.changes or n in FOLLOWS})

    def replace(self, **changes: Any) -> Self:
        return self.strict({**self.changes, **changes})

    def without(self, names: Iterable[str]) -> Self:
        """The scenario with these parameters back at their defaults."""
        dropped = set(names)
        return self.strict({name: value for name, value in self.changes.items() if name not in dropped})

    def texts(self) -> dict[str, str]:
        return {name: as_text(value) for name, value in self.changes.items()}

    def query(self) -> str:
        return urlencode(self.texts(), safe=",")


def spec_of(name: str) -> Spec:
    if name not in SPECS:
        raise InputError(f"There is no parameter “{name[:40]}”.{did_you_mean(name, SPECS)}", name)
    return SPECS[name]


def as_text(value: Any) -> str:
    """The shortest text that reads back as exactly this value."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple):
        return ",".join(map(as_text, value))
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def read_query(query: str) -> dict[str, str]:
    """A link's names and values, less the tracking tags that mail and social sites append."""
    pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
    return {name: text for name, text in pairs if not name.startswith(("utm_", "fbclid", "gclid", "mc_"))}
