"""Checks periods that run across the columns, for those not understood and for columns that are no period."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from solvers.tables.cells.dates import SHORT_YEAR
from solvers.tables.cells.seasons import month_of, season_of
from solvers.tables.dataset import Notes
from solvers.tables.layout.words import Words
from solvers.tables.rows.names import mentions_total
from solvers.text import counted, exact, listing, quoted

_YEAR = re.compile(r"(?<!\d)(?:1[89]|20)\d\d(?!\d)")
_SHORT = re.compile(r"(?i)\d\d?/\d\d|\d\d?[-.](?:\d\d?|[a-z]{3})[-.]\d\d|(?:\b[fc]y ?|['’])\d\d")
_RENAMED = re.compile(r"(?:^| \()column \d+\)?_*$")
_COMPARES = Words("change chg difference diff growth increase decrease variation")
_DATES = Words(
    "latest previous prior current revised ytd to.date provisional projected forecast (?:last|this|next).year"
)


def check_stacked(
    frame: pd.DataFrame,
    series: Mapping[str, Mapping[int, str]],
    copied: Sequence[str],
    left_out: Sequence[str],
    period: str,
    notes: Notes,
) -> None:
    """Warns of likely mistakes in turning columns of periods into rows.

    `series` has each measure's header for each period. The `copied` columns go into every period's row.
    """
    order = {name: at for at, name in enumerate(frame.columns)}
    used = sorted((name for names in series.values() for name in names.values()), key=order.__getitem__)
    first, last = order[used[0]], order[used[-1]]

    def misplaced(name: str) -> bool:
        if first < order[name] < last:
            return True
        dated = _looks_dated(name) or _DATES(name) or _COMPARES(name)
        return frame[name].dtype != "str" and bool(
            dated
            or (_RENAMED.search(name) and order[name] > first)
            or (name.isdigit() and order[name] > last)
        )

    if uncertain := [name for name in copied if frame[name].count() and misplaced(name)]:
        notes.warn(
            f"No {period} was found in {notes.origin.named(uncertain)}, which stands with the {period}s, so the "
            f"same cell was copied into every {period}. Correct the heading, or use --header-rows or "
            "--skip-columns.",
            notes.origin.leaving_out(uncertain),
        )
    known = {year for name in used for year in _YEAR.findall(name)}

    def missed(name: str) -> bool:
        years = _YEAR.findall(name)
        if _COMPARES(name) or len(years) > 1 or not frame[name].count():
            return False
        if period != "year":
            return not (name == years[0] or mentions_total(name) or season_of(_YEAR.sub("", name)))
        return first < order[name] < last or (years[0] not in known and "value" in series)

    if lost := [name for name in left_out if missed(name)]:
        notes.warn(
            f"Left out {notes.origin.named(lost)}: a {period} may be missing, but that heading is not like those "
            f"of the other {period}s. Write it as they are, or confirm with --skip-columns.",
            notes.origin.leaving_out(lost),
        )
    _check_measures(series, period, notes)
    _check_rows(frame[used], notes)


def check_wide(frame: pd.DataFrame, notes: Notes) -> None:
    """Warns if a table without a period has several headings that differ only in what looks like one."""
    alike: dict[str, list[str]] = {}
    for name, kind in frame.dtypes.items():
        if kind != "str":
            alike.setdefault(_stem(str(name)), []).append(str(name))
    names = max((group for group in alike.values() if any(map(_looks_dated, group))), key=len, default=[])
    if len(names) > 2:
        notes.warnings.append(
            f"The headings {notes.origin.named(names)} look like periods, but make no series of years, quarters "
            "or months, so they stay columns. Write them like 2019, 2019Q1 or 2019-03, or use --header-rows or "
            "--skip-columns."
        )


def check_years(frame: pd.DataFrame, period: str | None, notes: Notes) -> None:
    """Warns of a column of years in which some, such as 98 among 1997 and 1999, are no years."""
    if period is None or frame[period].dtype.kind not in "if":
        return
    periods = frame[period].dropna()
    years = periods.between(1800, 2100)
    if years.any() and len(short := periods[periods < 100]) and (years.sum() + len(short)) == len(periods):
        notes.warnings.append(
            f"Column {quoted(period)} has years such as {exact(periods[years].iloc[0])}, but also "
            f"{exact(short.iloc[0])}, in {counted(len(short), 'row')} in all. Write every year in full, or leave "
            "such rows out with --without."
        )


def _stem(name: str) -> str:
    """Returns a heading's letters, without those of a date."""
    found = re.findall(r"[^\W\d_]+", _RENAMED.sub("", name).lower())
    return "".join(word for word in found if not (word in ("fy", "cy") or _DATES(word) or month_of(word)))


def _looks_dated(name: str) -> bool:
    short = SHORT_YEAR.fullmatch(name)
    return bool(_YEAR.search(name) or _SHORT.search(name) or (short and season_of(short[1])))


def _check_measures(series: Mapping[str, Mapping[int, str]], period: str, notes: Notes) -> None:
    """Warns of measures with no period in common, which may be one measure with headings written in two ways."""
    longest = max(series, key=lambda measure: len(series[measure]))
    if apart := [names for names in series.values() if not names.keys() & series[longest].keys()]:
        notes.warnings.append(
            f"{notes.origin.named(list(apart[0].values()))} became a measure apart from {quoted(longest)}, with "
            f"no {period} in common. If they are one, write the headings alike, or use --header-rows."
        )


def _check_rows(figures: pd.DataFrame, notes: Notes) -> None:
    """Warns of a row of data that runs through the years, which is probably the header of another table."""
    values = figures.select_dtypes("number").iloc[:, :3].to_numpy(float)
    if values.shape[1] < 3:
        return
    steps = np.diff(values, axis=1)
    years = (values[:, 0] >= 1900) & (values[:, 0] <= 2100) & (np.abs(steps) == 1).all(axis=1)
    for row in np.flatnonzero(years & (steps[:, 0] == steps[:, 1]))[:20].tolist():
        cells = figures.select_dtypes("number").iloc[row].dropna()
        if (np.abs(np.diff(cells)) == 1).mean() > 0.7 and years.mean() < 0.5:
            notes.warnings.append(
                f"Row {notes.origin.row(row):,} was read as data, but holds {listing(map(str, map(int, cells)), 3)}. "
                "If it heads another table, choose one with --header-rows and --data-rows."
            )
            return
