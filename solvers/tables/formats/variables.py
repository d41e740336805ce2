"""Stata, SPSS and Parquet files, whose columns come with names and types."""

import re
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.tables.dataset import MAX_TEXTS, Notes, Reading
from solvers.tables.formats.decoding import SAVE_AS
from solvers.tables.formats.infinities import spelled_out
from solvers.tables.formats.isolation import parsed
from solvers.tables.formats.labels import apply_labels
from solvers.tables.layout.grid import Grid, block_of
from solvers.text import counted, listed

_SIGNATURES = {
    "Stata": rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01",
    "SPSS": rb"(?s)\$FL[23].{60}(\0\0\0[\2\3]|[\2\3]\0\0\0)",
    # A text file may start with PAR1 too.
    "Parquet": rb"PAR[1E](?s:.{0,200})[\0-\x08\x15]",
}


def kind_of(data: bytes) -> str | None:
    """Returns "Stata", "SPSS" or "Parquet" if the file starts as one does, and otherwise None."""
    return next((kind for kind, signature in _SIGNATURES.items() if re.match(signature, data)), None)


def read_variables(data: bytes, kind: str, reading: Reading, notes: Notes) -> Grid:
    """Returns a Stata, SPSS or Parquet file's variables as a grid, under a header row."""
    found = parsed(
        kind.lower(), data, f"The {kind} file is damaged, encrypted or of an unknown version. {SAVE_AS}"
    )
    if "problem" in found:
        raise InputError(f"The {kind} file is damaged: {found['problem']}. {SAVE_AS}")
    variables = found["variables"]
    notes.detected.append(f"The file is {'an' if kind == 'SPSS' else 'a'} {kind} data set.")
    if skipped := found.get("skipped"):
        notes.dropped.append(
            f"Left out columns that hold neither numbers, dates nor text: {listed(skipped)}."
        )
    if declared := {v["name"]: v["declared"] for v in variables if v.get("declared")}:
        notes.dropped.append(
            f"Left empty {counted(sum(declared.values()), 'cell')} with a code that the file declares missing, "
            f"in {listed(declared)}."
        )
    names, labels = [v["name"] for v in variables], [v.get("labels", {}) for v in variables]
    columns, spare = [], MAX_TEXTS
    for variable in variables:
        cells = variable.pop("cells")
        if not isinstance(cells, tuple) and cells.dtype.kind == "M":
            cells = _dates(cells)
            if (spare := spare - len(cells[1])) < 0:
                raise InputError(
                    f"The file holds more than {MAX_TEXTS:,} different dates. Delete some columns."
                )
        columns.append(_plain(cells))
    labeled = apply_labels(names, columns, labels, reading, notes)
    return Grid([block_of([names]), list(map(spelled_out, labeled))])


def _dates(cells: NDArray[Any]) -> tuple[NDArray[np.intp], list[str]]:
    positions, distinct = pd.factorize(cells.astype("datetime64[s]"))
    texts = np.datetime_as_string(distinct).tolist()
    return positions, [*(text.removesuffix("T00:00:00").replace("T", " ") for text in texts), ""]


def _plain(cells: Any) -> NDArray[Any]:
    if isinstance(cells, tuple):
        positions, texts = cells
        return np.array(texts, object)[np.asarray(positions, np.intp)]
    return widened(cells) if cells.dtype == np.float32 else cells


def widened(single: NDArray[np.float32]) -> NDArray[np.float64]:
    """Returns the shortest decimals that give these numbers, so that 0.1 does not become 0.10000000149."""
    with np.errstate(all="ignore"):
        values = single.astype(float)
        size = np.abs(values)
        left = np.flatnonzero((size > 0) & (size < np.inf) & ((size > 2**24) | (values != np.rint(values))))
        power = np.floor(np.log10(size[left])).astype(int)
        tens = 10.0 ** np.arange(60)
        for digits in range(6, 10):
            shift = digits - 1 - power
            up, down = tens[np.maximum(shift, 0)], tens[np.maximum(-shift, 0)]
            rounded = np.rint(values[left] * up / down) * down / up
            fits = rounded.astype(np.float32) == single[left]
            values[left[fits]] = rounded[fits]
            left, power = left[~fits], power[~fits]
    return values
