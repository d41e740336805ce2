"""Which rows belong to one place, in a table that follows its places over time."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.results import Mask
from solvers.tables import unit_labels
from solvers.text import quoted

_FEWEST, _FEW = 10, 50
_TIME = re.compile(r"year|period|wave|quarter|month|date|^(yr|ano|time|t)$", re.IGNORECASE)
_PLACE = re.compile(
    r"^(place|town|city|municipality|municipio|village|county|district|precinct|unit|id|fips)([ _.]?(id|name|code))?$",
    re.IGNORECASE,
)


class Places(NamedTuple):
    """The places in a sample.

    `clusters` has each row's place, from 0, if the user named the column and some place repeats.
    """

    number: int
    clusters: NDArray[np.intp] | None = None
    warnings: tuple[str, ...] = ()


def places_of(frame: pd.DataFrame, name: str, kept: Mask, used: set[str]) -> Places:
    """Returns the places among the rows that are `kept`.

    `used` are the model's own columns, which name no place.
    """
    if not name:
        return _unnamed_places(frame[kept], used)
    labels = unit_labels(frame, name, "place")
    if (blank := kept & (labels == "")).any():
        raise InputError(
            f"Column {quoted(name)} is empty in data row {blank.argmax() + 1:,}. Name the place.", "place"
        )
    names, codes = np.unique(labels[kept], return_inverse=True)
    if len(names) == len(codes):
        return Places(len(names))
    if len(names) < _FEWEST:
        raise InputError(
            f"Errors clustered by place need at least {_FEWEST} places, and {quoted(name)} has {len(names)}. "
            "Add places, or choose another column.",
            "place",
        )
    few = f"There are only {len(names)} places, so the clustered standard errors are probably too small."
    return Places(len(names), codes, (few,) * (len(names) < _FEW))


def _unnamed_places(frame: pd.DataFrame, used: set[str]) -> Places:
    """Returns the places when no column was named, with a warning if some seem to repeat.

    It looks for a column whose values recur once a period, or that is named for places and mostly repeats.
    """
    rows = len(frame)
    times = [
        name for name in frame.columns if _TIME.search(str(name)) and 1 < frame[name].nunique() <= rows / 2
    ]
    free = [name for name in frame.columns if str(name) not in used and name not in times]
    for name in sorted(free, key=lambda name: not _PLACE.match(str(name))):
        values, named = frame[name].dropna(), _PLACE.match(str(name))
        if not named and values.dtype.kind == "f" and (values % 1 != 0).any():
            continue
        distinct = values.nunique()
        by_period = 1 < distinct <= 0.8 * len(values) and any(
            not frame.duplicated([name, time]).any() for time in times
        )
        if by_period or (named and 1 < distinct <= len(values) / 2):
            warning = (
                f"Places seem to repeat: {quoted(str(name))} has {distinct:,} in {rows:,} rows. Each row is taken as "
                "independent, so the standard errors are probably too small. Name it as the place column to "
                "cluster them."
            )
            return Places(distinct if by_period else rows, None, (warning,))
    return Places(rows)
