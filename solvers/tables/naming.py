"""Finds several columns named at once: in a list, or together as the unit.

A header may itself hold commas.
"""

import re
from collections.abc import Sequence
from functools import reduce

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.parameters import split_list
from solvers.tables.columns import column, labels
from solvers.text import quoted


def rejoined(frame: pd.DataFrame, names: Sequence[str], *, stems: bool = False) -> tuple[str, ...]:
    """Returns the names, with each header that was cut at its commas made whole.

    With `stems`, “earn” also counts as a header if “earn1” is one.

    Pieces that are all columns in their own right stay apart; double quotes ask for the whole.
    """
    headers = [str(header) for header in frame.columns]
    if stems:
        headers += [header.rstrip("0123456789").rstrip(" _.-") for header in headers]
    known = {_bare(header): header for header in reversed(headers)}
    most = 1 + max((header.count(",") for header in headers), default=0)
    whole, start = [], 0
    while start < len(names):
        name, step = names[start], 1
        for size in range(min(most, len(names) - start), 1, -1):
            pieces = [_bare(piece) for piece in names[start : start + size]]
            if ",".join(pieces) in known and not all(piece in known for piece in pieces):
                name, step = known[",".join(pieces)], size
                break
        whole.append(name)
        start += step
    return tuple(whole)


def unit_columns(frame: pd.DataFrame, text: str, field: str | None = None) -> tuple[str, ...]:
    """Returns the one header that `text` means, or else the several that it lists, as in “region,place”."""
    if "," not in text or _bare(text) in map(_bare, frame.columns):
        return (column(frame, text, field),)
    found = tuple(column(frame, name, field) for name in rejoined(frame, split_list(text)))
    if len(set(found)) < len(found):
        raise InputError(f"{quoted(text)} names a column twice. Name each once.", field)
    return found


def unit_labels(frame: pd.DataFrame, text: str, field: str | None = None) -> NDArray[np.str_]:
    """Returns each row's unit, such as “North, Ashford”; "" if any of its columns is empty."""
    parts = [labels(frame, name, field) for name in unit_columns(frame, text, field)]
    return reduce(
        lambda a, b: np.where((a == "") | (b == ""), "", np.char.add(np.char.add(a, ", "), b)), parts
    )


def _bare(name: object) -> str:
    return re.sub(r"[\s_]+", "", str(name)).casefold()
