"""Spreads a column that names each row's measure into one column for each measure."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.tables.audit.counts import check_moved
from solvers.tables.cells.convert import whole_if_possible
from solvers.tables.columns import column
from solvers.tables.dataset import MAX_CELLS, MAX_COLUMNS, Notes, check_size
from solvers.tables.layout import words
from solvers.tables.layout.keys import Keys, Table, first_rows
from solvers.tables.rows.select import flag, label
from solvers.text import listed, quoted

_SOLE = words.Words("indicator series variable measure", whole=True)


def spread(table: Table, keys: Keys, asked: str, lengthened: bool, notes: Notes) -> pd.DataFrame:
    """Spreads the column asked for, or the one that plainly names the measure; else the same frame."""
    naming = [column(table.frame, asked, "spread")] if asked else _naming(table, keys, lengthened)
    if not naming:
        return table.frame
    ids = _identifiers(table, keys, naming)
    values = _values(table, ids, naming)
    rows, measures = table.key(ids), table.key(naming)
    shape = int(rows.max()) + 1, int(measures.max()) + 1
    cells = rows * shape[1] + measures
    twice = pd.Series(cells).duplicated().to_numpy()
    if asked:
        _check(table, naming[0], ids, values, twice)
        check_size(shape[0], shape[1] * len(values))
    elif not _is_plain(table, naming, values, shape) or twice.any():
        return table.frame

    frame = table.frame
    rest = [name for name in frame.columns if name not in {*naming, *values}]
    kept = [
        name for name in rest if name in ids or (table.is_constant_within(name, rows) and not _SOLE(name))
    ]
    wide = dict(frame[kept].iloc[first_rows(rows)].reset_index(drop=True).items())
    source = np.full(shape, -1)
    source[rows, measures] = np.arange(len(frame))
    titles = frame[naming].iloc[first_rows(measures)].itertuples(index=False)
    for measure, title in enumerate(
        ", ".join(filter(None, map(label, row))) or "(no name)" for row in titles
    ):
        for value in values:
            alone = value == values[0] and (len(values) == 1 or words.names_value(value))
            name = title if frame[naming[0]].dtype == "str" else f"{naming[0]} {title}"
            name = name if alone else f"{value} {name}"
            while name in wide:
                name += f" ({value})"
            wide[name] = _typed(pd.Series(frame[value].array.take(source[:, measure], allow_fill=True)))
    notes.detected.append(
        f"Each measure named in {listed(naming)} is now a column: {listed(list(wide)[len(kept) :], 4)}."
    )
    _warn(keys, naming, list(wide)[len(kept) :], bool(asked), notes)
    if lost := [name for name in rest if name not in kept]:
        notes.dropped.append(
            f"Left out columns that differ from one measure to the next: {listed(lost, 10)}."
        )
    result = pd.DataFrame(wide)
    check_moved(frame[values], result.iloc[:, len(kept) :], notes)
    return result


def _warn(keys: Keys, naming: list[str], measures: list[str], asked: bool, notes: Notes) -> None:
    spelt: dict[str, str] = {}
    for name in measures:
        if (other := spelt.setdefault(name.casefold().rstrip(" ."), name)) != name:
            notes.warnings.append(f"{quoted(other)} and {quoted(name)} count as two measures.")
            break
    named = words.names_place(keys.unit or "") or words.names_unit(keys.unit or "")
    if keys.unit and not (asked or named or any(map(words.names_breakdown, naming))):
        notes.warn(
            f"{listed(naming)} was taken to name the measures, and {quoted(keys.unit)} the places. If it is "
            f"the other way round, use {flag('spread', keys.unit)}.",
            {"That is right": {"spread": naming[0]}, "The other way round": {"spread": keys.unit}},
        )


def _naming(table: Table, keys: Keys, lengthened: bool) -> list[str]:
    if not keys.parts:
        # A table with periods across says in this column what its figures are.
        sole = [name for name in table.texts if _SOLE(name) and name != keys.unit]
        return sole[:1] if lengthened and keys.unit and "value" in table.frame else []
    measures = [name for name in keys.parts if words.names_measure(name)]
    others = [name for name in keys.parts if not words.names_subgroup(name) and not words.names_scale(name)]
    # Two such columns are kinds and their subdivisions, as offenses are, unless each has all of the other.
    nested = len(others) == 1 or table.key(others).max() < 1.5 * max(map(table.distinct, others), default=0)
    naming = measures or (others if nested else [])
    return naming + [name for name in keys.parts if words.names_scale(name) and name not in naming]


def _identifiers(table: Table, keys: Keys, naming: Sequence[str]) -> list[str]:
    """Returns the columns that tell the new rows apart.

    Another name for the measure, such as its code, does not.
    """
    measures = table.key(naming)
    names = [
        name for name in (keys.unit, *keys.within, *keys.parts, keys.period) if name and name not in naming
    ]
    if keys.unit is None or keys.unit in naming or table.repeats([*names, *naming]):
        named = [name for name in table.frame.columns if words.names_unit(name) or words.names_person(name)]
        labels = [name for name in table.texts if not words.names_note(name) and not words.names_value(name)]
        names += [name for name in dict.fromkeys(named + labels) if name not in {*names, *naming}]
    return [
        name for name in names if table.distinct(name) == 1 or not table.is_constant_within(name, measures)
    ]


def _values(table: Table, ids: Sequence[str], naming: Sequence[str]) -> list[str]:
    """Returns the columns of figures, the main one first.

    Codes that belong to a measure or a series are none.
    """
    frame = table.frame
    free = [name for name in frame.columns if name not in {*ids, *naming}]
    main = [name for name in free if words.names_value(name)][:1]
    rows = table.key(ids)
    figures = [
        name
        for name in free
        if name not in {*table.texts, *main} and not table.is_constant_within(name, rows)
    ]
    series = table.key([*naming, *(name for name in ids if not words.names_period(name))])
    fixed = series if series.max() + 1 < len(frame) else table.key(naming)
    return main + [name for name in figures if not table.is_constant_within(name, fixed)] or figures


def _is_plain(table: Table, naming: Sequence[str], values: Sequence[str], shape: tuple[int, int]) -> bool:
    """Returns whether the figures mean nothing without the name beside them, and most places have most measures."""
    if not values or any(name not in table.texts for name in naming):
        return False
    size = shape[0] * shape[1]
    if (
        size > min(10 * len(table.frame), MAX_CELLS / len(values) / 2)
        or shape[1] * len(values) > MAX_COLUMNS / 2
    ):
        return False
    return words.names_value(values[0]) or (len(values) == 1 and words.names_measure(naming[0]))


def _check(table: Table, name: str, ids: Sequence[str], values: Sequence[str], twice: np.ndarray) -> None:
    if not values:
        raise InputError(
            f"No column of numbers differs with {quoted(name)}, so there is nothing to spread.", "spread"
        )
    if twice.any():
        row = table.frame[[*ids[:3], name]].iloc[int(twice.argmax())]
        raise InputError(
            f"Column {quoted(name)} cannot be spread: several rows have {listed(map(label, row))}. "
            "Choose among them with --where, or spread another column.",
            "spread",
        )


def _typed(cells: pd.Series) -> pd.Series:
    """Returns the cells as numbers if they all are, so that one measure in words leaves no other as text."""
    if cells.dtype == "str":
        numbers = pd.to_numeric(cells, errors="coerce")
        if np.isfinite(numbers).sum() < cells.count():
            return cells
        cells = numbers
    return pd.Series(whole_if_possible(cells.to_numpy(float))) if cells.dtype.kind == "f" else cells
