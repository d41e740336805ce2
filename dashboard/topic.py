"""What a topic registers, and how the shared code finds it without knowing any topic by name.

Nothing here loads a model, so that `beccaria --help` is quick: a topic's files are imported when asked for.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from solvers.errors import InputError
    from solvers.parameters import Parameters

Part = Literal[
    "parameters",  # GROUPS: the parameters that it adds to a scenario
    "modeling",  # for_model(scenario): its provisions as a model's levers
    "page",  # PAGE
    "tab",  # TAB: what it adds to the page of the model that it extends
    "evidence",  # paper(progress): its paper's figures beside ours
    "coverage",  # CASES: simulated designs that test its intervals and tests
    "routes",  # install(server): HTTP routes that its page uses
    "warm",  # calls(): what to solve before a visitor asks
]


# What a visitor comes to do. The navigation lists each page under its topic's.
Job = Literal["Score a bill", "Compare", "Use your own data", "See how the models work", "Check the evidence"]


@dataclass(frozen=True)
class Topic:
    """One folder of dashboard/topics, and what it offers.

    `parts` names the files that shared code may load from it. Its commands and documents are in its
    commands.py.
    """

    package: str
    label: str
    job: Job = "See how the models work"
    parts: tuple[Part, ...] = ()
    commands: Mapping[str, str] = field(default_factory=dict)  # name: what it does
    documents: Mapping[str, str] = field(default_factory=dict)  # the same, for commands that write a file
    group: str = ""  # the command that its others are listed under, as in `beccaria abm savings`

    @property
    def name(self) -> str:
        return self.package.rpartition(".")[2]

    def load(self, part: Part | Literal["commands"]) -> ModuleType:
        """Imports one of the topic's files, and returns the module."""
        return import_module(f"{self.package}.{part}")


@dataclass(frozen=True)
class Group:
    """Parameters that belong in a scenario. A name means one thing across all groups, which a test checks.

    `implies` gives the defaults that follow from a scenario's other values, such as a place's, and the error if
    they do not follow. That error is kept for whoever asks for a group that is `dependent`.
    `percent_of` names those that take a change such as "-25%", and gives what that is a change from.
    Those in `any_percent` stay in the scenario even if the change takes them out of the group's range.
    `usual` gives the size to expect of a value, so that one in the wrong unit gets a question.
    `completes` takes the values that were read, and the format version if one was named. It gives values to add
    where they are missing, and these are kept even if they are defaults.
    """

    parameters: type["Parameters"]
    prefix: str = ""  # keeps apart names that would clash
    follows: Mapping[str, str] = field(default_factory=dict)  # left unset, these take another's value
    percent_of: Mapping[str, Callable[[Any], float | None]] = field(default_factory=dict)
    any_percent: tuple[str, ...] = ()
    implies: Callable[[Mapping[str, Any]], tuple[Mapping[str, Any], "InputError | None"]] | None = None
    completes: Callable[[Mapping[str, Any], int | None], Mapping[str, Any]] | None = None
    dependent: bool = False
    kept: tuple[str, ...] = ()  # names that resetting a scenario leaves alone
    currency: str = ""  # the parameter that says what "$" stands for in this group's units
    usual: Mapping[str, Callable[[Any], float | None]] = field(default_factory=dict)
    aside: bool = False  # whether it is only kept in the page's link, and is no part of any result or file


@cache
def topics() -> tuple[Topic, ...]:
    """Returns every topic, in the order in which dashboard/topics lists them."""
    listed = import_module("dashboard.topics")
    return tuple(import_module(f"{listed.__name__}.{name}").TOPIC for name in listed.NAMES)


def offering(part: Part) -> list[Topic]:
    """Returns the topics that have this part."""
    return [topic for topic in topics() if part in topic.parts]
