"""Periods as people write them: 1990, FY1990, 1990/91, 1990Q1, T1 1990, 199003, févr. 1990, 01/03/1990."""

import calendar
import re
from collections.abc import Sequence

from solvers.tables.cells.seasons import ROMAN, folded, is_english, month_of, season_of

Date = tuple[int, int, int]

_YEAR = r"(?P<y>[12]\d{3})"
_NAME = r"(?P<name>[a-z]{3,12})\.?"
_CLOCK = r"(?:[t ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?(?:z|[+-]\d\d:?\d\d)?)?"
_FORMS = [
    re.compile(form + _CLOCK)
    for form in (
        rf"{_YEAR}[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)",
        rf"{_YEAR}(?:[-/]| ?m)(?P<m>\d\d?)",
        rf"x?{_YEAR}(?:[._: ]| - )(?P<m>\d\d)",
        rf"(?P<m>\d\d?)[-/]{_YEAR}",
        rf"(?P<m>\d\d)[._ ]{_YEAR}",
        rf"(?P<a>\d\d?)[-/.](?P<b>\d\d?)[-/.]{_YEAR}",
        rf"(?:(?P<d>\d\d?)(?:\.|er|o|st|nd|rd|th)?(?: de)?[-/ ]?)?{_NAME}(?: de)?[-/ ]?{_YEAR}",
        rf"{_NAME} (?P<d>\d\d?),? {_YEAR}",
    )
]
_WHOLE_YEAR = re.compile(rf"(?:fy|cy|yr?|x)? ?{_YEAR}(?:\.0|jj00|[-/–](?P<next>\d\d|\d{{4}}))?")
_SOME_YEAR = re.compile(rf"(?:fy ?|cy ?|^x)?(?<!\d){_YEAR}(?!\d)")
_SPLIT_YEAR = re.compile(r"(?<!\d)([12]\d{3})[-/–](?:\d\d|\d{4})(?!\d)")
# A footnote mark, "provisional" or "revised", or the period over again in brackets.
_MARK = re.compile(r"(?: ?[*†]+| ?\((?:[a-z]|prov\.?|rev\.?)\)| ?\[[\w ]{1,12}\]|(?<=\d) [pre])$")
_COMPACT = re.compile(r"x?((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)?")
SHORT_YEAR = re.compile(r"([^\W\d]{3,10}\.?|[QqTt][1-4])[-/ '’]{1,2}(\d\d)")
_SHORT_SPLIT = re.compile(r"(?<![\d/.–-])(\d\d) ?([-/–]) ?(\d\d)(?![\d/–-]|\.\d)")
_SHORT_DATE = re.compile(r"(?<![\d/.-])(\d\d?([-/.])(?:\d\d?|[^\W\d]{3,9})\2)(\d\d)(?![\d/.-])")
_SHORT_FISCAL = re.compile(r"(?i)((?<![a-z])[fc]y ?['’]?|^['’])(\d\d)(?![\d/–-])")
_NUMBERED = [
    re.compile(form)
    for form in (
        r"(?P<y>(?:19|20)\d\d)[-/.:_ ]{0,3}(?P<n>[1-9]|1[0-2]|[ivx]{1,4})",
        r"(?P<n>[1-9]|1[0-2]|[ivx]{1,4})[-/.:_ ]{1,3}(?P<y>(?:19|20)\d\d)",
    )
]


def year_of(text: str) -> int | None:
    """Returns the year that 1990, FY1990 or 1990/91 stands for."""
    match = _WHOLE_YEAR.fullmatch(text.strip().lower())
    if not match or (match["next"] and not str(int(match["y"]) + 1).endswith(match["next"])):
        return None
    return int(match["y"])


def marked_year(text: str) -> int | None:
    """Returns the year in a header's cell, which may carry a mark: 2019*, 2019 (p), 2019p or 2019/a."""
    return (
        year_of(re.sub(r"(?<=\d{4})(?:/?[a-z](?:, ?[a-z])*)$", "", _tidy(text))) if len(text) < 40 else None
    )


