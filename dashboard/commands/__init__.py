"""The commands that compute a result. This index loads no model, so that `--help` is quick."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from dashboard.topic import topics

if TYPE_CHECKING:
    from dashboard.content import Table
    from dashboard.scenario import Scenario
    from solvers.parameters import Parameters, Spec

# Each name, with the topic that defines it.
INDEX = {name: topic for topic in topics() for name in topic.commands}
DOCUMENTS = {name: topic for topic in topics() for name in topic.documents}


@dataclass(frozen=True)
class Attachment:
    """An optional table that changes the scenario. `name` is its flag, its part in a request and its JSON key.

    `apply` takes the scenario, the table and the forms. It gives the new scenario, and a result with `warnings`.
    """

    name: str
    help: str
    apply: Callable[..., tuple["Scenario", Any]]
    forms: tuple[type["Parameters"], ...] = ()
    prefixed: bool = False  # whether the options for reading it start with its name

    @property
    def prefix(self) -> str:
        return f"{self.name}_" * self.prefixed


@dataclass(frozen=True)
class Command:
    """`run` takes the scenario, then any tables, then any forms. It gives a result, or a call that will.

    The result is the JSON, and `tables` gives the same for people to read. `flags` names the parameters of the
    scenario that get a flag of their own; every field of the form gets one.
    """

    run: Callable[..., Any]
    tables: Callable[[Any], list["Table"]]
    uses: tuple[type["Parameters"], ...]
    flags: tuple[str, ...] = ()
    form: type["Parameters"] | None = None
    saves: bool = False  # whether the result's `parameters` can be written as a scenario file
    reads: bool = False  # whether it takes a data file
    also: str = ""  # the name of a second data file that it needs
    extra: type["Parameters"] | None = None  # a second form, whose fields get no flags
    fill: Callable[["Scenario", dict[str, Any]], dict[str, Any]] = lambda scenario, typed: (
        typed
    )  # for its forms
    quick: Callable[["Scenario"], bool] = lambda scenario: False  # whether it ends sooner than a job starts
    takes_bill: bool = False  # whether a scenario file is its argument or body, to add provisions to and save
    attachments: tuple[Attachment, ...] = ()

    def names(self) -> dict[str, str]:
        """The names that it knows parameters by, each with its name in a scenario, which may have a prefix."""
        from dashboard.scenario import names_of

        return {"seed": "seed"} | {
            inner: name for group in self.uses for name, inner in names_of(group).items()
        }

    @property
    def forms(self) -> list[type["Parameters"]]:
        return [form for form in (self.form, self.extra) if form]

    def inputs(self, start: "Scenario", values: Mapping[str, Any], data: Sequence[Any] = ()) -> list[Any]:
        """The arguments for `run`. A name goes to a form that has such a field, or else to the scenario."""
        own, names = {name for form in self.forms for name in form.specs()}, self.names()
        given = {names.get(name, name): value for name, value in values.items() if name not in own}
        scenario = start.strict({**start.changes, **given})
        if "police" in names and "p1" not in names:  # a model that has levers, but knows no provisions
            scenario = scenario.for_model
        return [
            scenario,
            *data,
            *(
                form(**self.fill(scenario, {n: values[n] for n in form.specs() if n in values}))
                for form in self.forms
            ),
        ]


@dataclass(frozen=True)
class Document:
    """A command that writes a file. `make` takes the scenario and the format, then the cover's keywords.

    `options` are further keywords of its own. `answer` takes the scenario and `run`, and gives the JSON.
    """

    make: Callable[..., bytes]
    flags: tuple[str, ...] = ()
    options: tuple["Spec", ...] = ()
    answer: Callable[..., dict[str, Any]] | None = None


def load(name: str) -> Command:
    return INDEX[name].load("commands").COMMANDS[name]


def load_document(name: str) -> Document:
    return DOCUMENTS[name].load("commands").DOCUMENTS[name]


def listed_under(group: str) -> dict[str, str]:
    """Returns the commands in a group: each one's short name, as typed after the group's, with its full name."""
    return {as_listed(name)[1]: name for name, topic in INDEX.items() if topic.group == group != name}


def as_listed(name: str) -> list[str]:
    """Returns the words that the help gives a command, such as ["perry", "crime"] for perry-crime."""
    group = INDEX[name].group
    return [name] if group in ("", name) else [group, name.removeprefix(f"{group}-")]


def summary(name: str) -> str:
    """Returns what a command does, in one line."""
    if name == "office":
        return "Write your office's place, rates and rules to a file, for --office."
    return INDEX[name].commands[name] if name in INDEX else DOCUMENTS[name].documents[name]
