"""Series that the tests cannot use: constant, a straight line in time, or collinear within a unit."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from solvers.results import Array, Mask
from solvers.text import listed, quoted

_ROUNDING = 1e-11  # of a series' size
_COLLINEAR = 1e-6  # of a series' variation, left after the others explain it


def degenerate(series: Mapping[str, Array], models: Iterable[tuple[str, ...]]) -> Iterator[tuple[str, Mask]]:
    """Yields each fault in words, with the units that have it.

    A model lists its outcome, then its regressors.
    """
    directions = {}
    for name, levels in series.items():
        changes = np.diff(levels, axis=0)
        floor = _ROUNDING * np.abs(levels).max(axis=0)
        constant = np.ptp(levels, axis=0) <= floor
        straight = np.ptp(changes, axis=0) <= floor
        if constant.any():
            yield f"{quoted(name)} never changes", constant
        if (straight & ~constant).any():
            yield f"{quoted(name)} follows an exact trend line", straight & ~constant
        changes -= changes.mean(axis=0)
        directions[name] = changes / np.where(constant | straight, np.nan, np.linalg.norm(changes, axis=0))
    for outcome, *regressors in models:
        names = [*regressors, outcome]
        stack = np.stack([directions[name].T for name in names], axis=2)
        sound = ~np.isnan(stack[:, 0]).any(axis=1)
        # R's diagonal is what remains of each column once those before it are projected out.
        left = np.abs(np.diagonal(np.linalg.qr(np.nan_to_num(stack), mode="r"), axis1=1, axis2=2))
        for position, name in enumerate(names):
            if (collinear := sound & (left[:, position] < _COLLINEAR)).any():
                others = listed(names[:position])
                yield f"{quoted(name)} is collinear with (moves exactly in step with) {others}", collinear
                sound &= ~collinear
