"""A scenario as a small JSON file, and the checks that an office file shares with it."""

import json
from functools import partial
from pathlib import Path
from typing import Any

from dashboard.scenario import VERSION, Scenario, carried, check_version, provisions
from solvers.errors import InputError, did_you_mean
from solvers.results import plain

FORMAT = "beccaria-scenario"
OFFICE_FORMAT = "beccaria-office"
MAX_BYTES = 4_000_000  # room for the most provisions, each with the most stays
_KEYS = ("format", "version", "name", "parameters", "provisions")
_KINDS = {FORMAT: "scenario", OFFICE_FORMAT: "office"}
_MISTAKEN = {
    FORMAT: "This is a scenario file, not an office file. Load it on Compare, or give it with --scenario.",
    OFFICE_FORMAT: "This is an office file, not a scenario file. Load it under Your office, or give it with --office.",
}


def dumps(scenario: Scenario, name: str = "") -> str:
    """Returns the text of a scenario file, with each provision on a line of its own."""
    values = plain(scenario.data())
    listed = [json.dumps(one, ensure_ascii=False) for one in values.pop("provisions", ())]
    content = {"format": FORMAT, "version": VERSION, "name": name, "parameters": values}
    lines = "\n" + ",\n".join(f"    {one}" for one in listed) + "\n  " if listed else ""
    head = json.dumps(content, indent=2, ensure_ascii=False).removesuffix("\n}")
    return f'{head},\n  "provisions": [{lines}]\n}}\n'


def loads(data: bytes) -> tuple[Scenario, str]:
    """Returns the scenario in a file, or in a document that carries one, and its name.

    Nothing in the file is ignored: what is not understood is refused.
    """
    values, name = values_in(data)
    return Scenario.strict(values), name


def values_in(data: bytes) -> tuple[dict[str, Any], str]:
    """Returns a scenario file's values as written, with its format version among them, and its name."""
    if len(data) > MAX_BYTES:
        raise InputError(f"This is too large to be a scenario file, which is under {MAX_BYTES // 10**6} MB.")
    content = content_of(carried.scenario_in(data, MAX_BYTES), FORMAT, _KEYS, VERSION)
    version = content["version"]
    name, values = content.get("name", ""), content.get("parameters", {} if "provisions" in content else None)
    if not isinstance(values, dict) or not isinstance(name, str):
        raise InputError('A scenario file needs "parameters" with names and values, and text for its "name".')
    if "provisions" in content:
        if version < 2:
            raise InputError('Provisions need format version 2. Set "version" to 2 in the scenario file.')
        if values.keys() & {"provisions", *provisions.NAMES}:
            raise InputError(
                'The scenario file has provisions among its "parameters" too. Keep them in one list.'
            )
        values = {**values, "provisions": content["provisions"]}
    return {**values, "version": version}, name.encode(errors="replace").decode()


def read(path: Path) -> tuple[Scenario, str]:
    """Returns the scenario in the file at this path, and its name."""
    return loads(head_of(path, MAX_BYTES))


def head_of(path: Path, most: int) -> bytes:
    """Returns a file's first bytes: up to one more than `most`, so that a file too large can be told."""
    try:
        with path.open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def content_of(data: bytes, wanted: str, keys: tuple[str, ...], newest: int) -> dict[str, Any]:
    """Returns a file's JSON, after checking its format, its version, and that it has no parts but `keys`."""
    kind = _KINDS[wanted]
    try:
        content = json.loads(data, object_pairs_hook=partial(_once_each, kind))
    except json.JSONDecodeError as error:
        raise InputError(
            f"The {kind} file is not valid JSON: see line {error.lineno}. {error.msg}."
        ) from None
    except UnicodeDecodeError:
        raise InputError(f"The {kind} file is not text in UTF-8. Save it again as UTF-8.") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(f"The {kind} file holds a value that is too deeply nested or too long.") from None
    found = content.get("format") if isinstance(content, dict) else None
    if found != wanted:
        if found in (FORMAT, OFFICE_FORMAT):
            raise InputError(_MISTAKEN[found])
        raise InputError(f'This is not a Beccaria {kind} file: it lacks "format": "{wanted}".')
    version = check_version(content.get("version"), "file", newest)
    for key in content.keys() - keys:
        article = "An" if wanted == OFFICE_FORMAT else "A"
        raise InputError(f"{article} {kind} file has no part “{key[:40]}”.{did_you_mean(key, keys)}")
    return {**content, "version": version}


def _once_each(kind: str, pairs: list[tuple[str, object]]) -> dict[str, object]:
    content: dict[str, object] = {}
    for name, value in pairs:
        if name in content and content[name] != value:
            raise InputError(f"The {kind} file gives “{name[:40]}” twice, with different values.")
        content[name] = value
    return content
