"""Cleans headers and the names of units of footnote marks, and of the dots that indent them."""

import re
from collections import Counter

from solvers.tables.cells.dates import date_of, year_of
from solvers.tables.cells.serials import serials
from solvers.tables.cells.states import STATES
from solvers.tables.columns import MISSING
from solvers.tables.dataset import Notes
from solvers.text import counted, listed, quoted

_MARK = re.compile(
    r"(?<=[^\s*])(?: ?[*†‡]+| ?\[\w{1,2}\]| ?\([a-z]\)| /\d(?:,\d)*|(?<=\w{3}) ?/[a-z](?:, ?[a-z])*"
    r"|(?<=\w{3})[⁰¹²³⁴-⁹ᵃᵇᶜᵈᵉ]+|(?<=\w{3})/[a-z]{2}(?:,[a-z])+)$"
)
# Marks that may be a unit or a scale: Police (m), Weight [kg], Calls/h.
_HEADER_UNIT = re.compile(r" ?[(\[/]([bdfghklmnstwy]|(?<=\[)(?:[A-Z]|[^\W\d]\w))[)\]]?")
_LABEL_UNIT = re.compile(r" ?[(\[]([kmtKM]|bn|mn|kg|km)[)\]]")
_INDENT = re.compile(r"^(?:\.+ ?|\*+)(?=[^\W\d])")
_GLUED = re.compile(r"(.+?)(?:[a-z]| ?\(?\d{1,2}(?:, ?\d{1,2})*\)?)")
# In a column of text these are answers, not gaps.
_ALSO_NAMES = {"none", "missing"}
STATE_NAMES = frozenset(name.casefold() for name in STATES.values())


def clean_headers(names: dict[int, str], notes: Notes) -> list[str]:
    """Returns unique names for the columns at these positions."""
    bare = dict(zip(names, _unmarked(list(names.values()), _HEADER_UNIT), strict=True))
    uses = Counter(bare.values())
    taken = {name.casefold() for name in bare.values()}
    headers: dict[str, None] = {}
    for column, name in names.items():
        header = base = (bare[column] if uses[bare[column]] == 1 else name) or f"column {column + 1}"
        if header in headers:
            header = f"{base} (column {column + 1})"
            while header.casefold() in taken or header in headers:
                header += "_"
            notes.warnings.append(
                f"Several columns are named {quoted(base)}; one is now {quoted(header, 70)}. If a higher row "
                "tells them apart, give the whole header with --header-rows."
            )
        headers[header] = None
    if marked := [name for name in names.values() if name and name not in headers]:
        notes.detected.append(f"Footnote marks were removed from the headers {listed(marked, 3)}.")
    return list(headers)


def clean_labels(texts: list[str], header: str, notes: Notes) -> list[str | None]:
    """Returns a column's distinct texts, with None for those that mean "missing"."""
    if len(texts) - serials(texts).sum() == texts.count(""):
        return [text or None for text in texts]
    bare = [_INDENT.sub("", text) for text in _unmarked(texts, _LABEL_UNIT)]
    # "Ward (a)" and "Ward (b)" with no plain "Ward" are two places.
    uses, plain = Counter(bare), set(texts)
    bare = [b if uses[b] == 1 or b in plain else text for text, b in zip(texts, bare, strict=True)]
    if are_states(bare):
        bare = [_state(text) for text in bare]
    if changed := [(text, b) for text, b in zip(texts, bare, strict=True) if text != b]:
        examples = ", ".join(
            f"{quoted(old)} is {quoted(new)}" for old, new in dict.fromkeys(changed[:1] + changed[-1:])
        )
        notes.detected.append(
            f"Footnote marks or indents were removed from {counted(len(changed), 'name')} "
            f"in {quoted(header)}: {examples}."
        )
    # Among two-letter codes, NA is Namibia.
    codes = len(texts) > 2 and all(len(text) == 2 and text.isupper() for text in texts if text)
    missing = MISSING - _ALSO_NAMES - ({"na"} if codes else set())
    return [None if text.lower() in missing else text for text in bare]


def _unmarked(texts: list[str], unit: re.Pattern[str]) -> list[str]:
    """Returns the texts without their footnote marks.

    A letter that could be a unit is a footnote only after a year, or if the letter before it is one too.
    """
    marks = {text: mark for text in texts if len(text) < 500 and (mark := _MARK.search(text))}
    letters = {letter for mark in marks.values() for letter in re.findall(r"\b[a-zA-Z]\b", mark[0])}
    bare = {}
    for text, mark in marks.items():
        name, found = text[: mark.start()], unit.fullmatch(mark[0])
        in_series = found and len(found[1]) == 1 and chr(ord(found[1]) - 1) in letters
        if not found or in_series or name.casefold() in STATE_NAMES or year_of(name) or date_of(name):
            bare[text] = name
    return [bare.get(text, text) for text in texts]


def are_states(texts: list[str]) -> bool:
    return 2 * sum(text.casefold() in STATE_NAMES for text in texts) > len(texts)


def _state(text: str) -> str:
    """Returns a state's name without a superscript that lost its formatting, as Ohio for Ohio2."""
    glued = None if text.casefold() in STATE_NAMES or len(text) > 40 else _GLUED.fullmatch(text)
    return glued[1] if glued and glued[1].casefold() in STATE_NAMES else text
