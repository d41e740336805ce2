"""A written table as a spreadsheet wants it: one plain number to a cell, with its unit in the heading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from typing import Any

from dashboard.content import Table
from solvers.text import MINUS, MISSING, SYMBOLS

_SCALES = {"": 1, "million": 10**6, "billion": 10**9, "trillion": 10**12}
_CURRENCY = "|".join([*map(re.escape, SYMBOLS.values()), "[A-Z]{3}\u00a0"])
# Figures are written with commas and no leading zero, so 00123 and 3550308 are codes.
_FIGURE = re.compile(
    rf"(?P<bound>[<>])?(?P<sign>[−+±-])?(?P<currency>{_CURRENCY})?"
    r"(?P<digits>(?:0|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,3})(?:\.\d+(?:e[−+-]\d\d)?)?)"
    r"(?:\s(?P<scale>[mb]illion|trillion))?"
    r"(?P<unit>%|×|\s(?:month|year|point|bed|prisoner|crime)s?)?(?P<per>\sa\s(?:year|day))?",
    re.ASCII,
)
_CELL = re.compile(
    r"(?:(?P<lead>[^\d:]{1,12}): )?(?P<main>[^()]+?)(?: of (?P<of>[\d,]+))? ?(?P<mark>[*†]*)"
    r"(?: \((?P<aside>[^()]+)\))?(?:, (?P<last>error \S+))?"
)
_ASIDE = re.compile(r"(?:(standard error|error|\d+% (?:interval|range)) )?(.+)")
_BOUNDS = {"<": "less than this", ">": "more than this"}
_LONGEST = 160  # characters; more is a sentence

Figure = tuple[float, str]  # a value and its unit


@dataclass
class _Cell:
    """A parsed cell: its figures, and any other words in it.

    `figures` is keyed by the name of the part, such as "low". The estimate's own name is empty.
    """

    figures: dict[str, Figure] = field(default_factory=dict)
    words: list[str] = field(default_factory=list)


def numeric(table: Table) -> Table:
    """Returns the table with its written figures turned into numbers, to the digits that were written.

    A range or an error gets its own columns, and words among figures go to a note beside them. The first column
    holds labels, and is left as it is.
    """
    if table.verbatim or not table.rows:
        return table
    said = " ".join([table.title, table.note, *table.columns]).lower()
    named = [name for name in ("standard error", "standard deviation") if name in said]
    aside = named[0] if len(named) == 1 else "in parentheses"
    columns: list[tuple[str, Sequence[Any]]] = []
    for index, name in enumerate(_distinct(table.columns)):
        written = [row[index] if index < len(row) else None for row in table.rows]
        cells = [_read(cell, aside) for cell in written] if index else []
        pairs = [(cell, text) for cell, text in zip(cells, written, strict=False) if cell.figures]
        if index in table.words:  # names may be numerals, so it takes a sign or a range to show figures
            pairs = [(cell, text) for cell, text in pairs if re.search(r"^[−+]| to |\(", str(text))]
        columns += _split(name, cells) if pairs else [(name, written)]
    rows = list(zip(*(cells for _, cells in columns), strict=True))
    words = [i for i, (_, cells) in enumerate(columns) if i and any(isinstance(c, str) for c in cells)]
    return replace(table, columns=[name for name, _ in columns], rows=rows, words=words)


def _distinct(names: Sequence[str]) -> Iterator[str]:
    """Yields the headings. One that recurs, such as "Range", is prefixed with the heading that it follows."""
    owner = ""
    for name in names:
        recurs = names.count(name) > 1
        yield f"{owner}: {name}" if recurs and owner else name
        owner = owner if recurs else name


def _split(name: str, cells: Sequence[_Cell]) -> Iterator[tuple[str, Sequence[Any]]]:
    for part in sorted(dict.fromkeys(part for cell in cells for part in cell.figures), key=bool):
        values, units = zip(*(cell.figures.get(part, (None, None)) for cell in cells), strict=True)
        heading, used = ", ".join(filter(None, [name, part])), set(units) - {None}
        if len(used) > 1:
            yield from [(heading, values), (f"{heading}, unit", [unit or None for unit in units])]
        else:
            unit = used.pop()
            is_said = re.search(rf"(?<!\d){re.escape(unit)}", heading)  # "95% interval" gives no unit
            yield heading if is_said or not unit else f"{heading} ({unit})", values
    if any(cell.words for cell in cells):
        yield f"{name}, note", ["; ".join(cell.words) or None for cell in cells]


def _read(written: Any, aside: str) -> _Cell:
    """Parses a cell into its figures, or keeps it whole as words if any of it cannot be read.

    `aside` is the name for a figure in parentheses.
    """
    if isinstance(written, Real) and not isinstance(written, bool):
        return _Cell({"": (float(written), "")})
    text = "" if written is None else str(written).replace("\u2060", "").strip()
    if text in ("", MISSING):
        return _Cell()
    found = _CELL.fullmatch(text) if len(text) <= _LONGEST else None
    cell = _Cell()
    if not (found and _add(cell, found["main"], "", "")):
        return _Cell(words=[str(written)])
    if found["of"] and not _add(cell, found["of"], "out of", ""):
        return _Cell(words=[str(written)])
    cell.words += filter(None, [found["lead"], found["mark"]])
    for piece in filter(None, [*(found["aside"] or "").split("; "), found["last"]]):
        more = _ASIDE.fullmatch(piece)
        if not (more and _add(cell, more[2], more[1] or aside, more[1] or "")):
            cell.words.append(piece)
    return cell


def _add(cell: _Cell, text: str, single: str, span: str) -> bool:
    """Adds one figure under the name `single`, or a range's ends under `span`. False if the text is neither."""
    pieces = re.split(r"\sto\s", text)
    ends = [end for piece in pieces if (end := _FIGURE.fullmatch(re.sub(r"\u00a0(?=[a-z])", " ", piece)))]
    if len(ends) != len(pieces) or len(ends) > 2:
        return False
    figures = [_figure(end) for end in ends]
    names = [single]
    if len(ends) == 2:
        (low, low_unit), (high, high_unit) = figures
        if ends[1]["scale"] and not ends[0]["scale"] and 0 < abs(low) < 1000:  # "2 to 3 million"
            return False
        figures = [(low, low_unit or high_unit), (high, high_unit or low_unit)]
        names = [f"{span} {end}".strip() for end in ("low", "high")]
    if cell.figures.keys() & set(names):
        return False
    cell.figures.update(zip(names, figures, strict=True))
    cell.words += [_BOUNDS[end["bound"]] for end in ends if end["bound"]]
    return True


def _figure(found: re.Match[str]) -> Figure:
    size = Decimal(found["digits"].replace(",", "").replace(MINUS, "-")) * _SCALES[found["scale"] or ""]
    unit = re.sub(r"(?<=[a-rt-z])$", "s", found["unit"] or "")  # 1 month is in months
    words = " ".join(f"{found['currency'] or ''} {unit} {found['per'] or ''}".split())
    return float(-size if found["sign"] in (MINUS, "-") else size), words
