"""Serial numbers such as 2023-CR-0412. A long file has one for each row, and none needs a closer look."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.results import Mask

_MANY = 2000  # fewer texts are quicker to examine one by one
_SERIAL = r"[A-Za-z0-9][A-Za-z0-9/:_-]*[0-9]"
_NUMBER = r"(?:USD|EUR|GBP|CHF)?-?[0-9]+(?:[eE]-?[0-9]+)?"


def serials(texts: Sequence[Any] | NDArray[np.object_]) -> Mask:
    """Returns a mask of the texts that are surely serial numbers: no number or gap, with no space or footnote.

    In a short list it marks none.
    """
    if len(texts) < _MANY or pd.api.types.infer_dtype(texts, skipna=False) != "string":
        return np.zeros(len(texts), bool)
    cells = pd.Series(texts, dtype="str").str
    return (cells.fullmatch(_SERIAL) & ~cells.fullmatch(_NUMBER)).to_numpy(bool)
