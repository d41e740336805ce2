"""Turns years, quarters or months across the columns into one row for each unit and period."""

import re
from collections.abc import Callable

import numpy as np
import pandas as pd

from solvers.tables.audit.counts import check_moved, check_types
from solvers.tables.audit.periods import check_stacked, check_wide
from solvers.tables.cells.convert import whole_if_possible
from solvers.tables.cells.dates import (
    SHORT_YEAR,
    calendar_of,
    date_of,
    marked_year,
    with_centuries,
    with_century,
    year_of,
)
from solvers.tables.cells.seasons import is_english, season_of
from solvers.tables.columns import Periods
from solvers.tables.dataset import Notes, check_copies, check_size
from solvers.tables.layout import words
from solvers.tables.rows.names import is_total, mentions_total
from solvers.text import listed

Series = dict[str, dict[int, str]]  # for each measure, the header of each period
_YEAR = re.compile(r"(?<!\d)(?:1[89]|20)\d\d(?!\d)")
_NUMBERED = re.compile(
    r"(?:19|20)\d\d(?:(?:0[1-9]|1[0-2])(?:[0-3]\d)?|[-/.:_ ]{0,3}(?:[1-9]|[IVX]{1,4}))|"
    r"(?:[1-9]|[IVX]{1,4})[-/.:_ ]{1,3}(?:19|20)\d\d"
)
# A year with what belongs to it: a day and month, the year after, or a mark.
_DATED = re.compile(
    r"(?<![\d/.-])(?:\d\d?([-/.])(?:\d\d?|[A-Za-z]{3})\1)?((?:19|20)\d\d)"
    r"(?:-\d\d-\d\d|(?P<next>[-/–](?:\d{4}|\d\d)))?(?![\d-])(?:\*+| ?\([pre]\)|/[a-z](?:,[a-z])*\b)?"
)
_FISCAL = re.compile(r"(?i)(?:^|[ _])fy(?= |_|$)")
_CUT = re.compile(r"[\s_.,:(\[-]+|(?<=[^\W\d])(?=(?:19|20)\d\d)")
_QUARTER = re.compile(r"(?<![a-z])[qtk] ?[1-4]", re.IGNORECASE)
_NAMES = {1: "year", 4: "quarter", 12: "month"}
_SUMMARY = re.compile(r"annual(?: \w+)?|ytd|anual|annuel|media")


def lengthen(frame: pd.DataFrame, period: str | None, notes: Notes) -> tuple[pd.DataFrame, str | None]:
    """Returns the long panel and its period column, or the same frame if the headers hold no series of periods."""
    if period is not None:
        return _within_years(frame, period, notes) or (frame, period)
    full = _in_full(frame, notes)
    found = _dated(full, notes) or _yearly(full, notes) or _within_years(frame, None, notes)
    if not found:
        check_wide(frame, notes)
    return found or (frame, None)


def _in_full(frame: pd.DataFrame, notes: Notes) -> pd.DataFrame:
    """Returns the table with centuries in the years of its headers."""
    full = dict(zip(frame.columns, with_centuries(list(frame.columns)), strict=True))
    if len(set(full.values())) < len(full):
        return frame
    notes.origin.columns |= {full[name]: at for name, at in notes.origin.columns.items() if name in full}
    return frame.rename(columns=full)


def _period_in(text: str) -> str | None:
    """Returns the text as a month, quarter or date, or None if it could not be one."""
    if _NUMBERED.fullmatch(text):
        return text
    forms = (text, text.strip(" )]"), re.sub(r"[_.]", "-", text.removeprefix("X")))
    return next((form for form in forms if date_of(form) or date_of(form, True)), None)


