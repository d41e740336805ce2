"""Conflicting enrollment spells, reconciled (García, Bennhoff, Leaf and Heckman, A3.3.2, Algorithm 1).

Nobody attends two places at once. Of two spells that overlap, the shorter is discarded if it covers at least
1 - γ of the longer. Otherwise, or if a spell overlaps two others, or if the order of resolving would matter,
the person's record is missing. The paper tries every order; since conflicts that can be resolved come in
separate pairs, order matters only between spells of equal length, and one pass gives the same answer.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.results import Result
from solvers.tables import labels, numbers, unit_labels
from solvers.text import counted, listed, quoted

_LEVELS = ("school", "college")
_OLDEST = 120
_MOST_ROWS = 5_000_000
_ROUNDING = 1e-9


class Spells(Parameters):
    """The columns and options of `reconcile_spells`, for a table with one row for each reported spell."""

    id: str = parameter(..., "Column that names each person")
    level: str = parameter("level", "Column of the level", help="Each cell says school or college.")
    start: str = parameter("start", "Column of the age at entry", help="In years, such as 18.75.")
    end: str = parameter("end", "Column of the age at leaving", help="From 18 to 20 is two years.")
    part_time: str = parameter("", "Column that marks part-time spells", help="1 halves the spell's years.")
    overlap_tolerance: float = parameter(
        0.5,
        "Disagreement allowed between two reports",
        symbol="γ",
        low=0,
        high=1,
        source="Our assumption: the paper gives no value",
        help="The share of the longer spell that the shorter may leave uncovered, and still be the same spell.",
    )
    mark_enrolled: bool = parameter(
        False,
        "Add a column for ever enrolling in college",
        help="It is known even where the years are missing, and a trial's AIPW can use it.",
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Enrolment(Result):
    """Each person's years in school and college at each age, after conflicting reports are reconciled.

    Attributes
    ----------
    frame : DataFrame
        The columns `person`, `age`, `school_years` and `college_years`, and `enrolled` if it was asked for.
    people : int
        The number of people.
    discarded : int
        The number of repeated or shorter spells discarded, among the people whose records were settled.
    unresolved : tuple of str
        The people whose years are missing, because their spells lack a date or cannot be reconciled.
    notes : tuple of str
        What was done, in sentences.
    warnings : tuple of str
        Cautions about this result, each a sentence.
    """

    frame: pd.DataFrame = field(repr=False)
    people: int
    discarded: int
    unresolved: tuple[str, ...]
    notes: tuple[str, ...]
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> pd.DataFrame:
        """Returns a copy of `frame`."""
        return self.frame.copy()


class _Spell(NamedTuple):
    start: float
    end: float
    level: int
    load: float


def reconcile_spells(frame: pd.DataFrame, spells: Spells) -> Enrolment:
    """Turns reported spells of school and college, which may conflict, into years enrolled at each age.

    Of two overlapping spells, the shorter is discarded if it covers enough of the longer. A person whose
    spells cannot be settled that way has missing years.

    Parameters
    ----------
    frame : DataFrame
        One row for each reported spell, with the person, the level, and the ages in years at entry and at
        leaving.
    spells : Spells
        The columns, and how much two reports of one spell may disagree.

    Returns
    -------
    Enrolment
        A row for each person and each age, from the table's first age to its last.

    Raises
    ------
    InputError
        If a level is neither school nor college, an age is impossible, or no spell has both its ages.

    Examples
    --------
    >>> import pandas as pd
    >>> from beccaria.perry import Spells, reconcile_spells
    >>> table = pd.DataFrame({"person": "a", "level": "college", "start": [18, 18], "end": [20.5, 20]})
    >>> result = reconcile_spells(table, Spells(id="person"))
    >>> result.frame["college_years"].tolist(), result.discarded
    ([1.0, 1.0, 0.5], 1)
    """
    reports = _read(frame, spells)
    dated = [spell for own in reports.values() for spell in own if spell]
    if not dated:
        raise InputError("No spell has both a start and an end. Check the two columns.", "start")
    ages = np.arange(int(min(s.start for s in dated)), int(np.ceil(max(s.end for s in dated))))
    if len(reports) * len(ages) > _MOST_ROWS:
        raise InputError(
            f"The result would have over {_MOST_ROWS:,} rows. Split the people into several files."
        )
    years = np.zeros((len(reports), len(ages), len(_LEVELS)))
    unresolved, discarded = [], 0
    for row, (person, own) in enumerate(reports.items()):
        kept = None if None in own else _resolve(sorted({s for s in own if s}), spells.overlap_tolerance)
        if kept is None:
            years[row] = np.nan
            unresolved.append(person)
            continue
        discarded += len(own) - len(kept)
        for spell in kept:
            inside = np.minimum(spell.end, ages + 1) - np.maximum(spell.start, ages)
            years[row, :, spell.level] += spell.load * np.maximum(inside, 0)
    table = pd.DataFrame(
        {"person": np.repeat(list(reports), len(ages)), "age": np.tile(ages, len(reports))}
        | {f"{level}_years": years[..., i].ravel().round(9) for i, level in enumerate(_LEVELS)}
    )
    if spells.mark_enrolled:
        college = np.char.lower(labels(frame, spells.level, "level")) == "college"
        table["enrolled"] = table.person.isin(unit_labels(frame, spells.id, "id")[college]).astype(int)
    warning = f"Years are missing for {listed(unresolved)}: their spells lack a date or cannot be reconciled."
    return Enrolment(
        frame=table,
        people=len(reports),
        discarded=discarded,
        unresolved=tuple(unresolved),
        notes=(
            f"Records settled: {len(reports) - len(unresolved):,} of {len(reports):,}, after discarding "
            f"{counted(discarded, 'spell')} reported twice.",
            "People with no spell are not in this table. Give them 0 years if they never enrolled.",
        ),
        warnings=(warning,) if unresolved else (),
    )


def _resolve(spells: list[_Spell], tolerance: float) -> list[_Spell] | None:
    """Returns the consistent spells among these distinct, sorted ones, or None if there is no single answer."""
    runs: list[list[_Spell]] = [[spells[0]]]
    for previous, spell in pairwise(spells):
        # A run has two spells at most, so these are all that could still be open.
        if spell.start >= max(previous.end, runs[-1][0].end):
            runs.append([spell])
        elif len(runs[-1]) == 2:
            return None
        else:
            runs[-1].append(spell)
    kept = []
    for run in runs:
        if len(run) == 2:
            run.sort(key=lambda s: s.start - s.end)
            longer, shorter = (s.end - s.start for s in run)
            shared = min(s.end for s in run) - max(s.start for s in run)
            if shared / longer < 1 - tolerance - _ROUNDING or longer - shorter < _ROUNDING:
                return None
        kept.append(run[0])
    return kept


def _read(frame: pd.DataFrame, spells: Spells) -> dict[str, list[_Spell | None]]:
    """Returns each person's spells, with None for one that lacks a date."""
    people = unit_labels(frame, spells.id, "id").tolist()
    levels = [text.lower() for text in labels(frame, spells.level, "level").tolist()]
    starts, ends = numbers(frame, spells.start, "start"), numbers(frame, spells.end, "end")
    halved = np.zeros(len(frame))
    if spells.part_time:
        halved = np.nan_to_num(numbers(frame, spells.part_time, "part_time"))
    ages = f"Give an age in years, from 0 to {_OLDEST}"
    for option, bad, advice in (
        ("id", np.array([not person for person in people]), "Name the person"),
        ("level", np.array([level not in _LEVELS for level in levels]), "Write school or college"),
        ("start", (starts < 0) | (starts > _OLDEST), ages),
        ("end", (ends < 0) | (ends > _OLDEST), ages),
        ("end", ends <= starts, "A spell must end after it starts: one year from 18 ends at 19"),
        ("part_time", ~np.isin(halved, (0, 1)), "Write 1 for part-time and 0 for full-time"),
    ):
        if bad.any():
            name = quoted(getattr(spells, option))
            raise InputError(
                f"Column {name} cannot be used in data row {bad.argmax() + 1:,}. {advice}.", option
            )
    reports: dict[str, list[_Spell | None]] = defaultdict(list)
    for person, level, start, end, half in zip(people, levels, starts, ends, halved, strict=True):
        spell = _Spell(start, end, _LEVELS.index(level), 1 - half / 2)
        reports[person].append(None if np.isnan(start + end) else spell)
    return reports
