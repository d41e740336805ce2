"""A scenario as a small JSON file."""

import json
from pathlib import Path

from dashboard.scenario import VERSION, Scenario, carried, check_version, provisions
from solvers.errors import InputError, did_you_mean
from solvers.results import plain

FORMAT = "beccaria-scenario"
MAX_BYTES = 4_000_000  # room for the most provisions, each with the most stays
_KEYS = ("format", "version", "name", "parameters", "provisions")


def dumps(scenario: Scenario, name: str = "") -> str:
    """The text of a scenario file, with each provision on a line of its own."""
    values = plain(scenario.data())
    listed = [json.dumps(one, ensure_ascii=False) for one in values.pop("provisions", ())]
    content = {"format": FORMAT, "version": VERSION, "name": name, "parameters": values}
    lines = "\n" + ",\n".join(f"    {one}" for one in listed) + "\n  " if listed else ""
    head = json.dumps(content, indent=2, ensure_ascii=False).removesuffix("\n}")
    return f'{head},\n  "provisions": [{lines}]\n}}\n'


def loads(data: bytes) -> tuple[Scenario, str]:
    """The scenario in a file, or in a document that carries one, and its name.

    Nothing in the file is ignored: what is not understood is refused.
    """
    if len(data) > MAX_BYTES:
        raise InputError(f"This is too large to be a scenario file, which is under {MAX_BYTES // 10**6} MB.")
    data = carried.scenario_in(data, MAX_BYTES)
    try:
        content = json.loads(data, object_pairs_hook=_once_each)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The scenario file is not valid JSON: see line {error.lineno}. {error.msg}."
        ) from None
    except UnicodeDecodeError:
        raise InputError("The scenario file is not text in UTF-8. Save it again as UTF-8.") from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError("The scenario file holds a value that is too deeply nested or too long.") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise InputError(f'This is not a Beccaria scenario file: it lacks "format": "{FORMAT}".')
    version = check_version(content.get("version"), "file")
    for key in content.keys() - _KEYS:
        raise InputError(f"A scenario file has no part “{key[:40]}”.{did_you_mean(key, _KEYS)}")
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
    return Scenario.strict({**values, "version": version}), name.encode(errors="replace").decode()


def read(path: Path) -> tuple[Scenario, str]:
    try:
        with path.open("rb") as file:
            return loads(file.read(MAX_BYTES + 1))
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from None


def _once_each(pairs: list[tuple[str, object]]) -> dict[str, object]:
    content: dict[str, object] = {}
    for name, value in pairs:
        if name in content and content[name] != value:
            raise InputError(f"The scenario file gives “{name[:40]}” twice, with different values.")
        content[name] = value
    return content
