"""The value labels of Stata and SPSS files. Codes are read, unless their labels say that they would mislead."""

import re
from collections import defaultdict
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.tables.dataset import Notes, Reading, check_text
from solvers.tables.formats.labels import meanings
from solvers.tables.layout.grid import written
from solvers.tables.layout.words import names_unit
from solvers.text import listing, quoted

Labels = dict[Any, str]
_KEEP = {"Keep the codes": {"labels": "codes"}}
_SAID = {
    "gaps": (
        "Codes whose labels mean a missing value were left empty: {}. To keep them, use --labels codes.",
        _KEEP,
    ),
    "recoded": (
        "Codes were changed to agree with their value labels: {}. To keep them, use --labels codes.",
        _KEEP,
    ),
    "figures": (
        "Value labels that are numbers or periods were read in place of their codes: {}. To keep the codes, use "
        "--labels codes.",
        _KEEP,
    ),
    "cautions": (
        "The value labels may contradict the codes, where 1 counts as yes, treated or alive: {}. The codes were "
        "kept. Use --labels labels to read the labels, or --labels codes if the codes are right.",
        {"Read the labels": {"labels": "labels"}} | _KEEP,
    ),
}
_FIGURE = re.compile(r"[-−$€£]?\d[\d.,]*%?|(19|20)\d\d ?[-qm/] ?\d\d?", re.IGNORECASE)


def apply_labels(
    names: list[str], columns: list[NDArray[Any]], labels: list[Labels], reading: Reading, notes: Notes
) -> list[NDArray[Any]]:
    """Returns the columns, with their codes emptied, changed or replaced where the value labels call for it."""
    said: dict[str, list[str]] = defaultdict(list)
    units = [name for name in names if names_unit(name)][:3]
    result, characters = [], 0
    for name, cells, known in zip(names, columns, labels, strict=True):
        if known and reading.labels != "codes":
            positions, distinct = pd.factorize(cells, use_na_sentinel=False)
            codes = [code if code == code and code != "" else None for code in distinct.tolist()]
            values = _values(name, codes, known, name in units, reading, said, notes)
            if values != codes and any(isinstance(value, str) for value in values):
                texts = [_shown(value) for value in values]
                characters += int(np.array([len(text.encode()) for text in texts])[positions].sum())
                check_text(characters)
                cells = np.array(texts, object)[positions]
            elif values != codes:
                cells = np.array(values, float)[positions]
        result.append(cells)
    for kind, (sentence, ways) in _SAID.items():
        # Every column is named, since any could be the one that is used.
        if cases := said[kind]:
            rest = [case.partition("”")[0] + "”" for case in cases[4:200]]
            more = f"; and likewise {listing(rest)}{', among others' * (len(cases) > 200)}" if rest else ""
            notes.warn(sentence.format("; ".join(cases[:4]) + more), ways)
    if said["labelled"]:
        notes.detected.append(
            f"Value labels were read in place of the codes in {listing(said['labelled'], 6)}."
        )
    return result


def _values(
    name: str,
    codes: list[Any],
    labels: Labels,
    unit: bool,
    reading: Reading,
    said: dict[str, list[str]],
    notes: Notes,
) -> list[Any]:
    """Returns what each of a column's distinct codes is read as. None is a missing value."""
    present = {code for code in codes if code is not None}
    used = {code: labels[code] for code in present if labels.get(code)}
    if unit and len(set(used.values())) == len(used):
        said["labelled"] += [quoted(name)] * bool(used)
        return [used.get(code, code) for code in codes]
    named = {word.strip().casefold() for word in reading.missing}
    gaps = {c for c, label in used.items() if meanings.is_gap(label) or label.casefold() in named}
    if len(labels) == 2 and present <= set(labels) <= {0, 1, 2} and not named:
        # As one of just two answers, “Refused” or “Missing” is what the column records.
        gaps = set()
    if gaps:
        said["gaps"].append(f"in {quoted(name)}, {_pairs(sorted(gaps), labels)}")
    # Codes that the user calls missing are emptied later, with all other such cells.
    kept = sorted(code for code in present - gaps if _shown(code).casefold() not in named)
    new: dict[Any, Any] = dict.fromkeys(gaps)
    complete = bool(kept) and all(code in used for code in kept)
    if complete and reading.labels == "labels":
        said["labelled"].append(quoted(name))
        new |= {code: used[code] for code in kept}
    elif complete and all(_FIGURE.fullmatch(used[code].strip()) for code in kept):
        if odd := [code for code in kept if used[code].strip() != _shown(code)]:
            said["figures"].append(f"in {quoted(name)}, {_pairs(odd[:1], labels)}")
            new |= {code: used[code] for code in kept}
    else:
        # A column may hold only one of its two answers.
        pair = (
            kept
            if len(kept) != 1
            else sorted({*kept, *(c for c in labels if not meanings.is_gap(labels[c]))})
        )
        if len(pair) == 2 and any(code in labels for code in pair):
            new |= _binary(name, pair, labels, said)
        else:
            _warn_of_outlying_codes(name, kept, used, notes)
    return [new.get(code, code) for code in codes]


