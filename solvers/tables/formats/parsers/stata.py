"""Stata's .dta files."""

import io
from typing import TYPE_CHECKING, Any

import pandas as pd
import pyreadstat

if TYPE_CHECKING:
    from solvers.tables.formats.parsers.child import Allowance


def parse(data: bytes, allowance: "Allowance") -> dict[str, Any]:
    with pd.read_stata(io.BytesIO(data), iterator=True, convert_categoricals=False) as file:
        frame = file.read()
        sets = file.value_labels()
    allowance.table(*frame.shape)
    if not frame.columns.is_unique:
        return {"problem": "two variables share a name"}
    allowance.expect("characters", sum(len(label) for labels in sets.values() for label in labels.values()))
    plain = {name: {int(code): label for code, label in labels.items()} for name, labels in sets.items()}
    dated = any(kind.kind == "M" for kind in frame.dtypes)
    used, formats = _described(data) if sets or dated else ([""] * frame.shape[1],) * 2
    variables = []
    for name, labels, shown in zip(frame, used, formats, strict=True):
        column = _half_years(frame[name]) if shown.startswith("%th") else frame[name]
        variables.append({"name": name, "cells": _cells(column, allowance), "labels": plain.get(labels, {})})
    return {"variables": variables}


def _described(data: bytes) -> tuple[list[str], list[str]]:
    """Returns each variable's set of labels and its display format, which pandas does not tell."""
    # Latin-1 takes any bytes, so that a badly encoded label cannot stop the reading.
    about = pyreadstat.read_dta(io.BytesIO(data), metadataonly=True, output_format="dict", encoding="latin1")[
        1
    ]
    sets = [about.variable_to_label.get(name, "") for name in about.column_names]
    if data.startswith(b"<stata_dta>") and data[28:31] >= b"118":
        sets = [name.encode("latin1").decode(errors="replace") for name in sets]
    return sets, [about.original_variable_types.get(name) or "" for name in about.column_names]


def _half_years(dates: pd.Series) -> pd.Series:
    """Returns dates as half-years, such as 2001H2. As dates, they would pass for first and third quarters."""
    return dates.map({day: f"{day.year}H{1 + (day.month > 6)}" for day in dates.dropna().unique()})


def _cells(column: pd.Series, allowance: "Allowance") -> Any:
    if column.dtype.kind in "iufM":
        return column.to_numpy()
    return allowance.coded(list(map(str, column.astype(object).fillna("").tolist())))
