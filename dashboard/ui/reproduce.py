"""The command and the Python lines that give the same result as a page."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from dashboard import commands
from dashboard.commands import tables
from dashboard.commands.joins import Keys, Matching
from dashboard.scenario import Scenario, as_text
from solvers.parameters import Parameters
from solvers.tables import Reading


@dataclass(frozen=True)
class Recipe:
    """A shell command and a Python script that give the same result. The script leaves it in `result`."""

    command: str
    python: str
    note: str = ""


@dataclass(frozen=True)
class Data:
    """A file by name or `example:name`, how to read it, and any second file to join to it."""

    file: str
    reading: Reading = field(default_factory=Reading)
    second: str = ""
    second_reading: Reading = field(default_factory=Reading)
    keys: Mapping[str, Keys] = field(
        default_factory=dict
    )  # for Python, as the command finds them by `matching`
    matching: Matching = field(default_factory=Matching)


def recipe(
    name: str,
    scenario: Scenario,
    module: str,
    call: str,
    data: Data | None = None,
    forms: Sequence[Parameters] = (),
) -> Recipe:
    """Returns the recipe for the command `name` in this scenario.

    `call` is the Python expression for the result, which may use `frame` for the table.
    """
    lines, modules = [f"result = {call}", "print(result.to_dict())"], {module}
    if data:
        table = _read(data.file, data.reading)
        if data.second:
            keys = "".join(f", {side}={pair!r}" for side, pair in data.keys.items())
            table = f"tables.join({table}, {_read(data.second, data.second_reading)}{keys})"
        lines.insert(0, f"frame = {table}.frame")
        modules |= {used for used in ("datasets", "tables") if f"{used}." in table}
    python = "\n".join([f"from beccaria import {', '.join(sorted(modules))}", "", *lines])
    return Recipe(_command(name, scenario, data, forms), python)


def written(module: str, values: Parameters) -> str:
    """Returns the Python expression that builds these parameters."""
    return f"{module}.{type(values).__name__}({', '.join(f'{n}={v!r}' for n, v in values.changes().items())})"


def _command(name: str, scenario: Scenario, data: Data | None, forms: Sequence[Parameters]) -> str:
    command, words = commands.load(name), ["beccaria", *commands.as_listed(name)]
    flagged = {
        *command.flags,
        *(tables.specs(command) if data else ()),
        *(command.form.specs() if command.form else ()),
    }
    values = {
        inner: scenario.changes[outer]
        for inner, outer in command.names().items()
        if outer in scenario.changes
    }
    if data:
        words += [_path(data.file), *(["--join", _path(data.second)] if data.second else [])]
        values |= {} if data.file.startswith("example:") else data.reading.changes()
        values |= {
            f"join_{n}": v for n, v in (data.second_reading.changes() | data.matching.changes()).items()
        }
    for key, value in ({n: v for form in forms for n, v in form.changes().items()} | values).items():
        flag = key.replace("_", "-")
        if key not in flagged:
            words += ["--set", f"{key}={as_text(value)}"]
        else:
            words += (
                [f"--{'' if value else 'no-'}{flag}"]
                if isinstance(value, bool)
                else [f"--{flag}", as_text(value)]
            )
    return shlex.join(words)


def _path(file: str) -> str:
    return f"./{file}" if file.startswith("-") else file


def _read(file: str, reading: Reading) -> str:
    if file.startswith("example:"):
        return f"datasets.load({file.removeprefix('example:')!r})"
    return f"tables.read({file!r}" + (
        f", reading={written('tables', reading)})" if reading.changes() else ")"
    )
