"""How every command and route reads its files."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from dashboard.commands import Command, joins
from dashboard.commands.joins import Matching
from solvers import datasets, tables
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.tables import Dataset, Reading
from solvers.tables import flag as typed_flag
from solvers.text import listing, lower_first

EXAMPLE = "example:"
# A bundled example's name, or what reads a file.
File = str | Callable[[Reading], Dataset]

_ROWS = ("where", "without")
_FORMAT = ("sheet", "encoding", "decimal", "header_row")
_FLAG = re.compile(rf"(?<![\w“-])--(?=({'|'.join(Reading.specs()).replace('_', '-')})\b)")


def specs(command: Command) -> dict[str, Spec]:
    """Returns the options for reading the command's files, by name.

    Those of a further file start with that file's name, as in join_sheet.
    """
    found = dict(Reading.specs())
    found |= {f"join_{name}": replace(spec, name=f"join_{name}") for name, spec in Matching.specs().items()}
    for part in filter(None, ("join", command.also)):
        found |= reading_specs(part)
    return found


def reading_specs(part: str) -> dict[str, Spec]:
    """Returns the options for reading a further file, each prefixed with `part`, the file's name."""
    return {
        f"{part}_{name}": replace(spec, name=f"{part}_{name}", label=f"{spec.label}, for the “{part}” file")
        for name, spec in Reading.specs().items()
    }


def load(command: Command, files: Mapping[str, File], values: dict[str, Any]) -> list[Dataset]:
    """Reads and joins the command's files, and returns its tables.

    `files` is keyed by each file's part, such as "join". The options for reading are removed from `values`.
    """
    given = {name: spec.read(values.pop(name)) for name, spec in specs(command).items() if name in values}

    def options(prefix: str, names: Mapping[str, Spec]) -> dict[str, Any]:
        return {name: given[prefix + name] for name in names if prefix + name in given}

    own, theirs = options("", Reading.specs()), options("join_", Reading.specs())
    if "join" not in files and (stray := [name for name in given if name.startswith("join_")]):
        raise InputError(f"{flag_names(stray[:1])} is for a second file. Give one with --join.", stray[0])
    if isinstance(first := files["file"], str):
        data, spare = _example(first, own, "join" in files)
        for name in spare.keys() & theirs.keys():
            raise InputError(
                f"Beside an example, {flag_names([name, f'join_{name}'])} are one option. Give one.", name
            )
    else:
        data, spare = first(Reading(**own)), {}
    if "join" in files:
        right = read_further_file(
            files["join"], "join", spare | theirs, bare=isinstance(first, str) and not theirs
        )
        data = joins.joined(
            data, right, *_named(command, values), Matching(**options("join_", Matching.specs()))
        )
    data = without_unit_advice(data, _named(command, values)[0])
    if not command.also:
        return [data]
    return [
        data,
        read_further_file(files[command.also], command.also, options(f"{command.also}_", Reading.specs())),
    ]


def without_unit_advice(data: Dataset, unit: str) -> Dataset:
    """Returns the table without its advice to name more unit columns, if `unit` already names them all."""
    with suppress(InputError):
        if data.within and {*data.within, data.unit} <= set(tables.unit_columns(data.frame, unit)):
            return replace(data, warnings=tuple(line for line in data.warnings if "with --unit " not in line))
    return data


def _named(command: Command, values: Mapping[str, Any]) -> tuple[str, str | None]:
    """Returns the unit and period columns that were named for the analysis."""
    fields = command.form.specs() if command.form else {}
    unit = next((values.get(name, "") for name in ("unit", "id", "name_column") if name in fields), "")
    period = next((values.get(name, "").strip() for name in ("time", "period") if name in fields), None)
    return "" if unit.strip() == joins.NONE else unit.strip(), period


def _example(name: str, options: dict[str, Any], joined: bool) -> tuple[Dataset, dict[str, Any]]:
    """Returns a bundled example, and the reading options that are left for a joined file.

    An example is already read, so it uses only the options that choose rows.
    """
    data = datasets.load(name)
    if datasets.EXAMPLES[name].simulated:
        data = replace(data, warnings=("This example is simulated: it is no evidence about the world.",))
    rows = {n: options[n] for n in _ROWS if options.get(n) and (not joined or _has(data, options[n][0]))}
    data = tables.subset(data, Reading(**rows)) if rows else data
    spare = Reading(**{n: value for n, value in options.items() if n not in rows}).changes()
    if joined or not spare:
        return data, spare
    if refused := [n for n in spare if n not in _FORMAT]:
        message = f"An example is already clean, so {flag_names(refused)} cannot apply. Only --where and --without do."
        raise InputError(message, refused[0])
    unused = f"An example is already read, so {flag_names(list(spare))} changed nothing."
    return replace(data, warnings=(*data.warnings, unused)), {}


def _has(data: Dataset, condition: str) -> bool:
    try:
        return bool(tables.column(data.frame, condition.partition("=")[0].strip()))
    except InputError:
        return False


def read_further_file(
    file: File, part: str, options: dict[str, Any], bare: bool = False, prefixed: bool = True
) -> Dataset:
    """Reads a file other than the first, and rewords its errors and warnings to say which file they concern.

    If `prefixed`, they name this file's own flags, such as --join-sheet. `bare` says that it is read with the
    first file's flags, so that an error's field gets no prefix.
    """
    flag = flag_names([part])

    def renamed(text: str) -> str:
        return _FLAG.sub(f"{flag}-", text) if prefixed else text

    try:
        data = _example(file, options, False)[0] if isinstance(file, str) else file(Reading(**options))
    except InputError as error:
        own = error.field in Reading.specs() and prefixed and not bare
        field = f"{part}_{error.field}" if own else error.field
        raise InputError(
            f"In the {flag}{' file' * (not part.endswith('file'))}: {renamed(str(error))}", field
        ) from None
    return replace(
        data, warnings=tuple(map(renamed, data.warnings)), dropped=tuple(map(renamed, data.dropped))
    )


def losses(data: Dataset, warning: str) -> list[str]:
    """Returns a line for each remedy of this warning that removes data: its flags, and what would go."""

    def typed(name: str, text: str) -> str:
        # A value that starts with a dash would pass for a flag.
        return typed_flag(name.replace("_", "-"), text).replace(" ", "=", text.startswith("-"))

    return [
        f"With {' '.join(typed(*option) for option in remedy.options.items())}: {lower_first(remedy.removes)}"
        for remedy in data.remedies
        if remedy.warning == warning and remedy.removes
    ]


def flag_names(names: list[str]) -> str:
    """Returns parameter names as a list of flags for a sentence, such as "--sheet and --header-row"."""
    return listing([f"--{name.replace('_', '-')}" for name in names])
