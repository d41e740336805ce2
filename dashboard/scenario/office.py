"""An office: the part of a scenario that stays the same from bill to bill, and its small JSON file."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dashboard.scenario import SPECS, Scenario, as_text, file
from solvers.bills import SETTINGS
from solvers.errors import InputError, did_you_mean
from solvers.results import plain

FORMAT = file.OFFICE_FORMAT
VERSION = 1
MAX_BYTES = 100_000
PLACE = ("place", "vintage")
_MARGINAL_RULE = ("marginal_bed_share", "closure_threshold")
RULES = (
    *("office_name", "fiscal_year_start", "years", "cohorts"),
    *(f"{setting}_rate" for setting in SETTINGS),
    *(f"{setting}_payer" for setting in SETTINGS),
    *("costing", *_MARGINAL_RULE, "summary", "summary_years"),
)
NAMES = (*PLACE, *RULES)
_OWN_PLACE = ("place_name", "baseline_police", "crimes", "offense_table")
_KEYS = ("format", "version", "parameters")


@dataclass(frozen=True)
class Filled:
    """A saved bill with an office applied, and the names that the office filled or the bill overrode."""

    scenario: Scenario
    filled: tuple[str, ...]
    overridden: tuple[str, ...]


def of(scenario: Scenario) -> dict[str, Any]:
    """Returns the office settings that this scenario changes from their defaults."""
    return plain({name: scenario.changes[name] for name in NAMES if name in scenario.changes})


def checked(values: Mapping[str, Any]) -> dict[str, Any]:
    """Returns these values as an office. A bad one is refused, and so is a name that belongs to a bill."""
    for name in (name for name in values if name not in NAMES):
        advice = " It belongs to a bill." if name in SPECS else did_you_mean(name, NAMES)
        raise InputError(f"An office has no setting “{name[:40]}”.{advice}", name)
    return of(Scenario.strict(values))


def dumps(office: Mapping[str, Any]) -> str:
    """Returns the text of an office file."""
    content = {"format": FORMAT, "version": VERSION, "parameters": office}
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def loads(data: bytes) -> dict[str, Any]:
    """Returns the office in a file's bytes. Any fault refuses the whole file."""
    if data.startswith((b"%PDF", b"PK\x03\x04")):
        raise InputError("This is a document, not an office file. An office file is a small .json file.")
    if len(data) > MAX_BYTES:
        raise InputError(f"This is too large to be an office file, which is under {MAX_BYTES // 1000} kB.")
    content = file.content_of(data, FORMAT, _KEYS, VERSION)
    if not isinstance(values := content.get("parameters"), dict):
        raise InputError('An office file needs "parameters" with names and values.')
    try:
        return checked(values)
    except InputError as error:
        raise InputError(f"In the office file: {error}", error.field) from None


def read(path: Path) -> dict[str, Any]:
    """Returns the office in the file at this path."""
    return loads(file.head_of(path, MAX_BYTES))


def fill(values: Mapping[str, Any], office: Mapping[str, Any]) -> Filled:
    """Returns a scenario file's scenario, with the office's values wherever the file gives none."""
    own = Scenario.strict(values)
    said = {*values, *own.changes}  # a file that names a default is not silent
    if said & {"place", *_OWN_PLACE}:
        said |= set(PLACE)
    if said & set(_MARGINAL_RULE):
        said.add("costing")
    added = {name: value for name, value in office.items() if name not in said}
    overridden = (name for name in office if name in said and as_text(own[name]) != as_text(office[name]))
    return Filled(Scenario.strict({**added, **values}), tuple(added), tuple(overridden))
