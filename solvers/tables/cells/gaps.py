"""Cells that hold no number: those that the user names, words such as "Suppressed", and dashes."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from solvers.numerals import numeral
from solvers.results import Array, Mask
from solvers.tables.cells.flags import identifies
from solvers.tables.cells.seasons import folded
from solvers.tables.cells.words import Gap, is_undefined
from solvers.tables.dataset import Notes, Reading
from solvers.tables.layout.grid import TEXT, Grid, written
from solvers.text import counted, listed, quoted

Codes = NDArray[np.int32]
_LEGEND = re.compile(
    r"(?:^(?:\w+: )?|[.;] |[\"'“‘(]|\bdash(?:es)? \(?)(?P<dash>[-–—]{1,3})[\"'”’)]? ?[=:]? ?"
    r"(?:(?:represents?|means|indicates|denotes|equals|dado numerico igual a|quantity|magnitude|valor) )?"
    r"(?:(?P<zero>(?:zero|nil|cero|neant|nichts vorhanden|nihil|noll)\b|(?<=[ =])0(?= [a-z]|\.?$))"
    r"(?!.{0,12}\b(?:or|and) (?:not|no|missing|un|data))|(?:data )?not (?:avail|applic|calc|report)|no data|missing)"
)
_DASH_REMEDIES = {"Dashes are zero": {"dash": "zero"}, "Dashes are missing": {"dash": "missing"}}


def as_option(values: Iterable[str]) -> str:
    """Returns a list as it is typed after --missing."""
    return ",".join('"' + v.replace('"', '""') + '"' if {",", '"'} & set(v) else v for v in values)


@dataclass
class _Tally:
    """A count of the cells of one kind, over all the columns."""

    cells: Counter[str] = field(default_factory=Counter)
    columns: dict[str, None] = field(default_factory=dict)

    def add(self, name: str, texts: Iterable[str], counts: Iterable[int]) -> None:
        for text, count in zip(texts, counts, strict=True):
            self.cells[text] += int(count)
            self.columns[name] = None

    def __bool__(self) -> bool:
        return bool(self.cells)

    def __str__(self) -> str:
        return (
            f"{counted(self.cells.total(), 'cell')} with {listed(self.cells, 4)} in {listed(self.columns, 4)}"
        )


class Gaps:
    """A reader of cells that hold no number. It settles one column after another, then reports on all."""

    def __init__(self, grid: Grid, rows: NDArray[np.intp], names: Iterable[str], reading: Reading) -> None:
        self._grid, self._dash = grid, reading.dash
        dashes = {code: len(grid.texts[code]) for code in np.flatnonzero(grid.gaps == Gap.DASH).tolist()}
        legends = _legends(grid, rows) if dashes else {}
        self._legends = {code: legends[length] for code, length in dashes.items() if length in legends}
        self._named, self._words, self._zeros, self._dashes, self._spared = (_Tally() for _ in range(5))
        self._undefined = _Tally()
        self._failed = [code for code in np.flatnonzero(grid.gaps) if is_undefined(grid.texts[code])]
        # Each code, with the one column that it is meant for, or "" for all.
        self._codes: list[tuple[str, str]] = []
        known = {name.casefold() for name in names}
        for entry in reading.missing:
            name, _, code = entry.casefold().rpartition("=")
            self._codes.append((name.strip(), code) if name.strip() in known else ("", entry.casefold()))
        self._codes = [(name, " ".join(code.split())) for name, code in self._codes if code.strip()]

    def named_texts(self, name: str, codes: Codes) -> Mask:
        """Returns the cells whose text, other than a number, the user has named."""
        found = np.zeros(len(codes), bool)
        words = {code for code in self._meant(name) if not _values(code)}
        if words:
            grid = self._grid
            distinct = np.unique(codes[np.isnan(grid.point[codes]) | (grid.style[codes] > 0)])
            found = np.isin(codes, [code for code in distinct if grid.texts[code].casefold() in words])
            self._count(self._named, name, codes[found])
        return found

    def named_numbers(self, name: str, values: Array) -> Mask:
        found = np.zeros(len(values), bool)
        for code in self._meant(name):
            for value in _values(code):
                if not (same := values == value).any():
                    continue
                # Person 999 is a person, if there is a person 998 or 1000.
                real = identifies(name) and ("", code) in self._codes and value > 0
                if real and (np.nanmax(values) > value or (values == value - 1).any()):
                    self._spared.add(name, [written(value)], [same.sum()])
                else:
                    self._named.add(name, [written(value)], [(same & ~found).sum()])
                    found |= same
        return found

    def fill(self, name: str, codes: Codes, values: Array) -> None:
        """Writes zero for the dashes that mean it. `codes` is 0 where the user has named the cell."""
        gaps = self._grid.gaps[codes]
        if self._failed:
            failed = np.isin(codes, self._failed)
            self._count(self._undefined, name, codes[failed])
            gaps[failed] = Gap.MARK
        if gaps.max() <= Gap.MARK:
            return
        self._count(self._words, name, codes[gaps >= Gap.WORD])
        dash = (gaps == Gap.DASH) | (gaps == Gap.NIL)
        zero = dash & (self._dash == "zero")
        if self._dash == "auto":
            zero = (gaps == Gap.NIL) | np.isin(codes, [code for code, line in self._legends.items() if line])
            uncertain = dash & ~zero & ~np.isin(codes, list(self._legends)) & np.isfinite(values).any()
            self._count(self._dashes, name, codes[uncertain])
        self._count(self._zeros, name, codes[zero])
        values[zero] = 0

    def report(self, notes: Notes) -> None:
        if self._named:
            notes.dropped.append(f"Read as missing, as asked: {self._named}.")
        elif self._codes and not self._spared:
            notes.dropped.append(
                f"No cell holds {listed(code for _, code in self._codes)}, named by --missing."
            )
        if self._spared:
            notes.dropped.append(
                f"Kept {self._spared}, where they are identifiers. --missing COLUMN=CODE empties them too."
            )
        if self._undefined:
            notes.dropped.append(
                f"Read as missing, since a calculation such as a division by zero gave no number: {self._undefined}."
            )
        if self._words:
            notes.warn(
                f"Read as missing: {self._words}. Withheld figures are often the smallest, so the rest may not "
                "be typical. Name them with --missing to confirm.",
                {"Confirm as missing": {"missing": as_option(list(self._words.cells)[:20])}},
            )
        if self._zeros and self._dash == "zero":
            notes.dropped.append(f"Read as zero, as asked: {self._zeros}.")
        elif self._zeros:
            legend = max(self._legends.values(), default="")
            why = f"the file says {quoted(legend, 80)}" if legend else "in the accounting format"
            notes.warn(
                f"Read as zero, as {why}: {self._zeros}. If they are unknown, use --dash missing.",
                _DASH_REMEDIES,
                {"Dashes are missing": f"Removes those zeros: {self._zeros}."},
            )
        if self._dashes:
            notes.warn(
                f"A dash may mean zero or missing. Read as missing: {self._dashes}. "
                "Settle it with --dash zero or --dash missing.",
                _DASH_REMEDIES,
            )

    def _meant(self, name: str) -> list[str]:
        return [code for column, code in self._codes if column in ("", name.casefold())]

    def _count(self, tally: _Tally, name: str, codes: Codes) -> None:
        distinct, counts = np.unique(codes, return_counts=True)
        tally.add(name, self._grid.texts[distinct], counts)


def _values(code: str) -> list[float]:
    """Returns the numbers that a code could be, with either decimal mark."""
    point, comma, _ = numeral(code)
    return [value for value in {point, comma} if value == value]


def _legends(grid: Grid, rows: NDArray[np.intp]) -> dict[int, str]:
    """Returns what titles and footnotes say of dashes, by the dash's length.

    The value is the line if it says that the dash means zero, and is otherwise empty.
    """
    found: dict[int, str] = {}
    for row in [*range(rows[0])[-50:], *range(rows[-1] + 1, len(grid.codes))[:100]]:
        if TEXT in grid.kinds[row]:
            line = grid.line(row)[:500]
            found |= {len(m["dash"]): line if m["zero"] else "" for m in _LEGEND.finditer(folded(line))}
    return found
