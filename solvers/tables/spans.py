"""Rows and columns as a spreadsheet names them: 3-5, 7- for “to the end”, and C-E."""

import re
from collections.abc import Iterable
from typing import Any

from solvers.errors import InputError
from solvers.parameters import MAX_ITEMS
from solvers.text import quoted

Span = tuple[int, int | None]  # counted from 1, with both ends in it; None is the sheet's end
_MOST_TYPED = 10_000
_ROWS = re.compile(r"([0-9]{1,8})(-([0-9]{1,8})?)?")
_COLUMNS = re.compile(r"([0-9]{1,8}|[A-Z]{1,3})(-([0-9]{1,8}|[A-Z]{1,3})?)?")


def letters(column: int) -> str:
    """Returns a spreadsheet's name for a column that is counted from 1, as C for 3."""
    return letters((column - 1) // 26) + chr(65 + (column - 1) % 26) if column else ""


def spans(items: Iterable[str]) -> list[Span]:
    """Returns the first and last row or column of each checked item, such as (3, 5) for "3-5"."""
    parts = (item.partition("-") for item in items if item)
    return [(_number(a), _number(b) if b else None if dash else _number(a)) for a, dash, b in parts]


def written(span: Span, columns: bool = False) -> str:
    """Returns a run of rows or columns as it is typed, such as 3-5, 7- or C-E."""
    first, last = ((letters if columns else str)(end) if end else "" for end in span)
    return first if first == last else f"{first}-{last}"


def read_rows(raw: Any) -> tuple[str, ...]:
    return _checked(raw, False)


def read_columns(raw: Any) -> tuple[str, ...]:
    return _checked(raw, True)


def read_run(raw: Any) -> str:
    """Reads one run of rows, which must have both its ends."""
    found = read_rows(raw)
    if len(found) > 1 or any(item.endswith("-") for item in found):
        raise InputError(f"Give one row or one run of rows, such as 3-5, not {quoted(','.join(found))}.")
    return "".join(found)


def _checked(raw: Any, columns: bool) -> tuple[str, ...]:
    """Reads typed text, a number or a list, and returns items in order that neither touch nor overlap."""
    if isinstance(raw, range) and raw and raw.step == 1:
        raw = f"{raw[0]}-{raw[-1]}"
    text = ",".join(map(str, raw)) if isinstance(raw, list | tuple) else "" if raw is None else str(raw)
    text = re.sub(r" ?(?:[-–—:]|\bTO\b) ?", "-", " ".join(text.upper().split()))
    kind, such = ("column", "C, 3 or F-H") if columns else ("row", "7, 7-56, or 7- for the rest")
    items = list(filter(None, re.split("[,; ]", text)))
    if len(items) > _MOST_TYPED:
        raise InputError(f"At most {_MOST_TYPED:,} {kind}s can be listed. Write them as runs, such as 7-56.")
    for item in items:
        if not (_COLUMNS if columns else _ROWS).fullmatch(item):
            raise InputError(f"{quoted(item)} names no {kind}. Write it as {such}.")
        if re.match("0|.*-0", item):
            raise InputError(
                f"{quoted(item)} names no {kind}: they count from 1, and are written with no thousands separator."
            )
    merged: list[Span] = []
    for first, last in sorted(spans(items), key=lambda span: span[0]):
        if last is not None and last < first:
            backward, forward = written((first, last), columns), written((last, first), columns)
            raise InputError(f"The {kind}s {backward} run backward. Did you mean {forward}?")
        if merged and ((end := merged[-1][1]) is None or first <= end + 1):
            merged[-1] = merged[-1][0], None if end is None or last is None else max(end, last)
        else:
            merged.append((first, last))
    if len(merged) > MAX_ITEMS:
        raise InputError(f"At most {MAX_ITEMS} runs of {kind}s can be listed, not {len(merged):,}.")
    return tuple(written(span, columns) for span in merged)


def _number(name: str) -> int:
    if name.isdigit():
        return int(name)
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(name)))
