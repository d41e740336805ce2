"""Reads a user's table of offenses, one to a row, into the `offense_table` of a scenario."""

import math
import re
from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.places.offense_table import MOST_OFFENSES, Line, as_table, line, name_key, offenses_in
from solvers.places.place import Offense
from solvers.results import Result, frame_by_name
from solvers.tables import Dataset, column, labels
from solvers.tables.amounts import Amounts, Kind, amounts, fits
from solvers.tables.units import Unit, length_named, unit_of, words
from solvers.text import counted, listed, months, quoted

if TYPE_CHECKING:
    import pandas as pd

NONE = "-"  # in place of a column that would be found by its header

_OFFENSE = r"offen[cs]es?"
_STAY = r"(mean |average |avg )?(stay|length of stay|los|time served)"
# Whole headers only, less their units. "Population" may be residents, and "sentence" is not the time served.
_HEADERS = {
    "offense": rf"(most serious )?{_OFFENSE}( name| type)?|name|crimes?( type)?",
    "prisoners": r"(number of |average )?(prisoners|inmates|prison population|people prison)",
    "admissions": r"(number of |prison )?admissions",
    "stay": rf"{_STAY}|(mean |average |avg )?served|mean|average|avg|",
    "group": rf"({_OFFENSE} )?(group|category)",
}
_NEAR = {
    "prisoners": r"prisoner|inmate|population",
    "admissions": r"admi(ssion|t)",
    "stay": r"stay|served|sentence|\blos\b",
}
_KINDS: dict[str, Kind] = {"prisoners": "heads", "admissions": "yearly", "stay": "months"}
_USUAL_MONTHS = (0.5, 360)  # for one offense
_USUAL_MEAN = (4, 120)  # months, over all of them
_TOTALS = re.compile(rf"(grand-|sub-?)?totals?|all|(all|total)-({_OFFENSE}|crimes|prisoners)")
_APART = 0.1  # between a stay that is given and the one that the counts imply


def _column(label: str, what: str) -> Any:
    return parameter(
        "", label, help=f"The column of {what}. Left empty, it is found by its header; {NONE} means none."
    )


