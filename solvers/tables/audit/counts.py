"""Checks that every number that goes into a reshaping comes out of it once, and still as a number."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.results import Array
from solvers.tables.dataset import Notes
from solvers.text import counted, exact, quoted


def check_moved(before: pd.DataFrame, after: pd.DataFrame, notes: Notes) -> None:
    """Warns if reshaping lost or repeated a number.

    `before` has the columns that were neither kept nor reported as left out, and `after` those made of them.
    """
    if _tally(before) != _tally(after):
        _miscounted(before, after, notes)


def check_types(before: pd.DataFrame, measure: str, notes: Notes) -> None:
    """Warns if columns of numbers became text by being stacked with a column of words."""
    if not before.select_dtypes("number").count().any():
        return
    for name, cells in before.items():
        # A column that is mostly numbers has had its warning.
        if cells.dtype == "str" and 2 * (numbers := np.isfinite(_numbers(cells))).sum() < cells.count():
            row = int((cells.notna().to_numpy() & ~numbers).argmax())
            notes.warn(
                f"The numbers in {quoted(measure)} became text because of {quoted(cells.iloc[row])} in "
                f"{notes.origin.cell(str(name), row)}. Name such words with --missing, or leave that column "
                "out with --skip-columns.",
                notes.origin.leaving_out([str(name)]),
            )
            return


def _numbers(cells: pd.Series) -> Array:
    if cells.dtype != "str":
        return cells.to_numpy(float)
    codes, texts = pd.factorize(cells)
    return np.append(np.asarray(pd.to_numeric(texts, errors="coerce"), float), np.nan)[codes]


def _finite(cells: pd.Series) -> NDArray[np.floating]:
    """Returns the finite numbers in single precision, since one that has been text may differ in its last digit."""
    values = _numbers(cells)
    return values[np.isfinite(values)].clip(-1e38, 1e38).astype(np.float32) + np.float32(0)


def _tally(frame: pd.DataFrame) -> tuple[int, int]:
    """Returns how many numbers there are, and a sum of their bits that does not depend on their order."""
    columns = (_finite(cells).view(np.uint32) for _, cells in frame.items())
    sums = [(len(bits), int(bits.sum(dtype=np.uint64))) for bits in columns]
    return sum(count for count, _ in sums), sum(total for _, total in sums)


def _miscounted(before: pd.DataFrame, after: pd.DataFrame, notes: Notes) -> None:
    went, came = (
        pd.Series(np.concatenate([_finite(cells) for _, cells in frame.items()])).value_counts()
        for frame in (before, after)
    )
    excess = came.sub(went, fill_value=0)
    excess = excess[excess != 0]
    where = ""
    for name, cells in before.items():
        values = _numbers(cells)
        if (hit := np.isin(values.astype(np.float32), excess.index)).any():
            row = int(hit.argmax())
            where = f", such as {exact(values[row])} in {notes.origin.cell(str(name), row)}"
            break
    notes.warnings.append(
        f"Rearranging the table lost or repeated {counted(int(excess.abs().sum()), 'number')}{where}. Compare "
        "the table with the sheet, and leave out what does not belong with --skip-rows or --skip-columns."
    )
