"""Says what a remedy would remove from a table, so that nobody has to try it to find out."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from solvers.errors import InputError
from solvers.numerals import numeral
from solvers.tables.dataset import Notes, Reading, Remedy
from solvers.tables.rows.select import label, select
from solvers.text import counted, listed, listing, quoted


def with_losses(remedies: Iterable[Remedy], frame: pd.DataFrame) -> tuple[Remedy, ...]:
    """Returns the remedies, each saying what it would remove from this table."""
    return tuple(replace(one, removes=one.removes or _loss(one, frame)) for one in remedies)


def _loss(remedy: Remedy, frame: pd.DataFrame) -> str:
    try:
        typed: dict[str, Any] = remedy.options
        options = Reading(**typed)
        said = [_rows(frame, options), _cells(frame, options.missing)]
    except InputError:
        return ""  # it names what this table no longer has, and is refused if it is tried
    for kind, marked in (("row", options.skip_rows), ("column", options.skip_columns)):
        several = len(marked) > 1 or "-" in "".join(marked)
        said += [f"the sheet's {kind}{'s' * several} {listing(marked)}"] if marked else []
    return f"Removes {'; and '.join(filter(None, said))}." if any(said) else ""


def _rows(frame: pd.DataFrame, options: Reading) -> str:
    if not (conditions := options.where or options.without):
        return ""
    gone = ~select(frame, options, Notes()).rows
    count = f"{int(gone.sum()):,} of {counted(len(frame), 'row')}"
    name = max((n for n in frame.columns if conditions[0].startswith(f"{n}=")), key=len, default=None)
    return f"{count}: {listed(map(label, frame[name][gone].unique()))}" if name else count


def _cells(frame: pd.DataFrame, entries: tuple[str, ...]) -> str:
    found = []
    for name, cells in frame.items() if entries else ():
        codes = [entry.removeprefix(f"{name}=") for entry in entries]
        if cells.dtype.kind in "if":
            hit = cells.isin([value for code in codes for value in numeral(code)[:2] if value == value])
        else:
            hit = cells.astype("str").str.lower().isin([code.lower() for code in codes])
        if count := int(hit.sum()):
            values = listed(map(label, cells[hit].unique()), 4)
            found.append(f"{count:,} of {counted(int(cells.count()), 'value')} in {quoted(name)} ({values})")
    return listing(found, 8) if found else ""
