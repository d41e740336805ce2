"""Writes docs/python.md from the public docstrings and signatures: python -m scripts.python_reference"""

import dataclasses
import inspect
import pkgutil
import re
import textwrap
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import beccaria
from solvers.parameters import Parameters
from solvers.results import Result

PAGE = Path(__file__).resolve().parent.parent / "docs/python.md"

# The analyst's modules come first. The models follow by name.
_FIRST = ("policy", "bills", "places", "beds", "tables", "datasets", "equilibrium")
# A module's main function comes before the rest.
_MAIN = ("score", "solve", "read", "analyse", "study", "appraise")
_WIDTH = 120
_LONGEST_DEFAULT = 40  # characters; a longer default is left to its description

_INTRODUCTION = """\
`python -m scripts.python_reference` regenerates this page from the docstrings in the code; do not edit it.

# Python reference

These are the public names of the `beccaria` package. Anything in `solvers` or `dashboard` is internal.

- A result is frozen, and prints a short summary. `to_dict()` gives it as JSON data, and one that is a table has
  `to_frame()` for a pandas DataFrame.
- A parameter class takes its fields by keyword, as numbers or typed text. [Parameters](parameters.md) gives their
  units, defaults and ranges. `replace(...)` returns a changed copy.
- Bad input raises `beccaria.InputError`, a `ValueError` whose `field` names the parameter at fault, if one is.
"""


class Entry(NamedTuple):
    """One item of a numpydoc section: `name, name : kind`, with a description below it."""

    names: list[str]
    kind: str
    description: str


def modules() -> list[ModuleType]:
    """Returns the public modules, in the order of the page."""
    names = sorted(one.name for one in pkgutil.iter_modules(beccaria.__path__) if one.name[0] != "_")
    return [import_module(f"beccaria.{name}") for name in dict.fromkeys([*_FIRST, *names])]


def members(module: ModuleType, wanted: Callable[[Any], bool]) -> dict[str, Any]:
    """Returns those of a module's public members that pass a test, by name."""
    return {name: thing for name in module.__all__ if wanted(thing := getattr(module, name))}


def sections(thing: Any) -> dict[str, str]:
    """Returns the sections of a numpydoc docstring by heading. The text before the first has the heading ""."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(thing.__doc__ or ""), flags=re.M)
    return {heading: text.strip() for heading, text in zip(["", *parts[1::2]], parts[::2], strict=True)}


def entries(section: str) -> list[Entry]:
    """Returns the items of a section such as Parameters, Returns or Attributes."""
    found = []
    for head, description in re.findall(r"^(\S.*)((?:\n(?: .*|$))*)", section, flags=re.M):
        names, _, kind = head.partition(" : ")
        found.append(Entry([name.strip("` ") for name in names.split(", ")], kind, _one_line(description)))
    return found


def reference() -> str:
    """Returns the text of the page."""
    rows = [f"| {_link(module)} | {_summary(module)} |" for module in modules()]
    blocks = [_INTRODUCTION.rstrip(), "\n".join(["| Module | What it is for |", "| --- | --- |", *rows])]
    described: dict[type, ModuleType] = {}
    for module in modules():
        blocks += _module(module, described)
    return "\n\n".join(filter(None, blocks)) + "\n"


def _module(module: ModuleType, described: dict[type, ModuleType]) -> Iterator[str]:
    """Yields a module's blocks. `described` records where each class is, since some are public in two."""
    short = module.__name__.removeprefix("beccaria.")
    yield f"## `{module.__name__}`"
    yield from _paragraphs(sections(module)[""])
    functions = members(module, inspect.isfunction)
    for name in sorted(functions, key=lambda name: (name not in _MAIN, name)):
        yield f"### `{short}.{name}`"
        yield from _function(name, functions[name])
    if others := members(module, lambda thing: not inspect.isfunction(thing)):
        yield f"### Classes in `{short}`"
    for name, thing in others.items():
        if not inspect.isclass(thing):
            yield f"**`{name}`** is a constant, of type `{type(thing).__name__}`."
        elif described.setdefault(thing, module) is module:
            yield _class(name, thing)
        else:
            yield f"**`{name}`** is the same as in {_link(described[thing])}."


