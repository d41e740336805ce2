"""SPSS's .sav and .zsav files."""

import io
import re
from typing import TYPE_CHECKING, Any

import numpy as np
import pyreadstat

if TYPE_CHECKING:
    from solvers.tables.formats.parsers.child import Allowance

_DATE = re.compile(r"[AEJS]?DATE|QYR|MOYR|WKYR|YMDHMS")
_EPOCH = np.datetime64("1582-10-14", "s")
_SAMPLE = 200


def parse(data: bytes, allowance: "Allowance") -> dict[str, Any]:
    def read(**options: Any) -> Any:
        return pyreadstat.read_sav(
            io.BytesIO(data),
            output_format="dict",
            user_missing=True,
            disable_datetime_conversion=True,
            **options,
        )

    about = read(metadataonly=True)[1]
    rows, width = max(about.number_rows or 0, 0), about.number_columns
    allowance.table(rows, width)
    texts = {name for name, kind in about.readstat_variable_types.items() if kind == "string"}
    if rows * sum(about.variable_storage_width[name] for name in texts) > allowance.characters:
        # Wide variables are mostly padding, so the first rows show what to expect.
        head = read(row_limit=_SAMPLE)[0]
        allowance.expect(
            "characters", sum(len(c or "") for n in texts for c in head[n]) * rows // (2 * _SAMPLE)
        )
    # A file need not state its number of rows.
    columns, about = read(row_limit=0 if rows else min(allowance.rows, allowance.cells // width) + 1)
    variables = []
    for name in list(columns):
        values = columns.pop(name)
        allowance.table(len(values), width)
        ranges = [(gap["lo"], gap["hi"]) for gap in about.missing_ranges.get(name, [])]
        cells: Any
        if name in texts:
            gaps = {low for low, _ in ranges}
            declared = sum(map(gaps.__contains__, values)) if gaps else 0
            cells = allowance.coded(["" if value in gaps else value or "" for value in values])
        else:
            cells, declared = np.array(values, float), 0
            for low, high in ranges:
                gap = (cells >= low) & (cells <= high)
                cells[gap], declared = np.nan, declared + int(gap.sum())
            if _DATE.match(about.original_variable_types.get(name) or ""):
                cells = _EPOCH + np.where(np.abs(cells) < 2e11, cells, np.nan).astype("timedelta64[s]")
        labels = about.variable_value_labels.get(name, {})
        variables.append({"name": name, "cells": cells, "labels": labels, "declared": declared})
    return {"variables": variables}
