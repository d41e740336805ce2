"""Labels that share a cell, or are written only once for a block of rows."""

import re

import numpy as np
import pandas as pd

from solvers.tables.cells.convert import whole_if_possible
from solvers.tables.dataset import Notes, check_copies
from solvers.tables.layout import words
from solvers.tables.layout.keys import Table, paired
from solvers.tables.rows.names import mentions_total
from solvers.text import listed, quoted

_COMPOUND = re.compile(r"(\w+(?: ?[,;|] ?\w+)+)( ?\\ ?\w+)?")
_MOST_LEADING = 6


def split_compound(frame: pd.DataFrame, notes: Notes) -> pd.DataFrame:
    """A first column such as “sex,geo\\time” becomes the columns “sex” and “geo”."""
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
        if (outermost or name in named) and _heads_blocks(
            table, name, whole, filled, name in named and outermost
        ):
            heads = np.flatnonzero(table.frame[name].notna())
            check_copies(table.frame[[name]].iloc[heads], np.diff(heads, append=len(frame)))
            cells = table.frame[name].ffill()
            table.frame[name] = whole_if_possible(cells.to_numpy()) if cells.dtype.kind == "f" else cells
            table = Table(table.frame)
            filled.append(name)
    if filled:
        notes.detected.append(f"Empty cells in {listed(filled)} were filled with the name above them.")
    return table.frame if filled else frame


def _heads_blocks(table: Table, name: str, whole: list[str], outer: list[str], expected: bool) -> bool:
    """Whether the rows need the name, which heads one block only or else makes every row distinct."""
    whole = [other for other in whole if table.distinct(other)]
    if not whole or not (expected or table.repeats([*whole, *outer]) > 0.2):
        return False
    codes = table.codes(name)
    heads = codes > 0
    blocks = paired(table.key(outer), codes[heads][heads.cumsum() - 1])
    own = heads & ~table.says(name, mentions_total)
    if own.sum() > 1 and len(np.unique(blocks[own])) == own.sum():
        return True
    return (
        bool(paired(blocks, table.key(whole)).max() + 1 == len(blocks))
        and table.repeats([*whole, *outer]) > 0.2
    )
