"""A user's own offenses, as one line of text that a link or a scenario file can hold.

Each offense is NAME:PRISONERS:ADMISSIONS, with :GROUP after it if wanted, and slashes part them:
`theft:724:683/arson:90:31:property`.
"""

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.places.offenses import GROUPS, groups_of, offense_key, spread_of
from solvers.places.place import Offense
from solvers.text import figures, listing, quoted

MOST_OFFENSES = 200
_LONGEST_NAME = 80
_LONGEST_TEXT = MOST_OFFENSES * 250
_LEAST, _MOST = 0.001, 1e9  # people
_LONGEST_STAY = 1200  # months
_FIGURES = ("prisoners", "admissions", "months")
_EXAMPLE = "theft:724:683/burglary:4171:1588"


class Line(NamedTuple):
    """One offense of the table."""

    name: str
    prisoners: float
    admissions: float  # a year
    group: str = ""


def read_offense_table(raw: Any) -> str:
    """Returns the table as text in its standard form, from text, a mapping by name or a list of rows."""
    if raw is None or isinstance(raw, str):
        return as_table(_parsed(raw or ""))
    if isinstance(raw, Mapping):
        raw = [_named(name, row) for name, row in raw.items()]
    if not isinstance(raw, list | tuple):
        raise InputError(f"Your offenses must be text such as {_EXAMPLE}, or a list of rows.")
    _check_size(len(raw))
    return as_table([_from_row(row) for row in raw])


class OwnOffenses(Parameters):
    """The offenses that take the place of a state's, or that a place of the user's own has."""

    offense_table: str = parameter(
        "",
        "Your offenses",
        group="Place",
        help=f"Name, prisoners and admissions a year for each, as in {_EXAMPLE}. "
        "A fourth part names a group. They replace all of a state's offenses.",
        reader=read_offense_table,
    )


@lru_cache(64)
def offenses_in(table: str) -> dict[str, Offense]:
    """Returns the offenses that a table's text stands for."""
    return {
        one.name: Offense(
            prisoners=one.prisoners,
            admissions=one.admissions,
            months=12 * one.prisoners / one.admissions,
            spread=spread_of(one.name),
            groups=groups_holding(one),
            own=True,
        )
        for one in _parsed(table)
    }


def line(name: Any, figures_given: Mapping[str, Any], group: Any = "") -> Line:
    """Returns one checked offense, from any two of its prisoners, admissions and months.

    If all three are given, the months are ignored.
    """
    key = name_key(name)
    if not key:
        raise InputError(f"Each offense needs a name in letters or digits; {quoted(name)} has none.")
    known = {what: _positive(key, what, raw) for what, raw in figures_given.items() if raw not in (None, "")}
    if len(known) < 2:
        raise InputError(
            f"{quoted(key)} needs two of these: prisoners, admissions a year, and the mean stay."
        )
    prisoners = known.get("prisoners") or known["admissions"] * known["months"] / 12
    admissions = known.get("admissions") or 12 * prisoners / known["months"]
    if (months := 12 * prisoners / admissions) > _LONGEST_STAY:
        raise InputError(
            f"The figures for {quoted(key)} mean a stay of {figures(months / 12)} years. Check them, or merge it "
            "with another offense."
        )
    counts = {"prisoners": prisoners, "admissions": admissions}
    prisoners, admissions = (float(f"{_positive(key, what, n):.10g}") for what, n in counts.items())
    return Line(key, prisoners, admissions, name_key(group or ""))


def as_table(lines: Sequence[Line]) -> str:
    """Returns the text for these offenses. Raises InputError if one would be counted twice."""
    _check_size(len(lines))
    names = Counter(one.name for one in lines)
    if twice := [quoted(name) for name, times in names.items() if times > 1]:
        raise InputError(f"Give each offense once. More than one row has {listing(twice, 5)}.")
    for one in lines:
        for group in groups_holding(one):
            if group in names and group != one.name:
                raise InputError(
                    f"{quoted(group)} is a row, and also a group that holds {quoted(one.name)}. "
                    "Leave it out if it is a total, or else rename it."
                )
    return "/".join(
        f"{one.name}:{one.prisoners:.10g}:{one.admissions:.10g}" + (f":{one.group}" if one.group else "")
        for one in lines
    )


def groups_holding(one: Line) -> tuple[str, ...]:
    """Returns an offense's groups: the one given and any wider one, or else those that its name is known in."""
    group = one.group or (one.name if one.name in GROUPS else "")
    if not group:
        return groups_of(one.name)
    wider = [name for name, held in GROUPS.items() if group in GROUPS and {*GROUPS[group]} <= {*held}]
    return tuple(dict.fromkeys([group, *wider, "all"]))


def name_key(name: Any) -> str:
    """Returns a name without the marks that separate a table or a list: "Larceny/theft" becomes "larceny-theft"."""
    text = str(name)
    if len(text) > _LONGEST_NAME:
        raise InputError(f"A name can have at most {_LONGEST_NAME} characters; {quoted(text)} has more.")
    return offense_key(re.sub(r"[^\w\s-]", " ", re.sub("['’]", "", text)))


def _parsed(text: str) -> list[Line]:
    if len(text) > _LONGEST_TEXT:
        raise InputError(f"Your offenses can have at most {_LONGEST_TEXT:,} characters, not {len(text):,}.")
    rows = [row.split(":") for row in text.split("/") if row.strip()]
    _check_size(len(rows))
    return [_from_row(row) for row in rows]


def _named(name: Any, row: Any) -> Any:
    if isinstance(row, Mapping):
        return {**row, "name": name}
    return [name, *row] if isinstance(row, list | tuple) else [name, row]


def _from_row(row: Any) -> Line:
    if isinstance(row, Mapping):
        for key in row.keys() - {"name", "group", *_FIGURES}:
            raise InputError(
                f"An offense has no {quoted(key)}. It has a name, {listing(_FIGURES)}, and a group."
            )
        return line(row.get("name") or "", {what: row.get(what) for what in _FIGURES}, row.get("group"))
    parts = row if isinstance(row, list | tuple) else [row]
    if len(parts) not in (3, 4):
        raise InputError(
            f"Write each offense as name:prisoners:admissions, as in {_EXAMPLE}; "
            f"{quoted(':'.join(map(str, parts)))} is not."
        )
    return line(parts[0], {"prisoners": parts[1], "admissions": parts[2]}, *parts[3:])


def _positive(name: str, what: str, raw: Any) -> float:
    try:
        value = math.nan if isinstance(raw, bool) else float(raw)
    except (TypeError, ValueError, OverflowError):
        value = math.nan
    if not _LEAST <= value <= _MOST:
        raise InputError(
            f"The {what} for {quoted(name)} must be a plain number from {_LEAST} to {_MOST:,.0f}; "
            f"{quoted(raw)} is not."
        )
    return value


def _check_size(rows: int) -> None:
    if rows > MOST_OFFENSES:
        raise InputError(
            f"There are {rows:,} offenses, and the limit is {MOST_OFFENSES}. Merge the small ones."
        )