def _dated(frame: pd.DataFrame, notes: Notes) -> tuple[pd.DataFrame, str] | None:
    found: dict[str, dict[str, str]] = {}
    for name in frame.columns:
        # In a workbook, 2018.10 has lost its zero.
        october = name.endswith(".1") and {f"{name[:-1]}09", f"{name}1"} & set(frame.columns)
        if parts := _split_date(f"{name}0" if october else name.removesuffix(".0")):
            found.setdefault(parts[0], {})[name] = parts[1]
    series: dict[int, Series] = {}
    for measure, texts in found.items():
        # 2001-02 and 2002-03 are years.
        if len(texts) < (2 if measure == "value" else 3) or all(map(year_of, texts.values())):
            continue
        # Jan-17 could be a day, unless the months follow each other.
        short = all(SHORT_YEAR.fullmatch(name) for name in texts)
        # A year's four quarters may stand among its months.
        months = {name: text for name, text in texts.items() if not _QUARTER.search(text)}
        for tried in filter(None, (texts, months)):
            if (time := calendar_of(list(tried.values()))) and len(set(time[0])) == len(tried):
                if np.ptp(time[0]) >= len(tried) and (short or _recur(*time)):
                    break
                series.setdefault(time[1], {})[measure] = dict(zip(time[0], tried, strict=True))
                break
    if (per_year := max(series, default=1)) == 1:
        return None
    label = Periods(np.empty(0), per_year).label
    return _stack(frame, series[per_year], _NAMES[per_year], label, notes)


