"""Finding one table's key columns in another: by name, then by the values that they hold."""

import re
from contextlib import suppress

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.tables.columns import periods
from solvers.tables.dataset import Dataset
from solvers.tables.layout.words import names_unit
from solvers.tables.merge.sides import Columns, bare, holds_states, spelling
from solvers.text import listed, quoted

_RECORD = re.compile(
    r"(row|rec(ord)?|line|obs|index|serial|seq|entry|order|rank|unnamed:?|column|n)(id|no|num(ber)?|\d*)"
)
_SUFFIX = re.compile(r"^id|(id|code|no|nr|num(ber)?|name|key)$")


def counterparts(known: Dataset, keys: Columns, table: Dataset, field: str, cautions: list[str]) -> Columns:
    """Returns the columns of `table` that hold what `keys` hold in `known`."""
    units: list[str] = []
    for unit in keys.units:
        taken = {
            *units,
            table.period or "",
            *(n for key in keys.names if key != unit for n in _namesakes(table, key)),
        }
        units.append(_unit(known, unit, table, taken, field, cautions))
    return Columns(tuple(units), _period(known, keys, table, units, field) if keys.period else None)


def check_guess(left: Dataset, right: Dataset, keys: Columns, added: pd.DataFrame) -> None:
    """Refuses a guessed key of mere numbers when another column that names units pairs the rows otherwise."""
    guess = left.frame[keys.units[-1]]
    if guess.dtype.kind not in "iuf":
        return
    theirs = {bare(name): name for name in added}
    for name in left.columns:
        if name in keys.names or bare(name) not in theirs or left.frame[name].nunique() != guess.nunique():
            continue
        ours, joined = left.frame[name].reset_index(drop=True), added[theirs[bare(name)]]
        both, values = ours.notna() & joined.notna(), _values(ours)
        if 2 * len(values & _values(joined)) <= len(values) or (
            _counts(values) and not _counts(_values(guess))
        ):
            continue
        if not _alike(ours[both], joined[both]):
            raise InputError(
                f"{quoted(left.name)} and {quoted(right.name)} could be joined on {quoted(guess.name)} or on "
                f"{quoted(name)}, which pair the rows differently. Say which column holds the unit.",
                "left_keys",
            )


def _unit(known: Dataset, key: str, table: Dataset, taken: set[str], field: str, cautions: list[str]) -> str:
    ours = _values(known.frame[key])
    namesakes = _namesakes(table, key)
    if namesakes and _shared(ours, _values(table.frame[namesakes[0]])):
        return namesakes[0]
    others = {bare(name): name for name in known.columns if name != key}
    scores, weak = {}, set()
    for name in [name for name in table.columns if name not in taken]:
        theirs = _values(table.frame[name])
        if not (shared := _shared(ours, theirs)):
            continue
        likely = name == table.unit or _stem(name) == _stem(key)
        if not likely and 2 * shared < len(ours):
            continue
        if all(map(str.isdigit, ours)) and _stem(name) != _stem(key):
            # Numbers can agree by chance, and any two lists that count from 1 do.
            twin = others.get(bare(name))
            if _RECORD.fullmatch(bare(name)) or (twin and not _alike(known.frame[twin], known.frame[key])):
                continue
            if _counts(theirs) and not _counts(ours):
                continue
            if shared < (0.5 * min(len(ours), len(theirs)) if likely else 0.8 * len(theirs)):
                continue
            if _counts(ours):
                weak.add(name)
        scores[name] = shared
    if not scores:
        if namesakes:
            return namesakes[0]
        raise InputError(
            f"No rows match: {quoted(table.name)} has no column {quoted(key)}, and none that clearly holds the same "
            f"values, such as {listed(known.frame[key].dropna().unique()[:2])}. Its columns are "
            f"{listed(table.columns, 12)}. Say which holds the unit, or give it the same name.",
            field,
        )
    best = max(scores, key=lambda name: (scores[name], name == table.unit))
    close = [name for name in scores if name != best and scores[name] >= 0.8 * scores[best]]
    rivals = [name for name in close if not _alike(table.frame[name], table.frame[best])]
    if best in weak:
        rivals += [
            n for n in table.columns if n not in {best, *taken, *close} and _could_name(table, n, best)
        ]
    if rivals:
        raise InputError(
            f"{quoted(table.name)} has no column {quoted(key)}, and any of {listed([best, *rivals])} could "
            "stand for it. Say which holds the unit, or give it the same name.",
            field,
        )
    if best in weak:
        cautions.append(
            f"{quoted(best)} in {quoted(table.name)} was taken for {quoted(key)}, but both only count upwards. "
            "Check that the two files number their units alike."
        )
    return best


