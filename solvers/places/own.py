"""A user's table of offenses, one to a row, as the `offense_table` of a scenario."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import Any, Literal

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.places.offense_table import MOST_OFFENSES, Line, as_table, line, name_key, offenses_in
from solvers.places.place import Offense
from solvers.results import Result
from solvers.tables import Dataset, column, labels, numbers
from solvers.text import listed, quoted

NONE = "-"  # in place of a column that would be found by its header

_MONTHS_IN = {"days": 12 / 365.25, "months": 1.0, "years": 12.0}
_UNIT = r"(day|month|year)s?"
_OFFENSE = r"offen[cs]es?"
_STAY = r"(mean |average |avg )?(stay|length of stay|los|time served)"
# Whole headers only. "Population" may be residents, and "sentence" is not the time served.
_HEADERS = {
    "offense": rf"(most serious )?{_OFFENSE}( name| type)?|name|crimes?( type)?",
    "prisoners": r"prisoners|inmates|prison population|people in prison",
    "admissions": r"(annual |yearly |prison )?admissions( (a|per) year)?",
    "stay": rf"{_STAY}(( in)? {_UNIT})?|(mean |average |avg )?(months|(days|months|years) served)",
    "group": rf"({_OFFENSE} )?(group|category)",
}
_TOTALS = re.compile(rf"(grand-|sub-?)?totals?|all|(all|total)-({_OFFENSE}|crimes|prisoners)")
_APART = 0.1  # between a stay that is given and the one that the counts imply


def _column(label: str, what: str) -> Any:
    return parameter(
        "", label, help=f"The column of {what}. Left empty, it is found by its header; {NONE} means none."
    )


class OffenseColumns(Parameters):
    """Which column holds which figure. Any two of prisoners, admissions and the stay are enough."""

    offense_column: str = _column("Offense", "offenses' names")
    prisoners_column: str = _column("Prisoners", "people in prison on one day")
    admissions_column: str = _column("Admissions", "admissions a year")
    mean_stay_column: str = _column("Mean stay", "mean stays")
    mean_stay_unit: Literal["unstated", "days", "months", "years"] = parameter(
        "unstated", "The mean stay is in", help="Needed unless the header says."
    )
    group_column: str = _column("Group", "groups, such as property")


@dataclass(frozen=True, kw_only=True, eq=False)
class OffenseTable(Result):
    """`parameters` holds `offense_table`, for a scenario. `columns` gives the header that each figure came from."""

    parameters: dict[str, Any]
    offenses: dict[str, Offense]
    columns: dict[str, str]
    warnings: tuple[str, ...] = ()


def read_offenses(data: Dataset, columns: OffenseColumns | None = None) -> OffenseTable:
    """The offenses in a table that has a name, and any two of prisoners, admissions a year and the mean stay."""
    columns = columns or OffenseColumns()
    if data.rows > MOST_OFFENSES:
        raise InputError(
            f"The table has {data.rows:,} rows, and the limit is {MOST_OFFENSES} offenses. Give one row for each "
            "offense, and keep one place and year with --where."
        )
    found = _chosen(data, columns)
    names = labels(data.frame, found["offense"], "offense_column").tolist()
    groups = (
        labels(data.frame, found["group"], "group_column").tolist() if "group" in found else [""] * data.rows
    )
    cells = {role: numbers(data.frame, found[role], _field(role)) for role in _figures(found)}
    if "stay" in cells:
        cells["months"] = cells.pop("stay") * _MONTHS_IN[_stay_unit(found["stay"], columns)]
    lines: list[Line] = []
    totals, empty, apart = [], [], []
    for index, (name, group) in enumerate(zip(names, groups, strict=True)):
        given = {what: float(one[index]) for what, one in cells.items() if not math.isnan(one[index])}
        try:
            if data.rows > 1 and _TOTALS.fullmatch(name_key(name)):
                totals.append(name)
            elif not (given.get("prisoners") or given.get("admissions")):
                empty.append(name or f"row {index + 1}")
            else:
                lines.append(one := line(name, given, group))
                if (
                    "months" in given
                    and abs(12 * one.prisoners / one.admissions / given["months"] - 1) > _APART
                ):
                    apart.append(name)
        except InputError as error:
            raise InputError(f"Data row {index + 1}: {error}") from None
    if not lines:
        raise InputError("The table has no offense with any prisoners or admissions.")
    table = as_table(_told_apart(lines))
    offenses = offenses_in(table)
    loose = [name for name, one in offenses.items() if one.groups == ("all",) and name != "all"]
    remarks = {
        "Left out as totals: {}.": totals,
        "Left out, with no prisoners or admissions: {}.": empty,
        "The stay is taken as prisoners over admissions, which is over a tenth from the one given for {}.": apart,
        "In no group, so a bill reaches these only by name or as “all”: {}. A column of groups can place them.": loose,
    }
    warnings = tuple(text.format(listed(named)) for text, named in remarks.items() if named)
    return OffenseTable(
        parameters={"offense_table": table}, offenses=offenses, columns=found, warnings=warnings
    )


def _chosen(data: Dataset, columns: OffenseColumns) -> dict[str, str]:
    """The header for each role that has one: as given, or else the only one with a well-known name."""
    given = {role: text for role in _HEADERS if (text := getattr(columns, _field(role)))}
    found = {role: column(data.frame, text, _field(role)) for role, text in given.items() if text != NONE}
    for header, times in Counter(found.values()).items():
        if times > 1:
            raise InputError(f"Column {quoted(header)} is chosen twice. Choose it for one figure only.")
    for role in (role for role in _HEADERS if role not in given):
        alike = [
            h for h in data.columns if h not in found.values() and re.fullmatch(_HEADERS[role], _words(h))
        ]
        if len(alike) > 1:
            raise InputError(
                f"The {role} could be {listed(alike)}. Choose one ({_field(role)}).", _field(role)
            )
        if alike:
            found[role] = alike[0]
    among = listed(data.columns, 12)
    if "offense" not in found:
        raise InputError(
            f"No column of offenses was found among {among}. Choose it (offense_column).", "offense_column"
        )
    if len(_figures(found)) < 2:
        lacking = [_field(role) for role in ("prisoners", "admissions", "stay") if role not in found]
        many = "only one" if _figures(found) else "none"
        raise InputError(
            f"Two of prisoners, admissions and the mean stay are needed, and {many} "
            f"was found among {among}. Choose the columns ({', '.join(lacking)}).",
            lacking[0],
        )
    return found


def _stay_unit(header: str, columns: OffenseColumns) -> str:
    if columns.mean_stay_unit != "unstated":
        return columns.mean_stay_unit
    units = set(re.findall(r"\b(?:days|months|years)\b", _words(header)))
    if len(units) != 1:
        raise InputError(
            f"Say whether {quoted(header)} is in days, months or years (mean_stay_unit).", "mean_stay_unit"
        )
    return units.pop()


def _told_apart(lines: list[Line]) -> list[Line]:
    """The rows, with a name that several groups share joined to its group: "other" becomes "other-property"."""
    shared = Counter(name for name, _ in {(one.name, one.group) for one in lines})
    return [
        one._replace(name=name_key(f"{one.name} {one.group}")) if shared[one.name] > 1 else one
        for one in lines
    ]


def _figures(found: dict[str, str]) -> list[str]:
    return [role for role in ("prisoners", "admissions", "stay") if role in found]


def _field(role: str) -> str:
    return "mean_stay_column" if role == "stay" else f"{role}_column"


def _words(header: str) -> str:
    return " ".join(re.sub(r"(?<=[a-z])(?=[A-Z])|[\W_]", " ", header).lower().split())
