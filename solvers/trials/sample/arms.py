"""Reads who was treated, from a column of 1 and 0 or of any two names."""

import numpy as np
import pandas as pd

from solvers import tables
from solvers.errors import InputError
from solvers.results import Array
from solvers.text import listed, quoted
from solvers.trials.sample.layout import MISSING, flags


def read(frame: pd.DataFrame, name: str, treated: str = "") -> Array:
    """Returns 1, 0 or NaN for each row's arm.

    `treated` is the treated arm's name, and the other name is the control's.
    """
    if not treated:
        if names := unclear(frame, name):
            raise InputError(
                f"The arms in column {quoted(name)} are {listed(names)}. Say which arm is treated.", "treated"
            )
        return flags(frame, name, "treatment")
    keys, found = _arms(frame, name)
    if len(found) > 2:
        raise InputError(
            f"Column {quoted(name)} has {len(found):,} arms ({listed(found.values(), 4)}), and a trial compares "
            "two. Keep the rows of two, or choose another column.",
            "treatment",
        )
    if _key(treated) not in found:
        choose = f" Choose from {listed(found.values())}." if found else ""
        raise InputError(f"No row of column {quoted(name)} has {quoted(treated)}.{choose}", "treated")
    return np.where(keys == "", np.nan, keys == _key(treated))


def unclear(frame: pd.DataFrame, name: str) -> tuple[str, ...]:
    """Returns the column's two arms if their names do not say which is treated, and otherwise an empty tuple."""
    try:
        flags(frame, name, "treatment")
    except InputError:
        found = _arms(frame, name)[1]
        return tuple(found.values()) if len(found) == 2 else ()
    return ()


def _arms(frame: pd.DataFrame, name: str) -> tuple[np.ndarray, dict[str, str]]:
    """Returns each row's arm in a normal form, empty if missing, and a spelling of each such form."""
    texts, codes = np.unique(tables.labels(frame, name, "treatment"), return_inverse=True)
    keys = [_key(text) for text in texts.tolist()]
    return np.array(keys)[codes], {key: text for key, text in zip(keys, texts.tolist(), strict=True) if key}


def _key(text: str) -> str:
    text = text.strip().lower()
    return "" if text in MISSING else text.removesuffix(".0")
