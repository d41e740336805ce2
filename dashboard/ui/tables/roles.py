"""The parts that columns play on a page, and a guess at which column plays each."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from dashboard.runtime.cache import cached
from dashboard.ui.tables.collinearity import CLOSE, EXACT, SAME, Collinearity
from solvers.tables import Dataset

_MOST_TRIED = 40
# Matched against a header's words.
_CODE = re.compile(
    r"\b(code|id|key|identifier|index no)( \d+)?$|^(id|cod|cd|codigo|código)\b|^(row|obs|unnamed)( \d+| number)?$|"
    r"\b(\w*fips|ibge|geoid|geocode|geocodigo|codmun|insee|ags|nuts|ori|iso|zip|zipcode|postcode|statefp|countyfp)"
    r"( \d+)?$"
)
_CODE_DIGITS = 5


@dataclass(frozen=True)
class Role:
    """A part that a column plays in an analysis, such as the outcome or the period.

    `like` is a pattern for the headers to guess. If none matches, a required role takes the next free
    columns.
    """

    name: str
    label: str
    like: str = "$^"
    kind: Literal["number", "unit", "period", "person", "visit", "any"] = (
        "number"  # a visit is a person's period
    )
    many: int = 0  # for a list of columns, how many to guess
    optional: bool = False
    among: str = ""  # an earlier role whose columns it must be one of
    stems: bool = False  # whether earnq may stand for the columns earnq1, earnq2 and so on
    in_turn: bool = False  # whether its columns are used one at a time, and so may be alike
    noun: str = ""  # for a sentence, if the label will not do
    exactly: tuple[str, ...] = ()  # in place of `like`: patterns for all of a header's words, best first

    @property
    def is_unit(self) -> bool:
        return self.kind in ("unit", "person")

    @property
    def is_period(self) -> bool:
        return self.kind in ("period", "visit")


def candidates(role: Role, data: Dataset) -> list[str]:
    """Returns the columns to offer for a role, numeric ones first if it needs numbers.

    The others stay in the list, so that picking one gets an error that says what is wrong with it.
    """
    if role.kind != "number":
        return list(data.columns)
    keys = (data.unit, data.period)
    ranked = sorted(data.columns, key=lambda name: (name in keys, data.frame[name].dtype.kind not in "fiu"))
    return [*_stems(role, data), *ranked]


def guess(role: Role, data: Dataset, earlier: Mapping[Role, tuple[str, ...]]) -> tuple[str, ...]:
    """Returns the likeliest columns for a role, given those of the roles before it."""
    if found := {"unit": data.unit, "period": data.period}.get(role.kind):
        return (found,)
    taken = {column for columns in earlier.values() for column in columns}
    free = [name for name in data.columns if name not in taken]
    if role.kind == "unit":
        free = [name for name in free if name != data.period]
    if role.kind == "number":
        keys = (data.period, *data.within)
        free = [name for name in free if data.frame[name].dtype.kind in "fiu" and name not in keys]
        free = [name for name in free if not _CODE.search(_words(name))]
    free = [*_stems(role, data), *free]
    alike = _named_for(role, free)
    if role.kind == "number":
        free = [name for name in free if name in alike or not _is_identifier(data, name)]
    if role.kind == "person":
        return tuple(alike or ([data.unit] if data.unit and data.period else []))[:1]
    if role.kind == "visit":
        # With one row a person, an age is a fact about each and no period.
        person = [column for other, columns in earlier.items() if other.is_unit for column in columns]
        if not person or not data.frame.duplicated(person).any():
            return ()
        return tuple(alike or ([data.period] if data.period in free else []))[:1]
    wanted = list(dict.fromkeys(alike or ([] if role.optional else free)))
    if role.kind != "number" or role.in_turn or not wanted:
        return tuple(wanted[: role.many or 1])
    outcomes = [other for other in earlier if other.kind == "number" and not other.optional]
    measures = [column for other in outcomes for column in earlier[other]]
    if not alike:  # further outcomes, such as other crimes, are the last resort
        wanted = [
            n for n in wanted if not any(re.search(o.like, n, re.IGNORECASE) for o in outcomes)
        ] or wanted
    spare = [] if role.optional else [name for name in free if name not in wanted]
    panel = any(other.kind == "unit" for other in earlier)
    return _distinct(
        data, wanted[:_MOST_TRIED], spare[:_MOST_TRIED], measures, role.many or 1, panel, bool(alike)
    )


def _words(header: str) -> str:
    """Returns a header in lower case, with its words and numbers spaced: "hhID_2" gives "hh id 2"."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).casefold()))


def _named_for(role: Role, headers: list[str]) -> list[str]:
    """Returns the headers that suggest the role, best first. Only a required role matches inside a word."""
    if role.exactly:
        return [name for whole in role.exactly for name in headers if re.fullmatch(whole, _words(name))]
    patterns = role.like.replace("_", ".").split("|")
    found = [name for word in patterns for name in headers if re.search(rf"\b(?:{word})", _words(name))]
    # Stata's users write lpolice and lncrime for logarithms.
    found += [name for word in patterns for name in headers if re.match(rf"l(n|og)?(?:{word})", _words(name))]
    if found or role.optional:
        return found
    return [name for word in patterns for name in headers if re.search(word, name, re.IGNORECASE)]


def _is_identifier(data: Dataset, name: str) -> bool:
    """Whether a column is an identifier by its values: a count of the rows, or codes of one width in order."""
    if name not in data.columns or data.rows < 10 or (cells := data.frame[name]).dtype.kind not in "iu":
        return False
    steps, widths = cells.diff().iloc[1:], {len(str(end)) for end in (cells.min(), cells.max())}
    coded = len(widths) == 1 and min(widths) >= _CODE_DIGITS
    return bool((steps == 1).all() or (coded and (steps > 0).all()))


@cached
def _distinct(
    data: Dataset,
    wanted: list[str],
    spare: list[str],
    measures: list[str],
    most: int,
    panel: bool,
    named: bool,
) -> tuple[str, ...]:
    """Returns up to `most` columns that are not near-copies of each other or of the `measures` in use.

    It takes them from `wanted` if it can, and otherwise from `spare`.
    """
    collinearity = Collinearity(data)
    # A column that only follows the outcome closely is better than none, above all if it is `named` for the role.
    for names, limit in ((wanted, CLOSE), (wanted, EXACT if named else SAME), (spare, CLOSE), (spare, SAME)):
        kept: list[str] = []
        for name in names:
            if len(kept) == most or (panel and not collinearity.varies(name)):
                continue
            if not any(collinearity.alike(name, other, limit) for other in measures) and not any(
                collinearity.alike(name, other) for other in kept
            ):
                kept.append(name)
        if kept:
            return tuple(kept)
    return () if measures else tuple(wanted[:1])


def _stems(role: Role, data: Dataset) -> list[str]:
    counts = Counter(re.sub(r"[ _.]*\d+$", "", name) for name in data.columns if role.stems)
    return [stem for stem, columns in counts.items() if stem and columns > 1 and stem not in data.columns]
