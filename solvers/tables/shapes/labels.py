"""Completes labels that share a cell, or are written only once for a block of rows."""

import re

import numpy as np
import pandas as pd

from solvers.results import Mask
from solvers.tables.audit.labels import check_filled
from solvers.tables.cells.convert import whole_if_possible
from solvers.tables.dataset import Notes, check_copies
from solvers.tables.layout import words
from solvers.tables.layout.keys import Keys, Table, paired
from solvers.tables.rows.names import mentions_total
from solvers.text import counted, listed, quoted

_COMPOUND = re.compile(r"(\w+(?: ?[,;|] ?\w+)+)( ?\\ ?\w+)?")
_MOST_LEADING = 6


def split_compound(frame: pd.DataFrame, notes: Notes) -> pd.DataFrame:
    """Splits a first column such as “sex,geo\\time” into the columns “sex” and “geo”."""
    header = frame.columns[0]
    if frame[header].dtype != "str" or not (match := _COMPOUND.fullmatch(header)):
        return frame
    mark = next(letter for letter in header if letter in ",;|")
    names = [name.strip() for name in match[1].split(mark)]
    codes, texts = pd.factorize(frame[header], use_na_sentinel=False)
    cells = [text.split(mark) if isinstance(text, str) else [None] * len(names) for text in texts]
    if {len(row) for row in cells} != {len(names)} or len({*names, *frame.columns}) < len(
        names
    ) + frame.shape[1]:
        return frame
    columns = np.array([[(cell and cell.strip()) or None for cell in row] for row in cells], object).T
    # “City, State” is one name.
    if not match[2] and (" " in header or all(map(words.names_place, names))):
        return frame
    parts = {name: pd.array(column[codes], dtype="str") for name, column in zip(names, columns, strict=True)}
    notes.detected.append(f"Column {quoted(header)} was split into {listed(names)}.")
    return pd.concat([pd.DataFrame(parts), frame.iloc[:, 1:]], axis=1)


def fill_down(frame: pd.DataFrame, period: str | None, notes: Notes) -> pd.DataFrame:
    """Fills the leading columns in which a name heads each block of rows, as merged cells leave them."""
    names = [name for name in frame.columns[:_MOST_LEADING] if not words.names_note(name)]
    named = {name for name in names if words.names_unit(name) or words.names_place(name) or name == period}
    labels = [name for name in names if name in named or frame[name].dtype == "str"]
    table = Table(frame.copy(deep=False))
    gapped = [name for name in labels if frame[name].hasnans]
    sparse = [name for name in gapped if table.codes(name)[0] and (table.codes(name) > 0).mean() <= 0.7]
    whole = [name for name in dict.fromkeys([*labels, period]) if name and name not in sparse]
    filled: list[str] = []
    for name in sparse:
        outermost = set(names[: names.index(name)]) <= set(filled)
        inner = next((n for n in labels[labels.index(name) + 1 :] if n != period and table.distinct(n)), None)
        if inner and _listed_apart(table, name, inner).any():
            continue
        if (outermost or name in named) and _heads_blocks(
            table, name, whole, filled, name in named and outermost
        ):
            heads = np.flatnonzero(table.frame[name].notna())
            check_copies(table.frame[[name]].iloc[heads], np.diff(heads, append=len(frame)))
            check_filled(table, name, inner, notes)
            # A name does not run on into the next block of an outer column.
            outer = np.diff(table.key(filled), prepend=0).astype(bool).cumsum()
            cells = table.frame[name].groupby(outer).ffill() if filled else table.frame[name].ffill()
            table.frame[name] = whole_if_possible(cells.to_numpy()) if cells.dtype.kind == "f" else cells
            table = Table(table.frame)
            filled.append(name)
    if filled:
        notes.detected.append(f"Empty cells in {listed(filled)} were filled with the name above them.")
    return table.frame if filled else frame


def groups_apart(table: Table, keys: Keys, notes: Notes) -> Mask:
    """Returns the rows of regions that are listed on their own, above or below places that have no region."""
    unit, none = keys.unit or "", np.zeros(len(table.frame), bool)
    if unit not in table.texts[1:] or table.codes(unit).all():
        return none
    outer = table.texts[table.texts.index(unit) - 1]
    if not words.names_place(outer) or 2 * table.distinct(outer) > table.distinct(unit) + 2:
        return none
    if (gone := _listed_apart(table, outer, unit)).any():
        notes.dropped.append(
            f"Left out {counted(int(gone.sum()), 'row')} with a {quoted(outer)} but no {quoted(unit)}: "
            f"{listed(table.frame[outer][gone].dropna().unique())}. To keep them, use --totals keep."
        )
    return gone


def _listed_apart(table: Table, outer: str, inner: str) -> Mask:
    """Returns the rows with only an outer label, if several such come together and none stands among the inner ones."""
    heads, members = table.codes(outer) > 0, table.codes(inner) > 0
    among = members.cumsum().astype(bool) & members[::-1].cumsum().astype(bool)[::-1]
    names = np.unique(table.codes(outer)[heads & ~table.rows_matching(outer, mentions_total)])
    return heads & (len(names) > 1 and members.any() and not (heads & among).any())


def _heads_blocks(table: Table, name: str, whole: list[str], outer: list[str], expected: bool) -> bool:
    """Returns whether the rows need the name, which heads one block only or else makes every row distinct."""
    whole = [other for other in whole if table.distinct(other)]
    if not whole or not (expected or table.repeats([*whole, *outer]) > 0.2):
        return False
    codes = table.codes(name)
    heads = codes > 0
    blocks = paired(table.key(outer), codes[heads][heads.cumsum() - 1])
    own = heads & ~table.rows_matching(name, mentions_total)
    if own.sum() > 1 and len(np.unique(blocks[own])) == own.sum():
        return True
    return (
        bool(paired(blocks, table.key(whole)).max() + 1 == len(blocks))
        and table.repeats([*whole, *outer]) > 0.2
    )
