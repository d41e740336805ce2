"""Writes docs/parameters.md from the parameter declarations: python -m scripts.parameter_reference"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from dashboard import commands
from dashboard.commands.joins import Matching
from dashboard.scenario import FOLLOWS, PREFIXES, SPECS, as_text, names_of
from dashboard.scenario.provisions import NAMES
from dashboard.topic import offering
from solvers.bills import Provision
from solvers.parameters import Parameters, Spec
from solvers.tables import Reading

PAGE = Path(__file__).resolve().parent.parent / "docs/parameters.md"

_INTRODUCTION = f"""\
`python -m scripts.parameter_reference` regenerates this page from the declarations in the code; do not edit it.

# Parameters

The names under each model are those of a [link or scenario file](scenarios.md). A model's own commands, API routes
and Python classes drop the prefixes {", ".join(f"`{prefix}`" for prefix in dict.fromkeys(PREFIXES.values()))}:
`trial_cost` is `--cost`. Their `example` parameters, and the columns of an example, are for pages only. Ranges
include their ends, and a list takes commas. Every model with a random part takes `seed`.
"""


def _default(spec: Spec) -> str:
    if spec.name in FOLLOWS and spec is SPECS[spec.name]:
        return f"`{FOLLOWS[spec.name]}`"
    return "needed" if spec.default is ... else as_text(spec.default).replace(",", ", ")


def _range(spec: Spec) -> str:
    if spec.range == "text":
        return "list of texts" if spec.is_list else "text"
    words = spec.range.removeprefix("one of ").removesuffix(", separated by commas")
    words = words.replace("a number from ", "").replace("a whole number from ", "whole, ")
    return f"list of {words}" if spec.is_list else words


def _table(specs: Iterable[Spec]) -> str:
    head = ["Name", "Meaning", "Unit", "Default", "Range", "Source"]
    rows = [[f"`{s.name}`", s.label, s.unit, _default(s), _range(s), s.source] for s in specs]
    kept = [index for index in range(len(head)) if any(row[index] for row in rows)]
    lines = [head, ["---"] * len(head), *rows]
    return "".join("| " + " | ".join(line[i].replace("|", r"\|") for i in kept) + " |\n" for line in lines)


def _sections() -> Iterator[str]:
    yield _INTRODUCTION
    for topic in offering("parameters"):
        groups = [group.parameters for group in topic.load("parameters").GROUPS]
        yield f"## {topic.label}\n"
        yield _table({name: SPECS[name] for group in groups for name in names_of(group)}.values())
    yield f"## Provisions\n\nA link names them `p1` to `{NAMES[-1]}`. See [Bills](bills.md).\n"
    yield _table(Provision.specs().values())
    yield "## Options of single commands\n\nThese go to a command or its API route, and never into a link.\n"
    users: dict[tuple[type[Parameters], ...], list[str]] = {}
    for name in commands.INDEX:
        if forms := commands.load(name).forms:
            users.setdefault(tuple(forms), []).append(f"`{name}`")
    for together, names in users.items():
        yield f"### {', '.join(names)}\n"
        yield _table(spec for form in together for spec in form.specs().values())
    yield "### Every command that reads a file\n"
    yield _table(Reading.specs().values())
    yield "For a second file these start with `join_`, as do the following.\n"
    yield _table(Matching.specs().values())


def reference() -> str:
    return "\n".join(_sections())


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
