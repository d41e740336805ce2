"""Parquet files, with the index and the periods that pandas stores in them."""

import json
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

if TYPE_CHECKING:
    from solvers.tables.formats.parsers.child import Allowance


def parse(data: bytes, allowance: "Allowance") -> dict[str, Any]:
    about = pq.read_metadata(pa.BufferReader(data))
    schema = about.schema.to_arrow_schema()
    flat = [
        field for field in schema if not pa.types.is_nested(getattr(field.type, "storage_type", field.type))
    ]
    groups = [about.row_group(group) for group in range(about.num_row_groups)]
    allowance.table(max(about.num_rows, sum(group.num_rows for group in groups)), len(flat))
    allowance.expect("unpacked", sum(group.total_byte_size for group in groups))
    names = [field.name for field in flat]
    options = {"columns": names if len(flat) < len(schema) else None, "use_threads": False}
    try:
        # As dictionaries, repeated texts are held once.
        table = pq.ParquetFile(pa.BufferReader(data), metadata=about, read_dictionary=names).read(**options)
    except (pa.ArrowNotImplementedError, OSError):  # some encodings cannot be read so
        table = pq.ParquetFile(pa.BufferReader(data), metadata=about).read(**options)
    allowance.table(*table.shape)
    index = (schema.pandas_metadata or {}).get("index_columns", [])
    variables = [
        {"name": str(run["name"]), "cells": run["start"] + run["step"] * np.arange(len(table))}
        for run in index
        if isinstance(run, dict) and run["name"] is not None
        if len(range(run["start"], run["stop"], run["step"])) == len(table)
    ]
    skipped = [field.name for field in schema if field.name not in names]
    for place in sorted(range(table.num_columns), key=lambda place: table.field(place).name not in index):
        field = table.field(place)
        unnamed = field.name.startswith("__index_level_")
        cells = _cells(table.column(place), field, allowance)
        if cells is None:
            skipped.append(field.name)
        elif not (unnamed and len(index) == 1 and _row_numbers(cells)):
            variables.append({"name": field.name.strip("_") if unnamed else field.name, "cells": cells})
    return {"variables": variables, "skipped": skipped}


def _row_numbers(cells: Any) -> bool:
    """Returns whether an index is only what filtering left of pandas' row numbers. A run of years is not."""
    if isinstance(cells, tuple) or cells.dtype.kind != "i":
        return False
    return not ((cells >= 1800) & (cells <= 2100)).all() and len(np.unique(cells)) == len(cells)


def _cells(column: Any, field: Any, allowance: "Allowance") -> Any:
    """Returns numbers or dates as an array, texts as positions and distinct texts, and None for anything else."""
    kind, tags = column.type, field.metadata or {}
    if tags.get(b"ARROW:extension:name") == b"pandas.period":
        return _periods(column, json.loads(tags[b"ARROW:extension:metadata"])["freq"])
    if isinstance(kind, pa.UuidType):
        return allowance.coded([str(value or "") for value in column.to_pylist()])
    if isinstance(kind, pa.BaseExtensionType):
        return _cells(
            pa.chunked_array([c.storage for c in column.chunks], kind.storage_type), field, allowance
        )
    if pa.types.is_timestamp(kind) or pa.types.is_date(kind):
        # Midnight on 1 January in Berlin is still the old year in UTC.
        return (pc.local_timestamp(column) if getattr(kind, "tz", None) else column).to_numpy()
    if pa.types.is_decimal(kind):
        # Through text, since the direct cast can miss the nearest number.
        return column.cast(pa.string()).cast(pa.float64()).to_numpy()
    if pa.types.is_boolean(kind) or pa.types.is_null(kind):
        return column.cast(pa.float64()).to_numpy()
    if pa.types.is_floating(kind):
        return column.to_numpy()
    if pa.types.is_integer(kind) and all(
        abs(end or 0) <= 2**53 for end in pc.min_max(column).as_py().values()
    ):
        return column.to_numpy()
    if pa.types.is_duration(kind):
        return column.to_numpy() / np.timedelta64(1, "D")
    try:
        if not pa.types.is_dictionary(kind):
            column = column.cast(pa.large_string()).dictionary_encode()
        coded = column.combine_chunks()
        allowance.spend("texts", len(coded.dictionary))
        distinct = coded.dictionary.cast(pa.large_string())
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        return None
    allowance.spend("characters", pc.sum(pc.binary_length(distinct).take(coded.indices)).as_py() or 0)
    positions = coded.indices.cast(pa.int32()).fill_null(len(distinct)).to_numpy()
    return positions, [*distinct.fill_null("").to_pylist(), ""]


def _periods(column: Any, frequency: str) -> Any:
    """Returns pandas' periods, which count from 1970, as their first days.

    Fiscal years and quarters stay as named.
    """
    counts = column.fill_null(np.iinfo(np.int64).min).to_numpy()
    unit = {"Y": "Y", "A": "Y", "Q": "3M", "M": "M", "D": "D"}.get(frequency.partition("-")[0])
    return counts.astype(f"datetime64[{unit}]").astype("datetime64[s]") if unit else None
