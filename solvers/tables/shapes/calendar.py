"""Makes one period from a year in one column and its month or quarter in another."""

from dataclasses import replace

import numpy as np
import pandas as pd

from solvers.tables.cells.seasons import season_of
from solvers.tables.columns import Periods
from solvers.tables.dataset import Notes
from solvers.tables.layout import words
from solvers.tables.layout.keys import Keys, Table
from solvers.text import quoted

_NAMED = {
    12: words.Words("month mo mois monat mes mese maand miesiac manad maned", whole=True),
    4: words.Words("quarter qtr trimestre quartal kwartaal kvartal kwartal", whole=True),
}


def combine(table: Table, keys: Keys, notes: Notes) -> tuple[Table, Keys]:
    """Adds the period as a column, if a unit has several rows a year. Both of its parts stay."""
    year, frame = keys.period, table.frame
    if not year or frame[year].dtype.kind != "i" or not frame[year].between(1800, 2100).all():
        return table, keys
    for name in keys.parts:
        if (found := _seasons(table, name)) and (period := f"{year}-{name}") not in frame:
            places, per_year = found
            index = frame[year] * per_year + places[table.codes(name) - 1] - 1
            label = Periods(np.empty(0), per_year).label
            frame = frame.copy(deep=False)
            frame[period] = index.map({i: label(i) for i in index.unique()}).astype("str")
            notes.detected.append(
                f"{quoted(year)} and {quoted(name)} make the period, in the new column {quoted(period)}."
            )
            parts = tuple(part for part in keys.parts if part != name)
            return Table(frame), replace(keys, period=period, parts=parts)
    return table, keys


def _seasons(table: Table, name: str) -> tuple[pd.Index, int] | None:
    """Returns each distinct value's place in the year, and the periods in a year."""
    values = table.values(name)
    if len(values) > 12 or not table.codes(name).all():
        return None
    if values.dtype.kind == "i":
        fits = (n for n, named in _NAMED.items() if named(name) and values.min() >= 1 and values.max() <= n)
        return next(((values, per_year) for per_year in fits), None)
    seasons = [season for value in values if (season := season_of(str(value)))]
    if len(seasons) < len(values) or len({per_year for _, per_year in seasons}) > 1:
        return None
    # Under any other header, Q1 may be a question.
    dated = words.names_period(name) or _NAMED[seasons[0][1]](name)
    return (pd.Index([place for place, _ in seasons]), seasons[0][1]) if dated else None
