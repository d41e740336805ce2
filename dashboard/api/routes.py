"""What each route takes. Requests are checked against this, and the OpenAPI document is written from it."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal

from dashboard import commands
from dashboard.commands import attachments, tables
from dashboard.documents import FORMATS
from dashboard.scenario import SPECS, VERSION
from solvers.datasets import EXAMPLES
from solvers.parameters import Spec

_VERSION = Spec(
    "Format version", None, low=1, high=VERSION, help="As a link gives it.", name="version", kind=int
)


@dataclass(frozen=True)
class Route:
    name: str
    command: commands.Command
    specs: dict[str, Spec]  # everything that the query may hold
    parts: tuple[str, ...]  # the files that the body may hold; a body that is not multipart is the first
    methods: tuple[str, ...]

    @property
    def repeatable(self) -> list[str]:
        """The lists for reading its files, whose items may hold commas."""
        specs = tables.specs(self.command) | attachments.specs(self.command)
        return [name for name, spec in specs.items() if spec.is_list]


@cache
def load(name: str) -> Route:
    command = commands.load(name)
    specs = {own: spec for form in command.forms for own, spec in form.specs().items()}
    for own, shared in command.names().items():
        specs.setdefault(own, replace(SPECS[shared], name=own))
    specs["version"] = _VERSION
    if command.takes_bill:
        parts = ("scenario", *(one.name for one in command.attachments))
        return Route(name, command, specs | attachments.specs(command), parts, ("GET", "POST"))
    if not command.reads:
        return Route(name, command, specs, (), ("GET",))
    example = _choice("example", "Bundled table", None, tuple(EXAMPLES), "Used in place of a file.")
    specs |= {"example": example, **tables.specs(command)}
    if command.also:  # no example stands in for a second table
        return Route(name, command, specs, ("file", "join", command.also), ("POST",))
    return Route(name, command, specs, ("file", "join"), ("GET", "POST"))


def document_specs(name: str) -> dict[str, Spec]:
    document = commands.load_document(name)
    formats = (*FORMATS, "json") if document.answer else tuple(FORMATS)
    own = (
        _choice("format", "File format", "pdf", formats),
        Spec("Title", "", name="title", kind=str),
        Spec("Author", "", name="author", kind=str),
        *document.options,
    )
    return {spec.name: spec for spec in own} | SPECS | {"version": _VERSION}


def _choice(name: str, label: str, default: str | None, choices: tuple[str, ...], help: str = "") -> Spec:
    literal: Any = Literal
    return Spec(label, default, help=help, name=name, kind=literal[choices])
