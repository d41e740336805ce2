"""Decides whether the letters after a column's numbers are status flags, or units, scales or parts of names."""

import re

import numpy as np
from numpy.typing import NDArray

from solvers.numerals import Style
from solvers.tables.cells.words import status_of
from solvers.tables.layout.grid import NATIVE, Grid

_IDENTIFIER = re.compile(
    r"(.*[\W_])?(id|code|fips|key|person|unit|place|district|ward|precinct|beat|zone|tract|block|area|region|"
    r"county|state|site|group|class|grade)|.*[a-z](?-i:I[Dd])",
    re.IGNORECASE,
)
_COMMON = frozenset("bepru")
_SAMPLE = 2000


def identifies(header: str) -> bool:
    """Returns whether a header names an identifier, such as a code or a district."""
    return len(header) < 100 and bool(_IDENTIFIER.fullmatch(header))


def are_flags(grid: Grid, rows: NDArray[np.intp], column: int, name: str, beside: bool) -> bool:
    """Returns whether the letters after this column's numbers are status flags.

    `beside` says that other columns have status letters too.
    """
    codes = grid.codes[rows, column]
    values = np.abs(np.where(codes == NATIVE, grid.native[rows, column], grid.point[codes]))
    values = np.where(np.isnan(values), np.abs(grid.comma[codes]), values)
    marked = grid.style[codes] & Style.STATUS > 0
    flagged, plain = values[marked], values[~marked & (values > 0)]
    found = list(filter(None, map(status_of, grid.texts[np.unique(codes[marked])[:_SAMPLE]])))
    letters = {letters for _, letters, _ in found}
    glued = [(number, letters) for number, letters, touching in found if touching]
    if ((flagged >= 1900) & (flagged <= 2100)).all() and letters <= set("epr"):
        return True
    if (identifies(name) or (column == 0 and glued)) and (flagged % 1 == 0).all():
        return False
    if any(
        len(flag) == 1 and flag not in _COMMON and len(number) < 4 and number.isdigit()
        for number, flag in glued
    ):
        return False
    if letters == {"b"} and flagged.max() < 1000 and (glued or not beside):
        # Billions, unless the other numbers are of the same size.
        return len(plain) > 0 and np.quantile(plain, 0.1) < 20 * flagged.max()
    # The same letter on every number is probably their unit.
    return len(plain) > 0 or len(letters) > 1 or (not glued and (beside or letters <= set("acdefpr")))