def _recur(index: list[int], per_year: int) -> bool:
    """Returns whether the same few come in each year, as the measures m1_2001 and m2_2001 would."""
    return len({i % per_year for i in index}) < min(per_year, 6) and len({i // per_year for i in index}) > 2


def _split_date(header: str) -> tuple[str, str] | None:
    """Returns the measure, and the longest date that starts or ends the header."""
    if len(header) > 200 or not re.search(r"\d\d", header):
        return None
    header = re.sub(r" \[YR\w+\]$", "", header)
    header = with_century(header)
    cuts = [("", header)]
    for cut in _CUT.finditer(header):
        head, tail = header[: cut.start()], header[cut.end() :]
        cuts += [(head, tail), (tail, head)]
    for measure, text in sorted(cuts, key=lambda cut: -len(cut[1])):
        if (not measure or re.search(r"\d{4}", text)) and (date := _period_in(text)):
            # R puts an X before a header that starts with a digit.
            return "value" if measure in {"", "X"} else measure.strip(" )]"), date
    return None


def _yearly(frame: pd.DataFrame, notes: Notes) -> tuple[pd.DataFrame, str] | None:
    found: dict[str, list[tuple[int, str]]] = {}
    for name in frame.columns:
        if parts := _split_year(name):
            found.setdefault(parts[0], []).append((parts[1], name))
    for measure in list(found):
        bare = _FISCAL.sub("", measure).strip(" _")
        if bare != measure and bare in found and not dict(found[bare]).keys() & dict(found[measure]).keys():
            found[bare] += found.pop(measure)
    series = {measure: dict(pairs) for measure, pairs in found.items() if _is_series(pairs)}
    return _stack(frame, series, "year", None, notes)


def _split_year(header: str) -> tuple[str, int] | None:
    """Returns the measure and the year that a header names."""
    header = re.sub(r" \[YR\d{4}\]$", "", header)
    if year := marked_year(header):
        return "value", year
    # In out2010 and gen_2010 the word is a measure, although it is also a month in Portuguese or Italian.
    word = re.fullmatch(r"([^\W\d]{3})_?\d{4}", header)
    if (not word or is_english(word[1].lower())) and (date := date_of(header) or date_of(header, True)):
        return "value", date[0]
    # Beside a measure, 12/31/2014 and 2014/15 are the year, and no part of its name.
    header = _DATED.sub(lambda m: m[0] if m["next"] and not year_of(m[2] + m["next"]) else m[2], header)
    if len(years := _YEAR.findall(header)) != 1:
        return None
    measure = " ".join(_YEAR.sub(" ", header).replace("( )", "").split()).strip(" _.,-:")
    return measure if measure not in {"", "year"} else "value", int(years[0])


def _is_series(pairs: list[tuple[int, str]]) -> bool:
    """Returns whether these years make a series.

    Two suffice if they lead the headers, but pop2010 and pop2020 may be a cross-section's covariates.
    """
    least = 2 if all(name.startswith(str(year)) for year, name in pairs) else 3
    return len(dict(pairs)) == len(pairs) >= least


def _within_years(frame: pd.DataFrame, year: str | None, notes: Notes) -> tuple[pd.DataFrame, str] | None:
    """Returns the long panel and its period for headers such as Jan or Q1, or None.

    The table must be of places: in one of people, Q1 may be a question.
    """
    names = list(frame.columns)
    places = any(words.names_place(name) for name in names) or frame[names[0]].dtype == "str"
    if not places or any(words.names_person(name) or words.names_arm(name) for name in names):
        return None
    seasons = {season: name for name in names if len(name) < 30 and (season := season_of(name))}
    months = {place: name for (place, per_year), name in seasons.items() if per_year == 12}
    quarters = {place: name for (place, per_year), name in seasons.items() if per_year == 4}
    # m1 to m7 are more often measures than months.
    numbered = any(re.search(r"\d", name) for name in months.values())
    if len(months) >= 6 and (not numbered or (len(months) == 12 and "01" in months[1])):
        per_year, headers = 12, months
    elif year and len(quarters) == 4 and not any(re.fullmatch("[qt] ?5", words.plain(n)) for n in names):
        per_year, headers = 4, quarters
    else:
        return None
    if year and not (frame[year].dtype.kind in "if" and frame[year].dropna().between(1800, 2100).all()):
        return None
    found = _stack(frame, {"value": headers}, _NAMES[per_year], None, notes)
    if found and year:
        long, name = found
        index = long.pop(year) * per_year + long[name] - 1
        label = Periods(np.empty(0), per_year).label
        long[name] = index.map({i: label(i) for i in index.dropna().unique()}).astype("str")
    return found


def _stack(
    frame: pd.DataFrame, series: Series, period: str, label: Callable[[float], str] | None, notes: Notes
) -> tuple[pd.DataFrame, str] | None:
    used = {name for names in series.values() for name in names.values()}
    others = [name for name in frame.columns if name not in used]
    figures = [name for name in others if frame[name].dtype != "str"]
    dated = [name for name in figures if _YEAR.search(name)]
    summaries = _summaries(frame, [name for name in figures if name not in dated], series, period)
    gone = {*dated, *summaries}
    fixed = [name for name in others if name not in gone]
    if not series or not fixed or len(dated) > 2 * len(used) or {period, *series} & set(fixed):
        return None
    steps = sorted({step for names in series.values() for step in names})
    check_size(len(frame) * len(steps), len(fixed) + len(series) + 1)
    check_copies(frame[fixed], len(steps))
    long = frame[fixed].iloc[np.repeat(np.arange(len(frame)), len(steps))].reset_index(drop=True)
    shown = pd.Series([label(step) for step in steps] if label else steps)
    long[period] = shown.array.take(np.tile(np.arange(len(steps)), len(frame)))
    for measure, names in series.items():
        cells = frame.reindex(columns=[names.get(step, "") for step in steps]).to_numpy().ravel()
        long[measure] = pd.array(cells, dtype="str") if cells.dtype == object else whole_if_possible(cells)
        if cells.dtype == object:
            check_types(frame[list(names.values())], measure, notes)
    notes.detected.append(
        f"The {period}s {shown.iloc[0]} to {shown.iloc[-1]} ran across the columns. They are now rows, with "
        f"the values in {listed(series)}."
    )
    check_stacked(frame, series, fixed, dated, period, notes)
    check_moved(frame.drop(columns=[*fixed, *gone]), long[list(series)], notes)
    notes.origin.rows = np.repeat(notes.origin.rows, len(steps))
    if copied := [name for name in figures if name in fixed and frame[name].count()]:
        notes.detected.append(f"The numbers in {listed(copied)} are repeated for every {period}.")
    if dated:
        notes.dropped.append(f"Left out columns that belong to no {period}ly series: {listed(dated)}.")
    if summaries:
        notes.dropped.append(f"Left out columns that sum up the {period}s: {listed(summaries)}.")
    return long, period


def _summaries(frame: pd.DataFrame, names: list[str], series: Series, period: str) -> list[str]:
    """Returns the columns that sum up the periods.

    “Total population” is a covariate, unless they add up to it.
    """
    if not series:
        return []
    top = frame.iloc[:50]
    summed = top[list(next(iter(series.values())).values())].select_dtypes("number").sum(axis=1).to_numpy()

    def adds_up(name: str) -> bool:
        return bool(((summed > 0) & np.isclose(top[name], summed, rtol=1e-3)).mean() > 0.8)

    if period == "year":
        return [name for name in names if mentions_total(name) and adds_up(name)]
    return [
        name for name in names if is_total(name) or _SUMMARY.fullmatch(words.plain(name)) or adds_up(name)
    ]