class OffenseColumns(Parameters):
    """The columns of a table of offenses. Any two of prisoners, admissions and the mean stay are enough."""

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
    """A table of your own offenses, read and checked.

    Attributes
    ----------
    parameters : dict
        `offense_table` with its text, to pass on to `beccaria.policy.score`.
    offenses : dict of Offense
        The prison cases, by the name of the offense.
    columns : dict of str
        The header that each figure came from.
    warnings, conversions : tuple of str
        What to check, and the changes of unit that were made.
    """

    parameters: dict[str, Any]
    offenses: dict[str, Offense]
    columns: dict[str, str]
    warnings: tuple[str, ...] = ()
    conversions: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each offense, and a column for each field of `Offense`."""
        return frame_by_name(self.offenses, "offense")


def read_offenses(data: Dataset, columns: OffenseColumns | None = None) -> OffenseTable:
    """Returns the offenses in a table of your own, to score a bill on in place of a state's.

    Parameters
    ----------
    data : Dataset
        A table from `beccaria.tables.read`, with a row for each of up to 200 offenses. It has their names,
        and any two of prisoners, admissions a year and the mean stay.
    columns : OffenseColumns, optional
        Which column holds which figure, and the unit of the stay. By default each is found by its header.

    Returns
    -------
    OffenseTable
        The offenses, and the `parameters` that put them into a scenario.

    Raises
    ------
    InputError
        If a column or unit is in doubt, or a row's figures are impossible.

    Examples
    --------
    >>> from beccaria.places import read_offenses
    >>> from beccaria.tables import read
    >>> data = read(b"offense,prisoners,admissions\\ntheft,700,600\\nburglary,4000,1600\\n", "offenses.csv")
    >>> result = read_offenses(data)
    >>> result.offenses["burglary"].months, result.parameters
    (30.0, {'offense_table': 'theft:700:600/burglary:4000:1600'})
    """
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
    read = {role: _amounts(data, role, found[role], columns) for role in _figures(found)}
    cells = {role.replace("stay", "months"): one.checked(_field(role)) for role, one in read.items()}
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
    table = as_table(_with_distinct_names(lines))
    offenses = offenses_in(table)
    loose = [name for name, one in offenses.items() if one.groups == ("all",) and name != "all"]
    remarks = {
        "Left out as totals: {}.": totals,
        "Left out, with no prisoners or admissions: {}.": empty,
        "The stay is taken as prisoners over admissions, which is over a tenth from the one given for {}.": apart,
        "In no group, so a bill reaches these only by name or as “all”: {}. A column of groups can place them.": loose,
    }
    warnings = (
        *(text.format(listed(named)) for text, named in remarks.items() if named),
        *(question for one in read.values() for question in one.questions),
        *_near_matches(data, found, columns),
        *_implausible(lines, found),
    )
    return OffenseTable(
        parameters={"offense_table": table},
        offenses=offenses,
        columns=found,
        warnings=warnings,
        conversions=tuple(line for one in read.values() for line in one.conversions),
    )


def _chosen(data: Dataset, columns: OffenseColumns) -> dict[str, str]:
    """Returns the header for each role that has one: as given, or else the only one with a well-known name."""
    given = {role: text for role in _HEADERS if (text := getattr(columns, _field(role)))}
    found = {role: column(data.frame, text, _field(role)) for role, text in given.items() if text != NONE}
    for header, times in Counter(found.values()).items():
        if times > 1:
            raise InputError(f"Column {quoted(header)} is chosen twice. Choose it for one figure only.")
    for role in (role for role in _HEADERS if role not in given):
        alike = [h for h in data.columns if h not in found.values() and _is_exactly(h, role)]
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
            f"was found among {among}. Choose the columns ({', '.join(lacking)})."
            + "".join(f" {line}" for line in _near_matches(data, found, columns)),
            lacking[0],
        )
    return found


def _is_exactly(header: str, role: str) -> bool:
    if role not in _KINDS:
        return bool(re.fullmatch(_HEADERS[role], " ".join(words(header)))) and not re.search(r"\d", header)
    unit = unit_of(header)
    if role == "stay":
        # "Years" alone may be an age.
        plain = not unit.per and ({*unit.rest} - {"mean", "average", "avg"} or unit.length == "months")
    else:
        # "Prisoners a year" may be admissions.
        plain = not unit.length and (role == "admissions" or unit.per in ("", "day"))
    return bool(plain and fits(unit, _KINDS[role]) and re.fullmatch(_HEADERS[role], " ".join(unit.rest)))


def _near_matches(data: Dataset, found: dict[str, str], columns: OffenseColumns) -> list[str]:
    """Returns a sentence for each figure that has no column, though some heading speaks of it."""
    free = [header for header in data.columns if header not in found.values()]
    return [
        f"Not taken as the {role}: {listed(alike)}, which may be another figure. To take it, choose it with "
        f"--{_field(role).replace('_', '-')}."
        for role, like in _NEAR.items()
        if role not in found
        and not getattr(columns, _field(role))
        and (alike := [header for header in free if re.search(like, " ".join(words(header)))])
    ]


def _amounts(data: Dataset, role: str, header: str, columns: OffenseColumns) -> Amounts:
    told = columns.mean_stay_unit.replace("unstated", "") if role == "stay" else ""
    if role == "stay" and not (told or length_named(header)):
        cells = (text for text in labels(data.frame, header, _field(role)).tolist() if re.search(r"\d", text))
        if not all(map(length_named, cells)):
            raise InputError(
                f"Say whether {quoted(header)} is in days, months or years (mean_stay_unit).",
                "mean_stay_unit",
            )
    return amounts(data, header, _KINDS[role], _field(role), Unit(length=told))


def _implausible(lines: list[Line], found: dict[str, str]) -> list[str]:
    """Returns questions about stays and counts that are probably in another unit."""
    stays = {one.name: 12 * one.prisoners / one.admissions for one in lines}
    held = sum(one.prisoners for one in lines)
    mean = 12 * held / sum(one.admissions for one in lines)
    asked = []
    odd = [name for name, stay in stays.items() if not _USUAL_MONTHS[0] <= stay <= _USUAL_MONTHS[1]]
    # Few are admitted for homicide, and they stay for decades.
    odd = [name for name in odd if stays[name] < 1 or not re.search("homicide|murder|life", name)]
    if len(lines) > 1 and not _USUAL_MEAN[0] <= mean <= _USUAL_MEAN[1]:
        odd = [name for name, stay in stays.items() if (stay <= mean) == (mean < _USUAL_MEAN[0])] or odd
    if odd:
        short = stays[odd[0]] < _USUAL_MEAN[0]
        if {"prisoners", "admissions"} <= found.keys():
            prisoners, admissions = quoted(found["prisoners"]), quoted(found["admissions"])
            likely = f"{prisoners} in thousands" if short else f"{admissions} by the month, or in thousands"
            likely += "? If so, write that in the heading."
        else:
            likely = (
                f"{quoted(found['stay'])} in {'years' if short else 'days'}? If so, give --mean-stay-unit."
            )
        more = f", and that of {counted(len(odd) - 1, 'more offense')} is unusual too" * (len(odd) > 1)
        asked.append(f"The stay for {quoted(odd[0])} comes to {months(stays[odd[0]])}{more}. Is {likely}")
    if "prisoners" in found and held < 200 and any(one.prisoners % 1 for one in lines):
        asked.append(
            f"{quoted(found['prisoners'])} has small numbers with fractions. Is it in thousands, or in percent? "
            "Write the unit in the heading."
        )
    return asked


def _with_distinct_names(lines: list[Line]) -> list[Line]:
    """Returns the rows, with a name that several groups share joined to its group: "other" becomes "other-property"."""
    shared = Counter(name for name, _ in {(one.name, one.group) for one in lines})
    return [
        one._replace(name=name_key(f"{one.name} {one.group}")) if shared[one.name] > 1 else one
        for one in lines
    ]


def _figures(found: dict[str, str]) -> list[str]:
    return [role for role in ("prisoners", "admissions", "stay") if role in found]


def _field(role: str) -> str:
    return "mean_stay_column" if role == "stay" else f"{role}_column"
