"""Checks for labels filled into rows that they may not cover, and for rows of figures with no label."""

import numpy as np
import pandas as pd

from solvers.results import Mask
from solvers.tables.dataset import Notes
from solvers.tables.layout import words
from solvers.tables.layout.keys import Codes, Keys, Table
from solvers.tables.rows.names import mentions_total
from solvers.text import counted, quoted

_MOST_MEASURES = 6


def check_filled(table: Table, name: str, inner: str | None, notes: Notes) -> None:
    """Warns if a label was filled down into rows that it may not cover.

    `table` is as it was before `name` was filled down. `inner` is the next column of labels, if any.
    """
    heads = table.codes(name) > 0
    blocks = table.codes(name)[heads][heads.cumsum() - 1]
    members = table.codes(inner) > 0 if inner else np.ones_like(heads)
    members &= ~table.rows_matching(inner or name, mentions_total)
    filled = members & ~heads
    places = np.bincount(blocks, heads & ~table.rows_matching(name, mentions_total)) > 0
    covered = np.bincount(blocks, filled)
    over, adds_up = _sums(table, blocks, members, inner) if inner else (np.zeros_like(places), False)
    if adds_up or not filled.any():
        return
    last = filled & (blocks == blocks[filled][-1])
    parted = filled & notes.origin.after_blank()
    if over.any():
        uncertain, why = (
            filled & over[blocks],
            "they add up to more than its own row, unlike those under other names",
        )
    elif (places & (np.bincount(blocks, members) == 0))[blocks[-1]] or (
        (places & (covered == 0)).sum() > max(1, places.sum() / 2)
        and last.sum() > max(4, 0.6 * members.sum())
    ):
        uncertain, why = last, "other names in that column have no rows below them"
    elif parted.sum() == 1 and (parted & last).any() and places.sum() > 1:
        uncertain, why = last & (parted.cumsum() > 0), "an empty row parts them from it"
    else:
        return
    row = int(uncertain.argmax())
    rows = int((uncertain & (blocks == blocks[row])).sum())
    notes.warn(
        f"{quoted(table.values(name)[blocks[row] - 1])} was filled into {counted(rows, 'row')} from "
        f"{notes.origin.cell(name, row)}, but may not cover them: {why}. Fill in the sheet, or use --skip-rows "
        "or --skip-columns.",
        notes.origin.leaving_out([name]),
    )


def check_named(table: Table, keys: Keys, notes: Notes) -> None:
    """Warns of rows that have figures but name no place."""
    if not keys.unit or not keys.period or words.names_person(keys.unit) or keys.unit not in table.texts:
        return
    if not (nameless := table.codes(keys.unit) == 0).any():
        return
    figures = table.frame.drop(columns=keys.period).select_dtypes("number")
    if (nameless := nameless & figures.notna().any(axis=1).to_numpy()).any():
        notes.warnings.append(
            f"There are figures but no name in {notes.origin.cell(keys.unit, int(nameless.argmax()))}, and "
            f"{counted(int(nameless.sum()), 'row')} of the table in all. Fill in the names, or use --skip-rows."
        )


def _sums(table: Table, blocks: Codes, members: Mask, inner: str) -> tuple[Mask, bool]:
    """Returns the blocks that exceed their own total although others match theirs, and whether all match."""
    pairs = pd.unique(blocks[members] * (table.distinct(inner) + 1) + table.codes(inner)[members])
    several = np.bincount(pairs // (table.distinct(inner) + 1), minlength=blocks.max() + 1) > 1
    own, over = table.codes(inner) == 0, np.zeros_like(several)
    for _, cells in table.frame.select_dtypes("number").iloc[:, :_MOST_MEASURES].items() if own.any() else ():
        values = np.nan_to_num(cells.to_numpy(float), posinf=0, neginf=0)
        whole, parts = np.bincount(blocks, values * own), np.bincount(blocks, values * members)
        judged = several & (whole > 0)
        fits = judged & np.isclose(parts, whole, rtol=1e-3)
        if fits.any() and (fits == several).all():
            return np.zeros_like(several), True
        if fits.any() and 2 * fits.sum() >= judged.sum():
            over |= judged & (parts > 1.02 * whole)
    return over, False
