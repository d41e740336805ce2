"""Explains why a unit and period come more than once, and offers what would settle it."""

import numpy as np

from solvers.results import Mask
from solvers.tables.dataset import Notes
from solvers.tables.layout import words
from solvers.tables.layout.keys import Keys, Table, paired
from solvers.tables.rows.names import is_everyone, is_total
from solvers.tables.rows.select import flag, label, option
from solvers.text import counted, listed, quoted

_MOST_BUTTONS = 6


def block_totals(table: Table, keys: Keys, notes: Notes) -> Mask | None:
    """Returns each place's one total row, where its block's other rows have no labels that tell them apart."""
    if not keys.unit or not words.names_place(keys.unit) or keys.parts or keys.within:
        return None
    if table.repeats([keys.unit, keys.period]) < 0.5:
        return None
    blocks = table.key([keys.unit, keys.period])
    for name in table.texts[:8]:
        rows = table.rows_matching(name, is_total)
        if name != keys.unit and (np.bincount(blocks, rows) == 1).all():
            names = listed(table.frame[name][rows].unique())
            notes.dropped.append(
                f"Each {quoted(keys.unit)} has a block of rows. Its row with {names} "
                f"in {quoted(name)} was kept, and the other {counted(int((~rows).sum()), 'row')} left out. "
                "Choose others with --where, or all with --totals keep."
            )
            return rows
    return None


def warn_of_repeats(table: Table, keys: Keys, notes: Notes) -> None:
    if not keys.unit:
        return
    # Names all in capitals, as a million case numbers may be, cannot differ by case alone.
    if keys.unit in table.texts and not (units := table.values(keys.unit)).str.upper().equals(units):
        _spellings(units.tolist(), keys.unit, notes)
    if keys.within:
        _namesakes(table, keys.unit, keys.within, notes)
    for name in keys.parts if keys.period or words.names_place(keys.unit) else ():
        _subgroups(table, keys, name, notes)
    names = [keys.unit, keys.period, *keys.within, *keys.parts]
    if keys.period and table.repeats(names):
        rows = table.frame[list(filter(None, names))].dropna(subset=[keys.unit, keys.period])
        if len(twice := rows[rows.duplicated()]):
            notes.warnings.append(
                f"The {quoted(keys.unit)} and {quoted(keys.period)} of an earlier row come again in "
                f"{counted(len(twice), 'row')}, first {quoted(twice.iloc[0, 0])} in {quoted(twice.iloc[0, 1])}."
            )
    elif not keys.period and not keys.parts and table.repeats(names) >= 0.5:
        _blocks(table, keys.unit, notes)


def _spellings(names: list[str], unit: str, notes: Notes) -> None:
    seen: dict[str, str] = {}
    for name in names if len(set(map(str.casefold, names))) < len(names) else ():
        if (other := seen.setdefault(name.casefold(), name)) != name:
            notes.warnings.append(f"{quoted(other)} and {quoted(name)} in {quoted(unit)} count as two units.")
            break


def _namesakes(table: Table, unit: str, within: tuple[str, ...], notes: Notes) -> None:
    names = table.frame[[unit, *within]].drop_duplicates()[unit].dropna()
    shared = names[names.duplicated()].unique().tolist()
    columns = ",".join(f'"{name}"' if "," in name else name for name in (*within, unit))
    notes.warnings.append(
        f"The same {quoted(unit)} comes in more than one {listed(within)}: {listed(map(label, shared), 3)}. "
        f"Tell them apart with {flag('unit', columns)}."
    )


def _subgroups(table: Table, keys: Keys, name: str, notes: Notes) -> None:
    values = table.frame[name].drop_duplicates().tolist()
    values[:1000] = sorted(values[:1000], key=lambda value: not is_everyone(label(value)))
    ways = {f"Keep {quoted(label(v))}": {"where": option(name, [v])} for v in values[:_MOST_BUTTONS]}
    each = listed(filter(None, (keys.unit, keys.period)))
    notes.warn(
        f"Each {each} has a row for each {quoted(name)}: {listed(map(label, values))}. Choose one, as in "
        f"{flag('where', option(name, values[:1]))}, or give each its own columns with {flag('spread', name)}.",
        ways | {"Give each its own columns": {"spread": name}},
    )


def _blocks(table: Table, unit: str, notes: Notes) -> None:
    """Warns of blocks of rows under the same few labels, in a table that starts with its places."""
    labels = [name for name in table.frame.columns[1:2] if name in table.texts]
    if table.frame.columns[0] != unit or not words.names_place(unit) or not labels:
        return
    pairs = paired(table.codes(unit), table.codes(labels[0]))
    if 2 * (pairs.max() + 1) > len(pairs) and 2 * table.distinct(labels[0]) < len(pairs):
        _subgroups(table, Keys(unit, None), labels[0], notes)