def _function(name: str, function: Callable[..., Any]) -> Iterator[str]:
    parts = sections(function)
    yield f"```text\n{_signature(name, function)}\n```"
    yield from _paragraphs(parts[""])
    items = [
        f"{_code(one.names)}{f' (`{one.kind}`)' if one.kind else ''}: {one.description}"
        for one in entries(parts.get("Parameters", ""))
    ]
    for heading in ("Returns", "Raises"):
        items += [
            f"**{heading}** `{', '.join(one.names)}`: {one.description}"
            for one in entries(parts.get(heading, ""))
        ]
    yield _bullets(items)
    for heading in ("Notes", "Examples"):
        yield from _paragraphs(parts.get(heading, ""))


def _class(name: str, cls: type) -> str:
    parts = sections(cls)
    head = f"**`{name}`**: {_one_line(parts[''])}"
    items = [f"{_code(one.names)}: {one.description}" for one in entries(parts.get("Attributes", ""))]
    if issubclass(cls, Parameters):
        items = [f"[Parameters](parameters.md): {_code(list(cls.specs()))}."]
    elif not items and dataclasses.is_dataclass(cls):
        items = [f"Fields: {_code([field.name for field in dataclasses.fields(cls)])}."]
    if issubclass(cls, Result):
        items += _methods(cls)
    return "\n\n".join(filter(None, [head, _bullets(items)]))


def _methods(cls: type) -> Iterator[str]:
    """Yields a line for each documented method and property that a result has beyond those of every result."""
    for name, member in inspect.getmembers(cls):
        is_method = inspect.isfunction(member)
        is_own = name[0] != "_" and not hasattr(Result, name)
        if is_own and (is_method or isinstance(member, property)) and member.__doc__:
            yield f"`{_signature(name, member) if is_method else name}`: {_summary(member)}"


def _signature(name: str, function: Callable[..., Any]) -> str:
    """Returns a call's signature without its annotations, wrapped to the width of the page."""
    arguments = [
        one.replace(
            annotation=one.empty, default=one.empty if one.default is one.empty else _Default(one.default)
        )
        for one in inspect.signature(function).parameters.values()
        if one.name != "self"
    ]
    text = f"{name}{inspect.Signature(arguments)}"
    return textwrap.fill(text, _WIDTH, subsequent_indent=" " * 4, break_on_hyphens=False)


@dataclasses.dataclass
class _Default:
    """A default value that prints as a user would type it."""

    value: Any

    def __repr__(self) -> str:
        if isinstance(self.value, Parameters):
            changes = ", ".join(f"{name}={value!r}" for name, value in self.value.changes().items())
            return f"{type(self.value).__name__}({changes})"
        is_plain = isinstance(self.value, str | int | float | tuple | range | None)
        return repr(self.value) if is_plain and len(repr(self.value)) <= _LONGEST_DEFAULT else "..."


def _paragraphs(text: str) -> Iterator[str]:
    """Yields each paragraph as Markdown. Examples are `pycon` blocks, which tests/test_reference.py runs."""
    for paragraph in filter(None, text.split("\n\n")):
        if paragraph.startswith(">>>"):
            yield f"```pycon\n{re.sub('  # doctest:.*', '', paragraph)}\n```"
        elif paragraph.startswith("    "):
            yield f"```text\n{textwrap.dedent(paragraph)}\n```"
        else:
            yield _one_line(paragraph)


def _summary(thing: Any) -> str:
    return _one_line(sections(thing)[""].split("\n\n")[0])


def _link(module: ModuleType) -> str:
    return f"[`{module.__name__}`](#{module.__name__.replace('.', '')})"


def _code(names: list[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _bullets(items: list[str]) -> str:
    return "\n".join(f"- {item}" for item in items)


def _one_line(text: str) -> str:
    return " ".join(text.split())


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
