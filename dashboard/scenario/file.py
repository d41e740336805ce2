"""A scenario as a small JSON file."""

import json
from pathlib import Path

from dashboard.scenario import VERSION, Scenario, check_version
from solvers.errors import InputError, did_you_mean
from solvers.results import plain

FORMAT = "beccaria-scenario"
MAX_BYTES = 100_000
_KEYS = ("format", "version", "name", "parameters")


def dumps(scenario: Scenario, name: str = "") -> str:
    content = {"format": FORMAT, "version": VERSION, "name": name, "parameters": plain(scenario.changes)}
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def loads(data: bytes) -> tuple[Scenario, str]:
    """The scenario and its name. Nothing in the file is ignored: what is not understood is refused."""
    if len(data) > MAX_BYTES:
        raise InputError(f"This is too large to be a scenario file, which is under {MAX_BYTES // 1000} kB.")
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
    name, values = content.get("name", ""), content.get("parameters")
    if not isinstance(values, dict) or not isinstance(name, str):
        raise InputError('A scenario file needs "parameters" with names and values, and text for its "name".')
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