def date_of(text: str, day_first: bool = False) -> Date | None:
    """Returns the year, month and day, or None if the text is no date.

    A month or a quarter is its first day.
    """
    # On its own, gen_2010 is a measure and its year.
    if len(text) > 60 or re.fullmatch(r"[A-Za-z]+_\d{4}", text):
        return None
    tidy = _tidy(text)
    if named := _season(tidy):
        year, place, per_year = named
        return year, (place - 1) * 12 // per_year + 1, 1
    match = next(filter(None, (form.fullmatch(tidy) for form in _FORMS)), None)
    if not match:
        return None
    part = match.groupdict()
    if "a" in part:
        part["d"], part["m"] = (part["a"], part["b"]) if day_first else (part["b"], part["a"])
    elif "name" in part:
        part["m"] = month_of(part["name"]) or 0
    year, month, day = int(part["y"]), int(part["m"]), int(part.get("d") or 1)
    return (
        (year, month, day) if 1 <= month <= 12 and 1 <= day <= calendar.monthrange(year, month)[1] else None
    )


def calendar_of(texts: Sequence[str]) -> tuple[list[int], int] | None:
    """Returns `calendar_index` of the texts if they are all years, all quarters or all months, and else None.

    Each index is `year * per_year + place`, with January or the first quarter in place 0.
    """
    words = {re.sub(r"[^a-z]", "", folded(text)) for text in texts}
    # "out2010" and "out2011" are a measure by year, and not two Octobers in Portuguese.
    if not texts or (len(words) == 1 and month_of(word := words.pop()) and not is_english(word)):
        return None
    try:
        index, per_year = calendar_index(texts)
    except ValueError:
        return None
    return (index, per_year) if all(1800 <= i // per_year <= 2200 for i in index) else None


def calendar_index(texts: Sequence[str]) -> tuple[list[int], int]:
    """Returns consecutive numbers for distinct periods, and the periods in a year.

    Raises ValueError, with the reason, if the texts are no such periods.
    """
    tidy = with_centuries([_tidy(text) if len(text) <= 60 else "" for text in texts])
    years = [year_of(text) for text in tidy]
    if None not in years:
        return [year for year in years if year is not None], 1
    if numbered := _numbered(tidy) or _short(tidy):
        return numbered
    if all(map(_COMPACT.fullmatch, tidy)):
        tidy = [_COMPACT.sub(lambda match: f"{match[1]}-{match[2]}-{match[3] or 1}", text) for text in tidy]
    readings = []
    for day_first in (False, True):
        dates = _dates(tidy, day_first)
        # The wrong order of day and month crowds several dates into one month.
        if dates and len({date[:2] for date in dates}) == len(set(dates)):
            readings.append(_coarsest([12 * year + month - 1 for year, month, _ in dates]))
    if not readings or (readings[0][1] == 12 and any(s[2] == 4 for s in map(_season, tidy) if s)):
        raise ValueError("its periods are not all years, all quarters or all months")
    if readings[0] != readings[-1]:
        raise ValueError("its dates could have the day or the month first")
    return readings[0]


def _tidy(text: str) -> str:
    return _MARK.sub("", folded(text))


def _dates(texts: list[str], day_first: bool) -> list[Date]:
    """Returns the texts as dates, or an empty list unless all are dates."""
    dates = []
    for text in texts:
        if not (date := date_of(text.replace("_", " "), day_first)):
            return []
        dates.append(date)
    return dates


def _season(text: str) -> tuple[int, int, int] | None:
    """Returns the year, the place in it and the periods in a year, if a word or a letter says which."""
    if (split := _SPLIT_YEAR.search(text)) and year_of(split[0]):
        # A fiscal year's quarters keep their order under its first year; its months would not.
        found = _season(text.replace(split[0], split[1]))
        return found if found and found[2] == 4 and not any(map(month_of, re.split(r"\W", text))) else None
    if len(years := _SOME_YEAR.findall(text)) != 1:
        return None
    season = season_of(_SOME_YEAR.sub(" ", text))
    return (int(years[0]), *season) if season else None


def _numbered(texts: list[str]) -> tuple[list[int], int] | None:
    """Returns the index and periods a year of texts such as 2010-1 or II/2010, or None.

    Only the other periods tell whether the number is a quarter's or a month's.
    """
    pairs, roman = [], False
    for text in texts:
        match = _NUMBERED[0].fullmatch(text) or _NUMBERED[1].fullmatch(text)
        if not match or not (match["n"].isdigit() or match["n"] in ROMAN):
            return None
        roman = not match["n"].isdigit()
        pairs.append((int(match["y"]), ROMAN.index(match["n"]) if roman else int(match["n"]) - 1))
    places = {place for _, place in pairs}
    if places == {0, 1, 2, 3} and (roman or len({year for year, _ in pairs}) > 1):
        return [4 * year + place for year, place in pairs], 4
    if roman and max(places) > 3:
        return [12 * year + place for year, place in pairs], 12
    return None


def with_century(text: str) -> str:
    """Returns a month with its year in full, as Jan 2017 for Jan-17. Any other text is unchanged."""
    short = SHORT_YEAR.fullmatch(text)
    return f"{short[1]} {_full(short[2])}" if short and season_of(short[1]) else text


def with_centuries(texts: Sequence[str]) -> list[str]:
    """Returns the texts with 04/05, FY05 and 12/31/14 in full, where the others bear out that these are years."""
    full = {int(year) for text in texts for year in _SOME_YEAR.findall(text)}
    texts = [_SHORT_FISCAL.sub(lambda match: match[1].strip("'’") + _full(match[2]), text) for text in texts]
    pairs = [match for text in texts if (match := _SHORT_SPLIT.search(text))]
    starts = {int(_full(match[1])) for match in pairs}
    # Ages 10-11 and 12-13 do not overlap as fiscal years do, and 00-01 to 23-24 are hours.
    chained = any({year - 1, year + 1} & (starts | full) for year in starts) and starts != {
        *range(2000, 2024)
    }
    if all((int(match[3]) - int(match[1])) % 100 == 1 for match in pairs) and (
        chained or (len(starts) > 1 and all(match[2] == "/" for match in pairs))
    ):
        texts = [_SHORT_SPLIT.sub(lambda match: f"{_full(match[1])}/{match[3]}", text) for text in texts]
    ends = {match[3] for text in texts if (match := _SHORT_DATE.search(text))}
    # In 19/01/31 and 19/02/28, or 19/01/01 and 19/02/01, the year may come first.
    if full or (len(ends) > 1 and not ends <= {"28", "29", "30", "31"}):
        texts = [_SHORT_DATE.sub(lambda match: match[1] + _full(match[3]), text) for text in texts]
    return [with_century(text) for text in texts] if full else texts


def _full(year: str) -> str:
    return ("20" if year < "60" else "19") + year


def _short(texts: list[str]) -> tuple[list[int], int] | None:
    """Returns the index and periods a year of texts such as Jan-17, or None.

    The 17 could be a day, unless the months follow each other.
    """
    seasons = [
        found for text in texts if SHORT_YEAR.fullmatch(text) and (found := _season(with_century(text)))
    ]
    if len(seasons) < max(len(texts), 3) or len({per_year for *_, per_year in seasons}) > 1:
        return None
    index = [year * per_year + place - 1 for year, place, per_year in seasons]
    return (index, seasons[0][2]) if max(index) - min(index) < 1.25 * len(set(index)) else None


def _coarsest(months: list[int]) -> tuple[list[int], int]:
    step = next(step for step in (12, 3, 1) if len({month % step for month in months}) <= 1)
    return [month // step for month in months], 12 // step
