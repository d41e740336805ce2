"""Infinite numbers, which some parsers give where a text file has the word."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def spelled_out(cells: NDArray[Any]) -> NDArray[Any]:
    """Returns the cells with infinities as “Inf” and “-Inf”, to be read and reported as those words are."""
    if cells.dtype.kind != "f" or not (infinite := np.isinf(cells)).any():
        return cells
    mixed = cells.astype(object)
    mixed[infinite] = ["Inf" if cell > 0 else "-Inf" for cell in cells[infinite]]
    return mixed