def _binary(name: str, pair: list[Any], labels: Labels, said: dict[str, list[str]]) -> dict[Any, float]:
    """Returns new codes for a column of two answers, if it needs them."""
    if any(isinstance(code, str) and not code.isdigit() for code in pair):
        return {}
    low, high = (labels.get(code, "") for code in pair)
    one, uncertain = _affirmative(name, low, high)
    if uncertain:
        said["cautions"].append(f"in {quoted(name)}, {_pairs(pair, labels)}")
    if one is None or (float(pair[one]), float(pair[1 - one])) == (1, 0):
        return {}
    yes, no = (quoted(labels.get(code) or _shown(code)) for code in (pair[one], pair[1 - one]))
    said["recoded"].append(
        f"in {quoted(name)}, {yes} (code {_shown(pair[one])}) is read as 1 and {no} (code {_shown(pair[1 - one])}) as 0"
    )
    return {pair[one]: 1.0, pair[1 - one]: 0.0}


def _affirmative(name: str, low: str, high: str) -> tuple[int | None, bool]:
    """Returns which of two labels should be 1, if that is clear; and whether their codes deserve a warning instead."""

    def positive(meaning: Callable[[str], bool | None]) -> int | None:
        first, second = meaning(low), meaning(high)
        return None if first == second else 0 if first or second is False else 1

    def header(meaning: Callable[[str], bool | None]) -> bool | None:
        sides = (meaning(words) for words in (name, *re.findall(r"[^\W\d_]+", name)))
        return next((side for side in sides if side is not None), None)

    answers = {meanings.answer(low), meanings.answer(high)}
    if answers == {True, False} or (len(answers) == 2 and not (low and high)):
        return positive(meanings.answer), False
    if (alive := positive(meanings.life)) is not None:
        # Under “died”, the dead are rightly 1. Under “status”, either may be meant.
        side = header(meanings.life)
        return (None, alive == 0) if side is None else (alive if side else 1 - alive, False)
    if (treated := positive(meanings.arm)) is not None:
        clear = None not in (meanings.arm(low), meanings.arm(high)) or meanings.names_arm(name)
        return (treated, False) if clear and header(meanings.arm) is not False else (None, treated == 0)
    if meanings.is_named_for(name, low):
        return 0, False
    if meanings.is_named_for(name, high) or meanings.denies(low, high):
        return None, False
    return None, meanings.denies(high, low) or meanings.names_arm(name) or len(answers) == 2


def _warn_of_outlying_codes(name: str, codes: list[Any], labels: Labels, notes: Notes) -> None:
    """Warns of labeled codes far from a column's plain numbers.

    They are seldom amounts, whatever their labels say.
    """
    plain = [code for code in codes if code not in labels]
    if len(plain) < 3 or isinstance(plain[0], str):
        return
    low, high = plain[0], plain[-1]
    if strays := [c for c in codes if c in labels and c and (c < 0 <= low or not low - 1 <= c <= high + 1)]:
        option = ",".join(map(_shown, strays[:20]))
        notes.warn(
            f"In {quoted(name)}, labeled codes were read as amounts: {_pairs(strays, labels)}. If they stand for "
            f"missing values, use --missing={option}; if not, --labels codes.",
            {"Read them as missing": {"missing": option}} | _KEEP,
        )


def _pairs(codes: list[Any], labels: Labels) -> str:
    return listing((f"{_shown(code)[:20]} is {quoted(labels[code])}" for code in codes if code in labels), 3)


def _shown(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else written(value)