def _period(known: Dataset, keys: Columns, table: Dataset, units: list[str], field: str) -> str | None:
    key = str(keys.period)
    if namesakes := _namesakes(table, key):
        return namesakes[0]
    guess = None if table.period in units else table.period
    if not table.frame[units].dropna().duplicated().any():
        # Beside a panel, a date that differs from unit to unit is a fact about each, such as the year of a law.
        panel = known.frame.duplicated(list(keys.units)).any()
        return None if guess and panel and table.frame[guess].nunique() > 1 else guess
    if guess:
        return guess
    ours, found = periods(known.frame, key, field), []
    distinct = np.unique(ours.index)
    for name in [name for name in table.columns if name not in units]:
        if table.frame[name].nunique() <= 2 * len(distinct):
            with suppress(InputError):
                theirs = np.unique(periods(table.frame, name).index)
                if (
                    np.isin(theirs, distinct).mean() > 0.5
                    and not table.frame.duplicated([*units, name]).any()
                ):
                    found.append(name)
    if len(found) > 1:
        raise InputError(
            f"{quoted(table.name)} has no column {quoted(key)}, and any of {listed(found)} could stand for it. "
            "Say which holds the period, or give it the same name.",
            field,
        )
    return found[0] if found else None


def _namesakes(table: Dataset, key: str) -> list[str]:
    return [key] if key in table.columns else [name for name in table.columns if bare(name) == bare(key)]


def _stem(header: str) -> str:
    """Returns a header without the suffix of an identifier, as “person” for “Person ID”."""
    return _SUFFIX.sub("", re.sub(r"\W", "", bare(header))) or bare(header)


def _could_name(table: Dataset, name: str, unit: str) -> bool:
    cells = table.frame[name]
    return (cells.dtype == "str" or names_unit(name)) and cells.nunique() == table.frame[unit].nunique()


def _spelt(distinct: pd.Index) -> list[str]:
    """Returns the values as names of units. Numbers with decimals name no unit, and give an empty list."""
    if distinct.dtype.kind in "iuf":
        whole = ((abs(distinct) < 2**63) & (distinct % 1 == 0)).all()
        return list(map(str, distinct.astype(np.int64).tolist())) if whole else []
    return [spelling(str(value), False) for value in distinct.tolist()]


def _values(cells: pd.Series) -> set[str]:
    return set(_spelt(pd.factorize(cells)[1]))


def _shared(ours: set[str], theirs: set[str]) -> int:
    if len(theirs) < 200 and holds_states(list(theirs)) and holds_states(list(ours)):
        ours, theirs = ({spelling(name, True) for name in names} for names in (ours, theirs))
    return len(ours & theirs)


def _counts(values: set[str]) -> bool:
    return any(values == set(map(str, range(start, start + len(values)))) for start in (0, 1))


def _alike(first: pd.Series, second: pd.Series) -> bool:
    """Returns whether two columns name the same unit in nearly every row."""
    rows = []
    for cells in (first, second):
        codes, distinct = pd.factorize(cells)
        names = [spelling(name, True) for name in _spelt(distinct)] or [""] * len(distinct)
        rows.append(np.array([*names, ""], object)[codes])
    return bool((rows[0] == rows[1]).sum() >= 0.9 * len(first))
